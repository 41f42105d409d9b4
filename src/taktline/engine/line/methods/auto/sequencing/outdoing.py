"""Asks the beam for any plan that is better in a goal, with all goals before it held. That proves any goal."""

import math
from fractions import Fraction

import numpy as np

from taktline.engine.line.methods.auto.beam.pass_settings import widening
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import FORWARD
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequencing.beam.passes import OrderPasses
from taktline.engine.line.methods.auto.sequencing.goals import Goals
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.problem import GOAL_NAMES
from taktline.engine.line.search.incumbent import Values
from taktline.engine.line.search.instance import UNLIMITED
from taktline.engine.line.search.workplace.totals import STATIONS, TOTAL_OF

LEVELS = {"deviation", "squared_idle"}


class Outdoing:
    def __init__(self, context: SearchContext, passes: OrderPasses, goal: int) -> None:
        self._context, self._passes, self._goal = context, passes, goal
        self._board = context.board

    def search(self) -> Steps[None]:
        board, goal = self._board, self._goal
        while board.best is None:
            yield lambda: (None, 10 * self._context.slice)
        for rung in widening():
            # Few moves leave few choices, so their bound is cheap to try, and it guides the beam well.
            while board.goals[goal].name == "moves" and (yield from self._beat(board.bound(goal) + 1, rung)):
                pass
            while (yield from self._beat(board.values[goal], rung)):
                pass
            if not self._context.space.targets(goal):
                return

    def _beat(self, value: Fraction, rung: int) -> Steps[bool]:
        """Whether it is now known if there is a plan below this value."""
        context, board, goal = self._context, self._board, self._goal
        if not (targets := context.space.targets(goal)):
            return False
        given, allowance = board.values[:goal], context.allowance(goal)
        allowance[STATIONS] = max(target.stations for target in targets)
        if (name := board.goals[goal].name) in TOTAL_OF and name != "stations":
            allowance[TOTAL_OF[name]] = int(value) - 1
        scope = Scope(min(target.stations for target in targets), allowance)
        shortest, longest = min(target.lowest for target in targets), max(target.highest for target in targets)
        goals = self._goals((*given, value), shortest, int(allowance[STATIONS]))

        def is_wanted() -> bool:
            return board.values[goal] >= value

        answer = yield from self._passes.run(scope, longest, FORWARD, rung, is_wanted, None, goals, board.offer)
        if answer.refuted:
            context.space.raise_bound_for_all(min(value, board.values[goal]), given)
        return answer.refuted or answer.abandoned or answer.plan is not None

    def _goals(self, values: Values, least_cycle_time: int, stations: int) -> Goals:
        """The last value is to be beaten, and the others held."""
        context, limits, most_moves = self._context, [], UNLIMITED
        weights = self._board.weights[: len(values)]
        for index, (kpis, value) in enumerate(zip(weights, values, strict=True)):
            # Each KPI is a whole number of 1/workplaces, so no other value is nearer than this.
            parts = stations * context.instance.most_workplaces if LEVELS & set(kpis) else 1
            step = Fraction(1, parts * value.denominator * math.lcm(*(weight.denominator for weight in kpis.values())))
            worst = value - step if index == self._goal else value
            limits.append(float(worst + step / 2) + 1e-14 * float(value))
            most_moves = min(most_moves, worst // kpis["moves"]) if "moves" in kpis else most_moves
        return Goals(
            weights=context.weights[: len(values)],
            limits=np.array(limits),
            kpis=np.zeros(len(GOAL_NAMES)),
            levels=any(LEVELS & set(kpis) for kpis in weights),
            least_cycle_time=least_cycle_time,
            most_moves=most_moves,
            unsure_work=context.arithmetic.most_work - context.arithmetic.least_work,
        )
