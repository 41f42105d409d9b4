"""Where stations hold few tasks, lists all loads and covers the tasks with them.

A load of a straight line has every task that comes between two of its own, which parts many that would fit together.
"""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.packing.simplex import TOLERANCE, Basis, note_prices, pivot
from taktline.engine.line.search.flat_line import Lists, Spread, span
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.references import borrow

MOST_TASKS_TO_LIST, MOST_ENTRIES = 300, 60_000


class _Listing(NamedTuple):
    relatives: Ints  # [side × size + task] the set of its ancestors, or of its descendants
    time: Ints
    spread: Spread
    safety: float
    load: Ints  # [depth] task
    between: Ints  # [depth] the set of tasks that follow the load so far and are not in it
    found: Lists


def list_loads(relatives: Ints, time: Ints, spread: Spread, cycle_time: int) -> Lists | None:
    """Every load is one of these, or part of one. None if they are too many."""
    found, size = Lists(*np.zeros((2, MOST_ENTRIES + 1), np.uint32)), len(time)
    listing = _Listing(
        relatives,
        time,
        spread,
        float(spread.safety.min()),
        np.zeros(size, np.int64),
        np.zeros((size + 1, relatives.shape[1]), np.int64),
        found,
    )
    count = _fill(listing, cycle_time)
    return None if count <= 0 else Lists(found.start[: count + 1].copy(), found.items[: found.start[count]].copy())


@inline
def _may_join(listing: _Listing, depth: int, task: int, time: int, variance: int) -> bool:
    for word in range(listing.relatives.shape[1]):
        if listing.relatives[task, word] & listing.between[depth, word] != 0:
            return False
    return variance == 0 or time + listing.safety * np.sqrt(variance) <= listing.spread.takt * (1 + 1e-9)


@kernel
def _fill(whole: _Listing, cycle_time: int) -> int:
    """Adds tasks in their order of precedence, and lists each load that takes no further one."""
    listing = borrow(whole)
    load, found, size, between = listing.load, listing.found, len(listing.time), listing.between
    depth = task = count = time = variance = 0
    has_grown = False
    while depth > 0 or task < size:
        if task < size:
            longer, wider = time + listing.time[task], variance + listing.spread.variance[task]
            if longer <= cycle_time and _may_join(listing, depth, task, longer, wider):
                for word in range(listing.relatives.shape[1]):
                    between[depth + 1, word] = between[depth, word] | listing.relatives[size + task, word]
                between[depth + 1, task >> 6] &= ~(1 << (task & 63))
                load[depth], depth, time, variance, has_grown = task, depth + 1, longer, wider, True
        else:
            if has_grown:
                first = found.start[count]
                if first + depth > MOST_ENTRIES:
                    return NONE
                for index in range(depth):
                    found.items[first + index] = load[index]
                found.start[count + 1], count, has_grown = first + depth, count + 1, False
            depth -= 1
            task = load[depth]
            time, variance = time - listing.time[task], variance - listing.spread.variance[task]
        task += 1
    return count


@inline
def _dearest_load(loads: Lists, basis: Basis) -> float:
    """Writes it into `column`."""
    dearest, most = 0, 0.0
    for load in range(len(loads.start) - 1):
        value = 0.0
        for entry in span(loads, load):
            value += basis.price[loads.items[entry]]
        if value > most:
            dearest, most = load, value
    for entry in span(loads, dearest):
        basis.column[loads.items[entry]] = 1
    return most


@kernel
def cover(loads: Lists, whole: Basis, pivots: int) -> bool:
    """True once no column helps any more."""
    basis = borrow(whole)
    for _ in range(pivots):
        basis.column[:] = 0.0
        cheapest = 0
        for row in range(len(basis.price)):
            cheapest = row if basis.price[row] < basis.price[cheapest] else cheapest
        gain = -basis.price[cheapest]
        if gain > TOLERANCE:
            basis.column[cheapest] = -1
        else:
            gain = _dearest_load(loads, basis) - 1
            note_prices(basis, max(1.0, gain + 1))
        if gain <= TOLERANCE or not pivot(basis, gain):
            return True
    return False
