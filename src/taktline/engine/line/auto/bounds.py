"""Bounds that need only arithmetic."""

from fractions import Fraction

import numpy as np

from taktline.engine.line.auto.workforce import Workforce
from taktline.engine.line.instance import NONE, UNLIMITED, Instance, Ints
from taktline.engine.line.problem import GoalName

NO_PLAN = UNLIMITED + 1


def cycle_floors(instance: Instance, workforce: Workforce) -> Ints:
    """For each station count from 0, a cycle time that no plan is below, or NO_PLAN."""
    counts = np.arange(1, instance.max_stations + 1)
    speeds = np.cumsum(workforce.speed[workforce.fastest_first])[: len(counts)] if instance.staffed else counts
    floors = np.maximum(-(-workforce.least_work // speeds), _largest_piece(instance, workforce.least_time))
    if instance.max_doubled == 0:
        # Of the k × m + 1 longest tasks, some station has k + 1.
        longest = np.concatenate([[0], np.cumsum(np.sort(workforce.least_time)[::-1])])
        for share in range(1, min(instance.size, 50)):
            last = share * counts[: (instance.size - 1) // share] + 1
            floors[: len(last)] = np.maximum(floors[: len(last)], longest[last] - longest[last - share - 1])
    ruled_out = (counts < instance.min_stations) | (floors > instance.takt)
    ruled_out |= -(-workforce.least_energy.sum() // counts) > instance.energy_limit.max()
    ruled_out |= counts < max(map(len, instance.apart), default=0)
    ruled_out |= counts <= max(min(stations or {0}) for stations in instance.task_stations)
    ruled_out |= not instance.can_do.any(axis=0).all()
    return np.concatenate([[NO_PLAN], np.where(ruled_out, NO_PLAN, floors)])


def _largest_piece(instance: Instance, amounts: Ints) -> int:
    """The most that one station must take of one task, when the largest that may be doubled are."""
    doubled = np.flatnonzero(instance.may_double)
    doubled = doubled[np.argsort(-amounts[doubled])[: instance.max_doubled]]
    pieces = amounts.copy()
    pieces[doubled] //= 2
    return int(pieces.max())


class KpiBounds:
    """The least value of each KPI for a station count and a cycle time; none falls as the cycle time rises."""

    def __init__(self, instance: Instance, workforce: Workforce) -> None:
        # With workers the total depends on who does what, and any line might come out level.
        self._work = None if instance.staffed else int(workforce.least_time.sum())
        self._energy = int(workforce.least_energy.sum())
        self._largest_energy = _largest_piece(instance, workforce.least_energy)
        current = instance.current_station
        barred = [s is not None and at not in s for at, s in zip(current.tolist(), instance.task_stations, strict=True)]
        self._placed_at = np.sort(np.where(barred, UNLIMITED, current)[current != NONE])

    def least(self, kpi: GoalName, stations: int, cycle_time: int) -> Fraction | int:
        match kpi:
            case "stations":
                return stations
            case "cycle_time":
                return cycle_time
            case "line_time":
                return stations * cycle_time
            case "peak_energy":
                return max(self._largest_energy, -(-self._energy // stations))
            case "moves":
                return len(self._placed_at) - int(np.searchsorted(self._placed_at, stations))
        if self._work is None or stations == 1:
            return 0
        # One station has the cycle time; at best, the others share the rest evenly.
        load, longer = divmod(max(0, self._work - cycle_time), stations - 1)
        loads = (cycle_time, 1), (load + 1, longer), (load, stations - 1 - longer)
        if kpi == "deviation":
            return Fraction(sum(count * abs(stations * load - self._work) for load, count in loads), stations)
        return Fraction(sum(count * (cycle_time - load) ** 2 for load, count in loads), stations)
