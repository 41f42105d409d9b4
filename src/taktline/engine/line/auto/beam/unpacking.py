"""Lays a state out on the bench: which tasks are ready, which are due, and which might join the next station."""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.auto.beam.bits import has, lowest
from taktline.engine.line.auto.beam.state import TOO_LONG, Beam
from taktline.engine.line.auto.rules import BACK, FRONT, is_allowed, span

PLACED = 1 << 40


@routine
def unpack(beam: Beam, state: int) -> None:
    """Neighbouring states differ in a few tasks, so only those are touched."""
    rules, bench = beam.rules, beam.bench
    for word in range(bench.placed.shape[1]):
        changed = bench.placed[0, word] ^ beam.layers.placed[state, word]
        bench.placed[0, word] ^= changed
        while changed != 0:
            task = lowest(word, changed)
            changed &= changed - 1
            if task < rules.size:
                sign = 1 if has(bench.placed, 0, task) else -1
                for side in range(2):
                    bench.waiting[side * rules.size + task] += sign * PLACED
                    for arc in span(rules.neighbours, (1 - side) * rules.size + task):
                        bench.waiting[side * rules.size + rules.neighbours.items[arc]] -= sign
                beam.cursor.work += 4


@inline
def is_open(beam: Beam, task: int) -> bool:
    return beam.bench.waiting[task] < PLACED // 2


@inline
def stations_to_deadline(beam: Beam, task: int) -> int:
    if beam.cursor.side == FRONT:
        return beam.question.latest[task] - beam.cursor.station
    return beam.cursor.station - beam.question.earliest[task]


@routine
def meets_deadlines(beam: Beam) -> bool:
    """Whether the work due within each number of stations fits into them."""
    bench, question = beam.bench, beam.question
    stations = question.stations - beam.cursor.level
    for ahead in range(stations):
        bench.due_work[ahead] = 0
    due = 0
    for word in range((beam.rules.size + 63) // 64):
        left = ~bench.placed[0, word]
        while left != 0:
            task = lowest(word, left)
            left &= left - 1
            if task < beam.rules.size:
                ahead = stations_to_deadline(beam, task)
                if ahead < 0:
                    return False
                due += ahead == 0
                bench.due_work[min(ahead, stations - 1)] += question.weight[task, 0]
    beam.cursor.due_count = due
    work = 0
    for ahead in range(stations):
        work += bench.due_work[ahead] - question.cycle_time
        if work > 0:
            return False
    return True


@routine
def list_ready(beam: Beam, side: int) -> int:
    bench, size = beam.bench, beam.rules.size
    count = 0
    for task in beam.traits.order:
        if bench.waiting[side * size + task] == 0:
            bench.listed[count], bench.listed_side[count] = task, side
            count += 1
        elif beam.rules.u_shaped and bench.waiting[size + task] == 0:
            bench.listed[count], bench.listed_side[count] = task, BACK
            count += 1
    beam.cursor.work += size // 2
    return count


@inline
def _time_here(beam: Beam, task: int, worker: int) -> int:
    rules, station = beam.rules, beam.cursor.station
    in_window = beam.question.earliest[task] <= station <= beam.question.latest[task]
    if in_window and rules.can_do[worker, task] and is_allowed(rules.task_stations, task, station):
        return rules.time[worker, task]
    return TOO_LONG


@routine
def survey(beam: Beam, worker: int, room: int) -> int:
    """Queues the tasks that might join the station, each after the one that opens it, and returns how many."""
    rules, bench, size = beam.rules, beam.bench, beam.rules.size
    end = beam.cursor.ready
    for position in range(end):
        entry = bench.listed_side[position] * size + bench.listed[position]
        bench.queue[position], bench.opener[entry], bench.chain[entry] = entry, -1, 0
    head = 0
    while head < end:
        entry = np.int64(bench.queue[head])
        head += 1
        offset = size if entry >= size else 0
        task = entry - offset
        time = bench.time[task] = _time_here(beam, task, worker)
        bench.chain[entry] += time
        bench.reach[entry] = time if bench.chain[entry] <= room else 0
        if bench.chain[entry] > room:
            continue
        for arc in span(rules.neighbours, size - offset + task):
            follower = offset + rules.neighbours.items[arc]
            longest = bench.chain[follower] if bench.arrivals[follower] > 0 else 0
            bench.chain[follower] = max(longest, bench.chain[entry])
            bench.arrivals[follower] += 1
            if bench.arrivals[follower] == bench.waiting[follower]:
                bench.queue[end], bench.opener[follower] = follower, entry
                end += 1
    for head in range(end):
        entry = np.int64(bench.queue[head])
        offset = size if entry >= size else 0
        for arc in span(rules.neighbours, size + entry - 2 * offset):
            bench.arrivals[offset + rules.neighbours.items[arc]] = 0
    beam.cursor.work += 5 * end
    return end
