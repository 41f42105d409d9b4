"""Whether annealing makes a move, and whether a plan is its best."""

import math

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.annealing.state import Record
from taktline.engine.line.methods.auto.kpi_vector import (
    value_of,
)


@inline
def is_bearable(change: float, temperature: float, luck: float) -> bool:
    return change <= 0 or (change <= 15 * temperature and luck < math.exp(-change / temperature))


@inline
def beats_record(best: Record) -> bool:
    """If its KPIs do, their values become the ones to beat."""
    better = False
    for goal in range(len(best.values)):
        value = value_of(best.weights[goal], best.kpis)
        if not better and value > best.values[goal]:
            return False
        better |= value < best.values[goal]
        best.values[goal] = value
    return better
