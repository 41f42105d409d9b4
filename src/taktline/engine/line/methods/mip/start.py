"""A greedy first plan, which gives the model a cycle time to cut its station windows by."""

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.checker import evaluate
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.instance import NONE, Assignment, Instance
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.scoreboard import Scoreboard


def offer_greedy_plans(board: Scoreboard, arithmetic: Arithmetic, most_stations: int, budget: Budget) -> None:
    """Fills stations to the takt, then bisects for the shortest cycle time that needs no more of them."""
    instance = board.instance
    longest = min(int(instance.takt), arithmetic.most_work)
    too_short, trial = -1, longest
    while trial > too_short and budget.stop_reason() is None:
        plan = _fill_line(instance, arithmetic, trial, most_stations, budget)
        if plan is None:
            too_short = trial
        else:
            longest = int(measure(instance, plan)["cycle_time"])
            if instance.problem.takt is not None:
                most_stations = plan.stations
            # The fill does not look at `together` or `max_moves`.
            if evaluate(instance.problem, instance.plan(plan)).feasible:
                board.offer(plan)
        trial = (too_short + longest) // 2


def _fill_line(
    instance: Instance, arithmetic: Arithmetic, cycle_time: int, most_stations: int, budget: Budget
) -> Assignment | None:
    """Station after station, on the front only, each with the worker who gets most done there."""
    place = np.full(instance.size, NONE)
    crew: list[int] = []
    waiting = np.array([len(before) for before in instance.predecessors])
    while (place == NONE).any() or len(crew) < instance.min_stations:
        station, fills = len(crew), {}
        for worker, allowed in enumerate(instance.worker_stations):
            if not (instance.staffed and worker in crew) and (allowed is None or station in allowed):
                fills[worker] = _fill_station(instance, station, worker, cycle_time, waiting.copy(), budget)
        if not fills or station == most_stations or budget.stop_reason() is not None:
            return None
        crew.append(max(fills, key=lambda worker: arithmetic.least_time[fills[worker]].sum()))
        for task in fills[crew[-1]]:
            place[task], waiting[task] = station, NONE
            waiting[list(instance.successors[task])] -= 1
    return Assignment.plain(place, np.array(crew))


def _fill_station(
    instance: Instance, station: int, worker: int, cycle_time: int, waiting: np.ndarray, budget: Budget
) -> list[int]:
    """Takes the longest task that is ready and fits, until none does."""
    amounts = np.vstack([instance.time[worker], instance.energy[worker], instance.model_time])
    room = np.array([cycle_time, instance.energy_limit[worker], *[instance.model_limit[worker]] * (len(amounts) - 2)])
    welcome = instance.can_do[worker] & [allowed is None or station in allowed for allowed in instance.task_stations]
    taken: list[int] = []
    while budget.stop_reason() is None:
        ready = np.flatnonzero(welcome & (waiting == 0))
        ready = ready[(amounts[:, ready] <= room[:, None]).all(axis=0)]
        if len(ready) == 0:
            break
        task = int(ready[amounts[0, ready].argmax()])
        taken.append(task)
        room -= amounts[:, task]
        waiting[list(instance.successors[task])] -= 1
        welcome[[task, *(other for group in instance.apart if task in group for other in group)]] = False
    return taken
