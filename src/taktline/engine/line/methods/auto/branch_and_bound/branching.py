"""Which choices the rules leave at a slot, and what each does to the partial plan."""

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.branch_and_bound.state import HALF, SKIP, WHOLE, Tree
from taktline.engine.line.search.flat_line import BACK, FRONT, is_allowed, span
from taktline.engine.line.search.instance import NONE


@inline
def is_at(tree: Tree, task: int, station: int) -> bool:
    if station >= tree.stations:
        return False
    back = 2 * tree.stations - 1 - station
    first, second = tree.place[task, 0], tree.place[task, 1]
    return (first == station) | (first == back) | (second == station) | (second == back)


@inline
def _is_ready(tree: Tree, task: int, side: int) -> bool:
    neighbours = tree.line.neighbours
    for arc in span(neighbours, side * tree.line.size + task):  # noqa: SIM110, numba has no generator expressions
        if tree.halves_left[neighbours.items[arc]] > 0:
            return False
    return True


@inline
def may_staff(tree: Tree, worker: int) -> bool:
    line = tree.line
    first_of_kind = line.twin[worker] == NONE or tree.is_busy[line.twin[worker]]
    return not tree.is_busy[worker] and first_of_kind and is_allowed(line.worker_stations, worker, tree.cursor.station)


@inline
def is_candidate(tree: Tree, task: int, side: int) -> bool:
    line, station = tree.line, tree.cursor.station
    if tree.halves_left[task] == 0 or not _is_ready(tree, task, side) or is_at(tree, task, station):
        return False
    # What could have gone on the front gains nothing on the back.
    if side == BACK and _is_ready(tree, task, FRONT):
        return False
    for index in span(line.apart_groups, task):
        for member in span(line.apart_members, line.apart_groups.items[index]):
            if is_at(tree, line.apart_members.items[member], station):
                return False
    return line.can_do[tree.worker[station], task] and is_allowed(line.task_stations, task, station)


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
    current = tree.line.current_station[task]
    return current != NONE and tree.halves_left[task] == 0 and not is_at(tree, task, current)


@inline
def apply(tree: Tree, task: int, side: int, choice: int, sign: int) -> None:
    """Places a copy of the task at the open station, or with sign -1 takes it back."""
    line, cursor, station = tree.line, tree.cursor, tree.cursor.station
    worker, halved = tree.worker[station], choice == HALF
    cursor.moves -= _has_moved(tree, task)
    second = halved and tree.halves_left[task] == (1 if sign > 0 else 0)
    place = station if side == FRONT else 2 * tree.stations - 1 - station
    tree.place[task, int(second)] = place if sign > 0 else NONE
    tree.halves_left[task] -= sign * (2 >> halved)
    cursor.open_halves -= sign * (2 >> halved)
    cursor.doubled += sign * (halved and not second)
    cursor.moves += _has_moved(tree, task)
    tree.load[station] += sign * (line.time[worker, task] >> halved)
    tree.energy[station] += sign * (line.energy[worker, task] >> halved)
    for model in range(len(line.model_time)):
        tree.model_load[station, model] += sign * (line.model_time[model, task] >> halved)


@inline
def within_limits(tree: Tree) -> bool:
    line, cursor, station = tree.line, tree.cursor, tree.cursor.station
    worker = tree.worker[station]
    for model in range(len(line.model_time)):
        if tree.model_load[station, model] > line.model_limit[worker]:
            return False
    energy_limit = min(cursor.energy_limit, line.energy_limit[worker])
    fits = tree.load[station] <= cursor.cycle_limit and tree.energy[station] <= energy_limit
    return fits and cursor.moves <= cursor.move_limit
