"""The rules on where tasks go, a function each."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Move, Violation
from taktline.engine.line.words import counted, listed, named, sentence

Violations = Iterator[Violation]


def violation(rule: str, station: int | None, ids: Iterable[str], text: str) -> Violation:
    return Violation(rule, station, tuple(ids), sentence(text))


def station_count(problem: LineProblem, count: int) -> Violations:
    has = f"the plan has {counted(count, 'station')}"
    if problem.stations is not None:
        if count != problem.stations:
            yield violation("stations", None, (), f"{has}, but the line has {problem.stations}")
    elif count < (fewest := problem.min_stations or 1):
        yield violation("min_stations", None, (), f"{has}, but the line must have at least {fewest}")
    elif count > (problem.max_stations or count):
        yield violation("max_stations", None, (), f"{has}, but the line may have at most {problem.max_stations}")


def coverage(facts: Facts, plan: Plan, placed: Placed) -> Violations:
    for number, (planned, known) in enumerate(zip(plan, placed.tasks_at, strict=True), 1):
        if len(planned.tasks) == len(known):
            continue
        for name, times in Counter(task.id for task in planned.tasks).items():
            if name not in known:
                yield violation("tasks", number, [name], f"station {number} has task {name}, which the line lacks")
            elif times > 1:
                yield violation("tasks", number, [name], f"station {number} lists task {name} {times} times")
    if len(placed.stations_of) < len(facts.tasks):
        missing = [name for name in facts.tasks if name not in placed.stations_of]
        yield violation("tasks", None, missing, f"no station does {named('task', missing, 'or')}")


def doubling(problem: LineProblem, facts: Facts, placed: Placed) -> Violations:
    doubled = {name: stations for name, stations in placed.stations_of.items() if len(stations) > 1}
    for name, stations in doubled.items():
        stands = f"task {name} is at {named('station', stations)}"
        if len(stations) > 2:
            yield violation("tasks", None, [name], f"{stands}, but no task may be at more than two")
        if not facts.tasks[name].parallel:
            yield violation("parallel", None, [name], f"{stands}, but it may not be doubled")
    if len(doubled) > problem.max_parallel_tasks:
        text = f"the plan doubles {named('task', doubled)}, but {_at_most(problem.max_parallel_tasks)} be doubled"
        yield violation("max_parallel_tasks", None, doubled, text)


def sides(problem: LineProblem, plan: Plan) -> Violations:
    if problem.layout == "u":
        return
    for number, planned in enumerate(plan, 1):
        if back := [task.id for task in planned.tasks if task.side == "back"]:
            text = f"station {number} has {named('task', back)} on its back side, but a straight line has none"
            yield violation("layout", number, back, text)


def precedence(facts: Facts, placed: Placed) -> Violations:
    turn = 2 * len(placed.tasks_at) + 1

    def spot(place: int) -> str:
        side = f"the {'front' if place < turn - place else 'back'} of " if facts.u_shaped else ""
        return f"{side}station {min(place, turn - place)}"

    for name, place in placed.early.items():
        for before in facts.predecessors[name]:
            if (done := placed.last_place.get(before, 0)) > place:
                text = f"task {name} at {spot(place)} comes before its predecessor {before} at {spot(done)}"
                yield violation("predecessors", min(place, turn - place), [before, name], text)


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


def moves(problem: LineProblem, placed: Placed) -> tuple[Move, ...]:
    return tuple(
        Move(task.id, task.current_station, tuple(placed.stations_of.get(task.id, ())))
        for task in problem.tasks
        if task.current_station is not None and task.current_station not in placed.stations_of.get(task.id, ())
    )


def move_limit(problem: LineProblem, moves: Sequence[Move]) -> Violations:
    if problem.max_moves is not None and len(moves) > problem.max_moves:
        moved = [move.id for move in moves]
        text = f"the plan moves {named('task', moved)}, but {_at_most(problem.max_moves)} move"
        yield violation("max_moves", None, moved, text)


def _at_most(tasks: int) -> str:
    return f"at most {counted(tasks, 'task')} may" if tasks else "no task may"
