"""Finds everything that makes a line problem malformed, in time that grows with its size and no faster."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import get_args

from taktline.engine.faults import Fault, pointer
from taktline.engine.line.precedence import components, is_in_order, shortest_path
from taktline.engine.line.problem import (
    GOAL_NAMES,
    LARGEST_TEAM,
    MOST_COPIES,
    MOST_SETUP_GROUPS,
    Layout,
    LineProblem,
    Task,
    TaskSide,
    Worker,
)
from taktline.engine.phrases import listed

Faults = Iterator[Fault]
Step = str | int

# Products and squares of such numbers still fit a JSON number.
LARGEST_NUMBER = 1e15
# A large request can hold millions, which nobody reads and which would fill the memory.
MOST_FAULTS = 2000

_NOT_WITH_SETUPS = ('layout "u"', "max_parallel_tasks"), "a tour is that of one operator on one unit, task after task"
_NOT_WITH_TEAMS = "workers", "max_parallel_tasks", "max_station_copies", "setup_times", "return_times", "min_on_time"
_TEAMS = "operators who share a unit work at standard times, on every unit, and wait only for each other"
_NOT_TOGETHER = {
    "max_station_copies": (("max_parallel_tasks",), "copy whole stations, or double tasks"),
    "setup_times": _NOT_WITH_SETUPS,
    "return_times": _NOT_WITH_SETUPS,
    'layout "two_sided"': (_NOT_WITH_TEAMS, _TEAMS),
    "max_station_operators": (('layout "u"', 'layout "two_sided"', *_NOT_WITH_TEAMS), f"on a straight line, {_TEAMS}"),
}


def line_faults(problem: LineProblem) -> list[Fault]:
    return list(islice(_faults(problem), MOST_FAULTS))


def too_many_groups(count: int) -> str:
    advice = "Give tasks at one place, or with one tool, the same setup_group."
    return f"The setups name {count:,} groups; the limit is {MOST_SETUP_GROUPS:,}. {advice}"


def _faults(problem: LineProblem) -> Faults:
    tasks, models = {task.id for task in problem.tasks}, {model.id for model in problem.models}
    for check in (_size, _takt, _limits, _sharing, _combinations, _goals, _models, _equipment, _setups, _sides):
        yield from check(problem)
    yield from _duplicate_ids("tasks", [task.id for task in problem.tasks])
    for index, task in enumerate(problem.tasks):
        yield from _task(task, index, tasks, models)
    yield from _loops(problem.tasks)
    yield from _duplicate_ids("workers", [worker.id for worker in problem.workers])
    for index, worker in enumerate(problem.workers):
        yield from _worker(worker, index, tasks, models)
    yield from _groups("apart", problem.apart, tasks)
    yield from _groups("together", problem.together, tasks)


def _size(problem: LineProblem) -> Faults:
    if not problem.tasks:
        yield Fault("/tasks", "A line needs at least one task.")
    ends = "takt_time", "takt_from", "stations", "max_stations", "max_operators"
    if all(getattr(problem, name) is None for name in ends):
        yield Fault("/takt_time", f"Give {listed(ends, 'or')}: a line needs one of them.")
    for name in ("stations", "min_stations", "max_stations", "max_operators"):
        yield from _count(getattr(problem, name), 1, name)
    for name in ("min_stations", "max_stations"):
        if problem.stations is not None and getattr(problem, name) is not None:
            yield Fault(pointer(name), f"Give either stations, for an exact count, or a range with {name}; not both.")
    fewest, most = problem.min_stations, problem.max_stations
    if fewest is not None and most is not None and fewest > most:
        yield Fault("/min_stations", f"Must not be above max_stations: {fewest} is more than {most}.")


def _takt(problem: LineProblem) -> Faults:
    yield from _positive(problem.takt_time, "takt_time")
    if source := problem.takt_from:
        if problem.takt_time is not None:
            yield Fault("/takt_from", "Give either takt_time, or takt_from to work it out; not both.")
        faults = [fault for name, value in vars(source).items() for fault in _positive(value, "takt_from", name)]
        yield from faults
        if source.efficiency > 1:
            yield Fault("/takt_from/efficiency", "Must be at most 1: write 85 % as 0.85.")
        elif not faults and (problem.takt or 0) > LARGEST_NUMBER:
            yield Fault("/takt_from", f"Gives a takt above {LARGEST_NUMBER:g}.")
    if problem.min_on_time is not None:
        if not 0.5 <= problem.min_on_time < 1:
            yield Fault("/min_on_time", "Must be from 0.5 to below 1: write 95 % as 0.95.")
        if problem.takt_time is None and problem.takt_from is None:
            yield Fault("/min_on_time", "Is the chance of ending within takt, so it needs takt_time or takt_from.")


def _limits(problem: LineProblem) -> Faults:
    if problem.layout not in get_args(Layout):
        yield Fault("/layout", f"Must be {listed(get_args(Layout), 'or')}.")
    for name in ("max_station_energy", "max_model_load", "operator_cost", "station_cost"):
        yield from _number(getattr(problem, name), name)
    yield from _count(problem.max_parallel_tasks, 0, "max_parallel_tasks")
    yield from _count(problem.max_moves, 0, "max_moves")


def _sharing(problem: LineProblem) -> Faults:
    for name, most in (("max_station_copies", MOST_COPIES), ("max_station_operators", LARGEST_TEAM)):
        if not (isinstance(count := getattr(problem, name), int) and 1 <= count <= most):
            yield Fault(pointer(name), f"Must be a whole number from 1 to {most}.")


def _combinations(problem: LineProblem) -> Faults:
    """Each fault names both fields."""
    in_use = {
        'layout "u"': problem.layout == "u",
        'layout "two_sided"': problem.layout == "two_sided",
        "max_station_operators": problem.max_station_operators != 1,
        "max_station_copies": problem.max_station_copies != 1,
        "max_parallel_tasks": problem.max_parallel_tasks != 0,
        "workers": bool(problem.workers),
        "min_on_time": problem.min_on_time is not None,
        problem.setups_field: problem.has_setups,
    }
    for one, (others, reason) in _NOT_TOGETHER.items():
        for other in filter(in_use.get, others if in_use.get(one) else ()):
            yield Fault(pointer(one.split()[0]), f"{one} cannot be combined with {other}: {reason}.")


def _setups(problem: LineProblem) -> Faults:
    tables = {"setup_times": problem.setup_times, "return_times": problem.return_times or {}}
    groups = {group for table in tables.values() for names in (table, *table.values()) for group in names}
    where = pointer(problem.setups_field)
    if len(groups) > MOST_SETUP_GROUPS:
        yield Fault(where, too_many_groups(len(groups)))
        return
    if groups and problem.tasks and groups.isdisjoint(task.group for task in problem.tasks):
        yield Fault(where, f"None of its groups ({listed(sorted(groups))}) is a task's setup_group, or a task's id.")
    for name, table in tables.items():
        for group, times in table.items():
            yield from _times(times, "group", groups, name, group)


def _sides(problem: LineProblem) -> Faults:
    for index, task in enumerate(problem.tasks):
        if task.side == "either":
            continue
        if task.side not in get_args(TaskSide):
            yield Fault(pointer("tasks", index, "side"), f"Must be {listed(get_args(TaskSide), 'or')}.")
        elif problem.layout != "two_sided":
            yield Fault(pointer("tasks", index, "side"), 'A task has a side only on a line with layout "two_sided".')


def _equipment(problem: LineProblem) -> Faults:
    yield from _count(problem.max_equipment_kinds, 1, "max_equipment_kinds")
    yield from _duplicate_ids("equipment", [kind.id for kind in problem.equipment])
    for index, kind in enumerate(problem.equipment):
        yield from _number(kind.cost, "equipment", index, "cost")
        yield from _count(kind.max_units, 0, "equipment", index, "max_units")
        yield from _stations(kind.allowed_stations, "equipment", index, "allowed_stations")
    known = {kind.id for kind in problem.equipment}
    for index, task in enumerate(problem.tasks):
        for position, name in enumerate(task.equipment):
            if name not in known:
                message = f'Unknown equipment: no entry of the line\'s "equipment" has the id "{name}".'
                yield Fault(pointer("tasks", index, "equipment", position), message)


def _goals(problem: LineProblem) -> Faults:
    unknown = f"Not a goal. The goals are {listed(GOAL_NAMES)}."
    for index, name in enumerate(problem.goals):
        if name not in GOAL_NAMES:
            yield Fault(pointer("goals", index), unknown)
    for index, repeated in _repeats(problem.goals):
        yield Fault(pointer("goals", index), f"The goal {repeated} is listed twice.")
    for name, weight in problem.goal_weights.items():
        if name not in GOAL_NAMES:
            yield Fault(pointer("goal_weights", name), unknown)
        yield from _number(weight, "goal_weights", name)
    if problem.goal_weights and problem.goals:
        yield Fault("/goal_weights", "Give either goals, in order, or goal_weights; not both.")
    if problem.goal_weights and not any(problem.goal_weights.values()):
        yield Fault("/goal_weights", "At least one weight must be above 0.")


def _models(problem: LineProblem) -> Faults:
    yield from _duplicate_ids("models", [model.id for model in problem.models])
    for index, model in enumerate(problem.models):
        yield from _number(model.demand, "models", index, "demand")
    if problem.models and not any(model.demand for model in problem.models):
        yield Fault("/models", "At least one model must have a demand above 0.")
    if problem.max_model_load is not None and not problem.models:
        yield Fault("/max_model_load", "Limits the load of each model, but the line has no models.")


def _task(task: Task, index: int, tasks: Container[str], models: set[str]) -> Faults:
    yield from _number(task.time, "tasks", index, "time")
    yield from _number(task.time_sd, "tasks", index, "time_sd")
    yield from _number(task.energy_rate, "tasks", index, "energy_rate")
    yield from _unknown_tasks(task.predecessors, tasks, "tasks", index, "predecessors")
    yield from _count(task.current_station, 1, "tasks", index, "current_station")
    yield from _stations(task.allowed_stations, "tasks", index, "allowed_stations")
    if task.model_times and not models:
        yield Fault(pointer("tasks", index, "model_times"), "Gives times for models, but the line has no models.")
    elif task.model_times:
        yield from _times(task.model_times, "model", models, "tasks", index, "model_times")


def _worker(worker: Worker, index: int, tasks: Container[str], models: set[str]) -> Faults:
    yield from _positive(worker.time_factor, "workers", index, "time_factor")
    yield from _count(worker.count, 1, "workers", index, "count")
    yield from _number(worker.cost, "workers", index, "cost")
    yield from _number(worker.max_energy, "workers", index, "max_energy")
    yield from _unknown_tasks(worker.cannot_do, tasks, "workers", index, "cannot_do")
    yield from _stations(worker.allowed_stations, "workers", index, "allowed_stations")
    yield from _times(worker.task_times, "task", tasks, "workers", index, "task_times")
    if worker.task_times and models:
        message = "Cannot be combined with models, as it does not say which model takes that time. Use time_factor."
        yield Fault(pointer("workers", index, "task_times"), message)


def _groups(field: str, groups: Iterable[Sequence[str]], tasks: Container[str]) -> Faults:
    for index, group in enumerate(groups):
        yield from _unknown_tasks(group, tasks, field, index)
        if len(group) < 2:
            yield Fault(pointer(field, index), f"List at least two tasks that must be {field}.")
        for position, name in _repeats(group):
            yield Fault(pointer(field, index, position), f"Task {name} is listed twice.")


def _loops(tasks: Sequence[Task]) -> Faults:
    """One loop from each knot of tasks that wait for each other."""
    index_of = {task.id: index for index, task in enumerate(tasks)}
    waits_for = {task.id: [name for name in task.predecessors if name in index_of] for task in tasks}
    if is_in_order(waits_for):
        return
    for knot in map(set, components(waits_for)):
        first = min(knot, key=index_of.__getitem__)
        if len(knot) > 1 or first in waits_for[first]:
            loop = shortest_path({name: waits_for[name] for name in knot}, first, first)[::-1]
            where = pointer("tasks", index_of[first], "predecessors")
            yield Fault(where, f"The predecessors form a loop, so no task of it can be first: {' -> '.join(loop)}.")


def _duplicate_ids(field: str, ids: Sequence[str]) -> Faults:
    for index, name in _repeats(ids):
        yield Fault(pointer(field, index, "id"), f"Duplicate id: another of the {field} is already called {name}.")


def _repeats(names: Iterable[str]) -> Iterator[tuple[int, str]]:
    seen = set()
    for index, name in enumerate(names):
        if name in seen:
            yield index, name
        seen.add(name)


def _unknown_tasks(names: Iterable[str], tasks: Container[str], *path: Step) -> Faults:
    for index, name in enumerate(names):
        if name not in tasks:
            yield Fault(pointer(*path, index), f'Unknown task: no task has the id "{name}".')


def _times(times: Mapping[str, float], noun: str, known: Container[str], *path: Step) -> Faults:
    for name, time in times.items():
        if name not in known:
            yield Fault(pointer(*path, name), f'Unknown {noun}: no {noun} has the id "{name}".')
        if not 0 <= time <= LARGEST_NUMBER:
            yield from _number(time, *path, name)


def _stations(numbers: Sequence[int] | None, *path: Step) -> Faults:
    if numbers is not None and not numbers:
        yield Fault(pointer(*path), "List at least one station, or leave the field out to allow all.")
    for index, number in enumerate(numbers or ()):
        yield from _count(number, 1, *path, index)


def _count(value: int | None, least: int, *path: Step) -> Faults:
    if value is not None and not (isinstance(value, int) and value >= least):
        yield Fault(pointer(*path), f"Must be a whole number, {least} or more.")


def _number(value: float | None, *path: Step) -> Faults:
    if value is not None and not 0 <= value <= LARGEST_NUMBER:  # NaN fails both
        yield Fault(pointer(*path), f"Must be a number from 0 to {LARGEST_NUMBER:g}.")


def _positive(value: float | None, *path: Step) -> Faults:
    if value is not None and not 0 < value <= LARGEST_NUMBER:
        yield Fault(pointer(*path), f"Must be a number above 0, and at most {LARGEST_NUMBER:g}.")
