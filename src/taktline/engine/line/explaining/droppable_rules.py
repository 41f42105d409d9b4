"""A problem as a list of rules, any of which can be dropped to leave an easier problem."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from taktline.engine.line.explaining.line import has_grades
from taktline.engine.line.problem import LARGEST_TEAM, MOST_COPIES, Equipment, LineProblem, SetupTimes

LINE_LIMITS = (
    *("max_equipment_kinds", "max_operators", "min_on_time"),
    *("max_moves", "max_model_load", "max_station_energy", "takt_time", "takt_from"),
)
SETUP_TABLES = "setup_times", "return_times"


class Rule(NamedTuple):
    """The smallest part of a field that can be dropped. That a task must be done is a rule too."""

    kind: str
    task: str | None = None
    owner: str | int | None = None  # a predecessor, a worker, a kind of equipment, a side, a zone, or a list's index


def rules_of(problem: LineProblem) -> list[Rule]:
    return list(dict.fromkeys(_rules(problem)))


def _rules(problem: LineProblem) -> Iterator[Rule]:
    for kind, groups in (("apart", problem.apart), ("together", problem.together)):
        yield from (Rule(kind, name, index) for index, group in enumerate(groups) for name in group)
    for worker in problem.workers:
        yield from (Rule("cannot_do", name, worker.id) for name in worker.cannot_do)
        if worker.max_energy is not None:
            yield Rule("max_energy", owner=worker.id)
        if worker.allowed_stations is not None:
            yield Rule("worker_stations", owner=worker.id)
    if has_grades(problem):
        yield from (Rule("count", owner=worker.id) for worker in problem.workers)
    for kind_of_equipment in problem.equipment:
        yield from _equipment_rules(kind_of_equipment)
    for task in problem.tasks:
        yield Rule("tasks", task.id)
        yield from (Rule("equipment", task.id, name) for name in task.equipment)
        yield from (Rule("predecessors", task.id, name) for name in task.predecessors)
        if task.allowed_stations is not None:
            yield Rule("task_stations", task.id)
    yield from (Rule(kind) for kind in LINE_LIMITS if getattr(problem, kind) is not None)
    if problem.stations or problem.max_stations:
        yield Rule("most_stations")
    # An empty station is in the way only if it needs a worker.
    if problem.workers and (problem.stations or problem.min_stations or 1) > 1:
        yield Rule("fewest_stations")
    if problem.max_station_copies > 1:
        yield Rule("max_station_copies")
    yield from (Rule(kind) for kind in SETUP_TABLES if getattr(problem, kind))
    if problem.team_size > 1:
        yield from _team_rules(problem)


def _team_rules(problem: LineProblem) -> Iterator[Rule]:
    zoned = Counter(task.zone for task in problem.tasks)
    for task in problem.tasks:
        if task.side != "either":
            yield Rule("side", task.id, task.side)
        if task.zone is not None and zoned[task.zone] > 1:
            yield Rule("zone", task.id, task.zone)
    yield Rule("team_size")


def _equipment_rules(kind: Equipment) -> Iterator[Rule]:
    if kind.max_units is not None:
        yield Rule("max_units", owner=kind.id)
    if kind.allowed_stations is not None:
        yield Rule("equipment_stations", owner=kind.id)


def without(rules: Sequence[Rule], dropped: Iterable[Rule]) -> list[Rule]:
    """The other rules, less those that no longer say anything."""
    gone = set(dropped)
    if not gone.isdisjoint([Rule("takt_time"), Rule("takt_from")]):
        gone.add(Rule("min_on_time"))
    if Rule("team_size") in gone:  # only a station of two has sides
        gone.update(rule for rule in rules if rule.kind == "side")
    tasks = {rule.task for rule in gone if rule.kind == "tasks"}
    rest = [
        rule
        for rule in rules
        if rule not in gone and rule.task not in tasks and not (rule.kind == "predecessors" and rule.owner in tasks)
    ]
    members = Counter((rule.kind, rule.owner) for rule in rest if rule.kind in ("apart", "together", "zone"))
    return [rule for rule in rest if members[rule.kind, rule.owner] != 1]


def tasks_by_owner(rules: Iterable[Rule], kind: str) -> dict[str | int | None, tuple[str, ...]]:
    found = defaultdict(list)
    for rule in rules:
        if rule.kind == kind and rule.task is not None:
            found[rule.owner].append(rule.task)
    return {owner: tuple(tasks) for owner, tasks in found.items()}


def problem_of(problem: LineProblem, rules: Sequence[Rule]) -> LineProblem:
    """The problem with only these rules. Any plan is optimal for it, so a search ends at the first."""
    kept = set(rules)
    limits: dict[str, Any] = {kind: getattr(problem, kind) if Rule(kind) in kept else None for kind in LINE_LIMITS}
    tasks = {
        task.id: replace(
            task,
            predecessors=tuple(name for name in task.predecessors if Rule("predecessors", task.id, name) in kept),
            allowed_stations=task.allowed_stations if Rule("task_stations", task.id) in kept else None,
            equipment=tuple(name for name in task.equipment if Rule("equipment", task.id, name) in kept),
            current_station=task.current_station if Rule("max_moves") in kept else None,
        )
        for task in problem.tasks
        if Rule("tasks", task.id) in kept
    }
    equipment = tuple(
        replace(
            kind,
            max_units=kind.max_units if Rule("max_units", owner=kind.id) in kept else None,
            allowed_stations=kind.allowed_stations if Rule("equipment_stations", owner=kind.id) in kept else None,
        )
        for kind in problem.equipment
    )
    has_copy_limit = problem.max_station_copies == 1 or Rule("max_station_copies") in kept
    copies = problem.max_station_copies if has_copy_limit else MOST_COPIES
    plenty = copies * useful_stations(problem) if has_grades(problem) else 1
    cannot_do = tasks_by_owner(rules, "cannot_do")
    workers = tuple(
        replace(
            worker,
            task_times={name: time for name, time in worker.task_times.items() if name in tasks},
            cannot_do=cannot_do.get(worker.id, ()),
            count=worker.count if Rule("count", owner=worker.id) in kept else max(worker.count, plenty),
            max_energy=worker.max_energy if Rule("max_energy", owner=worker.id) in kept else None,
            allowed_stations=worker.allowed_stations if Rule("worker_stations", owner=worker.id) in kept else None,
        )
        for worker in problem.workers
    )
    most = problem.stations or problem.max_stations if Rule("most_stations") in kept else None
    free_to_shrink = problem.workers and Rule("fewest_stations") not in kept
    variant = replace(
        problem,
        tasks=tuple(tasks.values()),
        workers=workers,
        equipment=equipment,
        max_station_copies=copies,
        apart=tuple(tasks_by_owner(rules, "apart").values()),
        together=tuple(tasks_by_owner(rules, "together").values()),
        **limits,
    )
    if problem.has_setups:
        variant = _with_setups(variant, kept)
    if problem.team_size > 1:
        variant = _with_teams(variant, kept)
    return for_any_plan(resized(variant, 1 if free_to_shrink else problem.stations or problem.min_stations or 1, most))


def _with_setups(problem: LineProblem, kept: set[Rule]) -> LineProblem:
    groups = {task.group for task in problem.tasks}

    def table(kind: str) -> SetupTimes:
        rows = getattr(problem, kind).items() if Rule(kind) in kept else ()
        used = ((start, {end: row[end] for end in row if end in groups}) for start, row in rows if start in groups)
        return {start: row for start, row in used if row}

    returns = None if problem.return_times is None else table("return_times")
    return replace(problem, setup_times=table("setup_times"), return_times=returns)


def _with_teams(problem: LineProblem, kept: set[Rule]) -> LineProblem:
    tasks = tuple(
        replace(
            task,
            side=task.side if Rule("side", task.id, task.side) in kept else "either",
            zone=task.zone if Rule("zone", task.id, task.zone) in kept else None,
        )
        for task in problem.tasks
    )
    if Rule("team_size") in kept:
        return replace(problem, tasks=tasks)
    everyone = min(LARGEST_TEAM, max(problem.team_size, len(tasks)))
    return replace(problem, tasks=tasks, layout="straight", max_station_operators=everyone)


def for_any_plan(problem: LineProblem) -> LineProblem:
    return replace(problem, goals=(), goal_weights={"moves": 0})


def useful_stations(problem: LineProblem) -> int:
    """A longer line has an empty station that it can do without."""
    named = [task.current_station or 0 for task in problem.tasks]
    for holders in (problem.tasks, problem.workers, problem.equipment):
        named += [max(holder.allowed_stations or (0,)) for holder in holders]
    return max(problem.stations or problem.min_stations or 1, max(named) + 2 * len(problem.tasks))


def resized(problem: LineProblem, fewest: int, most: int | None) -> LineProblem:
    """With another range of stations. An open end becomes more than any plan can use, as some limit is required."""
    if most is None:
        useful = useful_stations(problem)
        most = max(fewest, min(problem.headcount or useful, useful))
    if fewest == most:
        return replace(problem, stations=most, min_stations=None, max_stations=None)
    return replace(problem, stations=None, min_stations=fewest, max_stations=most)
