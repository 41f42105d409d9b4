"""The places at which each task can stand, given the work that must come before and after it."""

from collections.abc import Iterable, Sequence

import numpy as np

from taktline.engine.line.methods.mip.question import Question
from taktline.engine.line.search.instance import Ints


def task_windows(question: Question) -> list[list[int]]:
    instance, count = question.instance, question.stations
    time = question.arithmetic.least_time
    own = np.where(instance.may_double, time // 2, time)
    heads = own + _work_behind(time, instance.predecessors, range(instance.size))
    tails = own + _work_behind(time, instance.successors, reversed(range(instance.size)))
    windows = []
    for head, tail, allowed in zip(heads.tolist(), tails.tolist(), instance.task_stations, strict=True):
        before, after = (_stations_for(question, work) - 1 for work in (head, tail))
        if instance.u_shaped:
            # The last station's back follows its front directly, so one place serves for both.
            turn = [count - 1] if min(before, after) < count else []
            places = [*range(before, count - 1), *turn, *range(count + 1, 2 * count - after)]
        else:
            places = list(range(before, count - after))
        windows.append([place for place in places if allowed is None or min(place, 2 * count - 1 - place) in allowed])
    return windows


def _stations_for(question: Question, work: int) -> int:
    # Arıkan's equation 20 rounds down here, which leaves the window a station too wide.
    workplaces = -(-work // max(1, question.most_load))
    return max(1, -(-workplaces // question.most_copies), workplaces - question.most_extra_copies)


def _work_behind(time: Ints, arcs: Sequence[Sequence[int]], order: Iterable[int]) -> Ints:
    """For each task, the time of all tasks that its arcs lead to, directly or not."""
    reached = np.zeros((len(time), (len(time) + 7) // 8), np.uint8)
    work = np.zeros_like(time)
    for task in order:
        for other in arcs[task]:
            reached[task] |= reached[other]
            reached[task, other // 8] |= 128 >> other % 8
        if arcs[task]:
            work[task] = np.unpackbits(reached[task], count=len(time)) @ time
    return work
