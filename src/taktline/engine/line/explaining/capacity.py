"""Proofs by counting: the line as a whole has too little of something."""

import math
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from taktline.engine.line.explaining.line import Line, clearly_over, has_grades
from taktline.engine.line.explaining.reasons import (
    Reasons,
    confinement,
    doubling_limit,
    percent,
    reason,
    station_minimum,
    worker_counts,
)
from taktline.engine.line.problem import Worker
from taktline.engine.matching import Matching
from taktline.engine.phrases import amount, counted, named


def too_few_workers(line: Line) -> Reasons:
    problem, workers = line.problem, line.problem.workers
    if not workers:
        return ()
    if problem.headcount < line.fewest:
        text = f"each station needs a worker of its own, but the line has only {counted(problem.headcount, 'worker')}"
        rule = "count" if has_grades(problem) else "workers"
        return station_minimum(problem), reason(rule, [worker.id for worker in workers], text)
    seats = min(line.fewest, sum(worker.count for worker in workers if worker.allowed_stations is None))
    anywhere = (1 << seats) - 1
    choices: dict[int, int] = defaultdict(lambda: anywhere)
    for worker in workers:
        own = min(worker.count, len(worker.allowed_stations or ()))
        for number in worker.allowed_stations or ():
            choices[number] |= (1 << own) - 1 << seats
        seats += own
    matching = Matching()
    for number in range(1, line.fewest + 1):
        if stations := set(matching.add(number, choices[number])):
            elsewhere = {w.id: w for w in workers if stations.isdisjoint(w.allowed_stations or stations)}
            left = f"only {counted(len(stations) - 1, 'worker')}" if len(stations) > 1 else "no worker"
            shortage = reason("workers", (), f"that leaves {left} for {named('station', sorted(stations))}")
            counts = _counts(line, [worker for worker in workers if worker.id not in elsewhere])
            return station_minimum(problem), *map(confinement, elsewhere.values()), *counts, shortage
    return ()


def _counts(line: Line, workers: list[Worker]) -> Reasons:
    return (worker_counts(workers),) if workers and has_grades(line.problem) else ()


def _best(line: Line, ranked: Iterable[Worker], places: int) -> tuple[list[tuple[Worker, int]], Reasons]:
    """How many of each staff so many workplaces, if the first are taken first; and the counts that forbid better."""
    crew = []
    for worker in ranked:
        if places:
            crew.append((worker, min(worker.count, places)))
            places -= crew[-1][1]
    is_everyone = sum(count for _, count in crew) == line.problem.headcount
    stated = is_everyone and line.workplaces and line.workplaces.why[0].rule == "count"
    return crew, () if stated else _counts(line, [worker for worker, _ in crew[:-1]])


def _pace_of_fastest(line: Line, places: int) -> tuple[Fraction, Reasons]:
    """The standard work that so many workplaces can do in one unit of time."""
    crew, counts = _best(line, line.workers, places)
    paces = [count / line.facts.factor[worker.id] for worker, count in crew]
    return sum(paces, Fraction(0)) if paces else Fraction(places), counts


def too_many_apart(line: Line) -> Reasons:
    for group in line.problem.apart:
        if (cap := line.busy_stations) and len(group) > cap.most:
            enough = group[: cap.most + 1]
            text = f"{named('task', enough)} must be apart, which takes {len(enough)} stations"
            return reason("apart", enough, text), *cap.why
    return ()


def too_much_work(line: Line) -> Reasons:
    takt, cap = line.facts.takt, line.workplaces
    if takt is None or cap is None:
        return ()
    places, reserve = f"{line.places(cap.most)} at a takt of {line.duration(takt)}", line.reserve(line.facts.tasks)
    if line.workers and not any(worker.task_times for worker in line.workers):
        pace, counts = _pace_of_fastest(line, cap.most)
        work, room = sum(line.facts.time.values()), takt * pace
        reserve //= line.facts.factor[line.workers[0].id]
        text = (
            f"the tasks take {line.duration(work)} at standard pace, but even with the fastest workers {places} can do"
        )
    else:
        work, room, counts = sum(line.least_time.values()), Fraction(cap.most * takt), ()
        text = f"the tasks take {line.duration(work)} in all{line.at_best}, but {places} can do"
    if work > room:
        return reason("takt_time", (), f"{text} only {line.duration(room)}"), *cap.why, *counts
    if not clearly_over(work + reserve, room):
        return ()
    spare = f"the tasks take {line.duration(work)}, which leaves {places} {line.duration(room - work)} to spare"
    late = (
        f"to end within takt on {percent(line.problem.min_on_time or 0)} of units, "
        f"they must keep {line.roughly(reserve)} or more in reserve"
    )
    return reason("takt_time", (), spare + line.at_best), reason("min_on_time", (), late), *cap.why, *counts


def too_much_of_a_model(line: Line) -> Reasons:
    limit, cap = line.problem.max_model_load, line.workplaces
    if limit is None or cap is None:
        return ()
    pace, counts = _pace_of_fastest(line, cap.most)
    room = line.time_limit(limit) * pace
    for model, times in line.facts.model_time.items():
        if (work := sum(times.values())) > room:
            text = (
                f"model {model} takes {line.duration(work)} in all, but {line.places(cap.most)} with a limit of "
                f"{amount(limit, line.problem.time_unit)} each can do only {line.duration(room)} of that"
            )
            return reason("max_model_load", (), text), *cap.why, *counts
    return ()


def too_much_energy(line: Line) -> Reasons:
    if (cap := line.workplaces) is None or not line.facts.rate:
        return ()
    shared = math.inf if line.problem.max_station_energy is None else line.problem.max_station_energy

    def limit(worker: Worker) -> float:
        return shared if worker.max_energy is None else min(shared, worker.max_energy)

    ranked = sorted(line.workers, key=limit, reverse=True) or [Worker("", count=cap.most)]
    if (highest := limit(ranked[0])) == math.inf:
        return ()
    crew, counts = _best(line, ranked, cap.most)
    need = sum(line.least_time[name] * rate for name, rate in line.facts.rate.items())
    if need <= (room := sum(count * line.energy_limit(limit(worker)) for worker, count in crew)):
        return ()
    text = (
        f"the tasks need an energy of {line.energy(need)} in all{line.at_best}, "
        f"but the limits of {line.places(cap.most)} come to only {line.energy(room)}"
    )
    if limit(ranked[-1]) == shared:
        return reason("max_station_energy", (), text), *cap.why
    reasons = [reason("max_energy", (), text), *cap.why, *counts]
    if highest == shared:
        reasons.append(reason("max_station_energy", (), f"no {line.place} may need an energy above {amount(shared)}"))
    return tuple(reasons)


def too_many_long_tasks(line: Line) -> Reasons:
    takt, cap, spared = line.facts.takt, line.workplaces, line.problem.max_parallel_tasks
    if takt is None or cap is None or line.problem.max_station_copies > 1:  # two copies can hold three such tasks
        return ()
    long = [name for name, time in line.least_time.items() if 2 * time > takt][: cap.most + spared + 1]
    if len(long) <= cap.most + spared:
        return ()
    text = (
        f"{named('task', long)} each take more than half the takt of {line.duration(takt)}{line.at_best}, "
        f"so no two of these {len(long)} can share a {line.place}{' unless one is doubled' * (spared > 0)}"
    )
    reasons = reason("takt_time", long, text), *cap.why
    return (*reasons, doubling_limit(line.problem)) if spared else reasons
