"""Enumerates the loads of one station, by taking or skipping each task of a growing ready list.

Most pruning is one number, the idle time that the finished load may have. Skipping a task that fits
lowers it to below that task's time, as only maximal loads matter. Taking a task after skipping one that
dominates it lowers it to below their difference (Jackson, 1956).
"""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.auto.beam.bits import has
from taktline.engine.line.auto.beam.children import offer_load
from taktline.engine.line.auto.beam.side_rules import count_in, is_awaited, may_join
from taktline.engine.line.auto.beam.state import FIT, Beam
from taktline.engine.line.auto.beam.unpacking import stations_to_deadline, survey
from taktline.engine.line.auto.rules import span


@inline
def _price_candidates(beam: Beam, worker: int, room: int) -> tuple[int, float, float]:
    """The time of all tasks that might join, the worth of a unit of time, and their worth beyond that rate."""
    bench, size = beam.bench, beam.rules.size
    candidates = survey(beam, worker, room)
    rate = beam.traits.speed[worker] if beam.rules.staffed else 1e-300
    if not beam.rules.staffed:
        for index in range(candidates):
            entry = bench.queue[index]
            task = entry - size if entry >= size else entry
            bench.worth[task], bench.due[task] = beam.tactics.worth[task], stations_to_deadline(beam, task) == 0
            if bench.reach[entry] > 0 and bench.worth[task] > rate * bench.time[task]:
                rate = bench.worth[task] / bench.time[task]
    reach, bonus = 0, 0.0
    for index in range(candidates):
        entry = bench.queue[index]
        task = entry - size if entry >= size else entry
        fits = bench.chain[entry] <= room
        bench.bonus[entry] = max(0.0, bench.worth[task] - rate * bench.time[task]) if fits else 0.0
        reach, bonus = reach + bench.reach[entry], bonus + bench.bonus[entry]
    for index in range(candidates - 1, beam.cursor.ready - 1, -1):
        entry = bench.queue[index]
        bench.reach[bench.opener[entry]] += bench.reach[entry]
        bench.bonus[bench.opener[entry]] += bench.bonus[entry]
    return reach, rate, bonus


@inline
def _idle_limit_with(beam: Beam, position: int, idle_limit: int) -> int:
    bench = beam.bench
    task, side = bench.listed[position], bench.listed_side[position]
    widest = idle_limit if beam.question.cost_kind == FIT else 0
    for earlier in range(position - 1, -1, -1):
        other = bench.listed[earlier]
        difference = bench.time[other] - bench.time[task]
        if difference > widest:
            break
        skipped_here = not bench.taken[other] and bench.listed_side[earlier] == side
        if skipped_here and has(beam.traits.dominators, side * beam.rules.size + task, other):
            return difference - 1
    return idle_limit


@inline
def _take(beam: Beam, position: int, worker: int, listed: int) -> int:
    """Returns the new length of the ready list."""
    rules, bench = beam.rules, beam.bench
    task, side = bench.listed[position], bench.listed_side[position]
    bench.taken[task] = True
    if not beam.traits.time_only[task]:
        count_in(beam, task, worker, 1)
    here, opposite = side * rules.size, (1 - side) * rules.size
    for arc in span(rules.neighbours, opposite + task):
        follower = rules.neighbours.items[arc]
        bench.waiting[here + follower] -= 1
        if bench.waiting[here + follower] == 0 and not (rules.u_shaped and bench.waiting[opposite + follower] == 0):
            bench.listed[listed], bench.listed_side[listed] = follower, side
            listed += 1
    return listed


@inline
def _put_back(beam: Beam, position: int, worker: int) -> None:
    rules, bench = beam.rules, beam.bench
    task, side = bench.listed[position], bench.listed_side[position]
    bench.taken[task] = False
    if not beam.traits.time_only[task]:
        count_in(beam, task, worker, -1)
    for arc in span(rules.neighbours, (1 - side) * rules.size + task):
        bench.waiting[side * rules.size + rules.neighbours.items[arc]] += 1


@routine
def enumerate_loads(beam: Beam, state: int, worker: int, least_load: int, most_load: int, steps: int) -> None:
    bench, cursor, time_only = beam.bench, beam.cursor, beam.traits.time_only
    fitting = beam.question.cost_kind == FIT
    reach, rate, bonus = _price_candidates(beam, worker, most_load)
    # The best score within reach; the load may lose worth only while this stays below the ceiling.
    hope = cursor.base_score - rate * most_load - bonus if fitting else -np.inf
    ceiling = min(cursor.threshold, 0.5) if beam.rules.staffed else cursor.threshold
    room, idle_limit = most_load, most_load - least_load
    depth, position, listed, work = 0, 0, cursor.ready, 0
    while True:
        least_idle = max(room - reach, 0)
        alive = least_idle <= idle_limit and hope + rate * least_idle < ceiling
        if alive and position < listed:
            work += 1
            task = bench.listed[position]
            time = bench.time[task]
            if time <= room and (time_only[task] or may_join(beam, task, worker)):
                tighter = _idle_limit_with(beam, position, idle_limit)
                loss = max(0.0, rate * time - bench.worth[task])
                if tighter >= 0 and hope + loss < ceiling:
                    bench.load[depth], bench.saved_hope[depth] = task, hope
                    bench.saved[depth, 0], bench.saved[depth, 1] = position, listed
                    bench.saved[depth, 2], bench.saved[depth, 3] = reach, idle_limit
                    listed = _take(beam, position, worker, listed)
                    room, reach, idle_limit, hope = room - time, reach - time, tighter, hope + loss
                    depth, position, work = depth + 1, position + 1, work + 4
                    continue
        else:
            if alive and room <= idle_limit and hope + rate * room < ceiling:
                offer_load(beam, state, worker, depth, listed, most_load - room)
                ceiling = min(ceiling, cursor.threshold)
                work += 2
            if depth == 0:
                break
            depth -= 1
            position, listed, hope = bench.saved[depth, 0], bench.saved[depth, 1], bench.saved_hope[depth]
            reach, idle_limit, task = bench.saved[depth, 2], bench.saved[depth, 3], bench.load[depth]
            time = bench.time[task]
            room += time
            _put_back(beam, position, worker)
            if work > steps:
                cursor.dropped += 1
                idle_limit = -1
        entry = bench.listed_side[position] * beam.rules.size + task
        reach, hope = reach - bench.reach[entry], hope + bench.bonus[entry]
        if bench.due[task] or (not time_only[task] and is_awaited(beam, task)):
            idle_limit = -1
        elif fitting and time_only[task]:
            idle_limit = min(idle_limit, time - 1)
        position += 1
    cursor.work += work
