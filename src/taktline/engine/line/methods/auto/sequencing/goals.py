"""The goals of a plan, or their bounds for a part of one, in compiled code."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import routine
from taktline.engine.line.methods.auto.kpi_vector import (
    CYCLE_KPI,
    DEVIATION_KPI,
    LINE_TIME_KPI,
    SQUARES_KPI,
)
from taktline.engine.line.search.instance import Ints


class Goals(NamedTuple):
    """What a plan must beat. With no rows, any plan will do."""

    weights: np.ndarray  # [goal, KPI]
    limits: np.ndarray  # [goal]
    kpis: np.ndarray
    levels: bool  # some goal may gain from a longer load
    least_cycle_time: int
    most_moves: int
    unsure_work: int  # how far the work of a plan may be above the least


@routine
def set_levelness(kpis: np.ndarray, loads: Ints, empty: int, fewest: int, most: int, least: int, further: int) -> None:
    """From some workplaces' loads and the empty stations, the least for a line of `fewest` to `most` workplaces.

    The others will share from `least` to `further` work. They must make up for these ones' net deviation, which
    is least at these ones' own mean.
    """
    work, known = 0, len(loads) + empty
    for load in loads:
        work += load
    mean = min(max(work / known, (work + least) / most), (work + further) / fewest)
    deviation, squares = abs(known * mean - work) + empty * mean, empty * kpis[CYCLE_KPI] ** 2
    for load in loads:
        deviation, squares = deviation + abs(load - mean), squares + (kpis[CYCLE_KPI] - load) ** 2
    # Rounding must never make a bound too high.
    kpis[DEVIATION_KPI], kpis[SQUARES_KPI] = max(0.0, deviation - 1e-14 * known * work), squares / most
    kpis[LINE_TIME_KPI] = fewest * kpis[CYCLE_KPI]
