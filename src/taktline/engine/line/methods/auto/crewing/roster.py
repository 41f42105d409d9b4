"""Between the line and the search: its workers one by one, the root of a question, and the plan of a leaf."""

import numpy as np

from taktline.engine.line.methods.auto.beam.bits import words_for
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.crewing.state import Crew, Nodes
from taktline.engine.line.search.instance import NONE, Assignment, Instance, Ints


def headcounts(instance: Instance) -> Ints:
    return np.minimum(instance.resources.headcount, instance.max_stations)


class Roster:
    def __init__(self, context: SearchContext) -> None:
        instance = context.instance
        self.kind = np.arange(len(instance.time)).repeat(headcounts(instance))  # [worker] its row in the instance
        self._can_do = instance.can_do[self.kind]
        is_relative = _relatives(instance)
        self.crew = Crew(
            size=instance.size,
            time=instance.time[self.kind],
            neighbours=context.line.neighbours,
            relatives=np.packbits(is_relative, axis=2, bitorder="little").view(np.int64),
            influence=(1.0 + is_relative.sum(axis=(0, 2))) ** 0.7,
        )
        self._twins_before = self._order_of_twins()

    def _order_of_twins(self) -> Ints:
        """Workers with the same times can change places, so one order of them will do."""
        earlier = np.zeros(len(self.kind), np.int64)
        latest: dict[bytes, int] = {}
        for worker, times in enumerate(np.where(self._can_do, self.crew.time, NONE)):
            earlier[worker] = latest.get(times.tobytes(), 0)
            latest[times.tobytes()] = 1 << worker
        return earlier

    def write_root(self, nodes: Nodes, node: int, cycle_time: int) -> None:
        fits = self._can_do & (self.crew.time <= cycle_time)
        least_time = 1 + np.where(fits, self.crew.time, cycle_time).min(axis=0)
        nodes.takers[node] = (1 << np.arange(len(fits))) @ fits
        nodes.earlier[node], nodes.pooled[node] = self._twins_before, 0
        nodes.price[node] = least_time / least_time.mean()
        nodes.origin[node].task = NONE

    def plan(self, nodes: Nodes, leaf: int, stations: int) -> Assignment:
        """Workers without a task staff the stations that are left over, at the end."""
        taker = np.array([takers.bit_length() - 1 for takers in nodes.takers[leaf].tolist()])
        is_idle = np.bincount(taker, minlength=len(self.kind)) == 0
        in_line = np.lexsort(([earlier.bit_count() for earlier in nodes.earlier[leaf].tolist()], is_idle))
        return Assignment.plain(in_line.argsort()[taker], self.kind[in_line[:stations]])


def _relatives(instance: Instance) -> np.ndarray:
    """[side, task, other], padded to whole words."""
    size = instance.size
    is_relative = np.zeros((2, size, 64 * words_for(size)), np.bool_)
    is_ancestor = is_relative[0]
    for task, predecessors in enumerate(instance.predecessors):
        for predecessor in predecessors:
            is_ancestor[task] |= is_ancestor[predecessor]
            is_ancestor[task, predecessor] = True
    is_relative[1, :, :size] = is_ancestor[:, :size].T
    return is_relative
