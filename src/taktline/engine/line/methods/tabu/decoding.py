"""Splits a task order into stations with the shortest cycle time (Arıkan, section 3.2, after Kim and others)."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.order_splits import Lists, integers, packed
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.instance import UNLIMITED, Instance, Ints


class Line(NamedTuple):
    time: Ints  # [task]
    predecessors: Lists
    successors: Lists
    use: Ints  # [limit, task]: energy and each model's time, where they are limited
    limit: Ints  # [limit]
    apart_groups: Lists
    takt: int
    mean_load: int  # rounded down


class Split(NamedTuple):
    order: Ints  # [position]
    position: Ints  # [task]
    work_before: Ints  # [position]
    reach: Ints  # [position]: how far the limits and `apart` let a station run that starts here
    next_in_group: Ints  # [apart group], scratch
    first_end: Ints  # [station] at the first trial cycle time; it changes little from one order to the next
    end: Ints  # [station]: the position after its last task


def line_of(instance: Instance) -> Line:
    uses = [
        (instance.energy[0], instance.energy_limit[0]),
        *((row, instance.model_limit[0]) for row in instance.model_time),
    ]
    uses = [(use, limit) for use, limit in uses if limit < UNLIMITED]
    groups: list[list[int]] = [[] for _ in range(instance.size)]
    for number, group in enumerate(instance.apart):
        for task in group:
            groups[task].append(number)
    return Line(
        time=np.ascontiguousarray(instance.time[0]),
        predecessors=packed(instance.predecessors),
        successors=packed(instance.successors),
        use=np.array([use for use, _ in uses], np.int64).reshape(len(uses), instance.size),
        limit=np.array([limit for _, limit in uses], np.int64),
        apart_groups=packed(groups),
        takt=int(instance.takt),
        mean_load=Arithmetic(instance).least_work // instance.min_stations,
    )


def split_of(instance: Instance, order: Ints) -> Split:
    return Split(
        order=order,
        position=np.argsort(order),
        work_before=np.concatenate([[0], instance.time[0, order].cumsum()]),
        reach=np.full(instance.size + 1, instance.size),
        next_in_group=integers(len(instance.apart)),
        first_end=integers(instance.min_stations),
        end=integers(instance.min_stations),
    )


@inline
def load(split: Split, station: int) -> int:
    return split.work_before[split.end[station]] - split.work_before[split.end[station - 1] if station else 0]


@routine
def decode(line: Line, split: Split, give_up_above: float) -> tuple[int, int, int]:
    """Sets `split.end`. Returns the cycle time, how many tasks the limits leave no room for, and the trials made.

    Once the cycle time is known to pass `give_up_above`, it returns a lower value that does too.
    """
    if len(line.limit) or len(split.next_in_group):
        _find_reach(line, split)
    tasks, last = len(split.order), len(split.end) - 1
    trial = line.mean_load
    _fill(split, split.first_end, trial)
    for station in range(last):
        split.end[station] = split.first_end[station]
    split.end[last] = tasks
    trials = 0
    while True:
        trials += 1
        fullest, trial, left_over = _survey(split)
        if trial == UNLIMITED or (fullest <= trial and left_over == 0):
            return fullest, left_over, trials
        if trial > give_up_above:
            return trial, 0, trials
        _fill(split, split.end, trial)


@inline
def _fill(split: Split, ends: Ints, trial: int) -> None:
    """Fills all stations but the last up to the trial cycle time, moving each end from where it was."""
    start = 0
    for station in range(len(ends) - 1):
        reach, room = split.reach[start], split.work_before[start] + trial
        end = min(max(ends[station], start), reach)
        while split.work_before[end] > room:
            end -= 1
        while end < reach and split.work_before[end + 1] <= room:
            end += 1
        ends[station] = start = end


@inline
def _survey(split: Split) -> tuple[int, int, int]:
    """The largest load; the smallest load plus next task; and the tasks past the last station's reach."""
    fullest, next_trial, start = 0, UNLIMITED, 0
    for station in range(len(split.end) - 1):
        end = split.end[station]
        fullest = max(fullest, split.work_before[end] - split.work_before[start])
        if end < split.reach[start]:
            next_trial = min(next_trial, split.work_before[end + 1] - split.work_before[start])
        start = end
    tasks = len(split.order)
    return max(fullest, split.work_before[tasks] - split.work_before[start]), next_trial, tasks - split.reach[start]


@routine
def _find_reach(line: Line, split: Split) -> None:
    tasks = len(split.order)
    for group in range(len(split.next_in_group)):
        split.next_in_group[group] = tasks
    for start in range(tasks - 1, -1, -1):
        task, reach = split.order[start], split.reach[start + 1]
        for entry in range(line.apart_groups.first[task], line.apart_groups.first[task + 1]):
            group = line.apart_groups.items[entry]
            reach = min(reach, split.next_in_group[group])
            split.next_in_group[group] = start
        split.reach[start] = reach
    for limit in range(len(line.limit)):
        end, used = tasks, 0
        for start in range(tasks - 1, -1, -1):
            used += line.use[limit, split.order[start]]
            while used > line.limit[limit]:
                end -= 1
                used -= line.use[limit, split.order[end]]
            split.reach[start] = min(split.reach[start], end)
