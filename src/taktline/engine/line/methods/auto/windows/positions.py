"""Keeps precedence by moving whole stations, so that two tasks can meet even if they stand far apart.

A station's position is a real number, anywhere between those of the stations that it must follow and precede.
"""

from taktline.engine.compiled import inline, random_below, random_share, routine
from taktline.engine.line.methods.auto.windows.state import Window
from taktline.engine.line.search.flat_line import BACK, FRONT, span
from taktline.engine.line.search.instance import NONE


@inline
def draw_leg(window: Window, task: int) -> None:
    """On a U line. A task has the choice only if all its predecessors are on the front, and its successors not."""
    line = window.line
    for side in range(2):
        for index in span(line.neighbours, side * line.size + task):
            window.tally[0] += 1
            if window.leg[line.neighbours.items[index]] != side:
                return
    window.leg[task] = random_below(window.random, 2)


@inline
def _nearest(window: Window, task: int, side: int, partner: int, nearest: float) -> tuple[float, bool]:
    """Among the stations that the task's own must have on this side: the nearest position, and whether the partner is.

    Later positions count as negative, so the nearest is always the highest. The partner's does not count.
    """
    neighbours, leg, sign, meets_partner = window.line.neighbours, window.leg[task], 1 - 2 * side, False
    # The back of a U line runs the other way, and comes after all of the front.
    for index in span(neighbours, (side ^ leg) * window.line.size + task):
        other = neighbours.items[index]
        station = window.station[other]
        binds = (window.leg[other] == leg) & (station != window.station[task])
        meets_partner |= binds & (station == partner)
        nearest = max(nearest, sign * window.position[station] if binds & (station != partner) else nearest)
        window.tally[0] += 1
    return nearest, meets_partner


@routine
def _leeway(window: Window, station: int, partner: int) -> tuple[float, float, bool, bool]:
    """The positions that all stations but the partner leave it, and whether it must follow and precede the partner."""
    low, minus_high, follows, precedes = window.first - 1.0, -float(window.end), False, False
    task = window.first_task[station]
    while task != NONE and low < -minus_high:
        low, is_after = _nearest(window, task, FRONT, partner, low)
        minus_high, is_before = _nearest(window, task, BACK, partner, minus_high)
        task, follows, precedes = window.next_task[task], follows | is_after, precedes | is_before
        window.tally[0] += 1
    return low, -minus_high, follows, precedes


@inline
def _between(window: Window, low: float, high: float) -> float:
    return low + (high - low) * random_share(window.random)


@inline
def drift(window: Window, station: int) -> None:
    low, high, _, _ = _leeway(window, station, NONE)
    position = _between(window, low, high)
    if low < position < high:
        window.position[station] = position


@inline
def find_positions(window: Window, one: int, two: int) -> bool:
    """Moves two stations whose tasks have changed to where precedence holds again. False if it finds no such place."""
    low, high, follows, precedes = _leeway(window, one, two)
    if low >= high or (follows and precedes):
        return False
    other_low, other_high, _, _ = _leeway(window, two, one)
    low, high = max(low, other_low) if follows else low, min(high, other_high) if precedes else high
    position = _between(window, low, high)
    other_low = max(other_low, position) if precedes else other_low
    other_high = min(other_high, position) if follows else other_high
    other_position = _between(window, other_low, other_high)
    if not (low < position < high and other_low < other_position < other_high):
        return False
    window.position[one], window.position[two] = position, other_position
    return True
