"""Column generation. Rows are task lengths, shortest first; a column is a station's load.

A load may fit in any one of several knapsacks, each with its own lengths and room.
"""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline, kernel, routine
from taktline.engine.line.methods.auto.packing.simplex import TOLERANCE, Basis, note_prices, pivot
from taktline.engine.line.search.instance import NONE, Flags, Ints
from taktline.engine.references import borrow


class Programme(NamedTuple):
    length: Ints  # [knapsack, row]
    room: Ints  # [knapsack]
    shorter: Ints  # [row] another that is no longer in any knapsack, or NONE
    piece_row: Ints  # one entry for each task that one station might hold
    basis: Basis
    most_value: np.ndarray  # [room]
    is_taken: Flags  # [piece, room]
    turn: Ints  # [1] the knapsack to try first


@routine
def _dearest_load(lp: Programme, knapsack: int) -> float:
    """Writes the load into `column`."""
    value, rooms, lengths = lp.most_value, lp.room[knapsack] + 1, lp.length[knapsack]
    value[:], lp.basis.column[:] = 0.0, 0.0
    for piece in range(len(lp.piece_row)):
        length, price = lengths[lp.piece_row[piece]], lp.basis.price[lp.piece_row[piece]]
        taken = lp.is_taken[piece]
        taken[:] = False
        for room in range(rooms - 1, length - 1 if price > TOLERANCE else rooms, -1):
            with_piece = value[room - length] + price
            taken[room] = with_piece > value[room]
            value[room] = max(value[room], with_piece)
    room = rooms - 1
    for piece in range(len(lp.piece_row) - 1, -1, -1):
        if lp.is_taken[piece, room]:
            lp.basis.column[lp.piece_row[piece]] += 1
            room -= lengths[lp.piece_row[piece]]
    return value[rooms - 1]


@inline
def _helpful_load(lp: Programme) -> float:
    """Its gain. It comes from the first knapsack that has one; prices give a bound only once all have been tried."""
    knapsacks, dearest = len(lp.room), 0.0
    for tried in range(1, knapsacks + 1):
        lp.turn[0] = (lp.turn[0] + 1) % knapsacks
        value = _dearest_load(lp, lp.turn[0])
        dearest = max(dearest, value)
        if value > 1 + TOLERANCE and tried < knapsacks:
            return value - 1
    note_prices(lp.basis, dearest)
    return value - 1


@inline
def _cheap_exchange(lp: Programme) -> float:
    """A shorter task may always take a longer one's place; these free columns keep the prices rising."""
    price, best_row, best_gain = lp.basis.price, 0, 0.0
    for row in range(len(price)):
        gain = (0.0 if lp.shorter[row] == NONE else price[lp.shorter[row]]) - price[row]
        if gain > best_gain:
            best_row, best_gain = row, gain
    if best_gain > TOLERANCE:
        lp.basis.column[best_row] = -1
        if lp.shorter[best_row] != NONE:
            lp.basis.column[lp.shorter[best_row]] = 1
    return best_gain


@kernel
def improve(whole: Programme, pivots: int) -> bool:
    """True once no column helps any more."""
    lp = borrow(whole)
    for _ in range(pivots):
        lp.basis.column[:] = 0.0
        gain = _cheap_exchange(lp)
        if gain <= TOLERANCE:
            gain = _helpful_load(lp)
        if gain <= TOLERANCE or not pivot(lp.basis, gain):
            return True
    return False


@kernel
def heaviest_load(length: Ints, weight: Ints, most_weight: Ints) -> int:
    """The same knapsack in whole numbers, so that the scale's capacity does not rest on floats."""
    for piece in range(len(length)):
        for room in range(len(most_weight) - 1, length[piece] - 1, -1):
            most_weight[room] = max(most_weight[room], most_weight[room - length[piece]] + weight[piece])
    return most_weight[-1]
