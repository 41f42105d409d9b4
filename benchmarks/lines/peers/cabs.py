"""Fewest stations by DIDPPy's complete anytime beam search, on straight and U lines.

A state is the set of tasks left and the idle time of the open station, where more idle time dominates. A station
closes only when nothing more fits. The bounds are the three usual ones of bin packing.
"""

import operator
from functools import reduce

import didppy as dp

from benchmarks.lines.peers.exchange import Attempt, answer

NEXT_STATION = "next station"


def build(line: Attempt) -> dp.Model:
    model, tasks = dp.Model(), range(len(line.times))
    kind = model.add_object_type(number=len(tasks))
    left = model.add_set_var(object_type=kind, target=list(tasks))
    idle = model.add_int_resource_var(target=line.takt, less_is_better=False)
    before = model.add_set_table(line.predecessors, object_type=kind)
    after = model.add_set_table(line.successors(), object_type=kind)
    model.add_base_case([left.is_empty()])
    rest, misfits = dp.IntExpr.state_cost(), []
    for task, time in enumerate(line.times):
        ready = left.isdisjoint(before[task])
        if line.u_shaped:
            ready |= left.isdisjoint(after[task])
        needs = [left.contains(task), idle >= time, ready]
        effects = [(left, left.remove(task)), (idle, idle - time)]
        model.add_transition(dp.Transition(str(task), cost=rest, preconditions=needs, effects=effects))
        misfits.append(reduce(operator.or_, (~need for need in needs)))
    # Stated once in the model: inside the transition, it would be copied for every station of every plan.
    full = model.add_bool_state_fun(all_of(misfits))
    close = dp.Transition(NEXT_STATION, cost=rest + 1, preconditions=[full], effects=[(idle, line.takt)])
    model.add_transition(close, forced=True)
    add_bounds(model, line, left, idle)
    return model


def all_of(conditions: list[dp.Condition]) -> dp.Condition:
    """As a balanced tree, since each `&` copies both its sides."""
    half = len(conditions) // 2
    return all_of(conditions[:half]) & all_of(conditions[half:]) if half else conditions[0]


def add_bounds(model: dp.Model, line: Attempt, left: dp.SetVar, idle: dp.IntResourceVar) -> None:
    """On the stations still to open: by total time, by tasks over half the takt, and by tasks over a third."""
    takt = line.takt
    times = model.add_int_table(line.times)
    halves = model.add_int_table([(2 * time >= takt) + (2 * time > takt) for time in line.times])
    sixths = model.add_int_table([sixths_of(time, takt) for time in line.times])
    model.add_dual_bound((times[left] - idle + takt - 1) // takt)
    model.add_dual_bound((halves[left] + 1) // 2 - (2 * idle >= takt).if_then_else(1, 0))
    model.add_dual_bound((sixths[left] + 5) // 6 - (3 * idle >= takt).if_then_else(1, 0))


def sixths_of(time: int, takt: int) -> int:
    if 3 * time >= 2 * takt:
        return 4 if 3 * time == 2 * takt else 6
    if 3 * time >= takt:
        return 2 if 3 * time == takt else 3
    return 0


def stations_of(transitions: list[dp.Transition]) -> list[list[int]]:
    stations = [[]]
    for transition in transitions:
        if transition.name == NEXT_STATION:
            stations.append([])
        else:
            stations[-1].append(int(transition.name))
    return stations


def search(line: Attempt) -> bool:
    model = build(line)
    solver, finished = dp.CABS(model, time_limit=line.remaining(), quiet=True, threads=1), False
    while not finished:
        solution, finished = solver.search_next()
        if solution.cost is not None:
            line.offer(stations_of(solution.transitions))
    return solution.is_optimal


if __name__ == "__main__":
    answer(search)
