"""The sizes of line that each get a model of their own, and the least that each KPI can be at a size.

Taking out an empty station makes no goal worse. So, above the fewest stations allowed, a size stands only for the
plans that have tasks at every station past the last one that a rule names: a smaller size has the match of any other.
"""

from fractions import Fraction
from typing import NamedTuple

from taktline.engine.line.search.arithmetic_bounds import Arithmetic, Kpis
from taktline.engine.line.search.instance import Instance

# These are linear or convex only once the number of workplaces is fixed.
PER_WORKPLACE = frozenset(("line_time", "deviation", "squared_idle"))


class Size(NamedTuple):
    """Each copy of a station is a workplace, and so is an empty station."""

    stations: int
    workplaces: int  # at least
    most_workplaces: int
    busy: int  # this many stations, at the end of the line, have tasks

    @property
    def is_range(self) -> bool:
        return self.workplaces < self.most_workplaces

    def split(self) -> tuple["Size", "Size"]:
        """A range as its fewest workplaces, and the rest."""
        return self._replace(most_workplaces=self.workplaces), self._replace(workplaces=self.workplaces + 1)


class Sizes:
    def __init__(self, instance: Instance, arithmetic: Arithmetic) -> None:
        self._instance, self._arithmetic = instance, arithmetic
        allowed = (stations for stations in (*instance.task_stations, *instance.worker_stations) if stations)
        self._named = 1 + max([int(instance.current_station.max()), *map(max, allowed)])
        self._floors: dict[Size, Kpis] = {}

    def with_stations(self, stations: int) -> Size | None:
        """None if arithmetic rules the count out."""
        instance = self._instance
        if (floors := self._arithmetic.floors(stations)) is None:
            return None
        busy = max(0, stations - self._named) if stations > instance.min_stations else 0
        most_extra = min(
            min(stations, instance.size) * (instance.max_copies - 1), self._arithmetic.most_operators - max(1, busy)
        )
        size = Size(stations, stations + int(floors["extra_copies"]), stations + most_extra, busy)
        return size if size.workplaces <= size.most_workplaces else None

    def floors(self, size: Size) -> Kpis:
        if size not in self._floors:
            self._floors[size] = self._raised(self._arithmetic.floors(size.stations) or {}, size)
        return self._floors[size]

    def _raised(self, floors: Kpis, size: Size) -> Kpis:
        """The floors of a station count, with what the workplaces and the busy stations add."""
        resources, work = self._instance.resources, self._arithmetic.least_work
        cycle_time = max(floors["cycle_time"], Fraction(-(-work // size.most_workplaces)))
        busy, extra_copies = max(1, size.busy), size.workplaces - size.stations
        operators = max(floors["operators"], Fraction(busy + extra_copies))
        cost = operators * int(resources.wage.min()) + busy * resources.station_cost + int(resources.unit_cost.sum())
        return {
            **floors,
            "cycle_time": cycle_time,
            "line_time": max(size.workplaces * cycle_time, Fraction(work)),
            "operators": operators,
            "extra_copies": Fraction(extra_copies),
            "cost": max(floors["cost"], cost),
        }
