"""Finds the dearest load that one worker could have, among those with no gap in precedence.

Without that condition a worker would pick quick tasks from all along the line, and the bound would be far weaker.
"""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import add, has, lowest
from taktline.engine.line.methods.auto.crewing.state import Diver
from taktline.engine.line.search.flat_line import BACK, FRONT

# For the knapsacks of all workers at one set of prices, so that a call stays short.
MOST_WORK = 1_000_000


@inline
def _start(diver: Diver, worker: int) -> None:
    """A task without a price is no candidate, but may still join to fill a gap."""
    known, sack, time = diver.known, diver.knapsack, diver.crew.time[worker]
    count = 0
    for word in range(len(sack.dearest)):
        sack.taken[0, word], sack.barred[0, word] = known.given[worker, word], ~known.allowed[worker, word]
        for side in range(2):
            sack.relatives[side, 0, word] = known.relatives[side, worker, word]
        tasks = known.allowed[worker, word] & ~known.given[worker, word]
        while tasks != 0:
            task = lowest(word, tasks)
            tasks &= tasks - 1
            if sack.price[task] > 0:
                rate = sack.rate[task] = sack.price[task] / max(time[task], 1e-30)
                index = count
                while index > 0 and sack.rate[sack.candidates[0, index - 1]] < rate:
                    sack.candidates[0, index] = sack.candidates[0, index - 1]
                    index -= 1
                sack.candidates[0, index] = task
                count += 1
    frame = sack.frames[0]
    frame.next, frame.count, frame.room, frame.worth = 0, count, known.room[worker], 0.0
    frame.earlier = frame.later = 0
    diver.cursor.work += 5 + count * (8 + count // 4) // 8


@inline
def _most_worth(diver: Diver, worker: int, depth: int) -> float:
    """If the candidates that are left could be cut to fit (Dantzig, 1957). The half covers rounding."""
    sack, time = diver.knapsack, diver.crew.time[worker]
    frame, candidates = sack.frames[depth], sack.candidates[depth]
    worth, room = frame.worth + 0.5, frame.room
    for index in range(frame.next, frame.count):
        task = candidates[index]
        if time[task] > room:
            return worth + sack.rate[task] * room
        worth, room = worth + sack.price[task], room - time[task]
    return worth


@inline
def _take(diver: Diver, worker: int, depth: int, task: int) -> bool:
    """Fills the next frame with this task and all that lie between it and the others. False if they do not fit."""
    sack, relatives, time = diver.knapsack, diver.crew.relatives, diver.crew.time[worker]
    frame, child = sack.frames[depth], sack.frames[depth + 1]
    room, worth = frame.room, frame.worth
    for word in range(len(sack.dearest)):
        ancestors = sack.relatives[FRONT, depth, word] | relatives[FRONT, task, word]
        descendants = sack.relatives[BACK, depth, word] | relatives[BACK, task, word]
        joining = ancestors & descendants & ~sack.taken[depth, word] | (word == task >> 6) << (task & 63)
        if joining & sack.barred[depth, word] != 0:
            return False
        sack.relatives[FRONT, depth + 1, word], sack.relatives[BACK, depth + 1, word] = ancestors, descendants
        sack.taken[depth + 1, word] = sack.taken[depth, word] | joining
        sack.barred[depth + 1, word] = sack.barred[depth, word]
        while joining != 0:
            room, worth = room - time[lowest(word, joining)], worth + sack.price[lowest(word, joining)]
            joining &= joining - 1
    child.room, child.worth = room, worth
    child.earlier = (frame.earlier | diver.known.up_to[FRONT, task]) & ~(1 << worker)
    child.later = (frame.later | diver.known.up_to[BACK, task]) & ~(1 << worker)
    return room >= 0


@inline
def _hand_down(diver: Diver, worker: int, depth: int) -> None:
    """Gives the next frame the candidates that can still join."""
    sack, relatives, up_to, time = diver.knapsack, diver.crew.relatives, diver.known.up_to, diver.crew.time[worker]
    frame, child, barred = sack.frames[depth], sack.frames[depth + 1], sack.barred[depth + 1]
    ancestors, descendants = sack.relatives[FRONT, depth + 1], sack.relatives[BACK, depth + 1]
    candidates, kept, count = sack.candidates[depth], sack.candidates[depth + 1], 0
    room, earlier, later = child.room, child.earlier, child.later
    for index in range(frame.next, frame.count):
        task = candidates[index]
        clash = earlier & up_to[BACK, task] | later & up_to[FRONT, task]
        kept[count] = task
        count += (time[task] <= room) & (clash == 0) & (not has(sack.taken, depth + 1, task))
    for word in range(len(barred)):
        above, below, left = ancestors[word] & barred[word], descendants[word] & barred[word], count
        if above | below != 0:
            count = 0
            for index in range(left):
                task = kept[count] = kept[index]
                count += above & relatives[BACK, task, word] | below & relatives[FRONT, task, word] == 0
    child.next, child.count = 0, count


@routine
def dearest_load(diver: Diver, worker: int, best: float) -> float:
    """A worth that no load exceeds. Leaves in the knapsack the dearest that it found above `best`, or an empty one."""
    sack, cursor = diver.knapsack, diver.cursor
    _start(diver, worker)
    for word in range(len(sack.dearest)):
        sack.dearest[word] = 0
    ceiling, depth, last_work = _most_worth(diver, worker, 0), 0, cursor.work + MOST_WORK // len(diver.crew.time)
    while depth >= 0:
        frame = sack.frames[depth]
        if _most_worth(diver, worker, depth) < best + 1:
            depth -= 1
            continue
        if cursor.work > last_work:
            return max(best, float(int(ceiling)))
        task = sack.candidates[depth, frame.next]
        frame.next += 1
        cursor.work += 3 + (frame.count - frame.next) // 4
        fits = _take(diver, worker, depth, task)
        add(sack.barred, depth, task)
        if fits:
            _hand_down(diver, worker, depth)
            depth += 1
            if sack.frames[depth].worth > best:
                best = sack.frames[depth].worth
                for word in range(len(sack.dearest)):
                    sack.dearest[word] = sack.taken[depth, word]
    return best
