"""Puts a question into the form that the compiled beam reads."""

from functools import lru_cache
from itertools import product

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.weighing import RECENT_QUESTIONS
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequencing.beam.state import (
    CYCLE_TIME,
    EMPTY_STATIONS,
    LOADS_KEY,
    MOVES,
    PEAK_ENERGY,
    TOTALS,
    Course,
    Question,
)
from taktline.engine.line.methods.auto.sequencing.beam.windows import tails
from taktline.engine.line.methods.auto.sequencing.goals import Goals
from taktline.engine.line.methods.auto.sequencing.tour_facts import turned
from taktline.engine.line.methods.auto.sequencing.tour_study import TourStudy
from taktline.engine.line.problem import GOAL_NAMES, GoalName
from taktline.engine.line.search.flat_line import FRONT
from taktline.engine.line.search.instance import NONE, UNLIMITED, Ints, Ordering, Setups
from taktline.engine.line.search.ordering import cheapest_setups, work_of_one_at_a_time
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, STATIONS, TOTAL_OF, UNITS

ANY_PLAN = Goals(np.zeros((0, len(GOAL_NAMES))), np.zeros(0), np.zeros(len(GOAL_NAMES)), False, 0, UNLIMITED, 0)


class Questions:
    def __init__(self, context: SearchContext, prepared: PreparedLine, ordering: Ordering) -> None:
        self._context, self._prepared, self._ordering = context, prepared, ordering
        self._by_station = work_of_one_at_a_time(ordering.teams, prepared.time * (context.instance.team_size > 1))
        self._tails = lru_cache(RECENT_QUESTIONS)(self._find_tails)
        self.study = TourStudy(context.instance, ordering.setups, prepared.time)
        self._courses: dict[int, tuple[Setups, Course]] = {}

    def course(self, side: int) -> Course:
        possible, size = self.study.possible, self._context.line.size
        if side not in self._courses or self._courses[side][0] is not possible:
            setups, least = (each if side == FRONT else turned(each) for each in (self._ordering.setups, possible))
            load = self._prepared.time + cheapest_setups(least)
            relatives = self._prepared.relatives[side * size :][:size]
            self._courses[side] = possible, Course(side, setups, load, least.back.min(axis=0), relatives)
        return self._courses[side][1]

    def ask(self, scope: Scope, cycle_time: int, side: int, goals: Goals) -> Question | None:
        """None if the answer is no without any search."""
        instance, traits, course = self._context.instance, self._prepared.traits, self.course(side)
        counted = {kpi for kpi, weights in zip(GOAL_NAMES, goals.weights.T, strict=True) if weights.any()}
        counts_moves = instance.limits_moves or "moves" in counted
        named = self._context.unnamed_from if counts_moves else instance.named_stations
        allowance = np.concatenate([scope.allowance[: UNITS + len(traits.work_by_kind)], self._headcounts])
        allowance[STATIONS] = stations = self._most_stations(scope, named)
        deadline = stations * cycle_time - self._tails(side, stations, cycle_time)
        if stations < scope.fewest_stations or deadline.min() < 0:
            return None

        lost_moves = int(np.count_nonzero(instance.current_station >= stations))
        watched = self._watched(allowance, counted, counts_moves, goals.levels)
        has_equipment = instance.resources.needs.any(axis=1)
        eager = traits.maximal & ~has_equipment & self.study.is_dispensable & (counted <= {*TOTAL_OF, "moves"})
        is_plain = traits.time_only.all() and not (has_equipment.any() or goals.levels)
        weight, capacity = self._scales(course, cycle_time)
        workplaces, needs = stations * instance.most_workplaces, weight.sum(axis=0).tolist()
        if any(need > room * workplaces for need, room in zip(needs, capacity.tolist(), strict=True)):
            return None
        return Question(
            cycle_time=cycle_time,
            fewest_stations=scope.fewest_stations,
            named_stations=named,
            allowance=allowance,
            current=np.where(counts_moves & (instance.current_station < stations), instance.current_station, NONE),
            move_limit=min(instance.max_moves, goals.most_moves) - lost_moves if counts_moves else UNLIMITED,
            lost_moves=lost_moves,
            watched=np.array(watched, np.int64),
            staffings=self._staffings(counts_operators=not {TOTALS + OPERATORS, TOTALS + COST}.isdisjoint(watched)),
            first_station=self._first_stations(side, stations, cycle_time),
            deadline=deadline,
            weight=weight,
            capacity=capacity,
            first_by_station=len(capacity) - self._by_station.shape[1],
            is_plain=bool(is_plain and "peak_energy" not in counted),
            tours_only_grow=bool(self.study.is_dispensable.all()),
            eager=eager,
            goals=goals,
        )

    def _most_stations(self, scope: Scope, named: int) -> int:
        """Past those that a rule names, a station has an operator, unless the line needs more stations."""
        allowance, supplies = scope.allowance.tolist(), self._context.line.supplies
        busy, cheapest = allowance[OPERATORS], supplies.least_wage + supplies.station_cost
        if cheapest:
            busy = min(busy, allowance[COST] // cheapest)
        return min(allowance[STATIONS], max(scope.fewest_stations, named + busy))

    @property
    def _headcounts(self) -> Ints:
        instance = self._context.instance
        return instance.resources.headcount[: len(instance.problem.workers)]

    def _watched(self, allowance: Ints, counted: set[GoalName], counts_moves: bool, levels: bool) -> list[int]:
        """The totals that may run out or that a goal counts, and what else the goals need."""
        instance = self._context.instance
        workplaces = allowance[STATIONS] * instance.most_workplaces
        totals = [COST] if allowance[COST] < UNLIMITED or "cost" in counted else []
        if allowance[OPERATORS] < workplaces or counted & {"operators", "line_time"}:
            totals.append(OPERATORS)
        if allowance[EXTRA_COPIES] < workplaces - allowance[STATIONS] or "extra_copies" in counted:
            totals.append(EXTRA_COPIES)
        totals += (UNITS + np.flatnonzero(allowance[UNITS:] < workplaces)).tolist()
        watched = [MOVES] * counts_moves + [PEAK_ENERGY] * ("peak_energy" in counted)
        watched += [CYCLE_TIME] * bool(counted & {"cycle_time", "line_time", "squared_idle"})
        watched += [TOTALS + total for total in totals]
        if levels or "line_time" in counted:
            # The station's number comes first, as less of the others need not be better.
            return [TOTALS + STATIONS, LOADS_KEY, EMPTY_STATIONS, *watched]
        return watched

    def _staffings(self, counts_operators: bool) -> Ints:
        instance, team = self._context.instance, self._context.instance.team_size
        crews = [(2**size - 1, size) for size in range(team, 0 if counts_operators else team - 1, -1)]
        crews += [(2, 1)] * (counts_operators and self._ordering.teams.two_sided)
        workers, copies = self._context.workforce.fastest_first.tolist(), range(1, instance.max_copies + 1)
        busy = [(worker, count, *crew) for worker, count, crew in product(workers, copies, crews)]
        return np.array(busy + [(worker, 1, 0, 0) for worker in workers])

    def _scales(self, course: Course, cycle_time: int) -> tuple[Ints, Ints]:
        by_kind = self._context.instance.resources.needs * self._prepared.time[:, None]
        others = self._prepared.weighing.for_all_tasks(cycle_time)[1:] + self.study.scales(cycle_time)
        weight = np.column_stack([course.least_load, by_kind, *(scale.weight for scale in others), self._by_station])
        capacity = [cycle_time] * (1 + by_kind.shape[1]) + [scale.capacity for scale in others]
        return np.ascontiguousarray(weight), np.array(capacity + [cycle_time] * self._by_station.shape[1])

    def _find_tails(self, side: int, stations: int, cycle_time: int) -> Ints:
        load, work_after = self.course(side).least_load, self._prepared.work_beside[1 - side]
        return tails(self._context.instance, side, load, work_after, stations, cycle_time)

    def _first_stations(self, side: int, stations: int, cycle_time: int) -> Ints:
        """A task that is ready can start, unless one that it must be together with cannot come so early."""
        if not self._context.instance.together:
            return np.zeros(self._context.line.size, np.int64)
        return (self._tails(1 - side, stations, cycle_time) - 1) // max(1, cycle_time)
