"""Lower bounds that plain arithmetic proves."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from taktline.engine.line.problem import GOAL_NAMES, GoalName
from taktline.engine.line.search.instance import NONE, UNLIMITED, Instance, Ints
from taktline.engine.line.search.ordering import cheapest_setups, work_of_one_at_a_time

Kpis = Mapping[GoalName, Fraction]

NO_PLAN = UNLIMITED + 1
# With more tasks to a station than this, the mean load is as good a bound.
MOST_SHARING = 50


def goal_value(weights: Kpis, kpis: Kpis) -> Fraction:
    return sum((weight * kpis[kpi] for kpi, weight in weights.items()), Fraction(0))


def least(instance: Instance, table: Ints) -> Ints:
    """For each task, its smallest entry among the workers who can do it."""
    return np.where(instance.can_do, table, table.max(axis=0)).min(axis=0)


class _Taken(NamedTuple):
    operators: int
    extra_copies: int
    cost: int


class Arithmetic:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.least_time = least(instance, instance.time)
        self.least_energy = least(instance, instance.energy)
        least_load, self.most_setups = self.least_time, 0  # a task's time with the setup before it
        if instance.ordering is not None:
            setups = instance.ordering.setups
            least_load = self.least_time + cheapest_setups(setups)
            self.most_setups = int(np.maximum(setups.between, setups.back).max(axis=0)[setups.group].sum())
        self.least_work = int(least_load.sum())
        self.most_work = int(instance.time.max(axis=0).sum()) + self.most_setups
        self.work_by_kind = self.least_time @ instance.resources.needs
        self.most_operators = min(instance.resources.max_operators, int(instance.resources.headcount.sum()))
        self._peak_loads, self._peak_energies = self._least_peaks(least_load), self._least_peaks(self.least_energy)
        self._resources: dict[int, _Taken] = {}  # functools.cache could not be pickled for a solver's process
        current = instance.current_station
        barred = [s is not None and at not in s for at, s in zip(current.tolist(), instance.task_stations, strict=True)]
        self._current_stations = np.sort(np.where(barred, UNLIMITED, current)[current != NONE])

    @property
    def fixed_work(self) -> int | None:
        """The sum of the workplaces' loads, if it is the same in every plan."""
        return self.least_work if self.least_work == self.most_work else None

    @cached_property
    def _unshared_work(self) -> int:
        """The most that a team cannot do side by side: the work of a side, of a zone, or of a chain of tasks."""
        instance = self._instance
        if instance.ordering is None or instance.team_size == 1:
            return 0
        chains = self.least_time.tolist()
        for task, predecessors in enumerate(instance.predecessors):
            chains[task] += max((chains[other] for other in predecessors), default=0)
        return max(*chains, int(work_of_one_at_a_time(instance.ordering.teams, self.least_time).sum(0).max(initial=0)))

    @cached_property
    def cycle_times(self) -> Ints:
        """For each station count from 0, a cycle time that no plan is below, or NO_PLAN."""
        instance, resources = self._instance, self._instance.resources
        peaks = np.maximum(self._peak_loads, (-(-self.work_by_kind // resources.units.clip(1))).max(initial=0))
        counts = np.arange(len(peaks))
        peaks = np.maximum(peaks, -(-self._unshared_work // counts.clip(1)))
        ruled_out = (counts == 0) | (peaks > instance.takt) | (not instance.can_do.any(axis=0).all())
        ruled_out |= (resources.units == 0).any() or resources.needs.sum(axis=1).max() > resources.max_kinds
        ruled_out |= frozenset() in instance.task_stations
        ruled_out |= self._peak_energies > instance.energy_limit.max()
        ruled_out |= len(self._current_stations) - np.searchsorted(self._current_stations, counts) > instance.max_moves
        ruled_out |= counts < max(map(len, instance.apart), default=0)
        ruled_out |= counts <= max(min(stations or {0}) for stations in instance.task_stations)
        return np.where(ruled_out, NO_PLAN, peaks)

    def floors(self, stations: int) -> Kpis | None:
        """The least that each KPI can be with this many stations; None if no plan has this many."""
        cycle_time = int(self.cycle_times[stations]) if stations < len(self.cycle_times) else NO_PLAN
        if cycle_time == NO_PLAN:
            return None
        return {kpi: Fraction(self.floor(kpi, stations, cycle_time)) for kpi in GOAL_NAMES}

    def floor(self, kpi: GoalName, stations: int, cycle_time: int, longest: int = UNLIMITED) -> Fraction | int:
        """The least that a KPI can be at any cycle time from this one to the `longest`."""
        match kpi:
            case "stations":
                return stations
            case "cycle_time":
                return cycle_time
            case "line_time":
                return stations * cycle_time
            case "deviation" | "squared_idle" if self._instance.most_workplaces > 1:
                return 0
            case "deviation":
                return self._least_deviation(stations, cycle_time)
            case "squared_idle":
                return self._least_squared_idle(stations, cycle_time)
            case "peak_energy":
                return int(self._peak_energies[stations])
            case "moves":
                return len(self._current_stations) - int(np.searchsorted(self._current_stations, stations))
            case "operators":
                return self._least_resources(longest).operators
            case "extra_copies":
                least = self._least_resources(longest)
                return max(least.extra_copies, least.operators - stations * self._instance.team_size)
            case "cost":
                return self._least_resources(longest).cost

    def _least_resources(self, cycle_time: int) -> _Taken:
        if cycle_time not in self._resources:
            self._resources[cycle_time] = self._resources_at(cycle_time)
        return self._resources[cycle_time]

    def _resources_at(self, cycle_time: int) -> _Taken:
        instance, resources = self._instance, self._instance.resources
        room, copies = max(1, min(cycle_time, instance.takt)), instance.max_copies
        stations = max(1, int(np.count_nonzero(self._peak_loads[1:] > room)) + 1)
        extra_copies = int((-(-self.least_time // room) - 1).clip(0).sum()) if copies > 1 else 0
        units = (-(-self.work_by_kind // room)).clip(1)
        by_kinds = -(-int(units.sum()) // max(1, resources.max_kinds))
        operators = max((stations - 1) * instance.team_size + 1 + extra_copies, -(-self.least_work // room), by_kinds)
        cost = int(resources.wage.min()) * operators + int(units @ resources.unit_cost)
        stations = max(stations, -(-operators // instance.most_workplaces))
        return _Taken(operators, extra_copies, cost + resources.station_cost * stations)

    def _least_peaks(self, amounts: Ints) -> Ints:
        """For each station count: one of its w workplaces has the mean, and k + 1 of the k × w + 1 largest tasks."""
        instance = self._instance
        if not amounts.any():
            return np.zeros(instance.max_stations + 1, np.int64)
        doubled = np.flatnonzero(instance.may_double)
        halved = amounts.copy()
        halved[doubled] //= 2
        # Only so many can be doubled, so the largest task left over is whole somewhere.
        largest = max([halved.max(), *np.sort(amounts[doubled])[::-1][instance.max_doubled :][:1]])
        counts = np.arange(instance.max_stations + 1).clip(1) * instance.team_size
        peaks = np.maximum(-(-int(amounts.sum()) // counts), largest)
        totals = np.concatenate([[0], np.sort(halved)[::-1].cumsum()])
        shares = np.arange(1, min(instance.size, MOST_SHARING))
        row, count = (np.outer(shares, counts) < instance.size).nonzero()
        last = shares[row] * counts[count] + 1
        np.maximum.at(peaks, count, totals[last] - totals[last - shares[row] - 1])
        # Only so many stations can have tasks, and each spreads its own over its copies.
        staffed = np.minimum(counts // instance.team_size, -(-self.most_operators // instance.team_size))
        peaks = -(-peaks[staffed] // instance.max_copies)
        return np.maximum(peaks, -(-int(amounts.sum()) // self.most_operators))

    def _least_deviation(self, stations: int, cycle_time: int) -> Fraction:
        """One station has the cycle time; at best, the others share the rest evenly."""
        work = self.fixed_work
        if work is None or stations == 1:
            return Fraction(0)
        load, longer = divmod(max(0, work - cycle_time), stations - 1)
        loads = (cycle_time, 1), (load + 1, longer), (load, stations - 1 - longer)
        return Fraction(sum(count * abs(stations * load - work) for load, count in loads), stations)

    def _least_squared_idle(self, stations: int, cycle_time: int) -> Fraction:
        """At best the idle time is spread evenly over all stations but the fullest."""
        if stations == 1:
            return Fraction(0)
        each, odd = divmod(max(0, stations * cycle_time - self.most_work), stations - 1)
        return Fraction(odd * (each + 1) ** 2 + (stations - 1 - odd) * each**2, stations)
