"""What a station can hold, as knapsacks on a grid. Lengths are rounded down, so every valid load fits in one."""

from typing import NamedTuple

import numpy as np

from taktline.engine.line.methods.auto.dual_feasible import most_variance
from taktline.engine.line.search.flat_line import Spread
from taktline.engine.line.search.instance import Ints

FINEST_GRID = 2000
MOST_ROWS = 250
BANDS = 8


class Knapsacks(NamedTuple):
    length: Ints  # [knapsack, task]
    room: Ints  # [knapsack]


def by_time(time: Ints, cycle_time: int) -> Knapsacks:
    """No time may exceed the cycle time."""
    grid = min(cycle_time, FINEST_GRID if len(np.unique(time)) <= MOST_ROWS else MOST_ROWS)
    return Knapsacks((time * grid // cycle_time)[None], np.array([grid]))


def by_time_and_reserve(time: Ints, spread: Spread) -> Knapsacks:
    """One for each band of a station's spread. Within a band, the root of the variance is no less than its chord."""
    safety, grid = float(spread.safety.min()), FINEST_GRID // 2
    edges = most_variance(time, spread, 1) ** 0.5 * np.linspace(0, 1, BANDS + 1) ** 1.5
    low, high = edges[:-1, None], edges[1:, None]
    length = (time + safety * spread.variance / (low + high)) * (grid / spread.takt)
    room = (spread.takt - safety * low * high / (low + high)).ravel() * (grid / spread.takt)
    return Knapsacks(length.clip(max=grid + 1).astype(np.int64), (room + 1e-6).clip(0).astype(np.int64))
