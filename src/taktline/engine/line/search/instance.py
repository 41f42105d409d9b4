"""A line problem as arrays of integers: the one form that every solver reads."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from taktline.engine.line.plan import Placement, Plan, PlannedStation
from taktline.engine.line.problem import GoalName, LineProblem, Task

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

NONE = -1
UNLIMITED = 1 << 60
COUNTS: frozenset[GoalName] = frozenset(("stations", "moves", "operators", "extra_copies"))


@dataclass(frozen=True)
class Assignment:
    """A plan in the instance's numbering.

    A place counts from 0 along the unit's path. With m stations, place p < m is the front of
    station p, and on a U line place p >= m is the back of station 2m - 1 - p.
    """

    place: Ints  # [task]
    second_place: Ints  # [task] of a doubled task's other copy, else NONE
    worker: Ints  # [station]; all 0 on a line without workers
    copies: Ints  # [station]; 1 for an empty one
    # Both are None unless the order within a station is part of the plan.
    order: Ints | None = None  # the tasks, station by station; each starts as early as this order allows
    operator: Ints | None = None  # [task] within its station

    @classmethod
    def plain(cls, place: Ints, worker: Ints) -> "Assignment":
        """With no task doubled and no station copied."""
        return cls(place, np.full_like(place, NONE), worker, np.ones_like(worker))

    @property
    def stations(self) -> int:
        return len(self.worker)


@dataclass(frozen=True)
class Resources:
    """The people and the equipment that a line has, and what they cost."""

    max_operators: int  # or UNLIMITED
    headcount: Ints  # [worker]; UNLIMITED on a line without workers
    needs: Flags  # [task, kind of equipment]
    units: Ints  # [kind], or UNLIMITED
    max_kinds: int  # at one workplace
    wage: Ints  # [worker], in cost_unit
    unit_cost: Ints  # [kind]
    station_cost: int
    cost_unit: Fraction


@dataclass(frozen=True)
class Uncertainty:
    """A workplace must keep load + safety[worker] × √variance within `takt`. Without min_on_time, no time varies."""

    variance: Ints  # [task]; a multiple of 4, so that a half has a whole share of it
    safety: NDArray[np.float64]  # [worker]
    takt: float  # not rounded down to a whole number, and a hair longer, so that no float rules out a valid plan
    is_exact: bool  # else the variances are rounded, down unless the instance's `rounding` is up


class Setups(NamedTuple):
    """Tasks whose group has no setups share group 0."""

    group: Ints  # [task]
    between: Ints  # [from group, to group], in time_unit
    back: Ints  # the same, from a last task to the first
    # Setups take no time_factor, so they join a model's load as floats: Σ model_time + rate × setups ≤ room.
    model_rate: NDArray[np.float64]  # [worker]
    model_room: NDArray[np.float64]


class Teams(NamedTuple):
    two_sided: bool
    operator: Ints  # [task] the only one who may do it, or NONE
    zone: Ints  # [task]; a task with none has a zone of its own


class Ordering(NamedTuple):
    """Why the order within a station matters. A line has setups or teams, and the other part then binds nothing."""

    setups: Setups
    teams: Teams


@dataclass(frozen=True)
class Instance:
    """Tasks are numbered so that predecessors come first; stations count from 0.

    A line without workers has one row in the worker tables, which serves every station.
    Where tasks may be doubled or stations copied, times and energies are multiples of `parts`, so shares stay whole.
    """

    problem: LineProblem
    tasks: tuple[Task, ...]
    predecessors: tuple[tuple[int, ...], ...]
    successors: tuple[tuple[int, ...], ...]
    time: Ints  # [worker, task], in time_unit; 0 where the worker cannot do the task
    can_do: Flags  # [worker, task]
    takt: int  # or UNLIMITED
    time_unit: Fraction
    energy: Ints  # [worker, task], in energy_unit
    energy_limit: Ints  # [worker], or UNLIMITED
    energy_unit: Fraction
    model_time: Ints  # [model, task] at factor 1; no rows without max_model_load
    model_limit: Ints  # [worker] on a station's sum of model_time
    min_stations: int
    max_stations: int  # no better plan has more; below min_stations if workers are too few
    task_stations: tuple[frozenset[int] | None, ...]  # None: anywhere; also holds where its equipment may be
    worker_stations: tuple[frozenset[int] | None, ...]
    current_station: Ints  # [task], or NONE
    max_moves: int
    may_double: Flags  # [task]
    max_doubled: int
    apart: tuple[tuple[int, ...], ...]
    together: tuple[tuple[int, ...], ...]  # disjoint: overlapping lists are joined
    max_copies: int
    parts: int
    resources: Resources
    uncertainty: Uncertainty
    team_size: int
    ordering: Ordering | None
    # Numbers with too many digits for 64 bits are rounded: down keeps proofs true, up keeps plans valid.
    rounding: int  # 0 exact, -1 down, 1 up
    is_work_exact: bool  # nothing is rounded, or only the costs

    @property
    def size(self) -> int:
        return len(self.tasks)

    @property
    def staffed(self) -> bool:
        return bool(self.problem.workers)

    @property
    def u_shaped(self) -> bool:
        return self.problem.layout == "u"

    @property
    def most_workplaces(self) -> int:
        """At one station."""
        return self.max_copies * self.team_size

    @cached_property
    def named_stations(self) -> int:
        """From this station on, every task and every worker is allowed at all stations or at none."""
        return 1 + max((max(some) for some in self.task_stations + self.worker_stations if some), default=NONE)

    @property
    def limits_moves(self) -> bool:
        return bool(self.max_moves < (self.current_station != NONE).sum())

    def unit(self, kpi: GoalName) -> Fraction:
        """What 1 of a KPI computed from these arrays is worth in the caller's units."""
        if kpi in COUNTS:
            return Fraction(1)
        if kpi == "cost":
            return self.resources.cost_unit
        if kpi == "peak_energy":
            return self.energy_unit
        return self.time_unit**2 if kpi == "squared_idle" else self.time_unit

    @cached_property
    def _front_placements(self) -> list[Placement]:
        return [Placement(task.id, "front") for task in self.tasks]

    def plan(self, assignment: Assignment) -> Plan:
        count = assignment.stations
        placed: list[list[Placement]] = [[] for _ in range(2 * count)]
        for on_front, first, second in self._in_turn(assignment):
            for place in (first,) if second == NONE else (first, second):
                placed[place].append(on_front if place < count else Placement(on_front.id, "back"))
        workers = self.problem.workers
        return tuple(
            PlannedStation((*placed[station], *placed[-1 - station]), workers[worker].id if workers else None, copies)
            for station, (worker, copies) in enumerate(np.stack([assignment.worker, assignment.copies], 1).tolist())
        )

    def _in_turn(self, assignment: Assignment) -> Iterable[tuple[Placement, int, int]]:
        place, order, operator = assignment.place, assignment.order, assignment.operator
        if order is None or operator is None:
            return zip(self._front_placements, place.tolist(), assignment.second_place.tolist(), strict=True)
        turns = zip(order.tolist(), (operator[order] + 1).tolist(), place[order].tolist(), strict=True)
        return [(Placement(self.tasks[task].id, operator=who), station, NONE) for task, who, station in turns]

    def assignment(self, plan: Plan) -> Assignment:
        """The inverse of `plan`, for a valid plan whose sides are known."""
        number = {task.id: index for index, task in enumerate(self.tasks)}
        row = {worker.id: index for index, worker in enumerate(self.problem.workers)}
        first, second = np.full(self.size, NONE), np.full(self.size, NONE)
        for station, planned in enumerate(plan):
            for placement in planned.tasks:
                task = number[placement.id]
                place = 2 * len(plan) - 1 - station if placement.side == "back" else station
                (first if first[task] == NONE else second)[task] = place
        workers = np.array([row.get(planned.worker or "", 0) for planned in plan])
        found = Assignment(first, second, workers, np.array([planned.copies for planned in plan]))
        if self.ordering is None:
            return found
        placements = [placement for planned in plan for placement in planned.tasks]
        order, operator = np.array([number[placement.id] for placement in placements]), np.empty_like(first)
        operator[order] = [(placement.operator or 1) - 1 for placement in placements]
        return replace(found, order=order, operator=operator)
