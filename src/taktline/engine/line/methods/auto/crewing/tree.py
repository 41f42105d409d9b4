"""The open nodes of one question, which several divers may share.

Each round takes the most promising node of every level: cyclic best-first search (Kao, Sewell and Jacobson, 2009).
It finds plans far sooner than depth first, and a proof needs the same nodes in any order.
"""

from heapq import heappop, heappush
from typing import NamedTuple

from taktline.engine.line.methods.auto.crewing.roster import Roster
from taktline.engine.line.methods.auto.crewing.state import LEVELS, Diver, new_diver, new_nodes
from taktline.engine.line.search.instance import NONE

# The nodes that a diver may open in one call.
ALLOWANCE = 100


class Question(NamedTuple):
    stations: int
    cycle_time: int


class Tree:
    """Its arrays serve one question after another, and the divers keep what they have learned about branches."""

    def __init__(self, roster: Roster, divers: int, memory: int) -> None:
        self._roster, crew = roster, roster.crew
        self._reserve = crew.size + ALLOWANCE
        node_bytes = sum(array.nbytes for array in new_nodes(crew, 1))
        self._capacity = max(memory // node_bytes, 1 + divers * self._reserve)
        self.bytes = self._capacity * node_bytes
        self.nodes = new_nodes(crew, self._capacity)
        self.divers = [new_diver(crew, self.nodes, self._reserve + LEVELS) for _ in range(divers)]
        self._levels: list[list[tuple[float, int]]] = []
        self._blank: list[int] = []
        self._unused_from = 0

    def ask(self, question: Question) -> None:
        """No diver may be at work."""
        self._blank, self._unused_from = [], 1
        self._roster.write_root(self.nodes, 0, question.cycle_time)
        self._levels = [[(0.0, 0)], *([] for _ in range(LEVELS - 1))]
        for diver in self.divers:
            cursor = diver.cursor
            cursor.cycle_time, cursor.spare_workers = question.cycle_time, len(self._roster.kind) - question.stations
            cursor.node = NONE
            cursor.round = cursor.to_do = cursor.blank = cursor.opened = 0
            self._stock(diver)

    def supply(self, diver: Diver) -> bool:
        """False if there is nothing for this diver to do."""
        if _is_idle(diver):
            taken = [heappop(level)[1] for level in reversed(self._levels) if level]
            diver.to_do[: len(taken)], diver.cursor.to_do = taken, len(taken)
        return not _is_idle(diver)

    def collect(self, diver: Diver) -> None:
        opened = diver.opened[: diver.cursor.opened]
        levels, promises = (self.nodes.origin[name][opened].tolist() for name in ("level", "promise"))
        for node, level, promise in zip(opened.tolist(), levels, promises, strict=True):
            heappush(self._levels[level], (-promise, node))
        diver.cursor.opened = 0
        self._stock(diver)

    def work(self) -> int:
        return sum(int(diver.cursor.work) for diver in self.divers)

    def is_exhausted(self) -> bool:
        """No diver may be at work."""
        return not any(self._levels) and all(map(_is_idle, self.divers))

    def _stock(self, diver: Diver) -> None:
        """Tops up the diver's blank nodes, with used ones first: memory that is never touched costs nothing."""
        cursor = diver.cursor
        self._blank += diver.blank[: cursor.blank].tolist()
        wanted = self._reserve - max(0, int(cursor.to_do) + (cursor.node != NONE) - LEVELS)
        fresh = range(self._unused_from, min(self._capacity, self._unused_from + wanted - len(self._blank)))
        self._blank[:0], self._unused_from = fresh, self._unused_from + len(fresh)
        stock = self._blank[-wanted:]
        del self._blank[-wanted:]
        diver.blank[: len(stock)], cursor.blank = stock, len(stock)


def _is_idle(diver: Diver) -> bool:
    return bool(diver.cursor.node == NONE and diver.cursor.to_do == 0)
