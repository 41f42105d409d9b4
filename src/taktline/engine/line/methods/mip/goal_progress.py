"""What is proved so far for each goal and station count, and which question to ask next.

With the station count fixed, every goal is linear or convex, so each count has a model of its own.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from taktline.engine.line.methods.mip.answer import Verdict
from taktline.engine.line.methods.mip.question import Limit, Question, goal_step
from taktline.engine.line.methods.refusals import LARGEST_MIP, mip_coefficients
from taktline.engine.line.problem import GOAL_NAMES
from taktline.engine.line.search.arithmetic_bounds import Arithmetic, goal_value
from taktline.engine.line.search.incumbent import Values
from taktline.engine.line.search.scoreboard import Scoreboard

# Any plan at all; any better plan; a plan at the bound; or one halfway between the bound and the best plan.
Aim = Literal["any", "better", "floor", "halfway"]
Bound = Fraction | float  # the float is infinity


@dataclass(frozen=True)
class Item:
    given: Values  # the earlier goals' values; its length is the goal's number
    stations: int
    aim: Aim


class GoalProgress:
    def __init__(self, board: Scoreboard, arithmetic: Arithmetic) -> None:
        instance = board.instance
        self._board, self._arithmetic = board, arithmetic
        # The request was let in on a guess at its station count, hence the margin.
        self.most_stations = min(instance.max_stations, 2 * LARGEST_MIP // mip_coefficients(instance.problem, 1))
        counts = range(instance.min_stations, self.most_stations + 1)
        self._floors = {count: floors for count in counts if (floors := arithmetic.floors(count)) is not None}
        if instance.max_stations > self.most_stations:
            # One entry that is never asked about stands for all counts too large to model.
            beyond = max(instance.min_stations, self.most_stations + 1)
            self._floors[beyond] = dict.fromkeys(GOAL_NAMES, Fraction(0)) | {"stations": Fraction(beyond)}
        self._proved: dict[tuple[Values, int], Bound] = {}
        # Asking for any better plan settles small lines soonest. The floor is tried first where it is often reached.
        self._delay = {"any": 0, "floor": 0 if arithmetic.fixed_work else 3, "better": 0, "halfway": 2}
        self._asked: Counter[Item] = Counter()
        self.failures: Counter[Item] = Counter()

    def report_bounds(self) -> None:
        board = self._board
        if not self._floors:
            board.prove_infeasible()
        elif board.best is not None:
            for goal, bounds in enumerate(self._bounds()):
                board.raise_bound(Fraction(min([board.values[goal], *bounds.values()])), board.values[:goal])

    def next_item(self) -> Item | None:
        """Goals in turn; but a question that ran out of nodes waits until the later goals have had as many."""

        def urgency(item: Item) -> tuple[object, ...]:
            goal, turn = len(item.given), self._asked[item] + self._delay[item.aim]
            return self.failures[item], goal, self._floor(goal, item.stations), item.stations, turn

        askable = (item for item in self._open_items() if item.stations <= self.most_stations)
        return min(askable, key=urgency, default=None)

    def question(self, item: Item) -> Question:
        weights, floors = self._board.weights, self._floors[item.stations]
        most = () if item.aim == "any" else (*item.given, self._target(item))
        limits = tuple(Limit(*limit) for limit in zip(weights, most, strict=False))
        return Question(self._board.instance, self._arithmetic, item.stations, floors, limits)

    def record(self, item: Item, question: Question, verdict: Verdict | None) -> None:
        self._asked[item] += 1
        if verdict is None:
            self.failures[item] += 1
        elif verdict is Verdict.NONE and item.aim == "any":
            del self._floors[item.stations]
        elif verdict is Verdict.NONE:
            limit = question.limits[-1]
            next_value = limit.most + goal_step(limit.weights, item.stations)
            # A goal that only counts stations has no next value at this count.
            self._proved[item.given, item.stations] = math.inf if set(limit.weights) <= {"stations"} else next_value

    def _bound(self, given: Values, stations: int) -> Bound:
        return self._proved.get((given, stations)) or self._floor(len(given), stations)

    def _floor(self, goal: int, stations: int) -> Fraction:
        return goal_value(self._board.weights[goal], self._floors[stations])

    def _bounds(self) -> Iterator[dict[int, Bound]]:
        """For each goal, its bound at each count that can still match the best plan in the goals before."""
        counts, values = list(self._floors), self._board.values
        for goal, value in enumerate(values):
            bounds = {count: self._bound(values[:goal], count) for count in counts}
            yield bounds
            counts = [count for count in counts if bounds[count] <= value]

    def _open_items(self) -> Iterator[Item]:
        if self._board.best is None:
            yield from (Item((), count, "any") for count in self._floors)
            return
        values = self._board.values
        for goal, bounds in enumerate(self._bounds()):
            for count in (count for count, bound in bounds.items() if bound < values[goal]):
                yield from self._items(values[:goal], count)

    def _items(self, given: Values, stations: int) -> Iterable[Item]:
        """Where two aims come to the same target, one question serves."""
        aims: list[Aim] = ["better", "halfway"] if (given, stations) in self._proved else ["floor", "better", "halfway"]
        by_target: dict[Fraction, Item] = {}
        for item in (Item(given, stations, aim) for aim in aims):
            by_target.setdefault(self._target(item), item)
        return by_target.values()

    def _target(self, item: Item) -> Fraction:
        goal = len(item.given)
        step = goal_step(self._board.weights[goal], item.stations)
        lowest = math.ceil(self._bound(item.given, item.stations) / step)
        highest = math.ceil(self._board.values[goal] / step) - 1
        return step * {"floor": lowest, "halfway": (lowest + highest) // 2, "better": highest}[item.aim]
