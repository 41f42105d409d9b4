"""The trade between cycle time and moves: which pairs would make a better plan, and what the refuted ones prove."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.questions import Question, Staircase
from taktline.engine.line.methods.auto.search_space import COUNT_EMPTY_STATIONS, Target
from taktline.engine.line.search.instance import NONE, UNLIMITED
from taktline.engine.line.search.rule_table import Shortcut
from taktline.engine.line.search.workplace.totals import OPERATORS

# Looked at in one go. The others get their turn as these are settled.
STATION_COUNTS, MOVE_COUNTS = 8, 24


class Gap(NamedTuple):
    """The cycle times at which a plan with these stations and moves would be better, and may exist."""

    bound: Fraction
    stations: int
    moves: int
    lowest: int
    highest: int


class _Trade(NamedTuple):
    """A goal is at least base + slope × cycle time + weight × moves. It must beat `value`, or only keep to it."""

    base: Fraction
    slope: Fraction
    weight: Fraction
    value: Fraction
    must_beat: bool

    def most(self, rate: Fraction, spent: Fraction) -> int:
        """How many units at this rate are left."""
        room = self.value - self.base - spent
        if rate == 0:
            return UNLIMITED if room > 0 or (room == 0 and not self.must_beat) else NONE
        return math.ceil(room / rate) - 1 if self.must_beat else math.floor(room / rate)


class Frontier:
    """For one goal, as long as those before it keep their values."""

    def __init__(self, context: SearchContext, goal: int) -> None:
        self._context, self._goal, self._given = context, goal, context.board.values[:goal]
        self.allowance, operators = context.allowance(0), context.allowance(goal)[OPERATORS]
        self._holds_operators = operators < self.allowance[OPERATORS]
        self.allowance[OPERATORS] = operators
        self.refuted = Staircase(context.space.more_stations_help)
        self.most_moves = min(context.instance.max_moves, int(np.sum(context.instance.current_station != NONE)))
        self._proves = context.sound.for_line(Shortcut.BEAM_BOUNDS)
        counts_stations = any(COUNT_EMPTY_STATIONS & set(weights) for weights in context.board.weights[: goal + 1])
        self._most_stations_do = context.space.more_stations_help and not counts_stations

    def refute(self, question: Question) -> None:
        self.refuted.add(question._replace(moves=min(question.moves, self.most_moves)))
        if self._proves and question.moves >= self.most_moves and not self._holds_operators:
            self._context.space.rule_out(question.stations, question.cycle_time)

    def gaps(self) -> list[Gap]:
        """Also raises the goal's bound to what they leave."""
        board, space, found = self._context.board, self._context.space, []
        targets = space.targets(self._goal) if board.values[: self._goal] == self._given else []
        if self._most_stations_do or board.best is None:
            targets = sorted(targets, key=lambda target: -target.stations)[: 1 if space.more_stations_help else None]
        for target in targets[:STATION_COUNTS]:
            found += (gaps := self._gaps_of(target))
            if board.best is not None and self._proves:
                bound = min((gap.bound for gap in gaps), default=board.values[self._goal])
                if bound > target.bound and self._most_stations_do:
                    space.raise_bound_for_all(bound, self._given)
                elif bound > target.bound:
                    space.raise_bound(target.stations, bound, self._given)
        is_narrowed = self._proves and len(targets) > STATION_COUNTS and board.best is not None
        return self.gaps() if is_narrowed and not found else found

    def _gaps_of(self, target: Target) -> list[Gap]:
        """Among them is each step's first that is not refuted, so none is left only if no better plan is."""
        stations, gaps = target.stations, []
        fewest = int(self._context.arithmetic.floor("moves", stations, 0))
        trades = self._trades(target, fewest)
        most = min([self.most_moves, *(trade.most(trade.weight, trade.slope * target.lowest) for trade in trades)])
        counts = {most}
        if any(trade.weight for trade in trades):
            counts.update(range(fewest, most, 1 + abs(most - fewest) // MOVE_COUNTS))
            counts.update(step.moves + 1 for step in self.refuted.steps if step.moves < most)
        for moves in sorted(count for count in counts if count >= fewest):
            lowest = max(target.lowest, self.refuted.lowest(stations, moves))
            highest = min([target.highest, *(trade.most(trade.slope, trade.weight * moves) for trade in trades)])
            if lowest <= highest:
                bound = sum(
                    (goal.base + goal.slope * lowest + goal.weight * moves for goal in trades[-1:]), Fraction(0)
                )
                gaps.append(Gap(bound, stations, moves, lowest, highest))
        return gaps

    def _trades(self, target: Target, fewest_moves: int) -> list[_Trade]:
        """Before the first plan there are none, as any plan is better."""
        board, trades = self._context.board, []
        for goal, (weights, value) in enumerate(zip(board.weights[: self._goal + 1], board.values, strict=False)):
            cycle, line, weight = (weights.get(kpi, Fraction(0)) for kpi in ("cycle_time", "line_time", "moves"))
            slope = cycle + target.stations * line
            least = self._context.space.least(goal, target.stations, target.lowest, target.highest)
            base = least - slope * target.lowest - weight * fewest_moves
            trades.append(_Trade(base, slope, weight, value, must_beat=goal == self._goal))
        return trades
