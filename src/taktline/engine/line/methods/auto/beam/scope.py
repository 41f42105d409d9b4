"""The plans that a question is about, and how many layers the beam needs for them."""

from operator import gt, mul
from typing import NamedTuple

import numpy as np

from taktline.engine.line.search.instance import UNLIMITED, Instance, Ints
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, STATIONS, UNITS


class Scope(NamedTuple):
    """Plans with at least this many stations that keep within the allowance."""

    fewest_stations: int
    allowance: Ints

    @classmethod
    def exactly(cls, stations: int, allowance: Ints) -> "Scope":
        allowance = allowance.copy()
        allowance[STATIONS] = stations
        return cls(stations, allowance)


class Extent(NamedTuple):
    workplaces: int
    operators: int
    watched: Ints
    stations_to_reach: int


def extent_of(instance: Instance, work_by_kind: Ints, scope: Scope, cycle_time: int, is_exact: bool) -> Extent | None:
    """None if no plan is in scope. `is_exact` asks for just the most stations and extra copies that it allows."""
    allowance, copies, resources = scope.allowance.tolist(), instance.max_copies, instance.resources
    stations, most_units = allowance[STATIONS], resources.units.tolist()
    units = [max(1, -(-work // max(1, cycle_time))) for work in work_by_kind.tolist()]
    most_workplaces = min(stations * copies, stations + allowance[EXTRA_COPIES])
    operators = min(most_workplaces, allowance[OPERATORS])
    money = allowance[COST] - sum(map(mul, units, resources.unit_cost.tolist()))
    if full_station := copies * min(resources.wage.tolist()) + resources.station_cost:
        operators = min(operators, money * copies // full_station)
    if operators < 1 or money < 0 or stations < scope.fewest_stations or any(map(gt, units, most_units)):
        return None

    is_open_ended = not is_exact and (copies > 1 or scope.fewest_stations < stations)
    empty = max(instance.named_stations, scope.fewest_stations - 1 if instance.staffed else 0)
    workplaces = (
        min(most_workplaces, max(operators + empty, scope.fewest_stations)) if is_open_ended else most_workplaces
    )
    watched = [UNITS + kind for kind, most in enumerate(most_units) if most < operators]
    watched += [COST] if allowance[COST] < UNLIMITED else []
    if copies > 1:
        watched += [EXTRA_COPIES] if allowance[EXTRA_COPIES] < operators else []
        watched += [STATIONS] if stations < workplaces else []
    if watched or is_open_ended or operators < workplaces or copies > 1:
        watched.append(OPERATORS)
    return Extent(
        workplaces, operators, np.array(watched, np.int64), scope.fewest_stations if is_exact or instance.staffed else 0
    )
