"""Which choices are left at a slot, and what each does to the partial plan."""

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.branch_and_bound.state import HALF, SKIP, WHOLE, Tree
from taktline.engine.line.search.flat_line import BACK, FRONT, span
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import book, holds, is_moved, may_do, may_staff
from taktline.engine.line.search.workplace.accounts import WORKER


@inline
def _is_ready(tree: Tree, task: int, side: int) -> bool:
    neighbours = tree.line.neighbours
    for arc in span(neighbours, side * tree.line.size + task):  # noqa: SIM110, numba has no generator expressions
        if tree.halves_left[neighbours.items[arc]] > 0:
            return False
    return True


@inline
def may_employ(tree: Tree, worker: int, copies: int) -> bool:
    line = tree.line
    first_of_kind = line.twin[worker] == NONE or tree.free[line.twin[worker]] == 0
    return tree.free[worker] >= copies and first_of_kind and may_staff(line, tree.cursor.station, worker)


@inline
def is_candidate(tree: Tree, task: int, side: int) -> bool:
    line, station = tree.line, tree.cursor.station
    if tree.halves_left[task] == 0 or not _is_ready(tree, task, side) or holds(tree.accounts, station, task):
        return False
    # What could have gone on the front gains nothing on the back.
    if side == BACK and _is_ready(tree, task, FRONT):
        return False
    return may_do(line, station, tree.accounts.rows[station, WORKER], task)


@inline
def may_choose(tree: Tree, task: int, choice: int) -> bool:
    cursor, untouched = tree.cursor, tree.halves_left[task] == 2
    last = cursor.station == tree.stations - 1
    if choice == SKIP:
        return not last or tree.halves_left[task] == 0
    if choice == WHOLE:
        return untouched
    return not untouched or (tree.line.may_double[task] and cursor.doubled < tree.line.max_doubled and not last)


@inline
def _has_moved(tree: Tree, task: int) -> bool:
    return tree.halves_left[task] == 0 and is_moved(tree.line, tree.accounts, task)


@inline
def apply(tree: Tree, task: int, side: int, choice: int, sign: int) -> None:
    """Places a copy of the task at the open station, or with sign -1 takes it back."""
    line, cursor, station = tree.line, tree.cursor, tree.cursor.station
    halved = choice == HALF
    cursor.moves -= _has_moved(tree, task)
    second = halved and tree.halves_left[task] == (1 if sign > 0 else 0)
    place = station if side == FRONT else 2 * tree.stations - 1 - station
    tree.place[task, int(second)] = place if sign > 0 else NONE
    tree.halves_left[task] -= sign * (2 >> halved)
    cursor.open_halves -= sign * (2 >> halved)
    cursor.doubled += sign * (halved and not second)
    book(line, tree.accounts, station, task, halved, sign)
    cursor.moves += _has_moved(tree, task)
