"""How near to either end of the line a task can be."""

import numpy as np

from taktline.engine.line.search.flat_line import FRONT
from taktline.engine.line.search.instance import Instance, Ints

# Tasks that must be together push each other on; more rounds seldom find more.
ROUNDS_WITH_GROUPS = 3


def tails(instance: Instance, side: int, load: Ints, work_after: Ints, stations: int, cycle_time: int) -> Ints:
    """The least time from each task's start to the far end of the line. No task spans two stations."""
    time, after = (load // instance.max_copies).tolist(), (-(-work_after // instance.most_workplaces)).tolist()
    for task, allowed in enumerate(instance.task_stations):
        if allowed:
            after[task] = max(
                after[task], (stations - 1 - max(allowed) if side == FRONT else min(allowed)) * cycle_time
            )
    followers = instance.successors if side == FRONT else instance.predecessors
    for _ in range(ROUNDS_WITH_GROUPS if instance.together and cycle_time else 1):
        for task in range(instance.size)[:: -1 if side == FRONT else 1]:
            least = max([after[task], *(after[other] + time[other] for other in followers[task])])
            is_cut = cycle_time and least % cycle_time + time[task] > cycle_time
            after[task] = least + (-least % cycle_time if is_cut else 0)
        for group in instance.together if cycle_time else ():
            whole_stations = max((after[task] + time[task] - 1) // cycle_time for task in group)
            for task in group:
                after[task] = max(after[task], whole_stations * cycle_time)
    return np.array(after) + time
