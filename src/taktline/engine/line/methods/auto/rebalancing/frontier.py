"""The trade between cycle time and moves: which pairs would make a better plan, and which are ruled out."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.search.instance import NONE, UNLIMITED


class Question(NamedTuple):
    """Is there a plan with these stations, no load above this cycle time, and at most these moves?"""

    stations: int
    cycle_time: int
    moves: int


class Gap(NamedTuple):
    """The cycle times at which a plan with these stations and moves would be better, and may exist."""

    bound: Fraction
    stations: int
    moves: int
    lowest: int
    highest: int


class Staircase:
    """Questions that were answered no. So is any that allows no more."""

    def __init__(self, more_stations_help: bool) -> None:
        self._more_stations_help = more_stations_help
        self._questions: list[Question] = []

    def add(self, question: Question) -> None:
        self._questions = [each for each in self._questions if not self._allows_more(question, each)] + [question]

    def holds(self, question: Question) -> bool:
        return any(self._allows_more(each, question) for each in self._questions)

    def lowest(self, stations: int, moves: int) -> int:
        """The shortest cycle time that is left."""
        easiest = Question(stations, 0, moves)
        return max((each.cycle_time + 1 for each in self._questions if self._allows_more(each, easiest)), default=0)

    def _allows_more(self, one: Question, other: Question) -> bool:
        has_stations = one.stations >= other.stations if self._more_stations_help else one.stations == other.stations
        return has_stations and one.cycle_time >= other.cycle_time and one.moves >= other.moves


class _Price(NamedTuple):
    """A goal is at least base + slope × cycle time + weight × moves. It may be at most `most`."""

    base: Fraction
    slope: Fraction
    weight: Fraction
    most: Fraction
    is_strict: bool

    def most_of(self, rate: Fraction, spent: Fraction) -> int:
        room = self.most - self.base - spent
        if rate == 0:
            return UNLIMITED if room > 0 or (room == 0 and not self.is_strict) else NONE
        return math.ceil(room / rate) - 1 if self.is_strict else math.floor(room / rate)


class Frontier:
    def __init__(self, context: SearchContext, goal: int) -> None:
        self._context, self._goal = context, goal
        self.refuted = Staircase(context.space.more_stations_help)
        self.most_moves = min(context.instance.max_moves, int(np.count_nonzero(context.instance.current_station != NONE)))

    def gaps(self, target: Target) -> list[Gap]:
        """By rising moves."""
        prices, stations, gaps = self._prices(target), target.stations, []
        most = min([self.most_moves, *(price.most_of(price.weight, price.slope * target.lowest) for price in prices)])
        counts_moves = any(price.weight for price in prices)
        for moves in range(self._forced(stations) if counts_moves else most, most + 1):
            lowest = max(target.lowest, self.refuted.lowest(stations, moves))
            highest = min([target.highest, *(price.most_of(price.slope, price.weight * moves) for price in prices)])
            if lowest <= highest:
                bound = prices[-1].base + prices[-1].slope * lowest + prices[-1].weight * moves if prices else 0
                gaps.append(Gap(Fraction(bound), stations, moves, lowest, highest))
        return gaps

    def _forced(self, stations: int) -> int:
        return int(self._context.arithmetic.floor("moves", stations, 0))

    def _prices(self, target: Target) -> list[_Price]:
        board, prices = self._context.board, []
        for goal, (weights, value) in enumerate(zip(board.weights[: self._goal + 1], board.values, strict=False)):
            cycle, line, weight = (weights.get(kpi, Fraction(0)) for kpi in ("cycle_time", "line_time", "moves"))
            slope = cycle + target.stations * line
            least = self._context.space.least(goal, target.stations, target.lowest, target.highest)
            base = least - slope * target.lowest - weight * self._forced(target.stations)
            prices.append(_Price(base, slope, weight, value, is_strict=goal == self._goal))
        return prices
