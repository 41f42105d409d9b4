"""Finds new scales while a pass runs.

The packing bound is too slow to compute for each state, but the scale that rules out one state
usually rules out most of its layer, and costs only a few additions to check.
"""

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.state import Beam
from taktline.engine.line.methods.auto.beam.weighing import MOST_SCALES, SCALES_BY_FORMULA
from taktline.engine.line.methods.auto.dual_feasible import Scale
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import Flags, Ints

# Work between two lessons: little while they teach something, ever more while they do not.
SHORTEST_PAUSE, LONGEST_PAUSE = 300_000, 30_000_000
SAMPLE = 32


class ScaleLearning:
    def __init__(self, prepared: PreparedLine) -> None:
        self._prepared = prepared
        self._pause = self._work_until_next = SHORTEST_PAUSE

    def after_slice(self, beam: Beam, work: int) -> Steps[None]:
        self._work_until_next -= work
        if self._work_until_next > 0:
            return
        question, cursor = beam.question, beam.cursor
        stations = question.workplaces - int(cursor.level)
        states = cursor.first + self._prepared.random.integers(cursor.count, size=SAMPLE)
        is_open = _open_tasks(beam, beam.layers.placed[states])
        alive = np.flatnonzero((is_open @ question.weight <= stations * question.capacity).all(axis=1))
        if len(alive) == 0:
            return
        tasks = is_open[alive[beam.layers.score[states[alive]].argmin()]]
        scale = yield from self._prepared.weighing.tightest_for(tasks, question.cycle_time)
        rules_out = scale.weight[tasks].sum() > stations * scale.capacity
        if rules_out:
            self._prepared.weighing.remember(question.cycle_time, scale)
            _add_scale(beam, scale)
        self._pause = max(SHORTEST_PAUSE, self._pause // 8) if rules_out else min(LONGEST_PAUSE, 2 * self._pause)
        self._work_until_next = self._pause


def _open_tasks(beam: Beam, sets: Ints) -> Flags:
    tasks = np.arange(beam.line.size)
    return (sets[:, tasks >> 6] >> (tasks & 63)) & 1 == 0


def _add_scale(beam: Beam, scale: Scale) -> None:
    """Once all columns are in use, it takes that of the learned scale that has ruled out least."""
    column, hits = int(beam.cursor.scales), beam.bench.scale_hits
    if column == MOST_SCALES:
        column = SCALES_BY_FORMULA + int(hits[SCALES_BY_FORMULA:].argmin())
        hits[column] = np.median(hits)
    beam.cursor.scales = max(beam.cursor.scales, column + 1)
    beam.question.weight[:, column], beam.question.capacity[column] = scale
    beam.bench.weight_left[column] = scale.weight[_open_tasks(beam, beam.bench.placed)[0]].sum()
