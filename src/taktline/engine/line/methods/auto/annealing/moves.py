"""The changes that annealing tries."""

from taktline.engine.compiled import inline, random_below, routine
from taktline.engine.line.methods.auto.annealing.move_pricing import station_at
from taktline.engine.line.methods.auto.annealing.state import MOST_TASKS_MOVED, Annealing
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import NONE


@inline
def _first_place(state: Annealing, task: int) -> int:
    first, second = state.layout.place[task], state.layout.place[state.line.size + task]
    return first if second == NONE else min(first, second)


@inline
def _last_place(state: Annealing, task: int) -> int:
    return max(state.layout.place[task], state.layout.place[state.line.size + task])


@inline
def _window(state: Annealing, task: int) -> tuple[int, int]:
    line = state.line
    low, high = 0, (2 if line.u_shaped else 1) * state.stations - 1
    for arc in span(line.neighbours, task):
        low = max(low, _last_place(state, line.neighbours.items[arc]))
    for arc in span(line.neighbours, line.size + task):
        high = min(high, _first_place(state, line.neighbours.items[arc]))
    return low, high


@inline
def _request(state: Annealing, task: int, first: int, second: int) -> bool:
    """Adds a task to the move, unless it is in it already."""
    trial, tally = state.trial, state.tally
    if trial.is_changed[task] or tally.changed == MOST_TASKS_MOVED:
        return False
    trial.is_changed[task], trial.tasks[tally.changed] = True, task
    trial.old_place[tally.changed, 0] = state.layout.place[task]
    trial.old_place[tally.changed, 1] = state.layout.place[state.line.size + task]
    state.layout.place[task], state.layout.place[state.line.size + task] = first, second
    tally.changed += 1
    return second == NONE or state.line.may_double[task]


@inline
def _nearer_side(state: Annealing, place: int, coming_from: int) -> int:
    """That place, or on a U line the one across from it."""
    across = 2 * state.stations - 1 - place
    return across if state.line.u_shaped and abs(across - coming_from) < abs(place - coming_from) else place


@inline
def _drag_along(state: Annealing, index: int) -> bool:
    """Adds the tasks that precedence or a together list ties to one of the move."""
    line, place, task = state.line, state.layout.place, state.trial.tasks[index]
    low, high = _first_place(state, task), _last_place(state, task)
    for side in range(2):
        for arc in span(line.neighbours, side * line.size + task):
            other = line.neighbours.items[arc]
            in_the_way = _first_place(state, other) < high if side else _last_place(state, other) > low
            if in_the_way and not _request(state, other, high if side else low, NONE):
                return False
    if line.together_group[task] != NONE:
        for member in span(line.group_members, line.together_group[task]):
            other = line.group_members.items[member]
            # Tasks that are still far from their group must be free to walk towards it.
            near = abs(station_at(state, place[other]) - station_at(state, state.trial.old_place[index, 0])) <= 1
            if near and not state.trial.is_changed[other]:
                first = _nearer_side(state, low, place[other]) if low == high else place[task]
                if not _request(state, other, first, place[line.size + task]):
                    return False
    return True


@inline
def _request_partner(state: Annealing, station: int, home: int) -> bool:
    """Sends some task of the station to `home` in exchange."""
    layout, size = state.layout, state.line.size
    copy = layout.some_copy[station]
    if copy == NONE:
        return True
    layout.some_copy[station] = layout.following[copy]
    task = copy - size if copy >= size else copy
    home = _nearer_side(state, home, layout.place[copy])
    kept = layout.place[task if copy >= size else size + task]
    return station_at(state, kept) != station_at(state, home) and _request(state, task, home, kept)


@inline
def try_tasks(state: Annealing, task: int) -> bool:
    """Shifts, swaps, doubles or undoubles. False if the move cannot be made."""
    line, place, random = state.line, state.layout.place, state.random
    low, high = _window(state, task)
    kind = random_below(random, 64)
    if kind & 7 == 0 or low == high:
        low, high = max(0, low - 1), min((2 if line.u_shaped else 1) * state.stations - 1, high + 1)
    target = low + random_below(random, high - low + 1)
    home, other = place[task], place[line.size + task]
    if other != NONE and kind & 1:
        home, other = other, home
    if line.may_double[task] and random_below(random, 4) == 0:
        other = home if other == NONE else NONE
    elif target == home:
        return False
    station = station_at(state, target)
    if station == station_at(state, other) or not _request(state, task, target, other):
        return False
    for _ in range(0 if kind < 16 or station == station_at(state, home) else 1 if kind < 52 else 2):
        if not _request_partner(state, station, home):
            return False
    index = 0
    while index < state.tally.changed:
        if not _drag_along(state, index):
            return False
        index += 1
    return True


@routine
def follow_workers(state: Annealing, one: int, other: int) -> None:
    """Two workers have changed stations; each takes along the tasks that precedence lets go."""
    layout, size = state.layout, state.line.size
    # Two rounds, as one task's leaving may free another.
    for turn in range(4):
        station, target = (one, other) if turn & 1 else (other, one)
        copy = layout.some_copy[station]
        while copy != NONE:
            if copy < size and layout.place[size + copy] == NONE and not state.trial.is_changed[copy]:
                low, high = _window(state, copy)
                place = _nearer_side(state, target, layout.place[copy])
                if low <= place <= high:
                    _request(state, copy, place, NONE)
            copy = NONE if layout.following[copy] == layout.some_copy[station] else layout.following[copy]
            state.tally.work += 1
