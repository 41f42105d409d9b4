"""The stations that a task may have, and the tasks that it must be apart from or together with."""

from collections import defaultdict

from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import listed, named


def task_stations(problem: LineProblem, placed: Placed) -> Violations:
    for task in problem.tasks:
        if task.allowed_stations is None:
            continue
        for number in placed.stations_of.get(task.id, ()):
            if number not in task.allowed_stations:
                text = f"task {task.id} is at station {number}, but may be only at station "
                yield violation("allowed_stations", number, [task.id], text + listed(task.allowed_stations, "or"))


def apart(problem: LineProblem, placed: Placed) -> Violations:
    for group in problem.apart:
        members_at = defaultdict(list)
        for name in group:
            for number in placed.stations_of.get(name, ()):
                members_at[number].append(name)
        for number, members in members_at.items():
            if len(members) > 1:
                text = f"{named('task', members)} must be apart, but share station {number}"
                yield violation("apart", number, members, text)


def together(problem: LineProblem, placed: Placed) -> Violations:
    for group in problem.together:
        homes = {name: placed.stations_of[name] for name in group if name in placed.stations_of}
        if len(set(map(tuple, homes.values()))) > 1:
            where = listed(f"{name} is at {named('station', stations)}" for name, stations in homes.items())
            yield violation("together", None, group, f"{named('task', group)} must be together, but {where}")
