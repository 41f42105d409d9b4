"""Enumerates the loads of one station, by taking or skipping each candidate in turn.

Most pruning is one number, the idle time that the finished load may have. Skipping a task that fits
lowers it to below that task's time, as only maximal loads matter. Taking a task after skipping one that
dominates it lowers it to below their difference (Jackson, 1956).
"""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import has
from taktline.engine.line.methods.auto.beam.candidates import fill_sums, is_available, least_idle, list_candidates
from taktline.engine.line.methods.auto.beam.children import offer_load
from taktline.engine.line.methods.auto.beam.state import AT_HAND, FIT, Beam
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import book, fits, is_awaited, staff
from taktline.engine.line.search.workplace.equipment import further_kinds

# Further steps that a state may take while the next layer is still empty.
PERSISTENCE = 2000


@inline
def _idle_limit_with(beam: Beam, position: int, idle_limit: int) -> int:
    bench, found = beam.bench, beam.candidates
    task, offset = found.task[position], found.offset[position]
    widest = idle_limit if beam.question.cost_kind == FIT else 0
    may_be_dominated = found.opener[position] == NONE and not beam.line.staffed and beam.traits.time_only[task]
    for root in range(found.root[position] - 1 if may_be_dominated else -1, -1, -1):
        other = bench.ready[root] - offset
        if 0 <= other < beam.line.size:
            difference = bench.time[other] - found.time[position]
            if difference > widest:
                break
            if not bench.taken[other] and has(beam.traits.dominators, offset + task, other):
                return difference - 1
    return idle_limit


@inline
def _count(beam: Beam, position: int, sign: int) -> None:
    """Takes the candidate into the load, or with sign -1 puts it back."""
    line, bench = beam.line, beam.bench
    task, offset = beam.candidates.task[position], beam.candidates.offset[position]
    bench.taken[task] = sign > 0
    if beam.traits.booked[task]:
        book(line, beam.accounts, AT_HAND, task, False, sign)
    for arc in span(line.neighbours, line.size - offset + task):
        bench.waiting[offset + line.neighbours.items[arc]] -= sign


@routine
def enumerate_loads(
    beam: Beam, state: int, worker: int, least_load: int, most_load: int, spare: int, steps: int
) -> None:
    """The idle time and the tasks' waste may add up to `spare`."""
    bench, found, cursor, time_only = beam.bench, beam.candidates, beam.cursor, beam.traits.time_only
    line, accounts, booked, grain = beam.line, beam.accounts, beam.traits.booked, beam.line.grain
    count = list_candidates(beam, worker, most_load)
    if count == NONE or found.time_from[0] < least_load:
        return
    fitting, rate = beam.question.cost_kind == FIT, cursor.rate
    # The score of the load so far, were its room filled at the usual rate. It must get below the threshold.
    hope = cursor.base_score - rate * most_load if fitting else -np.inf
    if hope - found.bonus_from[0] >= cursor.threshold:
        return
    staff(line, accounts, AT_HAND, cursor.station, worker, cursor.copies)
    row = accounts.rows[AT_HAND]
    words = fill_sums(found, count, most_load, grain)
    room, idle_limit = most_load, most_load - least_load
    cursor.work += count * words // 12
    depth, position, start = 0, 0, cursor.work
    while True:
        passed = 0
        while position < count and found.time[position] > room and not found.needed[position]:
            position, passed = found.end[position], passed + 1
        idle = least_idle(found, words, grain, position, room, idle_limit)
        alive = idle <= idle_limit and hope - found.bonus_from[position] + rate * idle < cursor.threshold
        cursor.work += 1 + passed // 4
        if alive and position < count:
            task, time = found.task[position], found.time[position]
            available = is_available(beam, position)
            if available and time <= room and (not booked[task] or fits(line, accounts, AT_HAND, task, False)):
                tighter = min(_idle_limit_with(beam, position, idle_limit), spare - found.waste[position])
                hope_with = hope - found.gain[position]
                idle = least_idle(found, words, grain, position + 1, room - time, tighter)
                if idle <= tighter and hope_with - found.bonus_from[position + 1] + rate * idle < cursor.threshold:
                    bench.load[depth], bench.load_position[depth] = task, position
                    bench.saved_idle_limit[depth], bench.saved_hope[depth] = idle_limit, hope
                    _count(beam, position, 1)
                    room, spare, idle_limit, hope = room - time, spare - found.waste[position], tighter, hope_with
                    depth, position, cursor.work = depth + 1, position + 1, cursor.work + 3
                    continue
        else:
            if alive:
                offer_load(beam, state, worker, depth, count, most_load - room)
            if depth == 0:
                break
            depth -= 1
            position, idle_limit, hope = (
                bench.load_position[depth],
                bench.saved_idle_limit[depth],
                bench.saved_hope[depth],
            )
            task, time, available = found.task[position], found.time[position], True
            room, spare = room + time, spare + found.waste[position]
            _count(beam, position, -1)
            if cursor.work - start > (steps if cursor.child_count > 0 else steps + 4 * count + PERSISTENCE):
                cursor.dropped += 1
                idle_limit = -1
        if found.needed[position] or (available and (bench.due[task] or is_awaited(line, accounts, AT_HAND, task))):
            idle_limit = -1
        elif available and fitting and time_only[task] and not (booked[task] and further_kinds(line, row, task)):
            idle_limit = min(idle_limit, time - 1)
        position = found.end[position]
