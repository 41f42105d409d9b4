"""A cheap load for one station, by the branch and bound of Horowitz and Sahni (1974). It only steers the prices."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.search.instance import Ints

MOST_STEPS = 3_000


class Knapsack(NamedTuple):
    """The tasks that gain anything, with the most gain for their time first."""

    task: Ints
    time: Ints
    gain: np.ndarray
    rate: np.ndarray
    path: Ints  # the items in the load at hand
    best: Ints


def new_knapsack(size: int) -> Knapsack:
    task, time, path, best = np.zeros((4, size), np.int64)
    return Knapsack(task, time, np.zeros(size), np.zeros(size), path, best)


@inline
def _list_items(items: Knapsack, time: Ints, cost: np.ndarray) -> int:
    count = 0
    for task in range(len(time)):
        if cost[task] < 0:
            index, rate = count, -cost[task] / (time[task] + 1e-9)
            while index > 0 and items.rate[index - 1] < rate:
                items.task[index], items.rate[index] = items.task[index - 1], items.rate[index - 1]
                index -= 1
            items.task[index], items.rate[index], count = task, rate, count + 1
    for index in range(count):
        items.time[index], items.gain[index] = time[items.task[index]], -cost[items.task[index]]
    return count


@routine
def cheap_load(items: Knapsack, time: Ints, cost: np.ndarray, room: int, chosen: np.ndarray, cursor: Any) -> float:
    """Marks its tasks in `chosen`, and returns its cost."""
    count, path, sizes, gains = _list_items(items, time, cost), items.path, items.time, items.gain
    index = depth = best_depth = steps = 0
    gain = best = 0.0
    while steps < MOST_STEPS:
        while index < count and gain + room * items.rate[index] + gains[index] * (sizes[index] == 0) > best:
            if sizes[index] <= room:
                path[depth], depth, room, gain = index, depth + 1, room - sizes[index], gain + gains[index]
            index, steps = index + 1, steps + 1
        if gain > best:
            best, best_depth = gain + 1e-9, depth
            for place in range(depth):
                items.best[place] = path[place]
        if depth == 0:
            break
        depth -= 1
        index, room, gain = path[depth] + 1, room + sizes[path[depth]], gain - gains[path[depth]]
    for task in range(len(time)):
        chosen[task] = 0.0
    for place in range(best_depth):
        chosen[items.task[items.best[place]]] = 1.0
    cursor.work += 10 + count * (16 + count) // 8 + steps // 2
    return -best
