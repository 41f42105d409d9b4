"""Measures a state of a staffed line: work is time × the worker's speed, and a station offers cycle time × speed.

Each open task needs at least its least work among the free workers, which gives a bound. As a guide that is
too hopeful, since precedence rarely lets every task have its best worker; the score uses a soft minimum.
"""

import math

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.state import Beam
from taktline.engine.line.methods.auto.beam.unpacking import is_open, stations_to_deadline
from taktline.engine.line.search.instance import NONE, UNLIMITED
from taktline.engine.line.search.workplace import may_staff


@inline
def next_seats(beam: Beam, worker: int) -> range:
    """Those that the station at hand takes; none if such workers cannot run out."""
    headcount = beam.line.supplies.headcount[worker]
    first = beam.traits.first_seat[worker] + headcount - beam.bench.free[worker]
    return range(first, first + (beam.cursor.copies if headcount < UNLIMITED else 0))


@inline
def seats_key(beam: Beam, worker: int) -> int:
    key = 0
    for seat in next_seats(beam, worker):
        key ^= beam.traits.key[beam.line.size + seat]
    return key


@inline
def may_employ(beam: Beam, worker: int) -> bool:
    twin, free = beam.line.twin[worker], beam.bench.free
    first_of_kind = twin == NONE or free[twin] == 0
    return free[worker] >= beam.cursor.copies and first_of_kind and may_staff(beam.line, beam.cursor.station, worker)


@inline
def _has_new_vacancies(beam: Beam) -> bool:
    differences = 0
    for worker in range(len(beam.bench.free)):
        differences += beam.crew.is_ranked[worker] != (beam.bench.free[worker] > 0)
        beam.crew.is_ranked[worker] = beam.bench.free[worker] > 0
    return differences > 0


@routine
def rank_workers(beam: Beam) -> None:
    """Finds each task's best and second-best free worker, and sums their aptitudes for it."""
    line, crew = beam.line, beam.crew
    beam.cursor.is_valued = False
    if not _has_new_vacancies(beam):
        return
    least_work, next_least_work, best_worker = crew.least_work, crew.next_least_work, crew.best_worker
    least_work[:], next_least_work[:], best_worker[:], crew.aptitude[:] = np.inf, np.inf, NONE, 0.0
    beam.cursor.free_kinds = 0
    for worker in range(len(line.time)):
        if beam.bench.free[worker] > 0:
            beam.cursor.free_kinds += 1
            speed, time, aptitude = beam.traits.speed[worker], line.time[worker], beam.settings.aptitude[worker]
            for task in range(line.size):
                work, least = speed * time[task] if aptitude[task] > 0 else np.inf, least_work[task]
                next_least_work[task] = min(next_least_work[task], max(least, work))
                best_worker[task] = worker if work < least else best_worker[task]
                least_work[task] = min(least, work)
                crew.aptitude[task] += aptitude[task]
            beam.cursor.work += line.size // 4


@inline
def _capacity_without(beam: Beam, worker: int) -> float:
    copies, speed = beam.cursor.copies, 0.0
    left = beam.cursor.left - copies
    for other in beam.traits.fastest_first:
        if left == 0:
            break
        employed = min(left, beam.bench.free[other] - copies * (other == worker))
        speed, left = speed + employed * beam.traits.speed[other], left - employed
    return speed * beam.question.cycle_time


@inline
def _value_open_tasks(beam: Beam, worker: int, is_last: bool) -> float:
    """By what each would cost the others. Returns the most relief that this worker gives in a unit of time."""
    bench, crew, cursor = beam.bench, beam.crew, beam.cursor
    others = max(1, cursor.free_kinds - is_last)
    open_relief = open_worth = 0.0
    due_count, best_rate = 0, 1e-9
    for task in range(beam.line.size):
        if is_open(beam, task):
            relief = (
                crew.next_least_work[task] if is_last and crew.best_worker[task] == worker else crew.least_work[task]
            )
            due = bench.due[task] = relief == np.inf or stations_to_deadline(beam, task) == 0
            own_aptitude = beam.settings.aptitude[worker, task]
            aptitude = max(1e-12 * crew.aptitude[task], crew.aptitude[task] - is_last * own_aptitude) / others
            relief = crew.relief[task] = 0.0 if due else relief
            worth = bench.worth[task] = 0.0 if due else beam.settings.worth[task] / math.sqrt(math.sqrt(aptitude))
            open_relief, open_worth, due_count = open_relief + relief, open_worth + worth, due_count + due
            if own_aptitude > 0 and relief > best_rate * beam.line.time[worker, task]:
                best_rate = relief / max(1e-9, beam.line.time[worker, task])
    cursor.open_relief, cursor.open_worth, cursor.due_count = open_relief, open_worth, due_count
    cursor.work += beam.line.size // 2
    return best_rate


@routine
def employ(beam: Beam, worker: int) -> float:
    """Sets the score of a station that takes nothing. Returns the least work that this one must take."""
    cursor, is_last = beam.cursor, beam.bench.free[worker] == beam.cursor.copies
    # While others of the kind stay free, no task's relief is above this worker's own work.
    cursor.relief_rate = beam.traits.speed[worker]
    if is_last or not cursor.is_valued:
        cursor.relief_rate = _value_open_tasks(beam, worker, is_last)
    cursor.is_valued, capacity = not is_last, _capacity_without(beam, worker)
    cursor.shortfall, cursor.base_score = cursor.open_relief - capacity, cursor.open_worth - capacity
    cursor.work += 2
    return cursor.shortfall / cursor.relief_rate * (1 - 1e-12)


@routine
def sort_ready(beam: Beam, worker: int) -> None:
    """Puts first the tasks that this worker does best, so that good loads are met early."""
    bench, size = beam.bench, beam.line.size
    for index in range(beam.cursor.ready):
        entry = bench.ready[index]
        task = entry - size if entry >= size else entry
        cost = beam.line.time[worker, task] / (bench.worth[task] + 1e-9)
        while index > 0 and bench.ranking[index - 1] > cost:
            bench.ready[index], bench.ranking[index] = bench.ready[index - 1], bench.ranking[index - 1]
            index -= 1
        bench.ready[index], bench.ranking[index] = entry, cost
    beam.cursor.work += beam.cursor.ready * (8 + beam.cursor.ready) // 16
