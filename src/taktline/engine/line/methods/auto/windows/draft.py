"""The plan that the searches of windows work on. Each holds a window of its own, so their gains add up."""

import numpy as np

from taktline.engine.line.methods.auto.resizing import keeping, stations_at
from taktline.engine.line.methods.auto.windows.state import Window
from taktline.engine.line.search.flat_line import BACK
from taktline.engine.line.search.instance import Assignment, Flags, Ints


class Draft:
    """Its stations are in the order of the line, and some may be empty."""

    def __init__(self, plan: Assignment, time: Ints, spare_stations: int = 0) -> None:
        self.stations = plan.stations + spare_stations
        self.station = stations_at(plan.place, plan.stations) * self.stations // plan.stations
        self.leg = (plan.place >= plan.stations).astype(np.int64)
        self._time = time
        self._is_held = np.zeros(self.stations, np.bool_)
        self._turn = 0

    @property
    def loads(self) -> Ints:
        return np.bincount(self.station, self._time, self.stations).astype(np.int64)

    @property
    def is_busy(self) -> Flags:
        return np.bincount(self.station, minlength=self.stations) > 0

    def hold(self, most_stations: int) -> range:
        """The next window along the line that nobody holds. There must be one."""
        free = np.flatnonzero(~self._is_held)
        first = int(free[np.searchsorted(free, self._turn) % len(free)])
        is_held = np.append(self._is_held[first : first + most_stations], True)
        self._turn = end = first + int(is_held.argmax())
        self._is_held[first:end] = True
        return range(first, end)

    def take_back(self, window: Window) -> None:
        first, end, tasks = window.first, window.end, window.tasks
        rank = window.position[first:end].argsort(kind="stable").argsort()
        self.station[tasks], self.leg[tasks] = first + rank[window.station[tasks] - first], window.leg[tasks]
        self._is_held[first:end] = False

    def plan(self, fewest_stations: int) -> Assignment:
        """With only as many empty stations as it takes to have this many."""
        place = np.where(self.leg == BACK, 2 * self.stations - 1 - self.station, self.station)
        kept = self.is_busy
        kept[np.flatnonzero(~kept)[::-1][: max(0, fewest_stations - kept.sum())]] = True
        return keeping(Assignment.plain(place, np.zeros(self.stations, np.int64)), kept)
