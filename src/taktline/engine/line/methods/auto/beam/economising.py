"""Asks the beam to lower one total, or the cycle time, with the number of stations left open."""

from collections.abc import Sequence
from typing import NamedTuple

from taktline.engine.line.methods.auto.beam.descent import Descent, Gap
from taktline.engine.line.methods.auto.beam.passes import Passes
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.resizing import without_empty_stations
from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import UNLIMITED, Assignment
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.rule_table import Shortcut
from taktline.engine.line.search.workplace.totals import TOTAL_OF

LIMITED: tuple[GoalName, ...] = ("cycle_time", *TOTAL_OF)  # the KPIs that a question can limit


class Aim(NamedTuple):
    kpi: GoalName | None  # None: any plan at all
    held: tuple[tuple[GoalName, int], ...] = ()


class Economising(Descent[Aim]):
    """For one goal, while those before it keep their values.

    A goal of several KPIs, such as a weighted sum, is lowered in one while the others are held. That proves nothing.
    """

    def __init__(self, context: SearchContext, passes: Passes, directions: Sequence[int], goal: int) -> None:
        super().__init__(context, passes, directions)
        board = context.board
        self._given = board.values[:goal]
        self._parts = [
            _limited_parts(tuple(weights), context.instance.team_size > 1) for weights in board.weights[: goal + 1]
        ]
        names = [each.name for each in board.goals[: goal + 1]]
        self._is_whole_goal = names[-1] in LIMITED
        self._proves = self._is_whole_goal and all(
            name in LIMITED or not parts for name, parts in zip(names, self._parts, strict=True)
        )

    def _open_aims(self, goal: int) -> list[Aim]:
        board = self._context.board
        if board.best is None:
            aims = [Aim(next(iter(self._parts[-1]), None))]
        else:
            earlier = {kpi for parts in self._parts[:-1] for kpi in parts}
            held = [(kpi, int(board.kpis[kpi])) for kpi in LIMITED if kpi in earlier or kpi in self._parts[-1]]
            aims = [
                Aim(kpi, tuple(each for each in held if each[0] != kpi))
                for kpi in self._parts[-1]
                if kpi not in earlier
            ]
        return [aim for aim in aims if self._gap(goal, aim)]

    def _better_values(self, goal: int, aim: Aim) -> Gap | None:
        board, space = self._context.board, self._context.space
        targets = space.targets(goal)
        if not targets or (board.best is not None and (aim.kpi is None or (not aim.held and len(self._parts[-1]) > 1))):
            return None
        if aim.kpi is None:
            return Gap(0, 0)
        shortest, longest = min(target.lowest for target in targets), max(target.highest for target in targets)
        floor = self._context.arithmetic.floor
        fewest, most = (extreme(target.stations for target in targets) for extreme in (min, max))
        lowest = min(int(floor(aim.kpi, stations, shortest, longest)) for stations in (fewest, most))
        lowest = max(lowest, int(board.bound(goal)) if self._is_whole_goal else 0)
        return Gap(lowest, self._ceiling(aim.kpi) if board.best is None else int(board.kpis[aim.kpi]) - 1)

    def _first_step(self, gap: Gap) -> int:
        """Costs, and cycle times that copies share, come in units too fine to gain one by one."""
        return 1 + (gap.highest - gap.lowest) // 6

    def _ceiling(self, kpi: GoalName) -> int:
        """No plan is above it."""
        instance, resources = self._context.instance, self._context.instance.resources
        if kpi == "cycle_time":
            return self._context.space.ceiling
        if kpi == "stations":
            return instance.max_stations
        dearest = resources.station_cost + int(resources.wage.max() + resources.unit_cost.sum())
        return instance.max_stations * instance.most_workplaces * (dearest if kpi == "cost" else 1)

    def _question(self, aim: Aim, value: int) -> tuple[Scope, int]:
        allowance, cycle_time = self._context.allowance(0), self._context.space.ceiling
        for kpi, most in (*aim.held, (aim.kpi, value)):
            if kpi == "cycle_time":
                cycle_time = most
            elif kpi is not None:
                allowance[TOTAL_OF[kpi]] = min(most, allowance[TOTAL_OF[kpi]])
        return Scope(self._context.instance.min_stations, allowance), cycle_time

    def _keep(self, aim: Aim, plan: Assignment) -> None:
        instance = self._context.instance
        plan = without_empty_stations(plan, max(instance.min_stations, self._context.unnamed_from))
        kpis = measure(instance, plan)
        self._note_reached(aim, 0 if aim.kpi is None else int(kpis[aim.kpi]))
        if kpis["moves"] <= instance.max_moves:
            self._context.board.offer(plan, kpis)

    def _publish_refutation(self, aim: Aim, value: int) -> None:
        space = self._context.space
        if not self._context.sound.for_line(Shortcut.BEAM_BOUNDS):
            return
        if not aim.held and (aim.kpi is None or value >= self._ceiling(aim.kpi)):
            for stations in range(1, self._context.instance.max_stations + 1):
                space.rule_out(stations, UNLIMITED)
        elif self._proves:
            space.raise_bound_for_all(value + 1, self._given)


def _limited_parts(kpis: Sequence[GoalName], has_teams: bool) -> list[GoalName]:
    of_line_time = "cycle_time", "stations", "operators" if has_teams else "extra_copies"
    parts = {*kpis, *(of_line_time if "line_time" in kpis else ())}
    return [kpi for kpi in LIMITED if kpi in parts]
