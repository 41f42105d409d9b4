"""Chooses the strategies for a goal, and their shares, from the traits of the problem."""

from functools import cached_property

from taktline.engine.line.auto.annealing import runs
from taktline.engine.line.auto.beam.fitting import Fitting
from taktline.engine.line.auto.beam.levelling import COST_KINDS, Levelling
from taktline.engine.line.auto.beam.questions import Questions
from taktline.engine.line.auto.beam.state import BACKWARD, BOTH_ENDS, FORWARD
from taktline.engine.line.auto.effort import Effort
from taktline.engine.line.auto.exhaustive import walks
from taktline.engine.line.auto.prospects import PACE
from taktline.engine.line.auto.schedule import Strategy
from taktline.engine.line.instance import NONE

# Beyond this many tasks, branch and bound ends only where few may move.
SMALL_LINE = 30
# Its table of choices has a cell for each task at each station.
MOST_TREE_CELLS = 100_000


class Portfolio:
    def __init__(self, effort: Effort) -> None:
        self._effort = effort

    @cached_property
    def _questions(self) -> Questions:
        return Questions(self._effort.rules, self._effort.workforce)

    @cached_property
    def _fitting(self) -> Fitting:
        return Fitting(self._effort, self._questions)

    def strategies_for(self, goal: int) -> list[Strategy]:
        effort, instance = self._effort, self._effort.instance
        kpis = {kpi for weights in effort.board.weights[: goal + 1] for kpi in weights}
        held = {kpi for weights in effort.board.weights[:goal] for kpi in weights}
        name = effort.board.goals[goal].name
        limits_moves = instance.max_moves < (instance.current_station != NONE).sum()
        beam_sees_all = instance.max_doubled == 0 and not limits_moves and held <= PACE
        directions = [FORWARD] if instance.u_shaped else [BOTH_ENDS, FORWARD, BACKWARD]

        strategies = []
        levels = name in COST_KINDS and not instance.staffed
        beam_decides = beam_sees_all and (kpis <= PACE or levels)
        if goal == 0 or name in PACE:
            share = (1 if kpis <= PACE and beam_decides else 0.2) / len(directions)
            strategies += [Strategy(self._fitting.search(goal, direction), share) for direction in directions]
        if levels:
            levelling = Levelling(effort, self._questions, goal)
            strategies += [Strategy(levelling.search(direction), 0.5 / len(directions)) for direction in directions]
        share = 0.3 if beam_decides and not levels else 1
        strategies += [Strategy(runs.search(effort, goal, n), share) for n in range(effort.options.threads)]
        few_moves = (limits_moves or "moves" in kpis) and instance.size * instance.min_stations < MOST_TREE_CELLS
        if instance.size <= SMALL_LINE / 2:
            strategies.append(Strategy(walks.search(effort, goal), 3))
        elif (instance.size <= SMALL_LINE or few_moves) and not (beam_decides and name != "squared_idle"):
            strategies.append(Strategy(walks.search(effort, goal), 0.5))
        return strategies
