"""The line as knapsacks, one for each station, and the prices that stand in for the rules between them.

Each task has a price for being placed once, and each arc a toll at each boundary between stations. At any prices, the
cheapest load of each station gives a bound on the moves (Lagrangian relaxation).
"""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import kernel
from taktline.engine.line.search.instance import Ints


class Relaxation(NamedTuple):
    time: Ints
    room: int  # of a station
    overflow: int  # the last station if it holds any amount, else NONE
    vacancies: int  # stations that must stay empty, for want of operators
    moved: np.ndarray  # [station, task] 0 or 1, or infinite where the task cannot be
    home: Ints  # [task] tolls count from this station, so that a task that stays pays none
    before: np.ndarray  # [arc]
    after: np.ndarray


class Prices(NamedTuple):
    task: np.ndarray
    toll: np.ndarray  # [boundary, arc] boundary b lies after station b


@kernel
def price_places(line: Relaxation, prices: Prices, pull: np.ndarray, cost: np.ndarray) -> float:
    """Sets the cost of each task at each station. Returns the part of the bound that no load changes.

    A task's pull at a boundary is the tolls on its arcs in, less those on its arcs out.
    """
    for boundary in range(len(prices.toll)):
        for task in range(len(line.time)):
            pull[boundary, task] = 0.0
        for arc in range(len(line.before)):
            toll = prices.toll[boundary, arc]
            if toll > 0:
                pull[boundary, line.after[arc]] += toll
                pull[boundary, line.before[arc]] -= toll
    constant = 0.0
    for task in range(len(line.time)):
        home, earlier, later = line.home[task], -prices.task[task], -prices.task[task]
        for station in range(home - 1, -1, -1):
            earlier += pull[station, task]
            cost[station, task] = line.moved[station, task] + earlier
        for station in range(home, len(cost)):
            cost[station, task] = line.moved[station, task] + later
            later -= pull[station, task]
        constant -= later
    return constant
