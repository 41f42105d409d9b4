"""Chooses the strategies for a goal, and their shares of the work, from the traits of the problem."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from taktline.engine.line.methods.auto.annealing.runs import Annealer
from taktline.engine.line.methods.auto.beam.descent import Descent
from taktline.engine.line.methods.auto.beam.economising import LIMITED, Economising
from taktline.engine.line.methods.auto.beam.fitting import Fitting
from taktline.engine.line.methods.auto.beam.levelling import COST_KINDS, Levelling
from taktline.engine.line.methods.auto.beam.passes import LoadPasses, Passes
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.state import DIRECTIONS, FORWARD
from taktline.engine.line.methods.auto.branch_and_bound import walks
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.crewing.strategies import crewing_strategies
from taktline.engine.line.methods.auto.rebalancing import strategies as rebalancing
from taktline.engine.line.methods.auto.schedule import Strategy
from taktline.engine.line.methods.auto.search_space import PACE
from taktline.engine.line.methods.auto.windows import sweeps
from taktline.engine.line.search.rule_table import Shortcut

# Branch and bound is the quickest proof for tiny lines. Beyond small ones, it ends only where few tasks may move.
TINY_LINE, SMALL_LINE = 15, 30
# Its table of choices has a cell for each task at each station.
MOST_TREE_CELLS = 100_000
HEAD_START_SLICES = 5
# The beam settles most plain lines with less work than this, for each unit of its share.
ANNEALING_DELAY = 3_000_000


class Portfolio:
    def __init__(self, context: SearchContext) -> None:
        self._context = context
        self._prepared = PreparedLine(context)
        self._has_copies = context.instance.max_copies > 1
        self._passes = self._new_passes()
        self._fitting = Fitting(context, self._passes, self._directions(is_open_ended=False))

    def _new_passes(self) -> Passes:
        return LoadPasses(self._context, self._prepared)

    def strategies_for(self, goal: int) -> list[Strategy]:
        strategies = [*self._beams(goal), *self._rebalancers(goal), *self._annealers(goal), *self._trees(goal)]
        strategies += [*crewing_strategies(self._context, goal), *sweeps.strategies(self._context, goal)]
        if self._context.board.best is None:
            # The first beam's narrowest pass is a greedy fill; nothing else sets up until it has had its chance.
            strategies[0].service = -self._head_start() / strategies[0].share
        return strategies

    def _head_start(self) -> int:
        """On a very long line, a fill looks at each task for each workplace."""
        context = self._context
        stations = min((target.stations for target in context.space.targets(0)), default=0)
        workplaces = min(stations * context.instance.most_workplaces, context.arithmetic.most_operators)
        return max(HEAD_START_SLICES * context.slice, 2 * context.instance.size * workplaces)

    def _beam_suffices(self, goal: int) -> bool:
        """Whether the beam knows every rule, and every goal up to this one."""
        board = self._context.board
        if self._economises(goal):
            is_known = all(each.name in LIMITED for each in board.goals[: goal + 1])
        else:
            is_known = all(set(weights) <= PACE for weights in board.weights[: goal + 1])
        return is_known and self._context.sound.for_line(Shortcut.BEAM_ALONE)

    def _economises(self, goal: int) -> bool:
        return self._has_copies or self._context.counts_totals(goal)

    def _directions(self, is_open_ended: bool) -> list[int]:
        context = self._context
        # A pass from the back must know the last station's number, if a rule names any.
        knows_stations = not (is_open_ended and context.instance.named_stations)
        is_reversible = knows_stations and context.sound.for_line(Shortcut.RUNNING_BACKWARDS)
        return list(DIRECTIONS) if is_reversible else [FORWARD]

    def _for_each_thread(self, directions: Sequence[int]) -> list[int]:
        """No more searches than that: each further pass under way delays the one that will succeed."""
        return list(directions) * -(-self._context.options.threads // len(directions))

    def _beams(self, goal: int) -> list[Strategy]:
        context, name = self._context, self._context.board.goals[goal].name
        strategies = []
        if goal == 0 or name in PACE or name in LIMITED:
            descent: Descent[Any] = self._fitting
            if self._economises(goal):
                descent = Economising(context, self._passes, self._directions(is_open_ended=True), goal)
            strategies += self._asking(descent, goal, 1)
        knows_workplaces = not self._has_copies or context.board.held("extra_copies", goal) is not None
        if name in COST_KINDS and knows_workplaces and context.sound.for_line(Shortcut.FIXED_WORK):
            levelling = Levelling(context, self._prepared, goal)
            directions = self._for_each_thread(self._directions(self._has_copies))
            strategies += [Strategy(levelling.search(direction), 1 / len(directions)) for direction in directions]
        return strategies

    def _asking(self, descent: Descent[Any], goal: int, weight: float) -> list[Strategy]:
        directions = self._for_each_thread(descent.directions)
        share = weight * (1 if self._beam_suffices(goal) else 0.3) / len(directions)
        strategies = [Strategy(descent.search(goal, each), share, partial(descent.suits, each)) for each in directions]
        if self._beam_suffices(goal):
            strategies.append(Strategy(descent.prove(goal), 1.5 * weight, descent.outlook.is_near))
        return strategies

    def _rebalancers(self, goal: int) -> list[Strategy]:
        return rebalancing.strategies(self._context, self._prepared, goal)

    def _annealers(self, goal: int) -> list[Strategy]:
        plain = self._prepared.traits.time_only.all() and self._context.unnamed_from == 0
        share, delay = (0.1, ANNEALING_DELAY) if plain and self._beam_suffices(goal) else (0.5, 0)
        annealers = [Annealer(self._context, goal, stream) for stream in range(self._context.options.threads)]
        return [Strategy(annealer.search(), share / len(annealers), annealer.leads, delay) for annealer in annealers]

    def _trees(self, goal: int) -> list[Strategy]:
        instance = self._context.instance
        cells = instance.size * max(instance.min_stations, self._context.unnamed_from)
        few_moves = (
            rebalancing.counts_moves(self._context, goal)
            and cells < MOST_TREE_CELLS
            and not rebalancing.suffices(self._context, goal)
        )
        if instance.size <= TINY_LINE:
            return [Strategy(walks.search(self._context, goal), 5)]
        if (instance.size <= SMALL_LINE or few_moves) and not self._beam_suffices(goal):
            return [Strategy(walks.search(self._context, goal), 1)]
        return []
