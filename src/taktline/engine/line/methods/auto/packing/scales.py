"""Finds the scale on which a set of tasks needs the most stations."""

import numpy as np

from taktline.engine.line.methods.auto.dual_feasible import Scale
from taktline.engine.line.methods.auto.packing.kernel import Programme, heaviest_load, improve
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import Flags, Ints

# Times are rounded down to a grid, which keeps the scale valid and the knapsack small.
FINEST_GRID = 2000
MOST_ROWS = 250
WEIGHT_OF_A_STATION = 1 << 24
PIVOTS_PER_ROW = 30


def packing_scale(time: Ints, cycle_time: int, is_open: Flags) -> Steps[Scale]:
    """Tightest for the open tasks, and valid for all. No time may exceed the cycle time."""
    grid = min(cycle_time, FINEST_GRID if len(np.unique(time)) <= MOST_ROWS else MOST_ROWS)
    length, row_of, count = np.unique(time * grid // cycle_time, return_inverse=True, return_counts=True)
    weight = np.zeros(len(length), np.int64)
    real = length > 0
    if not real.any():
        return Scale(weight[row_of], 1)
    demand = np.bincount(row_of, is_open)[real]
    lp = _programme(length[real], demand, np.minimum(count[real], grid // length[real]), grid)
    work = (lp.is_taken.size + lp.inverse.size) // 12
    pivots = 1 + 300_000 // (work + 1)
    for _ in range(1 + PIVOTS_PER_ROW * len(demand) // pivots):
        if (yield lambda: (improve(lp, pivots), pivots * work)):
            break
    weight[real] = np.maximum(0, lp.best_price * WEIGHT_OF_A_STATION)
    pieces = lp.piece_row
    capacity = heaviest_load(lp.length[pieces], weight[real][pieces], np.zeros(grid + 1, np.int64))
    return Scale(weight[row_of], max(1, capacity))


def _programme(length: Ints, demand: np.ndarray, most_in_a_load: Ints, grid: int) -> Programme:
    piece_row = np.repeat(np.arange(len(length)), most_in_a_load)
    # A trace of demand for every length breaks ties, and prices the tasks that are not open.
    demand = demand + np.linspace(1e-4, 2e-4, len(length))
    return Programme(
        length=length,
        demand=demand,
        piece_row=piece_row,
        inverse=np.diag(1 / most_in_a_load),
        amount=demand / most_in_a_load,
        price=1 / most_in_a_load,
        best_price=np.zeros(len(length)),
        column=np.zeros(len(length)),
        direction=np.zeros(len(length)),
        most_value=np.zeros(grid + 1),
        is_taken=np.zeros((len(piece_row), grid + 1), np.bool_),
    )
