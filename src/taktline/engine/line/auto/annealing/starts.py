"""Plans for annealing to start from. They keep precedence, and perhaps nothing else."""

import numpy as np

from taktline.engine.line.auto.effort import Effort
from taktline.engine.line.auto.reshaping import keeping, renumbered, stations_at
from taktline.engine.line.instance import NONE, Assignment, Ints


def resized(effort: Effort, plan: Assignment, stations: int, random: np.random.Generator) -> Assignment:
    """Merges lightly loaded stations into their neighbours, or adds empty ones."""
    if stations > plan.stations:
        spare = [worker for worker in effort.workforce.fastest_first.tolist() if worker not in plan.worker]
        added = np.array([*spare, *[0] * stations][: stations - plan.stations])
        return renumbered(plan, np.arange(plan.stations), np.concatenate([plan.worker, added]))
    loads = np.bincount(stations_at(plan.place, plan.stations), effort.workforce.least_time, plan.stations)
    kept = np.ones(plan.stations, np.bool_)
    kept[np.argsort((1 + loads) * random.uniform(0.8, 1.2, plan.stations))[: plan.stations - stations]] = False
    return keeping(plan, kept)


def fresh(effort: Effort, stations: int, random: np.random.Generator) -> Assignment:
    """The running line where there is one; else the work spread evenly, each task near where it is allowed."""
    instance, workforce = effort.instance, effort.workforce
    worker = (
        random.permutation(workforce.fastest_first[:stations]) if instance.staffed else np.zeros(stations, np.int64)
    )
    places = 2 * stations if instance.u_shaped else stations
    if (instance.current_station != NONE).any():
        return Assignment(_near_current(effort, stations), np.full(instance.size, NONE), worker)
    wish = _spread(effort, random) * places
    for task, allowed in enumerate(instance.task_stations):
        if allowed:
            choices = [
                place for station in allowed for place in (station, 2 * stations - 1 - station) if place < places
            ]
            wish[task] = min(choices or [0], key=lambda place: abs(place - wish[task]))
    order = np.argsort(_in_order(effort, wish), kind="stable")
    time = workforce.least_time[order] + 1e-9
    room = np.cumsum(workforce.speed[np.concatenate([worker, worker[::-1]])[:places]])
    place = np.empty(instance.size, np.int64)
    place[order] = np.searchsorted(room / room[-1], (np.cumsum(time) - time / 2) / time.sum()).clip(0, places - 1)
    return Assignment(place, np.full(instance.size, NONE), worker)


def _spread(effort: Effort, random: np.random.Generator) -> np.ndarray:
    """For each task a share of the way along the line, by the chains before and after it."""
    instance = effort.instance
    length = random.uniform(0.5, 1.5, instance.size)
    before, after = length.tolist(), length.tolist()
    for task, predecessors in enumerate(instance.predecessors):
        before[task] += max((before[other] for other in predecessors), default=0)
    for task in reversed(range(instance.size)):
        after[task] += max((after[other] for other in instance.successors[task]), default=0)
    return (np.array(before) - length / 2) / (np.array(before) + after - length)


def _in_order(effort: Effort, wish: np.ndarray) -> np.ndarray:
    """Midway between pushing tasks after their predecessors and pulling them before their successors."""
    instance, late, early = effort.instance, wish.tolist(), wish.tolist()
    for task, predecessors in enumerate(instance.predecessors):
        late[task] = max([late[task], *(late[other] for other in predecessors)])
    for task in reversed(range(instance.size)):
        early[task] = min([early[task], *(early[other] for other in instance.successors[task])])
    return (np.array(late) + early) / 2


def _near_current(effort: Effort, stations: int) -> Ints:
    instance, place = effort.instance, np.minimum(effort.instance.current_station, stations - 1).tolist()
    for task, predecessors in enumerate(instance.predecessors):
        earliest = max((place[other] for other in predecessors), default=0)
        if instance.u_shaped and NONE != place[task] < earliest:
            place[task] = 2 * stations - 1 - place[task]
        place[task] = max(place[task], earliest)
    return np.array(place)
