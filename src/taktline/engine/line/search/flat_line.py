"""The instance as flat arrays, which compiled code reads."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.instance import NONE, UNLIMITED, Flags, Instance, Ints

FRONT, BACK = 0, 1


class Lists(NamedTuple):
    """List i is items[start[i]:start[i + 1]]. Unsigned, which spares numba its test for negative indexes."""

    start: np.ndarray
    items: np.ndarray


class StationSets(NamedTuple):
    """Where each task or worker is allowed. Row 0 allows all; the last column stands for all later stations."""

    row: Ints
    allowed: Flags


class Supplies(NamedTuple):
    needs: Lists  # [task] kinds of equipment
    max_kinds: int
    unit_cost: Ints  # [kind]
    headcount: Ints  # [worker], or UNLIMITED if they cannot run out
    wage: Ints
    least_wage: int
    station_cost: int
    typical_cost: int


class Spread(NamedTuple):
    is_limited: bool
    variance: Ints
    safety: np.ndarray
    takt: float


class FlatLine(NamedTuple):
    size: int
    u_shaped: bool
    staffed: bool
    neighbours: Lists  # list FRONT × size + task holds its predecessors, BACK × size + task its successors
    time: Ints
    least_time: Ints  # [task] among the workers who can do it
    can_do: Flags
    energy: Ints
    energy_limit: Ints
    model_time: Ints
    model_limit: Ints
    task_stations: StationSets
    worker_stations: StationSets
    twin: Ints  # [worker] an earlier worker who is the same in every way, or NONE
    group_members: Lists  # [group] the apart groups, then the together groups
    apart_groups: Lists  # [task]
    together_group: Ints  # [task], or NONE
    group_sizes: Ints  # [task] summed over its groups
    current_station: Ints
    may_double: Flags
    max_doubled: int
    max_copies: int
    team_size: int
    grain: int  # every task's time is a multiple of it
    supplies: Supplies
    spread: Spread
    # What an excess of each kind is worth in time, so that all add up to one figure.
    typical_time: float  # for a rule that is either kept or broken
    energy_as_time: float
    model_load_as_time: float


def flatten(instance: Instance, arithmetic: Arithmetic) -> FlatLine:
    apart_groups: list[list[int]] = [[] for _ in instance.tasks]
    for group, members in enumerate(instance.apart):
        for task in members:
            apart_groups[task].append(group)
    together_group = np.full(instance.size, NONE)
    for group, members in enumerate(instance.together, len(instance.apart)):
        together_group[list(members)] = group
    group_sizes = np.zeros(instance.size, np.int64)
    for members in instance.apart + instance.together:
        group_sizes[list(members)] += len(members)
    uncertainty = instance.uncertainty
    work = max(1, int(arithmetic.least_time.sum()))
    return FlatLine(
        size=instance.size,
        u_shaped=instance.u_shaped,
        staffed=instance.staffed,
        neighbours=_lists(instance.predecessors + instance.successors),
        time=instance.time,
        least_time=arithmetic.least_time,
        can_do=instance.can_do,
        energy=instance.energy,
        energy_limit=instance.energy_limit,
        model_time=instance.model_time,
        model_limit=instance.model_limit,
        task_stations=_station_sets(instance.task_stations),
        worker_stations=_station_sets(instance.worker_stations),
        twin=_twins(instance),
        group_members=_lists(instance.apart + instance.together),
        apart_groups=_lists(apart_groups),
        together_group=together_group,
        group_sizes=group_sizes,
        current_station=instance.current_station,
        may_double=instance.may_double,
        max_doubled=instance.max_doubled,
        max_copies=instance.max_copies,
        team_size=instance.team_size,
        grain=instance.parts if instance.max_copies > 1 else 1,
        supplies=_supplies(instance),
        spread=Spread(bool(uncertainty.variance.any()), uncertainty.variance, uncertainty.safety, uncertainty.takt),
        typical_time=max(1.0, float(instance.time.sum() / max(1, instance.can_do.sum()))),
        energy_as_time=work / max(1, int(arithmetic.least_energy.sum())),
        model_load_as_time=work * len(instance.model_time) / max(1, int(instance.model_time.sum())),
    )


@inline
def span(lists: Lists, index: int) -> range:
    return range(lists.start[index], lists.start[index + 1])


@inline
def is_allowed(sets: StationSets, index: int, station: int) -> bool:
    row = sets.row[index]
    return row == 0 or sets.allowed[row, min(station, sets.allowed.shape[1] - 1)]


def _lists(lists: Sequence[Sequence[int]]) -> Lists:
    start = np.cumsum([0, *map(len, lists)]).astype(np.uint32)
    return Lists(start, np.fromiter(chain.from_iterable(lists), np.uint32))


def _station_sets(sets: Sequence[frozenset[int] | None]) -> StationSets:
    rows = {stations: row for row, stations in enumerate(dict.fromkeys([None, *sets]))}
    allowed = np.zeros((len(rows), 2 + max(max(stations or {0}) for stations in rows)), np.bool_)
    for stations, row in rows.items():
        allowed[row, slice(None) if stations is None else list(stations)] = True
    return StationSets(np.array([rows[stations] for stations in sets]), allowed)


def _supplies(instance: Instance) -> Supplies:
    resources = instance.resources
    workplaces = min(instance.max_stations * instance.max_copies, instance.max_stations + resources.max_operators)
    tasks, kinds = resources.needs.nonzero()
    dearest = max(resources.station_cost, resources.wage.max(), resources.unit_cost.max(initial=0))
    return Supplies(
        needs=Lists(np.searchsorted(tasks, np.arange(instance.size + 1)).astype(np.uint32), kinds.astype(np.uint32)),
        max_kinds=resources.max_kinds,
        unit_cost=np.ascontiguousarray(resources.unit_cost),
        headcount=np.where(resources.headcount < workplaces, resources.headcount, UNLIMITED),
        wage=np.ascontiguousarray(resources.wage),
        least_wage=int(resources.wage.min()),
        station_cost=resources.station_cost,
        typical_cost=max(1, int(dearest) // 4),
    )


def _twins(instance: Instance) -> Ints:
    twin, resources = np.full(len(instance.time), NONE), instance.resources
    latest: dict[object, int] = {}
    tables: tuple[np.ndarray, ...]
    tables = instance.time, instance.can_do, instance.energy, instance.energy_limit, instance.model_limit
    tables += resources.wage, instance.uncertainty.safety
    for worker, stations in enumerate(instance.worker_stations):
        if instance.max_copies > 1 and resources.headcount[worker] > 1:
            continue  # the copies of a station are staffed from one kind, so two kinds are not one pool
        traits = (stations, *(table[worker].tobytes() for table in tables))
        twin[worker] = latest.get(traits, NONE)
        latest[traits] = worker
    return twin
