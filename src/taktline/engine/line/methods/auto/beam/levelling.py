"""Asks the beam for a more level line. The mean load must be known: no workers, and any copies held."""

import math
from fractions import Fraction
from functools import partial

from taktline.engine.line.methods.auto.beam.pass_settings import widening
from taktline.engine.line.methods.auto.beam.passes import run_pass
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import DEVIATION, SQUARED_IDLE
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.rule_table import Shortcut

COST_KINDS = {"deviation": DEVIATION, "squared_idle": SQUARED_IDLE}
# Costs are whole numbers held in floats, and the score adds a fraction to them.
LARGEST_COST = 1 << 45
MOST_CYCLE_TIMES = 64


class Levelling:
    def __init__(self, context: SearchContext, prepared: PreparedLine, goal: int) -> None:
        self._context = context
        self._prepared = prepared
        self._goal = goal
        self._given = context.board.values[:goal]
        self._kind = COST_KINDS[context.board.goals[goal].name]
        self._allowance = context.allowance(goal)
        self._extra_copies = context.board.held("extra_copies", goal) or 0
        self._least_cost: dict[tuple[int, int], int] = {}  # not yet refuted, by station count and cycle time

    def search(self, direction: int) -> Steps[None]:
        """Ends when the beam's best plan breaks a rule or an earlier goal that the beam does not know."""
        for rung in widening():
            open_questions = 0
            for stations in [target.stations for target in self._context.space.targets(self._goal)]:
                for cycle_time in self._open_cycle_times(stations)[: 1 + rung]:
                    open_questions += 1
                    if not (yield from self._descend(stations, cycle_time, direction, rung)):
                        return
            if not open_questions and self._context.board.best is not None:
                return
            yield lambda: (None, self._context.slice if self._context.board.best is None else 0)

    def _descend(self, stations: int, cycle_time: int, direction: int, rung: int) -> Steps[bool]:
        """Tries cost limits from the bound upwards: a low limit leaves few loads to try."""
        context, step = self._context, 0
        lowest = self._lowest(stations, cycle_time)
        while lowest <= (highest := self._highest(stations)) < LARGEST_COST:
            limit = min(highest, lowest + step)
            scope = Scope.exactly(stations, self._allowance)
            question = self._prepared.ask(scope, cycle_time, self._kind, float(limit))
            is_wanted = partial(self._would_improve, stations, limit)
            answer = yield from run_pass(context, self._prepared, question, direction, rung, is_wanted)
            if answer.plan is not None:
                before = self._highest(stations)
                if (kpis := measure(context.instance, answer.plan))["moves"] <= context.instance.max_moves:
                    context.board.offer(answer.plan, kpis)
                return self._highest(stations) < before or before < limit
            if answer.refuted:
                self._least_cost[stations, cycle_time] = max(limit + 1, self._lowest(stations, cycle_time))
                self._publish(stations)
            lowest, step = limit + 1, max(8 * step, 2 * stations, (highest - lowest) // 8)
        return highest < LARGEST_COST

    def _workplaces(self, stations: int) -> int:
        return stations + self._extra_copies

    def _lowest(self, stations: int, cycle_time: int) -> int:
        target = self._context.space.target(self._goal, stations)
        at = cycle_time if self._kind == SQUARED_IDLE or target is None else target.lowest
        arithmetic = int(self._context.space.least(self._goal, stations, at) * self._workplaces(stations))
        return max(arithmetic, self._least_cost.get((stations, cycle_time), 0))

    def _would_improve(self, stations: int, cost: int) -> bool:
        return cost <= self._highest(stations)

    def _highest(self, stations: int) -> int:
        return math.ceil(self._context.board.values[self._goal] * self._workplaces(stations)) - 1

    def _open_cycle_times(self, stations: int) -> list[int]:
        """Squared idle time is measured from the cycle time, so each is a question of its own."""
        target = self._context.space.target(self._goal, stations)
        if target is None or self._context.board.best is None:
            return []
        return [
            time for time in self._cycle_times(target)[0] if self._lowest(stations, time) <= self._highest(stations)
        ]

    def _cycle_times(self, target: Target) -> tuple[range, int | None]:
        """Those to ask about, and the first one left out."""
        if self._kind == DEVIATION:
            return range(target.highest, target.highest + 1), None
        end = min(target.highest + 1, target.lowest + MOST_CYCLE_TIMES)
        return range(target.lowest, end), end if end <= target.highest else None

    def _publish(self, stations: int) -> None:
        context = self._context
        target = context.space.target(self._goal, stations)
        if target is not None and context.sound.for_line(Shortcut.BEAM_BOUNDS):
            asked, beyond = self._cycle_times(target)
            least = min(self._lowest(stations, time) for time in (*asked, beyond) if time is not None)
            context.space.raise_bound(stations, Fraction(least, self._workplaces(stations)), self._given)
