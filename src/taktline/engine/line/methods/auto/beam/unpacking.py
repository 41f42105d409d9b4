"""Lays a state out on the bench: which tasks are ready, and which are due."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import has, lowest
from taktline.engine.line.methods.auto.beam.layers import select
from taktline.engine.line.methods.auto.beam.state import Beam
from taktline.engine.line.search.flat_line import FRONT, span
from taktline.engine.line.search.workplace.equipment import count_work_by_kind

PLACED = 1 << 40


@routine
def unpack(beam: Beam, state: int) -> None:
    """Neighbouring states differ in a few tasks, so only those are touched."""
    line, bench = beam.line, beam.bench
    for word in range(bench.placed.shape[1]):
        changed = bench.placed[0, word] ^ beam.layers.placed[state, word]
        bench.placed[0, word] ^= changed
        while changed != 0:
            task = lowest(word, changed)
            changed &= changed - 1
            sign = 1 if has(bench.placed, 0, task) else -1
            if task >= line.size:
                bench.free[beam.traits.seat_holder[task - line.size]] -= sign
            else:
                beam.cursor.open_tasks -= sign
                if line.supplies.max_kinds > 0:
                    count_work_by_kind(line, bench.work_by_kind, task, -sign * line.least_time[task])
                for side in range(2):
                    bench.waiting[side * line.size + task] += sign * PLACED
                    for arc in span(line.neighbours, (1 - side) * line.size + task):
                        bench.waiting[side * line.size + line.neighbours.items[arc]] -= sign
                for scale in range(beam.cursor.scales):
                    bench.weight_left[scale] -= sign * beam.question.weight[task, scale]
                beam.cursor.work += 4 + beam.cursor.scales // 16


@inline
def fits_scales(beam: Beam) -> bool:
    """Whether the workplaces that are left can hold the open tasks; notes what the station at hand must take."""
    bench, left, copies = beam.bench, beam.cursor.left, beam.cursor.copies
    for scale in range(beam.cursor.scales):
        capacity = beam.question.capacity[scale]
        bench.weight_due[scale] = bench.weight_left[scale] - (left - copies) * capacity
        if bench.weight_due[scale] > copies * capacity:
            bench.scale_hits[scale] += 1
            return False
    return True


@inline
def is_open(beam: Beam, task: int) -> bool:
    return beam.bench.waiting[task] < PLACED // 2


@inline
def stations_to_deadline(beam: Beam, task: int) -> int:
    question, cursor = beam.question, beam.cursor
    ahead = question.latest[task] - cursor.station if cursor.side == FRONT else cursor.station - question.earliest[task]
    return min(ahead, cursor.left - 1)


@routine
def meets_deadlines(beam: Beam) -> bool:
    """Whether the work due within each number of stations fits into them."""
    bench, question = beam.bench, beam.question
    stations, room = beam.cursor.left, beam.line.max_copies * question.cycle_time
    for ahead in range(stations):
        bench.due_work[ahead] = 0
    due = 0
    for word in range((beam.line.size + 63) // 64):
        left = ~bench.placed[0, word]
        while left != 0:
            task = lowest(word, left)
            left &= left - 1
            if task < beam.line.size:
                ahead = stations_to_deadline(beam, task)
                if ahead < 0:
                    return False
                due += ahead == 0
                bench.due_work[ahead] += question.weight[task, 0]
    beam.cursor.due_count = due
    work = 0
    for ahead in range(stations):
        work += bench.due_work[ahead] - room
        if work > 0:
            return False
    return True


@routine
def list_ready(beam: Beam, side: int) -> int:
    bench, size = beam.bench, beam.line.size
    count, offset, u_shaped = 0, side * size, beam.line.u_shaped
    for task in beam.traits.order:
        if bench.waiting[offset + task] == 0:
            bench.ready[count] = offset + task
            count += 1
        elif u_shaped and bench.waiting[size + task] == 0:
            bench.ready[count] = size + task
            count += 1
    beam.cursor.work += size // 8
    return count


@routine
def thin_ready(beam: Beam) -> None:
    """Keeps the tasks that are due, those of highest priority, and some of every length to fill up with."""
    bench, cursor, size = beam.bench, beam.cursor, beam.line.size
    half = beam.settings.most_ready // 2
    for index in range(cursor.ready):
        bench.ranking[index] = -beam.settings.priority[bench.ready[index] % size]
    threshold, stride, kept = -select(bench.ranking, cursor.ready, half), cursor.ready // half, 0
    for index in range(cursor.ready):
        task = bench.ready[index] % size
        if index % stride == 0 or beam.settings.priority[task] > threshold or stations_to_deadline(beam, task) == 0:
            bench.ready[kept] = bench.ready[index]
            kept += 1
    cursor.work += 2 * cursor.ready
    cursor.ready, cursor.dropped = kept, cursor.dropped + 1
