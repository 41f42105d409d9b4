"""One pass of the beam that counts moves, from question to plan."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import record
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.courses import (
    Tasks,
    lay_out,
    new_table,
    settle_bound,
    tasks_in_order,
)
from taktline.engine.line.methods.auto.rebalancing.kernel import advance
from taktline.engine.line.methods.auto.rebalancing.prices import Prices, Relaxation
from taktline.engine.line.methods.auto.rebalancing.pricing import new_pricing, raise_prices
from taktline.engine.line.methods.auto.rebalancing.questions import Question
from taktline.engine.line.methods.auto.rebalancing.relaxing import relax, unrelaxed
from taktline.engine.line.methods.auto.rebalancing.state import (
    CURSOR,
    FOUND,
    MOVES,
    OPEN,
    PLACED,
    RUNNING,
    Beam,
    Course,
    Table,
)
from taktline.engine.line.methods.auto.sequencing.beam.pools import VALUE, new_pool
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import NONE, UNLIMITED, Assignment, Ints
from taktline.engine.line.search.workplace.accounts import new_limits, single_account
from taktline.engine.line.search.workplace.totals import OPERATORS

# Prices have a cell for each task and each arc at each station.
MOST_CELLS = 2_000_000
FIRST_WIDTH, WIDENING, RUNGS = 16, 4, 10
STEPS_A_TASK = 400
# A wider pass is worth better prices.
FIRST_ROUNDS, MORE_ROUNDS, MOST_ROUNDS = 150, 1.6, 2_000
KEPT_PRICES = 16


class Answer(NamedTuple):
    least_moves: int = 0  # proved for the question's stations and cycle time
    plan: Assignment | None = None  # of the relaxed line, so it may break a rule
    moves: int = UNLIMITED
    is_finished: bool = True
    is_exhaustive: bool = True
    states: int = 0  # that were kept or dropped: the fewer, the nearer this direction is to a proof


class MovePasses:
    """They look for the fewest moves, or if they level, for the least deviation within the question's moves."""

    def __init__(self, context: SearchContext, prepared: PreparedLine, allowance: Ints, levels: bool = False) -> None:
        self._context, self._prepared, self._allowance = context, prepared, allowance
        instance = context.instance
        is_plain = prepared.traits.time_only & ~prepared.traits.booked
        self._keeps_accounts = not (is_plain.all() or instance.staffed or instance.most_workplaces > 1)
        self._time_only = (is_plain | (not self._keeps_accounts)) & (not levels)
        self._new_tasks = int(np.sum(instance.current_station == NONE))
        self._may_overflow = not (self._keeps_accounts or levels) and allowance[OPERATORS] == UNLIMITED
        self._most_stations = MOST_CELLS // (instance.size + len(context.line.neighbours.items) // 2)
        self._tasks = cache(self._tasks_in_order)
        self._keys = context.random().integers(1 << 62, size=(instance.size + instance.max_stations, 2))
        self._prices: dict[tuple[int, int, int], tuple[int, Prices]] = {}  # with their rung

    def useful_stations(self, moves: int) -> int:
        """Past the current ones, a station needs a task that moves or is new."""
        return self._context.unnamed_from + moves + self._new_tasks

    def takes(self, stations: int, moves: int) -> bool:
        return self._layers(stations, moves) <= self._most_stations

    def _layers(self, stations: int, moves: int) -> int:
        """Where further stations cannot run out, one overflow stands for all: many alike would upset the prices."""
        overflows = self._may_overflow and stations >= self.useful_stations(moves)
        return min(stations, self._context.unnamed_from + 1) if overflows else stations

    def run(
        self,
        question: Question,
        is_backward: bool,
        rung: int,
        is_wanted: Callable[[], bool],
        must_prove: bool = False,
        most_deviation: int = UNLIMITED,
    ) -> Steps[Answer]:
        context = self._context
        layers = self._layers(question.stations, question.moves)
        line = relax(context, self._prepared, question.stations, layers, question.cycle_time, self._allowance)
        yield lambda: (None, 2 * self._prepared.work + 10 * layers * context.instance.size)
        if line is None:
            return Answer(UNLIMITED)
        prices = yield from self._priced(line, rung, question.moves)
        course, constant = lay_out(self._tasks(is_backward), line, prices, self._keys)
        table = new_table(course)
        bound = yield from settle_bound(course, table, constant, context.slice)
        least_moves = math.ceil(min(bound, UNLIMITED))
        if least_moves > question.moves:
            return Answer(least_moves)
        beam = self._new_beam(course, table, bound, question.moves, most_deviation, FIRST_WIDTH * WIDENING**rung)
        held = beam.pool.rows.nbytes + beam.trail.nbytes
        context.free_memory -= held
        try:
            while (status := (yield context.slice_of(advance, beam))) == RUNNING:
                if not is_wanted() or (must_prove and _dropped(beam)):
                    return Answer(least_moves, is_finished=False, is_exhaustive=False)
        finally:
            context.free_memory += held
        plan, moves = _best_plan(line, beam, is_backward) if status == FOUND else (None, UNLIMITED)
        # A state that was cut short counts as a full layer.
        states = int(beam.cursor.records + beam.pool.tally.dropped + beam.cursor.dropped * beam.pool.width)
        least_moves = least_moves if _dropped(beam) else min(moves, question.moves + 1)
        return Answer(least_moves, plan, moves, is_exhaustive=not _dropped(beam), states=states)

    def _tasks_in_order(self, is_backward: bool) -> Tasks:
        instance = self._context.instance
        followers = self._prepared.relatives.reshape(2, instance.size, -1)[int(not is_backward)]
        return tasks_in_order(
            is_backward, instance.current_station, self._time_only, followers * (not instance.u_shaped)
        )

    def _priced(self, line: Relaxation, rung: int, most_moves: int) -> Steps[Prices]:
        """Starts from the prices of the nearest question."""
        key = line.overflow, len(line.moved), line.room
        similar = (known for known in self._prices if known[0] == line.overflow)
        nearest = min(similar, key=lambda known: (abs(known[1] - key[1]), abs(known[2] - key[2])), default=None)
        if nearest == key and self._prices[key][0] >= rung:
            return self._prices[key][1]
        rounds = min(MOST_ROUNDS, int(FIRST_ROUNDS * MORE_ROUNDS**rung))
        pricing = new_pricing(line, self._prices[nearest][1] if nearest else None, rounds)
        while (yield self._context.slice_of(raise_prices, pricing)) and pricing.cursor.bound < most_moves + 2:
            pass
        self._prices.pop(key, None)
        self._prices[key] = rung if pricing.cursor.rounds == 0 else NONE, pricing.best
        if len(self._prices) > KEPT_PRICES:
            del self._prices[next(iter(self._prices))]
        return pricing.best

    def _new_beam(
        self, course: Course, table: Table, bound: float, most_moves: int, most_deviation: int, width: int
    ) -> Beam:
        """Narrower than asked if it would need more than a third of the free memory."""
        line, stations, words = self._context.line, len(course.cost), course.followers.shape[1]
        memory = self._context.free_memory // 6
        width = max(1, min(width, memory // (32 * (PLACED + words + 4))))
        pool = new_pool(width, PLACED + words)
        pool.rows[0], pool.score[0], pool.tally.count = 0, bound, 1
        return Beam(
            line=line,
            course=course,
            most_moves=most_moves,
            most_deviation=most_deviation,
            steps=STEPS_A_TASK * (4 + line.size // stations),
            keeps_accounts=self._keeps_accounts,
            accounts=single_account(line, new_limits(load=course.room)),
            pool=pool,
            table=table,
            loads=np.zeros((line.size + 2, OPEN + 2 * words), np.int64),
            outlook=np.zeros((line.size + 2, 2)),
            trail=np.empty((max(stations, min(width * stations, memory // (8 + 8 * words))), 1 + words), np.int64),
            cursor=record(CURSOR),
        )


def _dropped(beam: Beam) -> int:
    return int(beam.cursor.dropped + beam.pool.tally.dropped)


def _best_plan(line: Relaxation, beam: Beam, is_backward: bool) -> tuple[Assignment, int]:
    """With its moves. A task's station is the number of layers that lack it."""
    stations, size = beam.course.cost.shape
    ends = beam.pool.rows[beam.pool.tally.first :][: beam.pool.tally.count]
    best = int(ends[:, VALUE].argmin())
    records = [int(beam.cursor.first_record) + best]
    while len(records) < stations:
        records.append(int(beam.trail[records[-1], 0]))
    layers = np.unpackbits(beam.trail[records, 1:].view(np.uint8), axis=1, bitorder="little")[:, :size]
    place = stations - layers.sum(axis=0, dtype=np.int64)
    place = (stations - 1 - place)[::-1].copy() if is_backward else place
    return unrelaxed(line, place), int(ends[best, MOVES])
