"""The KPIs of a plan, in the instance's integers."""

from fractions import Fraction

import numpy as np

from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import NONE, Assignment, Instance, Ints


def measure(instance: Instance, assignment: Assignment) -> dict[GoalName, Fraction]:
    stations, copies = assignment.stations, assignment.copies
    doubled = np.flatnonzero(assignment.second_place != NONE)
    task = np.concatenate([np.arange(instance.size), doubled])
    place = np.concatenate([assignment.place, assignment.second_place[doubled]])
    station = np.minimum(place, 2 * stations - 1 - place)
    sharers = copies[station] * (1 + (assignment.second_place[task] != NONE))

    def totals(table: Ints) -> Ints:
        return np.bincount(station, table[assignment.worker[station], task] // sharers, stations).astype(np.int64)

    loads = totals(instance.time).repeat(copies).tolist()
    count, cycle_time, work = len(loads), max(loads), sum(loads)
    stayed = np.count_nonzero(instance.current_station[task] == station)
    operators = copies * (np.bincount(station, minlength=stations) > 0)
    return {
        "stations": Fraction(stations),
        "cycle_time": Fraction(cycle_time),
        "line_time": Fraction(count * cycle_time),
        "deviation": Fraction(sum(abs(count * load - work) for load in loads), count),
        "squared_idle": Fraction(sum((cycle_time - load) ** 2 for load in loads), count),
        "peak_energy": Fraction(int(totals(instance.energy).max())),
        "moves": Fraction(int(np.count_nonzero(instance.current_station != NONE) - stayed)),
        "operators": Fraction(int(operators.sum())),
        "extra_copies": Fraction(count - stations),
        "cost": Fraction(_cost(instance, assignment.worker, operators, task, station)),
    }


def _cost(instance: Instance, worker: Ints, operators: Ints, task: Ints, station: Ints) -> int:
    resources = instance.resources
    each = resources.wage[worker]
    if len(resources.units):
        held = np.zeros((len(worker), len(resources.units)), np.bool_)
        entry, kind = resources.needs[task].nonzero()
        held[station[entry], kind] = True
        each = each + held @ resources.unit_cost
    return int(operators @ each) + resources.station_cost * int(np.count_nonzero(operators))
