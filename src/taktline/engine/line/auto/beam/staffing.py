"""Measures a state of a staffed line by its spare capacity.

Times are multiplied by their worker's speed. Each open task then needs at least its least such work
among the free workers, and the stations left offer the cycle time × the best free speeds.
"""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.auto.beam.bits import has
from taktline.engine.line.auto.beam.state import Beam
from taktline.engine.line.auto.beam.unpacking import is_open, stations_to_deadline
from taktline.engine.line.auto.rules import is_allowed
from taktline.engine.line.instance import NONE


@inline
def _is_free(beam: Beam, worker: int) -> bool:
    return not has(beam.bench.placed, 0, beam.rules.size + worker)


@inline
def may_staff(beam: Beam, worker: int) -> bool:
    twin = beam.rules.twin[worker]
    first_of_kind = twin == NONE or not _is_free(beam, twin)
    allowed = is_allowed(beam.rules.worker_stations, worker, beam.cursor.station)
    return _is_free(beam, worker) and first_of_kind and allowed


@routine
def rank_workers(beam: Beam) -> None:
    """Finds each task's best and second-best free worker."""
    rules, bench = beam.rules, beam.bench
    for task in range(rules.size):
        bench.least_work[task] = bench.next_least_work[task] = np.inf
        bench.best_worker[task] = NONE
    for worker in range(len(rules.time)):
        if _is_free(beam, worker):
            speed = beam.traits.speed[worker]
            for task in range(rules.size):
                time, least = rules.time[worker, task], bench.least_work[task]
                work = speed * time if rules.can_do[worker, task] & (time <= beam.question.cycle_time) else np.inf
                bench.next_least_work[task] = min(bench.next_least_work[task], max(least, work))
                bench.best_worker[task] = worker if work < least else bench.best_worker[task]
                bench.least_work[task] = min(least, work)
            beam.cursor.work += rules.size // 4


@routine
def shortfall_without(beam: Beam, worker: int) -> float:
    """Open work less the capacity left once this worker is used; sets each task's worth, and what is due."""
    bench, cursor = beam.bench, beam.cursor
    shortfall, due_count = 0.0, 0
    for task in range(beam.rules.size):
        if is_open(beam, task):
            work = bench.next_least_work[task] if bench.best_worker[task] == worker else bench.least_work[task]
            due = bench.due[task] = work == np.inf or stations_to_deadline(beam, task) == 0
            bench.worth[task] = 0.0 if due else work
            shortfall += bench.worth[task]
            due_count += due
    cursor.due_count = due_count
    stations = beam.question.stations - cursor.level - 1
    for other in beam.traits.fastest_first:
        if stations > 0 and other != worker and _is_free(beam, other):
            shortfall -= beam.traits.speed[other] * beam.question.cycle_time
            stations -= 1
    cursor.work += beam.rules.size // 2
    return shortfall
