"""Where a better plan may still be found. Every proof narrows this, and every bound is read from it."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from taktline.engine.line.methods.auto.workforce import Workforce
from taktline.engine.line.search.arithmetic_bounds import NO_PLAN, Arithmetic
from taktline.engine.line.search.incumbent import Values
from taktline.engine.line.search.instance import UNLIMITED
from taktline.engine.line.search.rule_table import Shortcut, Soundness
from taktline.engine.line.search.scoreboard import Scoreboard

# The KPIs that follow from the station count and the cycle time alone.
PACE = {"stations", "cycle_time", "line_time"}
# Those that one empty station fewer may change.
COUNT_EMPTY_STATIONS = {"stations", "line_time", "deviation", "squared_idle"}


class Target(NamedTuple):
    """A station count and a range of cycle times that may hold a plan that is better in one goal."""

    bound: Fraction
    stations: int
    lowest: int
    highest: int


class SearchSpace:
    def __init__(
        self, board: Scoreboard, arithmetic: Arithmetic, workforce: Workforce, sound: Soundness, unnamed_from: int
    ) -> None:
        self._board = board
        instance = board.instance
        self._arithmetic = arithmetic
        self._unnamed_from = unnamed_from
        self.pace = PACE - {"line_time"} if instance.most_workplaces > 1 else PACE
        self._floors = arithmetic.cycle_times.copy()
        self._floors[: instance.min_stations] = NO_PLAN
        if instance.staffed:
            self._floors[1:] = np.maximum(self._floors[1:], workforce.cycle_floors())
        self.ceiling = min(instance.takt, int(instance.time.sum(axis=1).max()) + arithmetic.most_setups)
        self.more_stations_help = sound.for_line(Shortcut.SPARE_STATIONS)
        self._goal_floors: dict[tuple[Values, int], Fraction] = {}
        self._targets: dict[int, list[Target]] = {}
        self._values = board.values
        self.raise_bound_for_all(board.bound(0), ())
        if instance.rounding < 0:
            # The first plan may fit only as rounded, which ends this search before it has published a bound.
            counts = np.flatnonzero(self._floors <= self.ceiling).tolist()
            board.raise_bound(min((self.least(0, count, int(self._floors[count])) for count in counts), default=0))

    def rule_out(self, stations: int, cycle_time: int) -> None:
        """Records a proof that no plan with this many stations keeps within this cycle time."""
        affected = self._floors[1 if self.more_stations_help else stations : stations + 1]
        np.maximum(affected, NO_PLAN if cycle_time >= self.ceiling else cycle_time + 1, out=affected)
        self._targets.clear()

    def raise_bound(self, stations: int, bound: Fraction, given: Values) -> None:
        """Records a proof about the goal after those `given`, for plans with this many stations."""
        self._goal_floors[given, stations] = max(bound, self._goal_floors.get((given, stations), bound))
        self._targets.clear()

    def raise_bound_for_all(self, bound: Fraction | int, given: Values) -> None:
        """The same, whatever the number of stations."""
        self._board.raise_bound(bound, given)
        if not given and self._board.goals[0].name == "cycle_time":
            np.maximum(self._floors, math.ceil(bound), out=self._floors)
        self._targets.clear()

    def targets(self, goal: int) -> list[Target]:
        """Most promising first. Before the first plan, any plan is better."""
        if self._values != self._board.values:
            self._values = self._board.values
            self._targets.clear()
        if goal not in self._targets:
            found = (self._target(goal, stations) for stations in self._station_counts(goal))
            self._targets[goal] = sorted(target for target in found if target is not None)
        return self._targets[goal]

    def target(self, goal: int, stations: int) -> Target | None:
        return next((target for target in self.targets(goal) if target.stations == stations), None)

    def publish(self) -> None:
        board = self._board
        if board.best is None and self._floors.min() > self.ceiling:
            board.prove_infeasible()
        for goal, value in enumerate(board.values):
            targets = self.targets(goal)
            board.raise_bound(targets[0].bound if targets else value, board.values[:goal])

    def least(self, goal: int, stations: int, cycle_time: int, longest: int = UNLIMITED) -> Fraction:
        floor, weights = self._arithmetic.floor, self._board.weights[goal].items()
        return sum((weight * floor(kpi, stations, cycle_time, longest) for kpi, weight in weights), Fraction(0))

    def _station_counts(self, goal: int) -> list[int]:
        """A quick sieve in floats, which spares most counts the exact arithmetic. A first plan needs only a sample."""
        counts = np.flatnonzero(self._floors <= self.ceiling)
        if self._board.best is None and len(counts) > 100:
            return counts[np.unique(np.geomspace(1, len(counts), 100).round().astype(int)) - 1].tolist()
        for weights, value in zip(self._board.weights[: goal + 1], self._board.values, strict=False):
            if PACE.isdisjoint(weights):
                continue
            each, per_cycle, per_line = (float(weights.get(kpi, 0)) for kpi in ("stations", "cycle_time", "line_time"))
            pace = each * counts + (per_cycle + per_line * counts) * self._floors[counts]
            counts = counts[pace <= float(value) * (1 + 1e-9)]
        fewest, most = self._counts_that_totals_allow(goal)
        return [count for count in counts.tolist() if fewest <= count <= most]

    def _counts_that_totals_allow(self, goal: int) -> tuple[int, int]:
        """A plan with an empty station that no rule names is no better than the same plan without it."""
        board, instance = self._board, self._board.instance
        operators, extra_copies = board.held("operators", goal + 1), board.held("extra_copies", goal)
        busy, fewest = UNLIMITED if operators is None else operators - (extra_copies or 0), 1
        if extra_copies is not None and board.held("operators", goal) is not None:
            fewest = -(-busy // instance.team_size)
        cost = board.held("cost", goal + 1)
        if cost is not None and (cheapest := int(instance.resources.wage.min()) + instance.resources.station_cost):
            busy = min(busy, cost // cheapest)
        if any(COUNT_EMPTY_STATIONS & set(weights) for weights in board.weights[:goal]):
            return fewest, UNLIMITED
        return fewest, max(instance.min_stations, self._unnamed_from + busy)

    def _target(self, goal: int, stations: int) -> Target | None:
        board = self._board
        lowest, highest = int(self._floors[stations]), self.ceiling
        if board.best is None:
            return Target(Fraction(0), stations, lowest, highest)
        for index, (weights, value) in enumerate(zip(board.weights[: goal + 1], board.values, strict=False)):
            least = self.least(index, stations, lowest, highest)
            floor = max(least, board.bound(index), self._goal_floors.get((board.values[:index], stations), least))
            if board.instance.team_size > 1:
                floor = max(floor, weights.get("line_time", 0) * Fraction(self._arithmetic.least_work))
            slope = weights.get("cycle_time", 0) + stations * weights.get("line_time", 0)
            if floor > value or (floor == value and index == goal):
                return None
            if slope:
                room = (value - least) / slope
                highest = min(highest, lowest + (math.ceil(room) - 1 if index == goal else math.floor(room)))
            # Bounds are given the values of earlier goals, and these goals leave no choice.
            if index < goal and set(weights) <= self.pace:
                lowest = highest if slope else lowest
                if self.least(index, stations, lowest) != value:
                    return None
        return Target(floor, stations, lowest, highest) if lowest <= highest else None
