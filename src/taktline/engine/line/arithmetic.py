"""Lower bounds that plain arithmetic proves, for the methods that have no bounds of their own."""

from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from taktline.engine.line.instance import Instance, Ints
from taktline.engine.line.problem import GoalName

Kpis = Mapping[GoalName, Fraction]


def goal_value(weights: Kpis, kpis: Kpis) -> Fraction:
    return sum((weight * kpis[kpi] for kpi, weight in weights.items()), Fraction(0))


def least(instance: Instance, table: Ints) -> Ints:
    """For each task, its smallest entry among the workers who can do it."""
    return np.where(instance.can_do, table, table.max(axis=0)).min(axis=0)


class Arithmetic:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.least_time = least(instance, instance.time)
        self._least_energy = least(instance, instance.energy)
        self.least_work = int(self.least_time.sum())
        self.most_work = int(instance.time.max(axis=0).sum())

    @property
    def fixed_work(self) -> int | None:
        """The sum of the loads, if it is the same in every plan."""
        return self.least_work if self.least_work == self.most_work else None

    def floors(self, stations: int) -> Kpis | None:
        """The least that each KPI can be with this many stations; None if no plan has this many."""
        instance = self._instance
        cycle_time = self._least_peak(self.least_time, stations)
        peak_energy = self._least_peak(self._least_energy, stations)
        moves = int(np.count_nonzero(instance.current_station >= stations))
        if (
            cycle_time > instance.takt
            or peak_energy > instance.energy_limit.max(initial=0)
            or moves > instance.max_moves
            or stations < max(map(len, instance.apart), default=0)
        ):
            return None
        return {
            "stations": Fraction(stations),
            "cycle_time": Fraction(cycle_time),
            "line_time": Fraction(stations * cycle_time),
            "deviation": self._least_deviation(stations, cycle_time),
            "squared_idle": self._least_squared_idle(stations, cycle_time),
            "peak_energy": Fraction(peak_energy),
            "moves": Fraction(moves),
        }

    def _least_peak(self, amounts: Ints, stations: int) -> int:
        """Some station has the mean or more; and of the k × stations + 1 largest tasks, some station has k + 1."""
        descending = np.sort(np.where(self._instance.may_double, amounts // 2, amounts))[::-1]
        totals = np.concatenate([[0], descending.cumsum()])
        last = np.arange(0, len(amounts), stations)
        crowded = totals[last + 1] - totals[last - last // stations]
        return max(-(-int(amounts.sum()) // stations), int(crowded.max()))

    def _least_deviation(self, stations: int, cycle_time: int) -> Fraction:
        """Loads are whole numbers, and as much lies below the mean as above it."""
        if self.fixed_work is None:
            return Fraction(0)
        odd = self.fixed_work % stations
        return Fraction(2 * max(odd * (stations - odd), stations * cycle_time - self.fixed_work), stations)

    def _least_squared_idle(self, stations: int, cycle_time: int) -> Fraction:
        """At best the idle time is spread evenly over all stations but the fullest."""
        if stations == 1:
            return Fraction(0)
        each, odd = divmod(max(0, stations * cycle_time - self.most_work), stations - 1)
        return Fraction(odd * (each + 1) ** 2 + (stations - 1 - odd) * each**2, stations)
