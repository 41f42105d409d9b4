"""What the two published searches share: their plans are task orders split into consecutive runs."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from taktline.engine.line.search.arithmetic_bounds import Arithmetic, goal_value
from taktline.engine.line.search.instance import Assignment, Ints
from taktline.engine.line.search.scoreboard import Scoreboard

_TRAIL_LENGTH = 256


class Lists(NamedTuple):
    """A list for each task, in a form that kernels read: task t has `items[first[t] : first[t + 1]]`."""

    first: Ints
    items: Ints


class Trail(NamedTuple):
    """The valid plans that a kernel met since they were last offered."""

    length: Ints  # [1]
    order: Ints  # [plan, position]
    end: Ints  # [plan, station]: the position after the station's last task
    worker: Ints  # [plan, station]
    load: Ints  # [plan, station]


def integers(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)


def packed(lists: Iterable[Iterable[int]]) -> Lists:
    rows = [list(row) for row in lists]
    return Lists(np.cumsum([0, *map(len, rows)]), np.array([item for row in rows for item in row], np.int64))


def empty_trail(tasks: int, stations: int) -> Trail:
    return Trail(integers(1), integers(_TRAIL_LENGTH, tasks), *(integers(_TRAIL_LENGTH, stations) for _ in range(3)))


class Judge:
    """Keeps the best plan by the request's own goals, which a search's score may rank the other way."""

    def __init__(self, board: Scoreboard) -> None:
        instance = board.instance
        self._board = board
        self.stations = instance.min_stations
        floors = Arithmetic(instance).floors(self.stations)
        if floors is None or instance.max_stations < self.stations or not instance.can_do.any(axis=0).all():
            board.prove_infeasible()
            return
        self.least_cycle_time = int(floors["cycle_time"])
        self._bounds = [goal_value(weights, floors) for weights in board.weights]
        self._report_bounds()

    def review(self, trail: Trail) -> bool:
        """Offers the best plan of the trail and empties it; true if that plan is the best so far."""
        count, trail.length[0] = int(trail.length[0]), 0
        if count == 0:
            return False
        best = self._best_of(trail.load[:count])
        place = integers(self._board.instance.size)
        place[trail.order[best]] = np.repeat(np.arange(self.stations), np.diff(trail.end[best], prepend=0))
        improved = self._board.offer(Assignment.plain(place, trail.worker[best].copy()))
        if improved:
            self._report_bounds()
        return improved

    def _best_of(self, loads: Ints) -> int:
        cycle_time = loads.max(axis=1)
        kpis = {
            "stations": np.full(len(loads), self.stations),
            "cycle_time": cycle_time,
            "line_time": self.stations * cycle_time,
            "deviation": np.abs(self.stations * loads - loads.sum(axis=1, keepdims=True)).sum(axis=1) / self.stations,
            "squared_idle": np.square(cycle_time[:, None] - loads, dtype=float).mean(axis=1),
        }
        values = [
            sum((float(weight) * kpis[kpi] for kpi, weight in weights.items()), np.zeros(len(loads)))
            for weights in self._board.weights
        ]
        return int(np.lexsort(values[::-1])[0])

    def _report_bounds(self) -> None:
        board = self._board
        for goal, bound in enumerate(self._bounds[: len(board.values) + 1]):
            board.raise_bound(bound, board.values[:goal])
