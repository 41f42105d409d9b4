"""Dual feasible functions: other weights for the tasks, under which a station still has a known capacity."""

from typing import NamedTuple

import numpy as np

from taktline.engine.line.search.flat_line import Spread
from taktline.engine.line.search.instance import Ints

FINE_CAPACITY = 1 << 24


class Scale(NamedTuple):
    weight: Ints  # [task]
    capacity: int

    @property
    def stations(self) -> float:
        """No plan has fewer."""
        return int(self.weight.sum()) / self.capacity


def rounding_scales(time: Ints, cycle_time: int) -> list[Scale]:
    """Halves, thirds, quarters and so on (Fekete and Schepers, 2001)."""
    parts = np.arange(2, 12)[:, None]
    whole, rest = np.divmod(parts * time, cycle_time)
    weights = whole * (parts - (rest == 0))
    return [Scale(weight, part * (part - 1)) for part, weight in enumerate(weights, start=2)]


def threshold_scale(time: Ints, cycle_time: int) -> Scale:
    """Tasks below a threshold weigh nothing, and tasks that leave less room weigh all (Martello and Toth, 1990)."""
    ordered = np.sort(time)
    below = np.concatenate([[0], np.cumsum(ordered)])
    thresholds = np.concatenate([[0], ordered[2 * ordered <= cycle_time]])
    small, fitting = np.searchsorted(ordered, thresholds), np.searchsorted(ordered, cycle_time - thresholds, "right")
    best = thresholds[np.argmax(below[fitting] - below[small] + (len(time) - fitting) * cycle_time)]
    return Scale(np.where(time > cycle_time - best, cycle_time, np.where(time < best, 0, time)), cycle_time)


def reserve_scale(time: Ints, spread: Spread, copies: int) -> Scale:
    """A root is above its chord, so up to the most variance that a station can hold, the reserve has a least rate."""
    weight = (time + spread.safety.min() * spread.variance / most_variance(time, spread, copies) ** 0.5) / spread.takt
    return Scale((weight.clip(max=copies + 1) * FINE_CAPACITY).astype(np.int64), FINE_CAPACITY + 1)


def most_variance(time: Ints, spread: Spread, copies: int) -> float:
    """No station can hold more."""
    safety, room = float(spread.safety.min()), copies * spread.takt
    order = np.argsort(time / np.maximum(spread.variance, 1e-9))
    times, variances = (np.concatenate([[0.0], each[order].cumsum()]) for each in (time, spread.variance))
    # Even in fractions, tasks in this order give the most variance for their time.
    low, high = 0.0, float(variances[-1])
    for _ in range(40):
        middle = (low + high) / 2
        before = int(np.searchsorted(variances, middle)) - 1
        needed = np.interp(middle, variances[before : before + 2], times[before : before + 2]) + safety * middle**0.5
        low, high = (middle, high) if needed <= room else (low, middle)
    return high
