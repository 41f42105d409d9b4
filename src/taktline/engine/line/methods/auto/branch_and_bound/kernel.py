"""Walks the tree for a given amount of work, pausing at each plan within the limits."""

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.branch_and_bound.bounding import may_close
from taktline.engine.line.methods.auto.branch_and_bound.branching import apply, is_candidate, may_choose, may_employ
from taktline.engine.line.methods.auto.branch_and_bound.state import (
    EXHAUSTED,
    FOUND,
    HALF,
    RUNNING,
    SKIP,
    UNTRIED,
    Tree,
)
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.line.search.workplace import fits, staff
from taktline.engine.references import borrow


@inline
def _next_crew(tree: Tree, previous: int) -> int:
    station, workers = tree.cursor.station, len(tree.free)
    if previous != UNTRIED:
        tree.free[previous % workers] += 1 + previous // workers
    for crew in range(previous + 1, workers * tree.line.max_copies):
        worker, copies = crew % workers, 1 + crew // workers
        if may_employ(tree, worker, copies):
            staff(tree.line, tree.accounts, station, station, worker, copies)
            tree.free[worker] -= copies
            return crew
    return UNTRIED


@inline
def _next_share(tree: Tree, previous: int) -> int:
    cursor = tree.cursor
    slot, size = cursor.slot, tree.line.size
    task, side = (slot - 1, FRONT) if slot <= size else (2 * size - slot, BACK)
    if previous == SKIP:
        return UNTRIED
    if previous != UNTRIED:
        apply(tree, task, side, previous, -1)
    elif not is_candidate(tree, task, side):
        previous = SKIP - 1
    for choice in range(previous + 1, SKIP):
        if may_choose(tree, task, choice) and fits(tree.line, tree.accounts, cursor.station, task, choice == HALF):
            apply(tree, task, side, choice, 1)
            if cursor.moves <= cursor.move_limit:
                return choice
            apply(tree, task, side, choice, -1)
    return SKIP if may_choose(tree, task, SKIP) else UNTRIED


@kernel
def walk(whole: Tree, work: int) -> int:
    tree = borrow(whole)
    cursor, closing = tree.cursor, tree.choice.shape[1] - 1
    pause = cursor.work + work
    while cursor.work < pause:
        cursor.work += 1
        previous = tree.choice[cursor.station, cursor.slot]
        if cursor.slot == 0:
            choice = _next_crew(tree, previous)
        elif cursor.slot < closing:
            choice = _next_share(tree, previous)
        else:
            choice = 0 if previous == UNTRIED and may_close(tree) else UNTRIED
        tree.choice[cursor.station, cursor.slot] = choice
        if choice == UNTRIED:
            if cursor.slot == 0 and cursor.station == 0:
                return EXHAUSTED
            cursor.station, cursor.slot = (
                (cursor.station, cursor.slot - 1) if cursor.slot else (cursor.station - 1, closing)
            )
        elif cursor.slot < closing:
            cursor.slot += 1
        elif cursor.station + 1 < tree.stations:
            cursor.station, cursor.slot = cursor.station + 1, 0
        else:
            return FOUND
    return RUNNING
