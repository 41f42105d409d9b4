"""Measures a state of a staffed line: work is time × the worker's speed, and a station offers cycle time × speed.

Each open task needs at least its least work among the free workers, which gives a bound. As a guide that is
too hopeful, since precedence rarely lets every task have its best worker; the score uses a soft minimum.
"""

import math

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import has
from taktline.engine.line.methods.auto.beam.state import Beam
from taktline.engine.line.methods.auto.beam.unpacking import is_open, stations_to_deadline
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import may_staff


@inline
def _is_free(beam: Beam, worker: int) -> bool:
    return not has(beam.bench.placed, 0, beam.line.size + worker)


@inline
def may_employ(beam: Beam, worker: int) -> bool:
    twin = beam.line.twin[worker]
    first_of_kind = twin == NONE or not _is_free(beam, twin)
    return _is_free(beam, worker) and first_of_kind and may_staff(beam.line, beam.cursor.station, worker)


@routine
def rank_workers(beam: Beam) -> None:
    """Finds each task's best and second-best free worker, and sums their aptitudes for it."""
    line, crew = beam.line, beam.crew
    least_work, next_least_work, best_worker = crew.least_work, crew.next_least_work, crew.best_worker
    least_work[:], next_least_work[:], best_worker[:], crew.aptitude[:] = np.inf, np.inf, NONE, 0.0
    for worker in range(len(line.time)):
        if _is_free(beam, worker):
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
    stations, speed = beam.question.stations - beam.cursor.level - 1, 0.0
    for other in beam.traits.fastest_first:
        if stations > 0 and other != worker and _is_free(beam, other):
            speed += beam.traits.speed[other]
            stations -= 1
    return speed * beam.question.cycle_time


@routine
def employ(beam: Beam, worker: int) -> float:
    """Values each open task by what it would cost the others. Returns the least load that this worker must take."""
    bench, crew, cursor = beam.bench, beam.crew, beam.cursor
    others = max(1, len(beam.line.time) - cursor.level - 1)
    shortfall = score = -_capacity_without(beam, worker)
    due_count, best_rate = 0, 1e-9
    for task in range(beam.line.size):
        if is_open(beam, task):
            relief = crew.next_least_work[task] if crew.best_worker[task] == worker else crew.least_work[task]
            due = bench.due[task] = relief == np.inf or stations_to_deadline(beam, task) == 0
            own_aptitude = beam.settings.aptitude[worker, task]
            aptitude = max(1e-12 * crew.aptitude[task], crew.aptitude[task] - own_aptitude) / others
            relief = crew.relief[task] = 0.0 if due else relief
            worth = bench.worth[task] = 0.0 if due else beam.settings.worth[task] / math.sqrt(math.sqrt(aptitude))
            shortfall, score, due_count = shortfall + relief, score + worth, due_count + due
            if own_aptitude > 0 and relief > best_rate * beam.line.time[worker, task]:
                best_rate = relief / max(1e-9, beam.line.time[worker, task])
    cursor.shortfall, cursor.base_score, cursor.due_count = shortfall, score, due_count
    cursor.work += beam.line.size // 2
    return shortfall / best_rate * (1 - 1e-12)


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
