"""Plans for annealing to start from. They keep precedence, and perhaps nothing else."""

from collections import Counter
from dataclasses import replace

import numpy as np

from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.resizing import keeping, renumbered, stations_at
from taktline.engine.line.search.instance import NONE, Assignment, Ints


def resized(context: SearchContext, stations: int, random: np.random.Generator) -> Assignment:
    """The best plan, with lightly loaded stations merged into their neighbours, or with empty ones added."""
    plan = context.board.best
    assert plan is not None
    if stations > plan.stations:
        spare = Counter(context.workforce.roster.tolist()) - Counter(plan.worker.tolist())
        added = np.fromiter(spare.elements(), np.int64, stations - plan.stations)
        worker, copies = np.concatenate([plan.worker, added]), np.concatenate([plan.copies, np.ones_like(added)])
        return renumbered(plan, np.arange(plan.stations), worker, copies)
    loads = np.bincount(stations_at(plan.place, plan.stations), context.arithmetic.least_time, plan.stations)
    if random.random() < 0.7:
        # Merging renumbers all later stations, so the named ones are usually spared.
        loads[: min(context.unnamed_from, stations)] = np.inf
    kept = np.ones(plan.stations, np.bool_)
    kept[np.argsort((1 + loads) * random.uniform(0.8, 1.2, plan.stations))[: plan.stations - stations]] = False
    return keeping(plan, kept)


def fresh(context: SearchContext, stations: int, random: np.random.Generator) -> Assignment:
    """The running line where there is one; else the work spread evenly, each task near where it is allowed."""
    instance, workforce = context.instance, context.workforce
    worker = random.permutation(workforce.roster[:stations]) if instance.staffed else np.zeros(stations, np.int64)
    places = 2 * stations if instance.u_shaped else stations
    if (instance.current_station != NONE).any():
        return Assignment.plain(_near_current(context, stations), worker)
    wish = _spread(context, random) * places
    earliest, latest = _windows(context, stations, places, wish)
    order = np.argsort(np.clip(wish, earliest, latest + 1), kind="stable")
    time = context.arithmetic.least_time[order] + 1e-9
    room = np.cumsum(workforce.speed[np.concatenate([worker, worker[::-1]])[:places]])
    place = np.empty(instance.size, np.int64)
    place[order] = np.searchsorted(room / room[-1], (np.cumsum(time) - time / 2) / time.sum())
    return Assignment.plain(np.clip(place, earliest, latest), worker)


def with_copies_for(context: SearchContext, plan: Assignment, cycle_time: int) -> Assignment:
    """Gives each station about the copies that its work needs."""
    work = np.bincount(stations_at(plan.place, plan.stations), context.arithmetic.least_time, plan.stations)
    return replace(
        plan, copies=np.round(work / max(1, cycle_time)).clip(1, context.instance.max_copies).astype(np.int64)
    )


def _spread(context: SearchContext, random: np.random.Generator) -> np.ndarray:
    """For each task a share of the way along the line, by the chains before and after it."""
    instance = context.instance
    length = random.uniform(0.5, 1.5, instance.size)
    before, after = length.tolist(), length.tolist()
    for task, predecessors in enumerate(instance.predecessors):
        before[task] += max((before[other] for other in predecessors), default=0)
    for task in reversed(range(instance.size)):
        after[task] += max((after[other] for other in instance.successors[task]), default=0)
    return (np.array(before) - length / 2) / (np.array(before) + after - length)


def _windows(context: SearchContext, stations: int, places: int, wish: np.ndarray) -> tuple[Ints, Ints]:
    """Pins each restricted task to the allowed place nearest its wish, and bounds the others by those.

    On a U line this settles the task's side, which annealing could hardly change later.
    """
    instance = context.instance
    allowed = [
        [
            place
            for station in sorted(some or ())
            if station < stations
            for place in (station, 2 * stations - 1 - station)
        ]
        for some in instance.task_stations
    ]
    earliest, latest = [0] * instance.size, [places - 1] * instance.size

    def pull_in_latest() -> None:
        for task in reversed(range(instance.size)):
            limit = min([latest[task], *(latest[other] for other in instance.successors[task])])
            latest[task] = max((place for place in allowed[task] if place <= limit), default=limit)

    pull_in_latest()
    for task, predecessors in enumerate(instance.predecessors):
        earliest[task] = max((earliest[other] for other in predecessors), default=0)
        if choices := [place for place in allowed[task] if earliest[task] <= place <= latest[task]]:
            earliest[task] = latest[task] = min(choices, key=lambda place: abs(place - wish[task]))
    pull_in_latest()
    return np.array(earliest), np.array(latest)


def _near_current(context: SearchContext, stations: int) -> Ints:
    instance, place = context.instance, np.minimum(context.instance.current_station, stations - 1).tolist()
    for task, predecessors in enumerate(instance.predecessors):
        earliest = max((place[other] for other in predecessors), default=0)
        if instance.u_shaped and NONE != place[task] < earliest:
            place[task] = 2 * stations - 1 - place[task]
        place[task] = max(place[task], earliest)
    return np.array(place)
