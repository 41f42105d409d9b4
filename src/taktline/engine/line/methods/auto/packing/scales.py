"""Finds the scale on which a set of tasks needs the most stations."""

from collections.abc import Callable
from functools import partial

import numpy as np

from taktline.engine.line.methods.auto.dual_feasible import Scale
from taktline.engine.line.methods.auto.packing.covering import cover
from taktline.engine.line.methods.auto.packing.kernel import Programme, heaviest_load, improve
from taktline.engine.line.methods.auto.packing.knapsacks import Knapsacks
from taktline.engine.line.methods.auto.packing.simplex import first_basis
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.flat_line import Lists
from taktline.engine.line.search.instance import NONE, Flags, Ints

WEIGHT_OF_A_STATION = 1 << 24
PIVOTS_PER_ROW = 30


def packing_scale(knapsacks: Knapsacks, is_open: Flags) -> Steps[Scale]:
    """Tightest for the open tasks, and valid for all."""
    length, row_of, count = _rows(knapsacks.length)
    weight = np.zeros(len(count), np.int64)
    real = length.any(axis=0)
    if not real.any():
        return Scale(weight[row_of], 1)
    demand = np.bincount(row_of, is_open)[real]
    lp = _programme(np.ascontiguousarray(length[:, real]), knapsacks.room, demand, count[real])
    work = (lp.is_taken.size * min(2, len(lp.room)) + lp.basis.inverse.size) // 12
    yield from _pivoting(partial(improve, lp), len(demand), work)
    weight[real] = np.maximum(0, lp.basis.best_price * WEIGHT_OF_A_STATION)
    capacity = max(
        heaviest_load(lengths[lp.piece_row], weight[real][lp.piece_row], np.zeros(room + 1, np.int64))
        for lengths, room in zip(lp.length, lp.room, strict=True)
    )
    return Scale(weight[row_of], max(1, capacity))


def covering_scale(loads: Lists, is_open: Flags) -> Steps[Scale]:
    """The same, for a line on which every load is one of these, or part of one."""
    basis = first_basis(is_open, np.ones(len(is_open)))
    yield from _pivoting(partial(cover, loads, basis), len(is_open), len(loads.items) // 6 + basis.inverse.size // 24)
    weight = (basis.best_price.clip(0) * WEIGHT_OF_A_STATION).astype(np.int64)
    return Scale(weight, max(1, int(np.add.reduceat(weight[loads.items], loads.start[:-1]).max())))


def _pivoting(advance: Callable[[int], bool], rows: int, work_a_pivot: int) -> Steps[None]:
    pivots = 1 + 300_000 // (work_a_pivot + 1)
    for _ in range(1 + PIVOTS_PER_ROW * rows // pivots):
        if (yield lambda: (advance(pivots), pivots * work_a_pivot)):
            break


def _rows(length: Ints) -> tuple[Ints, Ints, Ints]:
    """The distinct columns in order, which of them each task has, and how many tasks have each."""
    order = np.lexsort(length)
    is_first = np.diff(length[:, order], prepend=-1).any(axis=0)
    row_of = np.empty_like(order)
    row_of[order] = is_first.cumsum() - 1
    return length[:, order[is_first]], row_of, np.bincount(row_of)


def _nearest_shorter(length: Ints) -> Ints:
    rows = np.arange(length.shape[1])
    if len(length) == 1:
        return rows - 1
    is_shorter = (length[:, :, None] >= length[:, None]).all(axis=0) & (rows[:, None] > rows)
    return np.where(is_shorter, rows, NONE).max(axis=1)


def _programme(length: Ints, room: Ints, demand: np.ndarray, count: Ints) -> Programme:
    fitting = np.where(length > 0, room[:, None] // length.clip(1), count).max(axis=0)
    most_in_a_load = np.minimum(count, fitting.clip(1))
    piece_row = np.arange(len(count)).repeat(most_in_a_load)
    return Programme(
        length=length,
        room=room,
        shorter=_nearest_shorter(length),
        piece_row=piece_row,
        basis=first_basis(demand, most_in_a_load),
        most_value=np.zeros(room.max() + 1),
        is_taken=np.zeros((len(piece_row), room.max() + 1), np.bool_),
        turn=np.zeros(1, np.int64),
    )
