"""What is proved so far for each goal and size of line, and which question to ask next.

With the numbers of stations and workplaces fixed, every goal is linear or convex, so each size has a model of its own.
A station count starts as one range of workplaces, which is split only as far as a goal that counts them needs.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from taktline.engine.line.methods.mip.answer import Verdict
from taktline.engine.line.methods.mip.question import Limit, Question, goal_step
from taktline.engine.line.methods.mip.sizes import PER_WORKPLACE, Size, Sizes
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
    size: Size
    aim: Aim


class GoalProgress:
    def __init__(self, board: Scoreboard, arithmetic: Arithmetic) -> None:
        instance = board.instance
        self._board, self._arithmetic = board, arithmetic
        # The request was let in on a guess at its station count, hence the margin.
        self.most_stations = min(instance.max_stations, 2 * LARGEST_MIP // mip_coefficients(instance.problem, 1))
        counts = range(instance.min_stations, self.most_stations + 1)
        self._sizes = Sizes(instance, arithmetic)
        self._floors = {size: self._sizes.floors(size) for size in map(self._sizes.with_stations, counts) if size}
        if instance.max_stations > self.most_stations:
            # One entry that is never asked about stands for all counts too large to model.
            beyond = max(instance.min_stations, self.most_stations + 1)
            floors = {kpi: Fraction(beyond if kpi == "stations" else 0) for kpi in GOAL_NAMES}
            for kpi in ("operators", "cost"):  # what the work takes at any count
                floors[kpi] = Fraction(arithmetic.floor(kpi, stations=1, cycle_time=0))
            self._floors[Size(beyond, beyond, beyond, 0)] = floors
        self._proved: dict[tuple[Values, Size], Bound] = {}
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
            size = item.size.split()[0] if self.must_split(item) else item.size
            return (
                self.failures[item],
                self._board.is_within_gap(goal),
                goal,
                goal_value(self._board.weights[goal], self._sizes.floors(size)),
                size,
                turn,
            )

        askable = (item for item in self._open_items() if item.size.stations <= self.most_stations)
        return min(askable, key=urgency, default=None)

    def must_split(self, item: Item) -> bool:
        held = self._board.weights[: len(item.given) + 1]
        return item.size.is_range and item.aim != "any" and any(PER_WORKPLACE & set(weights) for weights in held)

    def split(self, size: Size) -> None:
        """What was proved of a range, or tried on it in vain, goes for both its parts."""
        del self._floors[size]
        proved = {given: bound for (given, other), bound in self._proved.items() if other == size}
        failures = {item: count for item, count in self.failures.items() if item.size == size}
        for part in size.split():
            self._floors[part] = self._sizes.floors(part)
            self._proved.update({(given, part): bound for given, bound in proved.items()})
            self.failures.update({replace(item, size=part): count for item, count in failures.items()})

    def question(self, item: Item) -> Question:
        weights, floors = self._board.weights, self._floors[item.size]
        most = () if item.aim == "any" else (*item.given, self._target(item))
        limits = tuple(Limit(*limit) for limit in zip(weights, most, strict=False))
        return Question(self._board.instance, self._arithmetic, item.size, floors, limits)

    def record(self, item: Item, question: Question, verdict: Verdict | None) -> None:
        self._asked[item] += 1
        if verdict is None:
            self.failures[item] += 1
        elif verdict is Verdict.NONE and item.aim == "any":
            del self._floors[item.size]
        elif verdict is Verdict.NONE:
            limit = question.limits[-1]
            next_value = limit.most + goal_step(limit.weights, item.size.workplaces)
            # A goal that only counts stations has no next value at this count.
            self._proved[item.given, item.size] = math.inf if set(limit.weights) <= {"stations"} else next_value

    def _bound(self, given: Values, size: Size) -> Bound:
        floor = goal_value(self._board.weights[len(given)], self._floors[size])
        return max(floor, self._proved.get((given, size), 0))

    def _bounds(self) -> Iterator[dict[Size, Bound]]:
        """For each goal, its bound at each size that can still match the best plan in the goals before."""
        sizes, values = list(self._floors), self._board.values
        for goal, value in enumerate(values):
            bounds = {size: self._bound(values[:goal], size) for size in sizes}
            yield bounds
            sizes = [size for size in sizes if bounds[size] <= value]

    def _open_items(self) -> Iterator[Item]:
        if self._board.best is None:
            yield from (Item((), size, "any") for size in self._floors)
            return
        values = self._board.values
        for goal, bounds in enumerate(self._bounds()):
            for size in (size for size, bound in bounds.items() if bound < values[goal]):
                yield from self._items(values[:goal], size)

    def _items(self, given: Values, size: Size) -> Iterable[Item]:
        """Where two aims come to the same target, one question serves."""
        aims: list[Aim] = ["better", "halfway"] if (given, size) in self._proved else ["floor", "better", "halfway"]
        by_target: dict[Fraction, Item] = {}
        for item in (Item(given, size, aim) for aim in aims):
            by_target.setdefault(self._target(item), item)
        return by_target.values()

    def _target(self, item: Item) -> Fraction:
        goal = len(item.given)
        step = goal_step(self._board.weights[goal], item.size.workplaces)
        lowest = math.ceil(self._bound(item.given, item.size) / step)
        highest = math.ceil(self._board.values[goal] / step) - 1
        return step * {"floor": lowest, "halfway": (lowest + highest) // 2, "better": highest}[item.aim]
