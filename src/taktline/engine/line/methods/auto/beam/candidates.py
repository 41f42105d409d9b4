"""Lists the tasks that might join a station, and the sums that their times can make.

Each candidate is followed by those that it opens, so skipping one jumps over a block of the list.
On a U line a task can be listed once for each side.
"""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import highest
from taktline.engine.line.methods.auto.beam.spending import has_units_for
from taktline.engine.line.methods.auto.beam.state import TOO_LONG, Beam, Candidates
from taktline.engine.line.methods.auto.beam.unpacking import stations_to_deadline
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import may_do

# Longer sums are judged by the candidates' total alone.
MOST_SUM_WORDS = 320


@inline
def _time_here(beam: Beam, task: int, worker: int) -> int:
    line, station = beam.line, beam.cursor.station
    in_window = beam.question.earliest[task] <= station <= beam.question.latest[task]
    is_equipped = len(beam.question.watched) == 0 or has_units_for(beam, beam.cursor.first + beam.cursor.next, task)
    if in_window and is_equipped and may_do(line, station, worker, task):
        return line.time[worker, task]
    return TOO_LONG


@inline
def _list_from(beam: Beam, root: int, worker: int, room: int, count: int) -> int:
    """Appends a ready task and, depth first, those that only listed tasks keep waiting."""
    line, bench, found = beam.line, beam.bench, beam.candidates
    entry = bench.ready[root]
    offset = line.size if entry >= line.size else 0
    bench.stack[0], bench.opener[entry], bench.chain[entry] = entry, NONE, 0
    depth = 1
    while depth > 0:
        depth -= 1
        entry = bench.stack[depth]
        task = entry - offset
        time = bench.time[task] = _time_here(beam, task, worker)
        chain = bench.chain[entry] + time
        if chain > room:
            continue
        found.task[count], found.offset[count], found.time[count] = task, offset, time
        found.opener[count], found.root[count], found.end[count] = bench.opener[entry], root, count + 1
        for arc in span(line.neighbours, line.size - offset + task):
            follower = offset + line.neighbours.items[arc]
            if bench.visit[follower] != beam.cursor.visit:
                bench.visit[follower], bench.arrivals[follower], bench.chain[follower] = beam.cursor.visit, 0, 0
            bench.arrivals[follower] += 1
            bench.chain[follower] = max(bench.chain[follower], chain)
            if bench.arrivals[follower] == bench.waiting[follower]:
                bench.stack[depth], bench.opener[follower] = follower, count
                depth += 1
        count += 1
    return count


@inline
def _marginal_rate(beam: Beam, count: int, room: int) -> float:
    """Any rate gives a true bound on a load's worth; the tightest is the one above which the candidates just fit."""
    found, worth = beam.candidates, beam.bench.worth
    rate, factor = 1e-9, 2.0
    for position in range(count):
        rate += worth[found.task[position]]
    rate /= 2 * (room + 1)
    for _ in range(4):
        time = 0
        for position in range(count):
            time += found.time[position] if worth[found.task[position]] > rate * found.time[position] else 0
        rate, factor = rate * factor if time > room else rate / factor, factor**0.7
    return rate


@routine
def list_candidates(beam: Beam, worker: int, room: int) -> int:
    """Returns how many there are, or NONE if a task that is due is not among them."""
    bench, found, cursor, staffed = beam.bench, beam.candidates, beam.cursor, beam.line.staffed
    cursor.visit += 1
    count = due = 0
    for root in range(cursor.ready):
        count = _list_from(beam, root, worker, room, count)
    rate = _marginal_rate(beam, count, room) if staffed else 1e-300
    for position in range(count):
        task = found.task[position]
        if staffed:
            found.waste[position] = int(
                found.time[position] - beam.crew.relief[task] / cursor.relief_rate * (1 + 1e-12)
            )
        else:
            bench.worth[task], bench.due[task] = beam.settings.worth[task], stations_to_deadline(beam, task) == 0
            if found.time[position] > 0 and bench.worth[task] > rate * found.time[position]:
                rate = bench.worth[task] / found.time[position]
        due += bench.due[task]
        # On a U line, a task out of reach on one side may still come by the other.
        found.needed[position] = bench.due[task] and not beam.line.u_shaped
    found.time_from[count], found.bonus_from[count], cursor.rate = 0, 0.0, rate
    for position in range(count - 1, -1, -1):
        gain = bench.worth[found.task[position]] - rate * found.time[position]
        found.time_from[position] = found.time_from[position + 1] + found.time[position]
        found.bonus_from[position], found.gain[position] = found.bonus_from[position + 1] + max(0.0, gain), gain
        opener = found.opener[position]
        if opener != NONE:
            found.end[opener] = max(found.end[opener], found.end[position])
            found.needed[opener] |= found.needed[position]
    cursor.work += 3 * count + cursor.ready
    return count if due >= cursor.due_count else NONE


@inline
def _in_grains(time: int, grain: int) -> int:
    return time if grain == 1 else time // grain


@routine
def fill_sums(found: Candidates, count: int, room: int, grain: int) -> int:
    """Bit s of row p is set if candidates from p on might add up to s grains. Returns the words in a row."""
    words = min(
        _in_grains(min(room, found.time_from[0]), grain) // 64 + 1, MOST_SUM_WORDS, len(found.sums) // (count + 1)
    )
    sums = found.sums
    sums[count * words : (count + 1) * words] = 0
    sums[count * words] = 1
    for position in range(count - 1, -1, -1):
        row, taken = sums[position * words :], sums[(position + 1) * words :]
        skipped = sums[found.end[position] * words :]
        may_skip = np.uint64(0) if found.needed[position] else ~np.uint64(0)
        time = _in_grains(found.time[position], grain)
        whole, shift = min(time >> 6, words), np.uint64(time & 63)
        for word in range(min(whole + 1, words)):
            row[word] = skipped[word] & may_skip
        if whole < words:
            row[whole] |= taken[0] << shift
        row, skipped, above = row[whole + 1 :], skipped[whole + 1 :], taken[1:]
        for word in range(words - whole - 1):
            carried = (taken[word] >> np.uint64(1)) >> (np.uint64(63) - shift)
            row[word] = (skipped[word] & may_skip) | (above[word] << shift) | carried
    return words


@inline
def least_idle(found: Candidates, words: int, grain: int, position: int, room: int, idle_limit: int) -> int:
    """A bound on the room that the candidates from this position on must leave; exact enough up to the limit."""
    if room >= found.time_from[position] or room >= 64 * words * grain:
        return max(0, room - found.time_from[position])
    grains = _in_grains(room, grain)
    word, first = grains >> 6, position * words
    bits = found.sums[first + word] & (~np.uint64(0) >> np.uint64(63 - (grains & 63)))
    while bits == 0:
        if word == 0 or room - 64 * word * grain >= idle_limit:
            return TOO_LONG
        word -= 1
        bits = found.sums[first + word]
    return room - grain * highest(word, np.int64(bits))  # type: ignore[arg-type]


@inline
def is_available(beam: Beam, position: int) -> bool:
    task = beam.candidates.task[position]
    return beam.bench.waiting[beam.candidates.offset[position] + task] == 0 and not beam.bench.taken[task]
