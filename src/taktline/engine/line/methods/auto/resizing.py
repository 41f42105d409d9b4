"""Plans with another number of stations."""

import numpy as np

from taktline.engine.line.search.instance import NONE, Assignment, Ints


def without_empty_stations(plan: Assignment, keep: int) -> Assignment:
    """Drops the empty stations after the first `keep`."""
    places = np.concatenate([plan.place, plan.second_place[plan.second_place != NONE]])
    kept = np.arange(plan.stations) < keep
    kept[stations_at(places, plan.stations)] = True
    return plan if kept.all() else keeping(plan, kept)


def keeping(plan: Assignment, kept: np.ndarray) -> Assignment:
    """The tasks of each dropped station go to the nearest kept one before it, or else after it."""
    station = np.maximum(np.cumsum(kept) - 1, 0)
    return renumbered(plan, station, plan.worker[kept], plan.copies[kept])


def renumbered(plan: Assignment, station: Ints, worker: Ints, copies: Ints) -> Assignment:
    """Station s becomes station[s]; as long as that never falls, precedence still holds."""
    place = np.concatenate([station, 2 * len(worker) - 1 - station[::-1], [NONE]])
    first, second = place[plan.place], place[plan.second_place]
    second[(second != NONE) & (stations_at(first, len(worker)) == stations_at(second, len(worker)))] = NONE
    return Assignment(first, second, worker, copies, plan.order, plan.operator)


def stations_at(places: Ints, stations: int) -> Ints:
    return np.minimum(places, 2 * stations - 1 - places)
