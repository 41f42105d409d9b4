"""What the stations take in all: people, equipment and money. An allowance has a limit for each of these totals."""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, UNLIMITED, Instance, Ints
from taktline.engine.line.search.workplace.accounts import COPIES, EQUIPMENT_COST, KINDS, TASKS, WORKER
from taktline.engine.line.search.workplace.equipment import has_kind

STATIONS, OPERATORS, EXTRA_COPIES, COST = range(4)
UNITS = 4  # of each kind of equipment, from here on; then, where stations have copies, the workers of each kind
TOTAL_OF: dict[GoalName, int] = {
    "stations": STATIONS,
    "operators": OPERATORS,
    "extra_copies": EXTRA_COPIES,
    "cost": COST,
}


def line_allowance(instance: Instance) -> Ints:
    """The line's own limits."""
    resources = instance.resources
    workers = resources.headcount if instance.staffed and instance.max_copies > 1 else np.zeros(0, np.int64)
    limits = [instance.max_stations, resources.max_operators, UNLIMITED, UNLIMITED]
    return np.concatenate([limits, resources.units, workers])


def can_bind(line: FlatLine, allowance: Ints, stations: int) -> bool:
    """Whether a search of plans with this many stations must keep their totals."""
    fewest = min([allowance[OPERATORS], *allowance[UNITS:].tolist()])
    return bool(line.max_copies > 1 or allowance[COST] < UNLIMITED or fewest < stations * line.team_size)


@inline
def workplaces(row: Ints) -> int:
    """An empty station counts as one."""
    return row[COPIES] if row[TASKS] > 0 else min(1, row[COPIES])


@inline
def _add(totals: Ints, allowance: Ints, column: int, amount: int) -> int:
    over = max(0, totals[column] - allowance[column])
    totals[column] += amount
    return max(0, totals[column] - allowance[column]) - over


@inline
def _cost_breaches(line: FlatLine, totals: Ints, allowance: Ints) -> int:
    return -((allowance[COST] - totals[COST]) // line.supplies.typical_cost) if totals[COST] > allowance[COST] else 0


@routine
def count_totals(line: FlatLine, totals: Ints, allowance: Ints, row: Ints, sign: int) -> int:
    """Adds a station's row, or with sign -1 takes it out. Returns by how much more the allowance is then broken."""
    supplies, kinds, places = line.supplies, len(line.supplies.unit_cost), workplaces(row)
    breaches = _add(totals, allowance, STATIONS, sign * min(1, places))
    if len(totals) > UNITS + kinds:
        breaches += _add(totals, allowance, UNITS + kinds + row[WORKER], sign * places)
    if row[TASKS] > 0:
        breaches += _add(totals, allowance, OPERATORS, sign * places)
        breaches += _add(totals, allowance, EXTRA_COPIES, sign * (places - 1))
        for kind in range(kinds if row[KINDS] > 0 else 0):
            if has_kind(line, row, kind):
                breaches += _add(totals, allowance, UNITS + kind, sign * places)
        breaches -= _cost_breaches(line, totals, allowance)
        totals[COST] += sign * (supplies.station_cost + places * (supplies.wage[row[WORKER]] + row[EQUIPMENT_COST]))
        breaches += _cost_breaches(line, totals, allowance)
    return breaches


@routine
def count_team(line: FlatLine, totals: Ints, allowance: Ints, rows: Ints, sign: int) -> None:
    """As `count_totals`, for a station with a row for each operator."""
    counted = 0
    for operator in range(len(rows)):
        if rows[operator, TASKS] > 0 or (counted == 0 and operator == len(rows) - 1):
            count_totals(line, totals, allowance, rows[operator], sign)
            counted += 1
    totals[STATIONS] -= sign * (counted - 1)
    totals[COST] -= sign * (counted - 1) * line.supplies.station_cost


@routine
def overuse(line: FlatLine, totals: Ints, allowance: Ints) -> int:
    breaches = _cost_breaches(line, totals, allowance)
    for column in range(len(totals)):
        breaches += max(0, totals[column] - allowance[column]) * (column != COST)
    return breaches


@routine
def least_equipment_cost(line: FlatLine, totals: Ints, allowance: Ints, work_by_kind: Ints, cycle_time: int) -> int:
    """Of the units that this much further work needs; NONE if too few are left."""
    cost = 0
    for kind in range(len(work_by_kind)):
        units = -(-work_by_kind[kind] // max(1, cycle_time))
        if totals[UNITS + kind] + units > allowance[UNITS + kind]:
            return NONE
        cost += units * line.supplies.unit_cost[kind]
    return cost


@routine
def operators_left(line: FlatLine, totals: Ints, allowance: Ints, work_by_kind: Ints, cycle_time: int) -> int:
    """The most that further stations can have, if they are to do this work; below 0 if they cannot do it."""
    stations, supplies = allowance[STATIONS] - totals[STATIONS], line.supplies
    places = line.max_copies * line.team_size
    left = min(allowance[OPERATORS] - totals[OPERATORS], stations * places)
    left = min(left, stations * line.team_size + allowance[EXTRA_COPIES] - totals[EXTRA_COPIES])
    equipment = least_equipment_cost(line, totals, allowance, work_by_kind, cycle_time)
    money, full_station = (
        allowance[COST] - totals[COST] - equipment,
        places * supplies.least_wage + supplies.station_cost,
    )
    if equipment == NONE or money < 0:
        return NONE
    return min(left, money * places // full_station) if full_station > 0 and allowance[COST] < UNLIMITED else left
