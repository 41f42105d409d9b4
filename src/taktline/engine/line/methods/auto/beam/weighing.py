"""The scales that a line's questions are weighed on: found by formula, by packing all tasks, or during a pass."""

from collections import deque
from functools import lru_cache

import numpy as np

from taktline.engine.line.methods.auto.beam.state import Question
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.dual_feasible import Scale, reserve_scale, rounding_scales, threshold_scale
from taktline.engine.line.methods.auto.packing.covering import MOST_TASKS_TO_LIST, list_loads
from taktline.engine.line.methods.auto.packing.knapsacks import MOST_ROWS, Knapsacks, by_time, by_time_and_reserve
from taktline.engine.line.methods.auto.packing.scales import covering_scale, packing_scale
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.flat_line import Lists
from taktline.engine.line.search.instance import UNLIMITED, Flags, Ints
from taktline.engine.line.search.rule_table import Shortcut

SCALES_BY_FORMULA, MOST_SCALES = 5, 48
# The packing bound is weak where stations hold many tasks.
MOST_TASKS_A_STATION_FOR_PACKING, MOST_TASKS_FOR_PACKING = 5, 2500
# The same question is put in each direction and at each width.
RECENT_QUESTIONS = 16


class Weighing:
    """A scale holds for its cycle time and all shorter ones."""

    def __init__(self, context: SearchContext, relatives: Ints) -> None:
        self._line = line = context.line
        self._time, self._takt = line.least_time, context.instance.takt
        self._packs_whole_tasks = context.sound.for_line(Shortcut.BIN_PACKING)
        self._limits = [Scale(times, int(line.model_limit.max())) for times in line.model_time]
        self._limits.append(Scale(context.arithmetic.least_energy, int(line.energy_limit.max())))
        if line.spread.is_limited:
            self._limits.append(reserve_scale(self._time, line.spread, line.max_copies))
        self._by_formula = lru_cache(RECENT_QUESTIONS)(self._find_by_formula)
        self._packed: dict[int, Scale] = {}  # for all tasks, by cycle time
        self._learned: deque[tuple[int, Scale]] = deque(maxlen=MOST_SCALES - SCALES_BY_FORMULA)
        self._relatives = relatives
        self._listed_loads = lru_cache(RECENT_QUESTIONS)(self._list_loads)
        may_list = context.sound.for_line(Shortcut.HEADS_AND_TAILS) and line.size <= MOST_TASKS_TO_LIST
        self._too_many_loads_from = UNLIMITED if may_list else 0  # a cycle time
        self._has_work, self._grid_too_coarse = context.arithmetic.least_work > 0, False

    def for_all_tasks(self, cycle_time: int) -> list[Scale]:
        """Time itself, then the tightest others."""
        scales = self._by_formula(cycle_time) if cycle_time else []
        packed = [scale for found_at, scale in self._packed.items() if found_at >= cycle_time > 0]
        return [Scale(self._time, cycle_time), *(_tightest(scales + packed) if packed else scales)]

    def learned(self, cycle_time: int) -> list[Scale]:
        return [scale for found_at, scale in self._learned if found_at >= cycle_time]

    def remember(self, cycle_time: int, scale: Scale) -> None:
        self._learned.append((cycle_time, scale))

    def packing_matters(self, operators: int) -> bool:
        most_tasks = min(MOST_TASKS_A_STATION_FOR_PACKING * operators, MOST_TASKS_FOR_PACKING)
        is_sound = self._packs_whole_tasks and not self._line.staffed
        return is_sound and self._line.size <= most_tasks and self._has_work and not self._grid_too_coarse

    def should_pack(self, question: Question) -> bool:
        return self.packing_matters(question.operators) and question.cycle_time not in self._packed

    def tightest_for(self, tasks: Flags, cycle_time: int) -> Steps[Scale]:
        """Loads that are few enough to list tell more than knapsacks, which know nothing of precedence."""
        if cycle_time < self._too_many_loads_from:
            if loads := self._listed_loads(cycle_time):
                return (yield from covering_scale(loads, tasks))
            self._too_many_loads_from = cycle_time
        return (yield from packing_scale(self._knapsacks(cycle_time), tasks))

    def _list_loads(self, cycle_time: int) -> Lists | None:
        return list_loads(self._relatives, self._time, self._line.spread, cycle_time)

    def _knapsacks(self, cycle_time: int) -> Knapsacks:
        if self._line.spread.is_limited and cycle_time >= self._takt and self._line.size <= MOST_ROWS:
            return by_time_and_reserve(self._time, self._line.spread)
        return by_time(self._time, cycle_time)

    def pack_all_tasks(self, cycle_time: int) -> Steps[None]:
        scale = yield from self.tightest_for(np.ones(self._line.size, np.bool_), cycle_time)
        self._packed[cycle_time] = scale
        # Only rounding the times down can make it weaker than time itself.
        self._grid_too_coarse = scale.stations < self._time.sum() / cycle_time - 0.01

    def _find_by_formula(self, cycle_time: int) -> list[Scale]:
        scales = []
        if self._packs_whole_tasks:
            scales += [*rounding_scales(self._time, cycle_time), threshold_scale(self._time, cycle_time)]
        return _tightest(scales + [scale for scale in self._limits if 0 < scale.capacity < scale.weight.sum()])


def _tightest(scales: list[Scale]) -> list[Scale]:
    return sorted(scales, key=lambda scale: -scale.stations)[: SCALES_BY_FORMULA - 1]
