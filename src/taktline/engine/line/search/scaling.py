"""Turns a problem's decimals into exact integers, once, on the way into the solvers."""

import heapq
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from statistics import NormalDist

import numpy as np

from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.line.search.instance import (
    NONE,
    UNLIMITED,
    Flags,
    Instance,
    Ordering,
    Resources,
    Setups,
    Uncertainty,
)
from taktline.engine.line.search.ordering import model_rooms, teams_of, with_setups, written_setups
from taktline.engine.line.search.whole_numbers import Room, Table, as_whole, fit, in_unit, product, whole_limit
from taktline.engine.numbers import exact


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
    parts = 2 if max_doubled else math.lcm(*range(1, problem.max_station_copies + 1))

    times = _worker_times(problem, tasks, workers, number, can_do)
    if problem.workers and problem.takt is not None:
        # A huge time often stands for "cannot"; left in, it would force all others to be rounded.
        takt = problem.takt * problem.max_station_copies / times[1]
        too_long = np.where(may_double, times[0] > math.floor(2 * takt), times[0] > math.floor(takt))
        can_do[too_long], times[0][too_long] = False, 0
    rates = as_whole([exact(task.energy_rate) for task in tasks])
    setups = written_setups(problem, tasks, times, round_up) if problem.is_sequenced else None
    tables = (
        times if setups is None else with_setups(times, setups),
        (product(times[0], rates[0]), times[1] * rates[1]),
        _model_times(problem, tasks),
    )
    rooms = ((), (), ()) if max_doubled else _rooms(problem, len(tables[2][0]))
    fitted = [fit(table, rows, parts, round_up) for table, rows in zip(tables, rooms, strict=True)]
    (time, time_unit, _), (energy, energy_unit, _), (model_time, model_unit, _) = fitted
    together = _joined([number[name] for name in group] for group in problem.together)
    ordering, is_ordering_exact = None, True
    if setups is not None:
        rate, room, is_ordering_exact = model_rooms(problem, workers, time_unit, model_unit, round_up)
        time, (between, back) = time[:, : len(tasks)].copy(), parts * in_unit(setups.times, time_unit * parts, round_up)
        ordering = Ordering(Setups(setups.group, between, back, rate, room), teams_of(problem, tasks, together))
        is_ordering_exact &= setups.is_exact
    resources, are_costs_exact = _resources(problem, tasks, workers, round_up)
    uncertainty = _uncertainty(problem, tasks, workers, time_unit, round_up)
    is_work_exact = all(is_exact for *_, is_exact in fitted) and (uncertainty.is_exact or not round_up)
    is_work_exact &= is_ordering_exact
    fewest = problem.stations or problem.min_stations or 1

    return Instance(
        problem=problem,
        tasks=tasks,
        predecessors=predecessors,
        successors=tuple(map(tuple, successors)),
        time=time,
        can_do=can_do,
        takt=whole_limit(time_unit, problem.takt),
        time_unit=time_unit,
        energy=energy,
        energy_limit=np.array([whole_limit(energy_unit, problem.max_station_energy, w.max_energy) for w in workers]),
        energy_unit=energy_unit,
        model_time=model_time,
        model_limit=np.array([whole_limit(model_unit * exact(w.time_factor), problem.max_model_load) for w in workers]),
        min_stations=fewest,
        max_stations=_most_useful_stations(problem, fewest, max_doubled),
        task_stations=_task_stations(problem, tasks),
        worker_stations=tuple(_from_zero(worker.allowed_stations) for worker in workers),
        current_station=np.array([NONE if t.current_station is None else t.current_station - 1 for t in tasks]),
        max_moves=len(tasks) if problem.max_moves is None else min(problem.max_moves, len(tasks)),
        may_double=may_double,
        max_doubled=max_doubled,
        apart=tuple(tuple(sorted({number[name] for name in group})) for group in problem.apart),
        together=together,
        max_copies=problem.max_station_copies,
        parts=parts,
        resources=resources,
        uncertainty=uncertainty,
        team_size=problem.team_size,
        ordering=ordering,
        rounding=0 if is_work_exact and are_costs_exact else 1 if round_up else -1,
        is_work_exact=is_work_exact,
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


def _mean_time(problem: LineProblem, task: Task) -> Fraction:
    if not task.model_times:
        return exact(task.time)
    work = sum(exact(model.demand) * exact(task.model_times.get(model.id, task.time)) for model in problem.models)
    return work / sum((exact(model.demand) for model in problem.models), Fraction(0))


def _worker_times(
    problem: LineProblem, tasks: Sequence[Task], workers: Sequence[Worker], number: dict[str, int], can_do: Flags
) -> Table:
    standard, standard_unit = as_whole([_mean_time(problem, task) for task in tasks])
    factors, factor_unit = as_whole([exact(worker.time_factor) for worker in workers])
    own_times = list({time for worker in workers for time in worker.task_times.values()})
    whole, unit = as_whole([standard_unit * factor_unit, *map(exact, own_times)])
    table = product(product(factors[:, None], standard), whole[:1])
    if whole.dtype == object:
        table = table.astype(object)
    scaled = dict(zip(own_times, whole[1:].tolist(), strict=True))
    for row, worker in enumerate(workers):
        table[row, [number[name] for name in worker.task_times]] = [scaled[time] for time in worker.task_times.values()]
    table[~can_do] = 0
    return table, unit


def _model_times(problem: LineProblem, tasks: Sequence[Task]) -> Table:
    models = problem.models if problem.max_model_load is not None else ()
    times, unit = as_whole([exact(task.model_times.get(model.id, task.time)) for model in models for task in tasks])
    return times.reshape(len(models), len(tasks)), unit


def _rooms(problem: LineProblem, models: int) -> tuple[Sequence[Room], ...]:
    """For the tables of time, energy and model loads."""
    most = problem.max_station_copies
    crews = [(worker.max_energy, min(most, worker.count)) for worker in problem.workers] or [(None, most)]
    return (
        [Room((problem.takt,), copies) for _, copies in crews],
        [Room((problem.max_station_energy, own_limit), copies) for own_limit, copies in crews],
        [] if problem.workers else [Room((problem.max_model_load,), most)] * models,
    )


def _from_zero(stations: tuple[int, ...] | None) -> frozenset[int] | None:
    return None if stations is None else frozenset(station - 1 for station in stations)


def _task_stations(problem: LineProblem, tasks: Sequence[Task]) -> tuple[frozenset[int] | None, ...]:
    fixed = {kind.id: _from_zero(kind.allowed_stations) for kind in problem.equipment}
    allowed = [_from_zero(task.allowed_stations) for task in tasks]
    for index, task in enumerate(tasks):
        for name in task.equipment:
            own, its = allowed[index], fixed[name]
            allowed[index] = own if its is None else its if own is None else own & its
    return tuple(allowed)


def _most_useful_stations(problem: LineProblem, fewest: int, max_doubled: int) -> int:
    """An empty station past the last one that the problem names makes no goal better."""
    named = [task.current_station or 0 for task in problem.tasks]
    for owners in (problem.tasks, problem.workers, problem.equipment):
        named += [max(owner.allowed_stations or (0,)) for owner in owners]
    useful = max(fewest, max(named) + min(len(problem.tasks) + max_doubled, problem.max_operators or UNLIMITED))
    return min(problem.stations or problem.max_stations or useful, problem.headcount or useful, useful)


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


def _resources(
    problem: LineProblem, tasks: Sequence[Task], workers: Sequence[Worker], round_up: bool
) -> tuple[Resources, bool]:
    """And whether their costs are exact. Equipment that decides nothing is left out."""
    needed = {name for task in tasks for name in task.equipment}
    is_crowded = len(needed) > (problem.max_equipment_kinds or len(needed))
    kinds = [
        kind
        for kind in problem.equipment
        if kind.id in needed and (is_crowded or kind.max_units is not None or (kind.cost and problem.counts_cost))
    ]
    column = {kind.id: index for index, kind in enumerate(kinds)}
    needs = np.zeros((len(tasks), len(kinds)), np.bool_)
    for row, task in enumerate(tasks if kinds else ()):
        needs[row, [column[name] for name in task.equipment if name in column]] = True
    wages = [problem.operator_cost if worker.cost is None else worker.cost for worker in workers]
    prices = [problem.station_cost, *wages, *(kind.cost for kind in kinds)]
    whole, unit = as_whole([exact(price) if problem.counts_cost else Fraction(0) for price in prices])
    (costs,), cost_unit, is_exact = fit((whole[None], unit), (), 1, round_up)
    resources = Resources(
        max_operators=problem.max_operators or UNLIMITED,
        headcount=np.array([worker.count for worker in problem.workers] or [UNLIMITED]),
        needs=needs,
        units=np.array([UNLIMITED if kind.max_units is None else kind.max_units for kind in kinds], np.int64),
        max_kinds=min(problem.max_equipment_kinds or len(kinds), len(kinds)),
        wage=costs[1 : 1 + len(workers)],
        unit_cost=costs[1 + len(workers) :],
        station_cost=int(costs[0]),
        cost_unit=cost_unit,
    )
    return resources, is_exact


def _uncertainty(
    problem: LineProblem, tasks: Sequence[Task], workers: Sequence[Worker], time_unit: Fraction, round_up: bool
) -> Uncertainty:
    quantile = NormalDist().inv_cdf(problem.min_on_time or 0.5)
    if not quantile or problem.takt is None or not any(task.time_sd for task in tasks):
        return Uncertainty(np.zeros(len(tasks), np.int64), np.zeros(len(workers)), math.inf, True)
    whole, unit = as_whole([exact(task.time_sd) ** 2 for task in tasks])
    coarser = 1 + 4 * sum(whole.tolist()) // UNLIMITED
    variance = 4 * (-(-whole.astype(object) // coarser) if round_up else whole.astype(object) // coarser)
    safety = quantile * math.sqrt(unit * coarser / 4) / time_unit * np.array([w.time_factor for w in workers], float)
    return Uncertainty(variance.astype(np.int64), safety, float(problem.takt / time_unit) * (1 + 1e-14), coarser == 1)
