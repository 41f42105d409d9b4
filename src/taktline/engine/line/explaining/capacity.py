"""Proofs by counting: the line as a whole has too little of something."""

import math
from collections import defaultdict
from fractions import Fraction

from taktline.engine.line.explaining.line import Line, Reasons, confinement, doubling_limit, reason, station_minimum
from taktline.engine.matching import Matching
from taktline.engine.phrases import amount, counted, named


def too_few_workers(line: Line) -> Reasons:
    workers = line.problem.workers
    if not workers:
        return ()
    if len(workers) < line.fewest:
        text = f"each station needs a worker of its own, but the line has only {counted(len(workers), 'worker')}"
        return station_minimum(line.problem), reason("workers", [worker.id for worker in workers], text)
    anywhere = sum(1 << seat for seat, worker in enumerate(workers) if worker.allowed_stations is None)
    choices: dict[int, int] = defaultdict(lambda: anywhere)
    for seat, worker in enumerate(workers):
        for number in worker.allowed_stations or ():
            choices[number] |= 1 << seat
    matching = Matching()
    for number in range(1, line.fewest + 1):
        if stations := set(matching.add(number, choices[number])):
            elsewhere = [
                w for w in workers if w.allowed_stations is not None and stations.isdisjoint(w.allowed_stations)
            ]
            left = f"only {counted(len(stations) - 1, 'worker')}" if len(stations) > 1 else "no worker"
            shortage = reason("workers", (), f"that leaves {left} for {named('station', sorted(stations))}")
            return station_minimum(line.problem), *map(confinement, elsewhere), shortage
    return ()


def too_many_apart(line: Line) -> Reasons:
    for group in line.problem.apart:
        if line.most is not None and len(group) > line.most:
            enough = group[: line.most + 1]
            text = f"{named('task', enough)} must be apart, which takes {len(enough)} stations"
            return reason("apart", enough, text), line.why_no_more_stations()
    return ()


def too_much_work(line: Line) -> Reasons:
    takt, most = line.facts.takt, line.most
    if takt is None or most is None:
        return ()
    stations = f"{counted(most, 'station')} at a takt of {line.duration(takt)}"
    if line.workers and not any(worker.task_times for worker in line.workers):
        work, room = sum(line.facts.time.values()), takt * _pace_of_fastest(line, most)
        text = f"the tasks take {line.duration(work)} at standard pace, but even with the fastest workers {stations}"
    else:
        work, room = sum(line.least_time.values()), Fraction(most * takt)
        text = f"the tasks take {line.duration(work)} in all{line.at_best}, but {stations}"
    if work <= room:
        return ()
    return reason("takt_time", (), f"{text} can do only {line.duration(room)}"), line.why_no_more_stations()


def too_much_of_a_model(line: Line) -> Reasons:
    limit, most = line.problem.max_model_load, line.most
    if limit is None or most is None:
        return ()
    room = line.time_limit(limit) * _pace_of_fastest(line, most)
    for model, times in line.facts.model_time.items():
        if (work := sum(times.values())) > room:
            text = (
                f"model {model} takes {line.duration(work)} in all, but {counted(most, 'station')} with a limit of "
                f"{amount(limit, line.problem.time_unit)} each can do only {line.duration(room)} of that"
            )
            return reason("max_model_load", (), text), line.why_no_more_stations()
    return ()


def _pace_of_fastest(line: Line, stations: int) -> Fraction:
    """The standard work that so many stations can do in one unit of time."""
    paces = [1 / line.facts.factor[worker.id] for worker in line.workers[:stations]]
    return sum(paces, Fraction(0)) if paces else Fraction(stations)


def too_much_energy(line: Line) -> Reasons:
    if line.most is None or not line.facts.rate:
        return ()
    shared = math.inf if line.problem.max_station_energy is None else line.problem.max_station_energy
    own = [math.inf if worker.max_energy is None else worker.max_energy for worker in line.workers]
    limits = sorted((min(shared, limit) for limit in own or [shared] * line.most), reverse=True)[: line.most]
    if math.inf in limits:
        return ()
    need = sum(line.least_time[name] * rate for name, rate in line.facts.rate.items())
    if need <= (room := sum(map(line.energy_limit, limits), Fraction(0))):
        return ()
    text = (
        f"the tasks need an energy of {line.energy(need)} in all{line.at_best}, "
        f"but the limits of {counted(line.most, 'station')} come to only {line.energy(room)}"
    )
    if min(limits) == shared and min(own, default=shared) >= shared:
        return reason("max_station_energy", (), text), line.why_no_more_stations()
    reasons = [reason("max_energy", (), text), line.why_no_more_stations()]
    if shared in limits:
        reasons.append(reason("max_station_energy", (), f"no station may need an energy above {amount(shared)}"))
    return tuple(reasons)


def too_many_long_tasks(line: Line) -> Reasons:
    takt, most, spared = line.facts.takt, line.most, line.problem.max_parallel_tasks
    if takt is None or most is None:
        return ()
    long = [name for name, time in line.least_time.items() if 2 * time > takt][: most + spared + 1]
    if len(long) <= most + spared:
        return ()
    text = (
        f"{named('task', long)} each take more than half the takt of {line.duration(takt)}{line.at_best}, "
        f"so no two of these {len(long)} can share a station{' unless one is doubled' * (spared > 0)}"
    )
    reasons = reason("takt_time", long, text), line.why_no_more_stations()
    return (*reasons, doubling_limit(line.problem)) if spared else reasons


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
        elif task.allowed_stations is not None and number not in task.allowed_stations:
            barred.append(task)
        else:
            staying[number].append(task.id)
    leaving = {number: count for number, tasks in staying.items() if (count := _must_leave(line, tasks))}
    # A doubled task relieves its station without leaving it.
    shed = max(0, sum(leaving.values()) - problem.max_parallel_tasks)
    if (moves := len(closed) + len(barred) + shed) <= problem.max_moves:
        return ()

    reasons = [*([line.why_no_more_stations()] if closed else []), *map(confinement, barred)]
    moved = [*closed, *(task.id for task in barred)]
    for number in sorted(leaving) if shed else ():
        load = line.duration(sum(line.least_time[name] for name in staying[number]))
        text = (
            f"station {number} has {load} of work today{line.at_best}, so it must shed "
            f"{counted(leaving[number], 'task')} to meet the takt of {line.duration(line.facts.takt or 0)}"
        )
        reasons.append(reason("takt_time", staying[number], text))
    if shed and problem.max_parallel_tasks:
        reasons.append(doubling_limit(problem))
    among = f" ({named('task', moved)} cannot stay)" if moved else ""
    text = f"that takes at least {counted(moves, 'move')}{among}, but the limit is {problem.max_moves}"
    return (*reasons, reason("max_moves", moved, text))


def _must_leave(line: Line, tasks: list[str]) -> int:
    """The fewest tasks that must go for the rest to meet the takt."""
    if line.facts.takt is None:
        return 0
    times = sorted(line.least_time[name] for name in tasks)
    load = sum(times)
    while load > line.facts.takt:
        load -= times.pop()
    return len(tasks) - len(times)
