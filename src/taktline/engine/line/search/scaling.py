"""Turns a problem's decimals into exact integers, once, on the way into the solvers."""

import heapq
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.line.search.instance import NONE, UNLIMITED, Flags, Instance, Ints
from taktline.engine.numbers import exact

# The most that one table may sum to: times a station count, it still fits a float's 53 bits.
LARGEST_TOTAL = 1 << 38

Table = tuple[np.ndarray, Fraction]  # whole numbers of any size, and what 1 is worth


def scale(problem: LineProblem, round_up: bool = False) -> Instance:
    tasks = _in_precedence_order(problem.tasks)
    number = {task.id: index for index, task in enumerate(tasks)}
    predecessors = tuple(tuple(sorted({number[name] for name in task.predecessors})) for task in tasks)
    successors: list[list[int]] = [[] for _ in tasks]
    for task, before in enumerate(predecessors):
        for predecessor in before:
            successors[predecessor].append(task)

    workers = problem.workers or (Worker(""),)
    can_do = np.ones((len(workers), len(tasks)), dtype=np.bool_)
    for row, worker in enumerate(workers):
        can_do[row, [number[name] for name in worker.cannot_do]] = False
    may_double = np.array([task.parallel and problem.max_parallel_tasks > 0 for task in tasks])
    max_doubled = min(problem.max_parallel_tasks, int(may_double.sum()))

    times = _worker_times(problem, tasks, workers, number, can_do)
    if problem.workers and problem.takt_time is not None:
        # A huge time often stands for "cannot"; left in, it would force all others to be rounded.
        takt = exact(problem.takt_time) / times[1]
        too_long = np.where(may_double, times[0] > math.floor(2 * takt), times[0] > math.floor(takt))
        can_do[too_long], times[0][too_long] = False, 0
    rates = _whole([exact(task.energy_rate) for task in tasks])
    tables = times, (_product(times[0], rates[0]), times[1] * rates[1]), _model_times(problem, tasks)
    limits: tuple[Sequence[tuple[float | None, ...]], ...] = (
        [(problem.takt_time,)] * len(workers),
        [(problem.max_station_energy, worker.max_energy) for worker in workers],
        [] if problem.workers else [(problem.max_model_load,)] * len(tables[2][0]),
    )
    fitted = [_fit(table, rows, max_doubled > 0, round_up) for table, rows in zip(tables, limits, strict=True)]
    (time, time_unit, _), (energy, energy_unit, _), (model_time, model_unit, _) = fitted
    fewest = problem.stations or problem.min_stations or 1

    return Instance(
        problem=problem,
        tasks=tasks,
        predecessors=predecessors,
        successors=tuple(map(tuple, successors)),
        time=time,
        can_do=can_do,
        takt=_limit(time_unit, problem.takt_time),
        time_unit=time_unit,
        energy=energy,
        energy_limit=np.array([_limit(energy_unit, problem.max_station_energy, w.max_energy) for w in workers]),
        energy_unit=energy_unit,
        model_time=model_time,
        model_limit=np.array([_limit(model_unit * exact(w.time_factor), problem.max_model_load) for w in workers]),
        min_stations=fewest,
        max_stations=_most_useful_stations(problem, fewest, max_doubled),
        task_stations=tuple(_from_zero(task.allowed_stations) for task in tasks),
        worker_stations=tuple(_from_zero(worker.allowed_stations) for worker in workers),
        current_station=np.array([NONE if t.current_station is None else t.current_station - 1 for t in tasks]),
        max_moves=len(tasks) if problem.max_moves is None else min(problem.max_moves, len(tasks)),
        may_double=may_double,
        max_doubled=max_doubled,
        apart=tuple(tuple(sorted({number[name] for name in group})) for group in problem.apart),
        together=_joined([number[name] for name in group] for group in problem.together),
        rounding=0 if all(is_exact for *_, is_exact in fitted) else 1 if round_up else -1,
    )


def _in_precedence_order(tasks: Sequence[Task]) -> tuple[Task, ...]:
    waiting = [len(set(task.predecessors)) for task in tasks]
    followers: dict[str, list[int]] = {task.id: [] for task in tasks}
    for index, task in enumerate(tasks):
        for name in set(task.predecessors):
            followers[name].append(index)
    ready = [index for index, count in enumerate(waiting) if count == 0]
    order = []
    while ready:
        order.append(tasks[heapq.heappop(ready)])
        for follower in followers[order[-1].id]:
            waiting[follower] -= 1
            if waiting[follower] == 0:
                heapq.heappush(ready, follower)
    return tuple(order)


def _whole(values: Sequence[Fraction]) -> Table:
    denominator = math.lcm(*{value.denominator for value in values})
    whole = [value.numerator * (denominator // value.denominator) for value in values]
    return np.array(whole, dtype=np.int64 if max(whole, default=0) < UNLIMITED else object), Fraction(1, denominator)


def _product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    fits = int(left.max()) * int(right.max()) < UNLIMITED
    return left * right if fits else left.astype(object) * right.astype(object)


def _mean_time(problem: LineProblem, task: Task) -> Fraction:
    if not task.model_times:
        return exact(task.time)
    work = sum(exact(model.demand) * exact(task.model_times.get(model.id, task.time)) for model in problem.models)
    return work / sum((exact(model.demand) for model in problem.models), Fraction(0))


def _worker_times(
    problem: LineProblem, tasks: Sequence[Task], workers: Sequence[Worker], number: dict[str, int], can_do: Flags
) -> Table:
    standard, standard_unit = _whole([_mean_time(problem, task) for task in tasks])
    factors, factor_unit = _whole([exact(worker.time_factor) for worker in workers])
    own_times = list({time for worker in workers for time in worker.task_times.values()})
    whole, unit = _whole([standard_unit * factor_unit, *map(exact, own_times)])
    table = _product(_product(factors[:, None], standard), whole[:1])
    if whole.dtype == object:
        table = table.astype(object)
    scaled = dict(zip(own_times, whole[1:].tolist(), strict=True))
    for row, worker in enumerate(workers):
        table[row, [number[name] for name in worker.task_times]] = [scaled[time] for time in worker.task_times.values()]
    table[~can_do] = 0
    return table, unit


def _model_times(problem: LineProblem, tasks: Sequence[Task]) -> Table:
    models = problem.models if problem.max_model_load is not None else ()
    times, unit = _whole([exact(task.model_times.get(model.id, task.time)) for model in models for task in tasks])
    return times.reshape(len(models), len(tasks)), unit


def _fit(
    table: Table, limits: Sequence[tuple[float | None, ...]], halves: bool, round_up: bool
) -> tuple[Ints, Fraction, bool]:
    """The table in its largest exact unit, or rounded to a coarser one if that overflows; and which it is."""
    values, unit = table
    if not values.any():
        return values.astype(np.int64), unit, True
    common = int(np.gcd.reduce(values, axis=None))
    total = sum(values.max(axis=0).tolist()) // common
    coarser = 1
    while total // coarser > LARGEST_TOTAL:
        coarser *= 10
    divisor, parts = common * coarser, 2 if halves else 1
    rounded = -(-values // divisor) if round_up else values // divisor
    for row, row_limits in enumerate(limits if round_up and not halves else ()):
        # What truly fits must still fit. It then fills its station, so no plan becomes invalid.
        fits = values[row] <= min((exact(limit) // unit for limit in row_limits if limit is not None), default=-1)
        rounded[row, fits] = np.minimum(rounded[row, fits], _limit(unit * divisor, *row_limits))
    return rounded.astype(np.int64) * parts, unit * divisor / parts, coarser == 1


def _limit(unit: Fraction, *limits: float | None) -> int:
    return min([UNLIMITED, *(exact(limit) // unit for limit in limits if limit is not None)])


def _from_zero(stations: tuple[int, ...] | None) -> frozenset[int] | None:
    return None if stations is None else frozenset(station - 1 for station in stations)


def _most_useful_stations(problem: LineProblem, fewest: int, max_doubled: int) -> int:
    """An empty station past the last one that the problem names makes no goal better."""
    named = [task.current_station or 0 for task in problem.tasks]
    named += [max(task.allowed_stations or (0,)) for task in problem.tasks]
    named += [max(worker.allowed_stations or (0,)) for worker in problem.workers]
    useful = max(fewest, max(named) + len(problem.tasks) + max_doubled)
    return min(problem.stations or problem.max_stations or useful, len(problem.workers) or useful, useful)


def _joined(groups: Iterable[Sequence[int]]) -> tuple[tuple[int, ...], ...]:
    group_of: dict[int, list[int]] = {}
    for group in groups:
        for task in group:
            small, large = sorted((group_of.setdefault(task, [task]), group_of[group[0]]), key=len)
            if small is not large:
                large += small
                group_of.update(dict.fromkeys(small, large))
    distinct = {id(group): group for group in group_of.values() if len(group) > 1}
    return tuple(sorted(tuple(sorted(group)) for group in distinct.values()))
