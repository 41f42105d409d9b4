"""The instance as flat arrays, which compiled code reads."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.instance import NONE, Flags, Instance, Ints

FRONT, BACK = 0, 1


class Lists(NamedTuple):
    """List i is items[start[i]:start[i + 1]]. Unsigned, which spares numba its test for negative indexes."""

    start: np.ndarray
    items: np.ndarray


class StationSets(NamedTuple):
    """Where each task or worker is allowed. Row 0 allows all; the last column stands for all later stations."""

    row: Ints
    allowed: Flags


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


def _twins(instance: Instance) -> Ints:
    twin = np.full(len(instance.time), NONE)
    latest: dict[object, int] = {}
    tables = instance.time, instance.can_do, instance.energy, instance.energy_limit, instance.model_limit
    for worker, stations in enumerate(instance.worker_stations):
        traits = (stations, *(table[worker].tobytes() for table in tables))
        twin[worker] = latest.get(traits, NONE)
        latest[traits] = worker
    return twin
