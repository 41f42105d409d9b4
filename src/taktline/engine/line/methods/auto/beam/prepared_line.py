"""Prepares a line for the beam, and puts questions into the form that it reads."""

from collections import deque
from functools import lru_cache

import numpy as np

from taktline.engine.line.methods.auto.beam.bits import words_for
from taktline.engine.line.methods.auto.beam.precedence import fill_converse, fill_heads, fill_relatives
from taktline.engine.line.methods.auto.beam.scope import Scope, extent_of
from taktline.engine.line.methods.auto.beam.state import FIT, Question, Traits
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.dual_feasible import Scale, reserve_scale, rounding_scales, threshold_scale
from taktline.engine.line.methods.auto.packing.knapsacks import MOST_ROWS, Knapsacks, by_time, by_time_and_reserve
from taktline.engine.line.methods.auto.packing.scales import packing_scale
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.line.search.instance import UNLIMITED, Instance, Ints
from taktline.engine.line.search.rule_table import Shortcut

# Heads and dominance take quadratic time; above this size whole passes of the beam are cheaper.
MOST_TASKS_TO_RELATE = 2500
SCALES_BY_FORMULA, MOST_SCALES = 5, 48
RECENT_QUESTIONS = 16
# The packing bound is weak where stations hold many tasks.
MOST_TASKS_A_STATION_FOR_PACKING = 5


class PreparedLine:
    def __init__(self, context: SearchContext) -> None:
        self.random = random = context.random()
        self.line = line = context.line
        self.instance, self.workforce = instance, workforce = context.instance, context.workforce
        self.time = context.arithmetic.least_time
        size = line.size
        maximal = context.sound.for_tasks(Shortcut.MAXIMAL_LOADS)
        time_only = maximal & context.sound.for_tasks(Shortcut.TIME_ALONE)
        self._heads_hold = context.sound.for_line(Shortcut.HEADS_AND_TAILS)
        self._packs_whole_tasks = context.sound.for_line(Shortcut.BIN_PACKING)
        self.relatives = np.zeros((2 * size, words_for(size)), np.int64)
        order = np.lexsort((-np.diff(line.neighbours.start)[size:].astype(np.int64), -line.spread.variance, -self.time))
        dominators, dominated = np.zeros((2, *self.relatives.shape), np.int64)
        if size <= MOST_TASKS_TO_RELATE:
            may_dominate = context.sound.for_tasks(Shortcut.DOMINANCE)
            dominators[:size] = dominators[size:] = _earlier_in(order, may_dominate) & _as_demanding(instance)
            fill_relatives(line.neighbours, self.relatives, dominators)
            fill_converse(dominators, dominated)
        seats = line.supplies.headcount * (line.supplies.headcount < UNLIMITED)
        self.traits = Traits(
            order=order.astype(np.uint32),
            dominators=dominators,
            dominated=dominated,
            maximal=maximal,
            time_only=time_only,
            booked=~time_only | instance.resources.needs.any(axis=1),
            copies_follow_load=bool(time_only.all()),
            named_stations=instance.named_stations,
            work_by_kind=context.arithmetic.work_by_kind,
            key=random.integers(1 << 62, size=size + max(1, seats.sum())),
            speed=workforce.speed.astype(np.float64),
            fastest_first=workforce.fastest_first,
            first_seat=seats.cumsum() - seats,
            seat_holder=np.arange(len(seats)).repeat(seats),
        )
        self._resources = [Scale(times, int(line.model_limit.max())) for times in line.model_time]
        self._resources.append(Scale(context.arithmetic.least_energy, int(line.energy_limit.max())))
        if line.spread.is_limited:
            self._resources.append(reserve_scale(self.time, line.spread, line.max_copies))
        work = 1 + int(self.time.sum())
        self.share_before, self.share_after = (self._heads(side, 0 * self.time, work) / work for side in (FRONT, BACK))
        # What it takes to put one question.
        self.work = 15_000 + 40 * size + (size * size // 6 if size <= MOST_TASKS_TO_RELATE else 0)
        self._longest = int(self.time.max())
        # The same question is put in each direction and at each width.
        self._scales_by_formula = lru_cache(RECENT_QUESTIONS)(self._find_scales_by_formula)
        self._windows = lru_cache(RECENT_QUESTIONS)(self._find_windows)
        self._grid_too_coarse = False
        self._learned: deque[tuple[int, Scale]] = deque(maxlen=MOST_SCALES - SCALES_BY_FORMULA)
        self._packing_scales: dict[int, Scale] = {}  # for all tasks, by cycle time

    def ask(self, scope: Scope, cycle_time: int, cost_kind: int = FIT, cost_limit: float = 0.0) -> Question | None:
        """None if the answer is no without any search."""
        extent = extent_of(self.instance, self.traits.work_by_kind, scope, cycle_time, is_exact=cost_kind != FIT)
        if extent is None or self._longest > self.line.max_copies * cycle_time:
            return None
        scales = [Scale(self.time, cycle_time), *self._tightest_scales(cycle_time)]
        is_too_heavy = any(int(weight.sum()) > extent.operators * limit for weight, limit in scales)
        if is_too_heavy or not self.workforce.can_keep_up(extent.operators, cycle_time):
            return None
        earliest, latest = self._windows(extent.workplaces, cycle_time)
        if (earliest > latest).any():
            return None
        scales += [scale for found_at, scale in self._learned if found_at >= cycle_time]
        columns = MOST_SCALES if self.packing_matters(extent.operators) else len(scales)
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

    def packing_matters(self, stations: int) -> bool:
        most_tasks = min(MOST_TASKS_A_STATION_FOR_PACKING * stations, MOST_TASKS_TO_RELATE)
        is_sound = self._packs_whole_tasks and not self.line.staffed
        return is_sound and self.line.size <= most_tasks and not self._grid_too_coarse

    def should_weigh(self, question: Question) -> bool:
        return self.packing_matters(question.operators) and question.cycle_time not in self._packing_scales

    def knapsacks(self, cycle_time: int) -> Knapsacks:
        if self.line.spread.is_limited and cycle_time >= self.instance.takt and self.line.size <= MOST_ROWS:
            return by_time_and_reserve(self.time, self.line.spread)
        return by_time(self.time, cycle_time)

    def weigh_all_tasks(self, cycle_time: int) -> Steps[None]:
        scale = yield from packing_scale(self.knapsacks(cycle_time), np.ones(self.line.size, np.bool_))
        self._packing_scales[cycle_time] = scale
        # Only rounding the times down can make it weaker than time itself.
        self._grid_too_coarse = scale.stations < self.time.sum() / cycle_time - 0.01

    def remember(self, cycle_time: int, scale: Scale) -> None:
        """A scale holds for its cycle time and all shorter ones."""
        self._learned.append((cycle_time, scale))

    def _tightest_scales(self, cycle_time: int) -> list[Scale]:
        scales = self._scales_by_formula(cycle_time) if cycle_time else []
        packed = [scale for found_at, scale in self._packing_scales.items() if found_at >= cycle_time > 0]
        return _tightest(scales + packed) if packed else scales

    def _find_scales_by_formula(self, cycle_time: int) -> list[Scale]:
        scales = []
        if self._packs_whole_tasks:
            scales += [*rounding_scales(self.time, cycle_time), threshold_scale(self.time, cycle_time)]
        return _tightest(scales + [scale for scale in self._resources if 0 < scale.capacity < scale.weight.sum()])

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


def _tightest(scales: list[Scale]) -> list[Scale]:
    return sorted(scales, key=lambda scale: -scale.stations)[: SCALES_BY_FORMULA - 1]


def _as_demanding(instance: Instance) -> Ints | int:
    """For each task, the set of tasks with the same equipment and no less variance."""
    needs, variance = instance.resources.needs, instance.uncertainty.variance
    if not needs.any() and not variance.any():
        return -1
    equipment = np.unique(needs, axis=0, return_inverse=True)[1].ravel()
    members = np.zeros((instance.size, 64 * words_for(instance.size)), np.bool_)
    members[:, : instance.size] = (equipment == equipment[:, None]) & (variance >= variance[:, None])
    return np.packbits(members, axis=1, bitorder="little").view("<i8")


def _earlier_in(order: Ints, included: np.ndarray) -> Ints:
    """For each included task, the set of included tasks before it in the order."""
    own = np.zeros((len(order), words_for(len(order))), np.int64)
    own[np.arange(len(order)), order >> 6] = included[order].astype(np.int64) << (order & 63)
    earlier = np.empty_like(own)
    earlier[order] = (np.bitwise_or.accumulate(own) ^ own) * included[order, None]
    return earlier
