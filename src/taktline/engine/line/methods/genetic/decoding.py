"""Fills stations from a task order up to a trial cycle time; the last station takes the rest (section 3.2)."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import routine
from taktline.engine.line.methods.order_splits import Trail
from taktline.engine.line.search.instance import Flags, Ints


class Line(NamedTuple):
    time: Ints  # [worker, task]
    can_do: Flags  # [worker, task]
    stations: int
    longest_cycle_time: int  # of a plan worth recording


class Filling(NamedTuple):
    """One order at one trial cycle time, tabulated so that a crew is decoded in one step a station."""

    work_before: Ints  # [worker, position]
    end: Ints  # [worker, position] of a station that starts here


@routine
def tabulate(line: Line, order: np.ndarray, trial: int, filling: Filling) -> None:
    tasks = len(order)
    for worker in range(len(line.time)):
        work_before = filling.work_before[worker]
        for position in range(tasks):
            task = order[position]
            # A task that the worker cannot do fits no station, and so counts as excess at the last.
            time = line.time[worker, task] if line.can_do[worker, task] else 2 * trial + 1
            work_before[position + 1] = work_before[position] + time
        end = 0
        for start in range(tasks + 1):
            while end < tasks and work_before[end + 1] - work_before[start] <= trial:
                end += 1
            filling.end[worker, start] = end


@routine
def excess_and_idle(filling: Filling, crew: Ints, stations: int, trial: int) -> tuple[float, float]:
    """The last station's excess and the mean squared idle time, with times as shares of the trial cycle time."""
    start, squares, idle = 0, 0.0, 0.0
    for station in range(stations):
        worker = crew[station]
        end = filling.end[worker, start] if station < stations - 1 else filling.end.shape[1] - 1
        idle = float(trial - filling.work_before[worker, end] + filling.work_before[worker, start])
        squares += max(idle, 0.0) ** 2
        start = end
    unit = float(max(trial, 1))
    return max(-idle, 0.0) / unit, squares / (stations * unit * unit)


@routine
def record_plans(line: Line, order: np.ndarray, crew: Ints, trial: int, trail: Trail) -> None:
    """Records the plan at the trial cycle time if it fits, and at the shortest cycle time that fits, if any does."""
    too_short, fitting = -1, line.longest_cycle_time
    if _write_plan(line, order, crew, trial, trail):
        fitting = trial
        trail.length[0] += 1
    elif not _write_plan(line, order, crew, fitting, trail):
        return
    while fitting - too_short > 1:
        middle = (too_short + fitting) // 2
        if _write_plan(line, order, crew, middle, trail):
            fitting = middle
        else:
            too_short = middle
    _write_plan(line, order, crew, fitting, trail)
    trail.length[0] += 1


@routine
def _write_plan(line: Line, order: np.ndarray, crew: Ints, cycle_time: int, trail: Trail) -> bool:
    """Fills the trail's next row; true if every task found room."""
    plan, position = trail.length[0], 0
    for station in range(line.stations):
        worker, load = crew[station], 0
        while position < len(order):
            task = order[position]
            if not line.can_do[worker, task] or load + line.time[worker, task] > cycle_time:
                break
            load += line.time[worker, task]
            trail.order[plan, position] = task
            position += 1
        trail.end[plan, station] = position
        trail.worker[plan, station] = worker
        trail.load[plan, station] = load
    return position == len(order)
