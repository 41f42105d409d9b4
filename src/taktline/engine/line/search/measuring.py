"""The KPIs of a plan, in the instance's integers."""

from fractions import Fraction

import numpy as np

from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import NONE, Assignment, Instance, Ints, Setups, Teams


def measure(instance: Instance, assignment: Assignment) -> dict[GoalName, Fraction]:
    stations, team = assignment.stations, instance.team_size
    doubled = np.flatnonzero(assignment.second_place != NONE)
    task = np.concatenate([np.arange(instance.size), doubled])
    place = np.concatenate([assignment.place, assignment.second_place[doubled]])
    station = workplace = np.minimum(place, 2 * stations - 1 - place)
    worker, copies = assignment.worker, assignment.copies
    if team > 1:
        workplace, worker, copies = station * team + assignment.operator, worker.repeat(team), copies.repeat(team)
    sharers = copies[workplace] * (1 + (assignment.second_place[task] != NONE))
    operators = copies * (np.bincount(workplace, minlength=len(copies)) > 0)

    def totals(table: Ints, more: Ints | int = 0) -> Ints:
        shares = (table[worker[workplace], task] + more) // sharers
        return np.bincount(workplace, shares, len(copies)).astype(np.int64)

    ordering, order = instance.ordering, assignment.order
    setups = 0 if ordering is None or order is None else _setups(ordering.setups, order, station)
    busy = len(set(station.tolist())) if team > 1 else int(np.count_nonzero(operators))
    loads = totals(instance.time, setups).repeat(operators).tolist() + [0] * (stations - busy)
    count, cycle_time, work = len(loads), max(loads), sum(loads)
    if team > 1 and ordering is not None and order is not None:
        cycle_time = _latest_end(instance, ordering.teams, order, workplace)
    stayed = np.count_nonzero(instance.current_station[task] == station)
    return {
        "stations": Fraction(stations),
        "cycle_time": Fraction(cycle_time),
        "line_time": Fraction(count * cycle_time),
        "deviation": Fraction(sum(abs(count * load - work) for load in loads), count),
        "squared_idle": Fraction(sum((cycle_time - load) ** 2 for load in loads), count),
        "peak_energy": Fraction(int(totals(instance.energy).max())),
        "moves": Fraction(int(np.count_nonzero(instance.current_station != NONE) - stayed)),
        "operators": Fraction(int(operators.sum())),
        "extra_copies": Fraction(0 if team > 1 else count - stations),
        "cost": Fraction(_cost(instance, worker, operators, task, workplace) + instance.resources.station_cost * busy),
    }


def _cost(instance: Instance, worker: Ints, operators: Ints, task: Ints, workplace: Ints) -> int:
    resources = instance.resources
    each = resources.wage[worker]
    if len(resources.units):
        held = np.zeros((len(worker), len(resources.units)), np.bool_)
        entry, kind = resources.needs[task].nonzero()
        held[workplace[entry], kind] = True
        each = each + held @ resources.unit_cost
    return int(operators @ each)


def _setups(setups: Setups, order: Ints, station: Ints) -> Ints:
    """Before each task."""
    group, firsts = setups.group[order], np.flatnonzero(np.diff(station[order], prepend=NONE))
    before = np.empty_like(order)
    before[order] = setups.between[np.roll(group, 1), group]
    before[order[firsts]] = setups.back[group[np.roll(firsts, -1) - 1], group[firsts]]
    return before


def _latest_end(instance: Instance, teams: Teams, order: Ints, workplace: Ints) -> int:
    times, zones, workplaces = instance.time[0].tolist(), teams.zone.tolist(), workplace.tolist()
    stations, end = (workplace // instance.team_size).tolist(), [0] * instance.size
    free: dict[object, int] = {}
    for task in order.tolist():
        taken = (workplaces[task], (stations[task], zones[task])) if times[task] else ()
        waits = [end[other] for other in instance.predecessors[task] if stations[other] == stations[task]]
        end[task] = times[task] + max([0, *waits, *(free.get(each, 0) for each in taken)])
        free.update(dict.fromkeys(taken, end[task]))
    return max(end)
