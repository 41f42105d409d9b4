"""Takes from each task the workers who have no time for it, or who stand on the wrong side of a relative.

After Borba and Ritt (2014): whoever does two tasks also does all that precedence puts between them.
"""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import add, lowest
from taktline.engine.line.methods.auto.crewing.state import Diver
from taktline.engine.line.search.flat_line import BACK, FRONT, span

UNCHANGED, CHANGED, REORDERED, FAILED = 0, 1, 2, 4


@inline
def _give_out(diver: Diver) -> int:
    """Books the tasks that have one taker left. Returns the workers who got any."""
    crew, known, takers = diver.crew, diver.known, diver.nodes.takers[diver.cursor.node]
    busier = 0
    for task in range(crew.size):
        if takers[task] != 0 and takers[task] & (takers[task] - 1) == 0 and not known.is_given[task]:
            worker = lowest(0, takers[task])
            known.is_given[task] = True
            known.room[worker] -= crew.time[worker, task]
            add(known.given, worker, task)
            for side in range(2):
                for word in range(known.given.shape[1]):
                    known.relatives[side, worker, word] |= crew.relatives[side, task, word]
            busier |= takers[task]
    return busier


@inline
def _time_to_take(diver: Diver, worker: int, task: int) -> int:
    """With the tasks between it and those that the worker has."""
    crew, known = diver.crew, diver.known
    time = crew.time[worker, task]
    for word in range(known.given.shape[1]):
        between = known.relatives[FRONT, worker, word] & crew.relatives[BACK, task, word]
        between |= known.relatives[BACK, worker, word] & crew.relatives[FRONT, task, word]
        between &= ~known.given[worker, word]
        while between != 0 and time <= known.room[worker]:
            time += crew.time[worker, lowest(word, between)]
            between &= between - 1
    return time


@inline
def _narrow_by_time(diver: Diver) -> int:
    known, cursor, takers = diver.known, diver.cursor, diver.nodes.takers[diver.cursor.node]
    busier, outcome, unemployed = _give_out(diver), UNCHANGED, 0
    cursor.employed |= busier
    for worker in range(len(known.room)):
        unemployed += 1 - (cursor.employed >> worker & 1)
        if known.room[worker] < 0:
            return FAILED
    if unemployed < cursor.spare_workers:
        return FAILED
    for task in range(diver.crew.size):
        if not known.is_given[task]:
            kept = takers[task] & (cursor.employed if unemployed == cursor.spare_workers else -1)
            doubtful = kept & busier
            while doubtful != 0:
                worker = lowest(0, doubtful)
                doubtful &= doubtful - 1
                if _time_to_take(diver, worker, task) > known.room[worker]:
                    kept &= ~(1 << worker)
            outcome |= CHANGED * (kept != takers[task])
            takers[task] = kept
    return outcome


@inline
def _narrow_by_order(diver: Diver, side: int) -> int:
    """Sweeps the line from one side. The sweep from the back also learns the order of the workers."""
    crew, known, takers = diver.crew, diver.known, diver.nodes.takers[diver.cursor.node]
    outcome = UNCHANGED
    for step in range(crew.size):
        task = step if side == FRONT else crew.size - 1 - step
        up_to = beyond = 0
        for arc in span(crew.neighbours, side * crew.size + task):
            up_to |= known.up_to[side, crew.neighbours.items[arc]]
            beyond |= known.beyond[side, crew.neighbours.items[arc]]
        kept = takers[task] & ~beyond
        if side == BACK and up_to & known.up_to[FRONT, task] != 0:
            kept &= up_to & known.up_to[FRONT, task]
        if kept == 0:
            return FAILED
        outcome |= CHANGED * (kept != takers[task])
        takers[task], others, whoever_takes_it = kept, kept, -1
        while others != 0 and whoever_takes_it != 0:
            whoever_takes_it &= known.order[side, lowest(0, others)] | (others & -others)
            others &= others - 1
        up_to |= whoever_takes_it
        known.up_to[side, task], known.beyond[side, task] = up_to, beyond | (up_to & ~kept)
        while side == BACK and up_to != 0:
            worker = lowest(0, up_to)
            up_to &= up_to - 1
            news = known.up_to[FRONT, task] & ~(1 << worker) & ~known.order[FRONT, worker]
            known.order[FRONT, worker] |= news
            outcome |= REORDERED * (news != 0)
    return outcome


@inline
def _close_order(diver: Diver) -> bool:
    """False if the workers stand in a circle."""
    earlier, later = diver.known.order[FRONT], diver.known.order[BACK]
    for middle in range(len(earlier)):
        later[middle], before_middle = 0, earlier[middle]
        for worker in range(len(earlier)):
            earlier[worker] |= before_middle & -(earlier[worker] >> middle & 1)
    for worker in range(len(earlier)):
        others = diver.nodes.earlier[diver.cursor.node, worker] = earlier[worker]
        if others >> worker & 1:
            return False
        while others != 0:
            later[lowest(0, others)] |= 1 << worker
            others &= others - 1
    return True


@inline
def _list_open_tasks(diver: Diver) -> None:
    known, cursor = diver.known, diver.cursor
    cursor.open_count = 0
    for task in range(diver.crew.size):
        takers = diver.nodes.takers[cursor.node, task]
        while takers != 0:
            add(known.allowed, lowest(0, takers), task)
            takers &= takers - 1
        known.open_tasks[cursor.open_count] = task
        cursor.open_count += not known.is_given[task]


@routine
def narrow(diver: Diver) -> bool:
    """Works out what is known at the node at hand. False if it holds no plan."""
    known, cursor = diver.known, diver.cursor
    for task in range(diver.crew.size):
        known.is_given[task] = False
    for worker in range(len(known.room)):
        known.room[worker], known.order[FRONT, worker] = cursor.cycle_time, diver.nodes.earlier[cursor.node, worker]
        for word in range(known.given.shape[1]):
            known.given[worker, word] = known.allowed[worker, word] = 0
            known.relatives[FRONT, worker, word] = known.relatives[BACK, worker, word] = 0
    cursor.employed, outcome = 0, REORDERED
    while outcome != UNCHANGED:
        if outcome & FAILED or (outcome & REORDERED and not _close_order(diver)):
            return False
        outcome = _narrow_by_time(diver)
        for side in range(2):
            outcome |= _narrow_by_order(diver, side)
        cursor.work += 4 * diver.crew.size + len(diver.crew.neighbours.items) // 4
    _list_open_tasks(diver)
    return True
