"""Fewest stations by OR-Tools CP-SAT, on straight lines.

Stations are the time axis of a cumulative constraint: a task lasts one station, and uses its time out of the takt.
The work before and after each task narrows its stations, and a greedy plan gives the horizon and a hint.
"""

from collections.abc import Iterable

from ortools.sat.python import cp_model

from benchmarks.lines.peers.exchange import Attempt, answer


def chain_times(line: Attempt, neighbours: list[list[int]], order: Iterable[int]) -> list[int]:
    """Each task's time plus that of all the tasks that it reaches through `neighbours`."""
    reached = {}
    for task in order:
        reached[task] = {task}.union(*(reached[neighbour] for neighbour in neighbours[task]))
    return [sum(line.times[other] for other in reached[task]) for task in range(len(line.times))]


def greedy_plan(line: Attempt, weights: list[int]) -> list[list[int]]:
    """Ranked positional weights: of the ready tasks that fit, the one with the most work behind it goes next."""
    successors, waiting = line.successors(), [len(before) for before in line.predecessors]
    ready = {task for task, count in enumerate(waiting) if not count}
    stations, idle = [[]], line.takt
    while ready:
        task = max((task for task in ready if line.times[task] <= idle), key=weights.__getitem__, default=None)
        if task is None:
            stations.append([])
            idle = line.takt
            continue
        ready.remove(task)
        stations[-1].append(task)
        idle -= line.times[task]
        for successor in successors[task]:
            waiting[successor] -= 1
            if not waiting[successor]:
                ready.add(successor)
    return stations


def build(line: Attempt, tails: list[int], start: list[list[int]]) -> tuple[cp_model.CpModel, list[cp_model.IntVar]]:
    def stations_for(work: int) -> int:
        return max(1, -(-work // line.takt))

    model, most = cp_model.CpModel(), len(start)
    heads = chain_times(line, line.predecessors, range(len(line.times)))
    count = model.new_int_var(stations_for(sum(line.times)), most, "stations")
    places = []
    for head, tail, before in zip(heads, tails, line.predecessors, strict=True):
        place = model.new_int_var(stations_for(head) - 1, most - stations_for(tail), "")
        model.add(place + stations_for(tail) <= count)
        for predecessor in before:
            model.add(places[predecessor] <= place)
        places.append(place)
    model.add_cumulative([model.new_fixed_size_interval_var(place, 1, "") for place in places], line.times, line.takt)
    model.minimize(count)
    model.add_hint(count, most)
    for number, station in enumerate(start):
        for task in station:
            model.add_hint(places[task], number)
    return model, places


class Reporter(cp_model.CpSolverSolutionCallback):
    def __init__(self, line: Attempt, places: list[cp_model.IntVar]) -> None:
        super().__init__()
        self.line, self.places = line, places

    def on_solution_callback(self) -> None:
        stations = [[] for _ in range(round(self.objective_value))]
        for task, place in enumerate(self.places):
            stations[self.value(place)].append(task)
        self.line.offer(stations)


def search(line: Attempt) -> bool:
    tails = chain_times(line, line.successors(), reversed(range(len(line.times))))
    start = greedy_plan(line, tails)
    line.offer(start)
    model, places = build(line, tails, start)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = line.remaining()
    status = solver.solve(model, Reporter(line, places))
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise RuntimeError(f"CP-SAT calls the model {solver.status_name(status)}, though it has a plan")
    return status == cp_model.OPTIMAL


if __name__ == "__main__":
    answer(search)
