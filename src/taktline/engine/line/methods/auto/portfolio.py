"""Chooses the strategies for a goal, and their shares of the work, from the traits of the problem."""

from functools import partial

from taktline.engine.line.methods.auto.annealing.runs import Annealer
from taktline.engine.line.methods.auto.beam.fitting import Fitting
from taktline.engine.line.methods.auto.beam.levelling import COST_KINDS, Levelling
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.state import DIRECTIONS, FORWARD
from taktline.engine.line.methods.auto.branch_and_bound import walks
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.schedule import Strategy
from taktline.engine.line.methods.auto.search_space import PACE
from taktline.engine.line.search.rule_table import Shortcut

# Branch and bound is the quickest proof for tiny lines. Beyond small ones, it ends only where few tasks may move.
TINY_LINE, SMALL_LINE = 15, 30
# Its table of choices has a cell for each task at each station.
MOST_TREE_CELLS = 100_000
HEAD_START_SLICES = 5


class Portfolio:
    def __init__(self, context: SearchContext) -> None:
        self._context = context
        self._prepared = PreparedLine(context)
        self._fitting = Fitting(context, self._prepared)
        # With one direction only, each thread gets a pass of its own, with its own preferences.
        reversible = context.sound.for_line(Shortcut.RUNNING_BACKWARDS)
        self._directions = list(DIRECTIONS) if reversible else [FORWARD] * context.options.threads

    def strategies_for(self, goal: int) -> list[Strategy]:
        strategies = [*self._beams(goal), *self._annealers(goal), *self._trees(goal)]
        if self._context.board.best is None:
            # The first beam's narrowest pass is a greedy fill; nothing else sets up until it has had its chance.
            strategies[0].service = -HEAD_START_SLICES * self._context.slice / strategies[0].share
        return strategies

    def _beam_suffices(self, goal: int) -> bool:
        """Whether the beam knows every rule, and every goal up to this one."""
        paced = all(set(weights) <= PACE for weights in self._context.board.weights[: goal + 1])
        return paced and self._context.sound.for_line(Shortcut.BEAM_ALONE)

    def _beams(self, goal: int) -> list[Strategy]:
        name, directions = self._context.board.goals[goal].name, self._directions
        strategies = []
        if goal == 0 or name in PACE:
            share = (1 if self._beam_suffices(goal) else 0.3) / len(directions)
            strategies += [
                Strategy(self._fitting.search(goal, direction), share, partial(self._fitting.suits, direction))
                for direction in directions
            ]
            if self._beam_suffices(goal):
                strategies.append(Strategy(self._fitting.prove(goal), 1.5))
        if name in COST_KINDS and self._context.sound.for_line(Shortcut.FIXED_WORK):
            levelling = Levelling(self._context, self._prepared, goal)
            strategies += [Strategy(levelling.search(direction), 1 / len(directions)) for direction in directions]
        return strategies

    def _annealers(self, goal: int) -> list[Strategy]:
        plain = self._prepared.traits.time_only.all() and self._context.unnamed_from == 0
        share = 0.1 if plain and self._beam_suffices(goal) else 0.5
        annealers = [Annealer(self._context, goal, stream) for stream in range(self._context.options.threads)]
        return [Strategy(annealer.search(), share / len(annealers), annealer.leads) for annealer in annealers]

    def _trees(self, goal: int) -> list[Strategy]:
        instance = self._context.instance
        counts_moves = instance.limits_moves or any("moves" in each for each in self._context.board.weights[: goal + 1])
        few_moves = (
            counts_moves and instance.size * max(instance.min_stations, self._context.unnamed_from) < MOST_TREE_CELLS
        )
        if instance.size <= TINY_LINE:
            return [Strategy(walks.search(self._context, goal), 5)]
        if (instance.size <= SMALL_LINE or few_moves) and not self._beam_suffices(goal):
            return [Strategy(walks.search(self._context, goal), 1)]
        return []
