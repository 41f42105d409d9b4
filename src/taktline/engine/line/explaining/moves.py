"""A proof that more tasks must leave their current stations than may."""

from collections import defaultdict

from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import Reasons, doubling_limit, reason, workplace_limit
from taktline.engine.phrases import counted, named


def too_many_moves(line: Line) -> Reasons:
    problem = line.problem
    if problem.max_moves is None:
        return ()
    closed, barred, staying = [], [], defaultdict(list)
    for task in problem.tasks:
        if (number := task.current_station) is None:
            continue
        if number > (line.most or number):
            closed.append(task.id)
        elif (allowed := line.open_to(task)) is not None and number not in allowed:
            barred.append(task)
        else:
            staying[number].append(task.id)
    leaving = {number: count for number, tasks in staying.items() if (count := _must_leave(line, tasks))}
    # A doubled task relieves its station without leaving it.
    shed = max(0, sum(leaving.values()) - problem.max_parallel_tasks)
    if (moves := len(closed) + len(barred) + shed) <= problem.max_moves:
        return ()

    reasons = [*([line.why_no_more_stations()] if closed else []), *line.confinements(list(barred))]
    moved = [*closed, *(task.id for task in barred)]
    for number in sorted(leaving) if shed else ():
        load = line.duration(sum(line.least_time[name] for name in staying[number]))
        text = (
            f"station {number} has {load} of work today{line.at_best}, so it must shed "
            f"{counted(leaving[number], 'task')} to meet the takt of {line.duration(line.facts.takt or 0)}"
        )
        reasons.append(reason("takt_time", staying[number], text))
    if shed:
        reasons += [doubling_limit(problem)] if problem.max_parallel_tasks else workplace_limit(problem)
    among = f" ({named('task', moved)} cannot stay)" if moved else ""
    text = f"that takes at least {counted(moves, 'move')}{among}, but the limit is {problem.max_moves}"
    return (*reasons, reason("max_moves", moved, text))


def _must_leave(line: Line, tasks: list[str]) -> int:
    """The fewest tasks that must go for the rest to meet the takt."""
    if line.facts.takt is None:
        return 0
    times = sorted(line.least_time[name] for name in tasks)
    load = sum(times)
    while load > line.facts.takt * line.places_a_station:
        load -= times.pop()
    return len(tasks) - len(times)
