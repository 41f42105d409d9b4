"""Setups, sides and zones in whole numbers."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.line.search.instance import NONE, Ints, Setups, Teams
from taktline.engine.line.search.whole_numbers import LARGEST_TOTAL, Table, as_whole, decimals, product
from taktline.engine.numbers import exact

# Floats hold a model's load with its setups to this share of the limit.
_HAIR = 1e-14


class WrittenSetups(NamedTuple):
    group: Ints  # [task]
    times: Table  # [between or back, from group, to group]
    is_exact: bool


def written_setups(problem: LineProblem, tasks: Sequence[Task], times: Table, round_up: bool) -> WrittenSetups:
    tables = problem.setup_times, problem.returns
    named = {name for table in tables for names in (table, *table.values()) for name in names}
    number = {name: index for index, name in enumerate(sorted(named & {task.group for task in tasks}), 1)}
    matrices = np.zeros((2, len(number) + 1, len(number) + 1))
    for matrix, table in zip(matrices, tables, strict=True):
        for name in number.keys() & table.keys():
            matrix[number[name], [number.get(to, 0) for to in table[name]]] = list(table[name].values())
    matrices[:, :, 0] = 0  # it took the times of the groups that no task has
    # Without a takt, a plan may yet pay such a time, so cutting it counts as rounding down.
    never = math.inf if round_up and problem.takt is None else _never(problem, times)
    whole, is_exact = decimals(matrices.clip(max=never), round_up)
    is_exact &= problem.takt is not None or bool(matrices.max() <= never)
    return WrittenSetups(np.array([number.get(task.group, 0) for task in tasks]), whole, is_exact)


def _never(problem: LineProblem, times: Table) -> float:
    """A huge setup often stands for "never". Above this it is cut, or it would force all other times to be rounded."""
    whole, unit = times
    far_beyond_all_work = unit * (16 * sum(whole.max(axis=0).tolist()) + (LARGEST_TOTAL >> 13) // whole.shape[1])
    longest = far_beyond_all_work if problem.takt is None else 2 * problem.takt * problem.max_station_copies
    return float(Fraction(10) ** math.ceil(math.log10(longest)))


def with_setups(times: Table, setups: WrittenSetups) -> Table:
    """With further columns, so that a unit that suits the table suits the setups: theirs, and each task's longest."""
    (own, own_unit), (written, grain) = times, setups.times
    whole, unit = as_whole([own_unit, grain * bool(written.any()), grain * int(written.max())])
    columns = np.tile(whole[1:].repeat([1, own.shape[1]]), (len(own), 1))
    return np.hstack([product(own, whole[:1]), columns]), unit


def model_rooms(
    problem: LineProblem, workers: Sequence[Worker], time_unit: Fraction, model_unit: Fraction, round_up: bool
) -> tuple[np.ndarray, np.ndarray, bool]:
    """The rates and rooms of `Setups`, and whether no load can lie within the hair that the rooms are off by."""
    if problem.max_model_load is None or not problem.has_setups:
        return np.zeros(len(workers)), np.full(len(workers), np.inf), True
    limit, units = exact(problem.max_model_load), [model_unit * exact(worker.time_factor) for worker in workers]
    finest = max(math.lcm(unit.denominator, time_unit.denominator, limit.denominator) for unit in units)
    is_exact = limit * finest < 0.1 / _HAIR
    hair = 1 - _HAIR if round_up and not is_exact else 1 + _HAIR
    rates, rooms = np.array([(float(time_unit / unit), float(limit / unit) * hair) for unit in units]).T.copy()
    return rates, rooms, is_exact


def teams_of(problem: LineProblem, tasks: Sequence[Task], together: Sequence[Sequence[int]]) -> Teams:
    operator = np.array([{"left": 0, "right": 1}.get(task.side, NONE) for task in tasks])
    for group in map(list, together):
        operator[group] = np.where(operator[group] == NONE, operator[group].max(), operator[group])
    first_of_zone: dict[str, int] = {}
    zones = [first_of_zone.setdefault(task.zone, at) if task.zone is not None else at for at, task in enumerate(tasks)]
    return Teams(problem.layout == "two_sided", operator, np.array(zones))


def cheapest_setups(setups: Setups) -> Ints:
    """For each task, the least setup that can come before it."""
    members = np.bincount(setups.group, minlength=len(setups.between))
    between, used = setups.between.copy(), members > 0
    alone = np.flatnonzero(members == 1)
    between[alone, alone] = setups.back[alone, alone]
    return np.minimum(between, setups.back)[used].min(axis=0)[setups.group]


def work_of_one_at_a_time(teams: Teams, time: Ints, most_zones: int = 8) -> Ints:
    """[task, column] for each side and for the busiest zones, the time that it takes there."""
    zones = np.argsort(-np.bincount(teams.zone, time) * (np.bincount(teams.zone) > 1))[:most_zones]
    members = np.hstack([teams.operator[:, None] == np.arange(2), teams.zone[:, None] == zones])
    return members[:, members.sum(axis=0) > 1] * time[:, None]
