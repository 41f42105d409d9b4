"""Prepares a line for the beam, and puts questions into the form that it reads."""

from collections import Counter
from functools import lru_cache

import numpy as np

from taktline.engine.line.methods.auto.beam.precedence import fill_heads
from taktline.engine.line.methods.auto.beam.scope import Scope, extent_of
from taktline.engine.line.methods.auto.beam.state import FIT, Question
from taktline.engine.line.methods.auto.beam.traits import MOST_TASKS_TO_RELATE, traits_and_relatives
from taktline.engine.line.methods.auto.beam.weighing import MOST_SCALES, RECENT_QUESTIONS, Weighing
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.rule_table import Shortcut


class PreparedLine:
    def __init__(self, context: SearchContext) -> None:
        self.random, self._random_stream = context.random(), context.random
        self._passes_made: Counter[tuple[int, ...]] = Counter()
        self.line, self.workforce, self._instance = context.line, context.workforce, context.instance
        self.time = context.arithmetic.least_time
        self.traits, self.relatives = traits_and_relatives(context, self.random)
        self.weighing = Weighing(context, self.relatives)
        self.work_content = int(self.time.sum())
        size, work = self.line.size, 1 + self.work_content
        self.work_beside = [self._heads(side, 0 * self.time, work) for side in (FRONT, BACK)]
        self.share_before, self.share_after = (each / work for each in self.work_beside)
        # What it takes to put one question.
        self.work = 15_000 + 40 * size + (size * size // 6 if size <= MOST_TASKS_TO_RELATE else 0)
        self._longest = int(self.time.max())
        self._heads_hold = context.sound.for_line(Shortcut.HEADS_AND_TAILS)
        self._windows = lru_cache(RECENT_QUESTIONS)(self._find_windows)

    def ask(self, scope: Scope, cycle_time: int, cost_kind: int = FIT, cost_limit: float = 0.0) -> Question | None:
        """None if the answer is no without any search."""
        extent = extent_of(self._instance, self.traits.work_by_kind, scope, cycle_time, is_exact=cost_kind != FIT)
        if extent is None or self._longest > self.line.max_copies * cycle_time:
            return None
        scales = self.weighing.for_all_tasks(cycle_time)
        is_too_heavy = any(int(weight.sum()) > extent.operators * limit for weight, limit in scales)
        if is_too_heavy or not self.workforce.can_keep_up(extent.operators, cycle_time):
            return None
        earliest, latest = self._windows(extent.workplaces, cycle_time)
        if (earliest > latest).any():
            return None
        scales += self.weighing.learned(cycle_time)
        columns = MOST_SCALES if self.weighing.packing_matters(extent.operators) else len(scales)
        weight, capacity = np.zeros((self.line.size, columns), np.int64), np.zeros(columns, np.int64)
        for column, scale in enumerate(scales):
            weight[:, column], capacity[column] = scale
        return Question(
            cycle_time=cycle_time,
            cost_kind=cost_kind,
            cost_limit=cost_limit,
            earliest=earliest,
            latest=latest,
            weight=weight,
            capacity=capacity,
            allowance=scope.allowance,
            fewest_stations=scope.fewest_stations,
            **extent._asdict(),
        )

    def random_for(self, question: Question, direction: int, rung: int) -> np.random.Generator:
        """The same whatever other passes came before, so that more threads make the same passes, only sooner."""
        kind = question.workplaces, question.cycle_time, direction, rung
        self._passes_made[kind] += 1
        return self._random_stream(*kind, self._passes_made[kind])

    def _find_windows(self, stations: int, cycle_time: int) -> tuple[Ints, Ints]:
        row, allowed = self.line.task_stations
        allowed = allowed[:, :stations]
        first = np.where(allowed.any(axis=1), allowed.argmax(axis=1), stations)[row]
        last = np.where(row == 0, stations - 1, (allowed.shape[1] - 1 - allowed[:, ::-1].argmax(axis=1))[row])
        if not self._heads_hold or cycle_time == 0:
            return first, last
        from_back = self._stations_before(BACK, stations - 1 - last, cycle_time)
        return self._stations_before(FRONT, first, cycle_time), stations - 1 - from_back

    def _stations_before(self, side: int, at_least: Ints, cycle_time: int) -> Ints:
        return np.maximum(
            at_least, (self._heads(side, at_least * cycle_time, cycle_time) + self.time - 1) // cycle_time
        )

    def _heads(self, side: int, head: Ints, cycle_time: int) -> Ints:
        if self.line.size <= MOST_TASKS_TO_RELATE:
            fill_heads(self.relatives, side, self.time, cycle_time, head, np.empty(len(head), np.uint32))
        return head
