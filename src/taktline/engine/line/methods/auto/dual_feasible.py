"""Dual feasible functions: other weights for the tasks, under which a station still has a known capacity."""

from typing import NamedTuple

import numpy as np

from taktline.engine.line.search.instance import Ints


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
