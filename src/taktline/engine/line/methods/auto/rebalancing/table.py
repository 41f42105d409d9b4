"""The exact cheapest loads of a station, by dynamic programming. All bounds on the moves rest on these."""

import numpy as np

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.rebalancing.state import Course, Table, room_and_grain


@inline
def _add_task(without: np.ndarray, row: np.ndarray, size: int, cost: float) -> None:
    for room in range(min(size, len(row))):
        row[room] = without[room]
    skipped, target = without[size:], row[size:]
    for room in range(len(row) - size):
        taken, left = without[room] + cost, skipped[room]
        target[room] = taken if taken < left else left


@kernel
def fill_table(course: Course, station: int, table: Table) -> tuple[float, int]:
    """Returns the cost of the cheapest load, and the work done."""
    cost, least, row = course.cost[station], table.least, 0
    _, grain = room_and_grain(course, station)
    # No load may idle for longer than the whole line. Rounded times cannot tell.
    must_fill = grain == 1 and course.slack < course.room
    for room in range(least.shape[1]):
        least[0, room] = np.inf if must_fill and room > course.slack else 0.0
    for task in range(len(cost) - 1, -1, -1):
        table.row_after[task] = row
        if cost[task] < (np.inf if must_fill else 0.0):
            _add_task(least[row], least[row + 1], course.time[task] // grain, cost[task])
            row += 1
    return least[row, -1], len(cost) // 4 + row * (4 + least.shape[1] // 24)
