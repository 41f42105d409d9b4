"""The KPIs of a plan as compiled code holds them: an array in the order of GOAL_NAMES."""

import numpy as np

from taktline.engine.compiled import inline

STATIONS_KPI, CYCLE_KPI, LINE_TIME_KPI, DEVIATION_KPI, SQUARES_KPI, ENERGY_KPI = range(6)
MOVES_KPI, OPERATORS_KPI, COPIES_KPI, COST_KPI = range(6, 10)


@inline
def value_of(weights: np.ndarray, kpis: np.ndarray) -> float:
    value = 0.0
    for kpi in range(len(kpis)):
        value += weights[kpi] * kpis[kpi]
    return value
