"""What precedence implies before any search: who follows whom, who dominates whom, and how late a task may come."""

import numpy as np

from taktline.engine.compiled import kernel
from taktline.engine.line.methods.auto.beam.bits import add, has, lowest
from taktline.engine.line.search.flat_line import FRONT, Lists, span
from taktline.engine.line.search.instance import Ints


@kernel
def fill_relatives(neighbours: Lists, relatives: Ints, dominators: Ints) -> None:
    """Sets each task's ancestors and descendants, and drops dominators that do not precede all its followers."""
    size, words = len(relatives) // 2, relatives.shape[1]
    for side in range(2):
        for step in range(size):
            row = step if side == FRONT else 2 * size - 1 - step
            for arc in span(neighbours, row):
                neighbour = neighbours.items[arc]
                add(relatives, row, neighbour)
                for word in range(words):
                    relatives[row, word] |= relatives[side * size + neighbour, word]
        for task in range(size):
            for arc in span(neighbours, (1 - side) * size + task):
                for word in range(words):
                    dominators[side * size + task, word] &= relatives[side * size + neighbours.items[arc], word]


@kernel
def fill_converse(dominators: Ints, dominated: Ints) -> None:
    size = len(dominators) // 2
    for row in range(2 * size):
        task = row % size
        for word in range(dominators.shape[1]):
            others = dominators[row, word]
            while others != 0:
                add(dominated, row - task + lowest(word, others), task)
                others &= others - 1


@kernel
def fill_heads(relatives: Ints, side: int, time: Ints, cycle_time: int, head: Ints, by_head: np.ndarray) -> None:
    """Raises each task's earliest start, counted from one end of a straight line.

    All its relatives on that side come first, none before its own head, and no task spans two
    stations: the one-machine bound of Johnson (1988).
    """
    size = len(time)
    for step in range(size):
        task = step if side == FRONT else size - 1 - step
        start = 0
        for index in range(step):
            other = by_head[index]
            if has(relatives, side * size + task, other):
                start = max(start, head[other]) + time[other]
        start = max(start, head[task])
        if start % cycle_time + time[task] > cycle_time:
            start += cycle_time - start % cycle_time
        head[task] = start
        index = step
        while index > 0 and head[by_head[index - 1]] > start:
            by_head[index] = by_head[index - 1]
            index -= 1
        by_head[index] = task
