"""What the compiled annealing reads and writes."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import random_state, record
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, Assignment, Flags, Ints

# Columns of a station's totals; each model's load follows.
LOAD, ENERGY, UNFIT, MODELS = 0, 1, 2, 3
MOST_TASKS_MOVED = 24

PRICES = np.dtype(
    [
        # Limits that a plan must keep to count.
        *((name, np.int64) for name in ("cycle_limit", "energy_limit", "move_limit")),
        # Prices of breaking a rule, in units of time; `penalty` multiplies them all.
        *((name, np.float64) for name in ("penalty", "energy_excess", "model_excess", "breach")),
        # A smooth stand-in for the goals.
        *((name, np.float64) for name in ("cycle_aim", "above_cycle_aim", "energy_aim", "above_energy_aim")),
        *((name, np.float64) for name in ("mean_load", "deviation", "square", "move")),
        ("temperature", np.float64),
        ("tighten", np.bool_),  # each plan found lowers cycle_limit
        ("walls", np.bool_),  # a valid plan may not be left for a broken one
    ]
)

TALLY = np.dtype(
    [
        *((name, np.int64) for name in ("broken", "moves", "doubled", "work", "last_scored", "improvements")),
        *((name, np.int64) for name in ("changed", "touched", "new_breaches", "new_moves", "new_doubled")),
    ]
)


class Layout(NamedTuple):
    """The plan at hand. Copy c of a task is c × size + task; each station's copies form a ring."""

    place: Ints  # [copy], or NONE
    worker: Ints  # the stations' workers, then the spare ones
    following: Ints  # [copy]
    preceding: Ints
    some_copy: Ints  # [station], or NONE
    totals: Ints  # [station, column]
    cost: np.ndarray  # [station]
    is_broken: Flags  # [station]


class Trial(NamedTuple):
    """A move under consideration. Places and workers are changed at once, and put back if it fails."""

    tasks: Ints
    old_place: Ints  # [index, copy]
    is_changed: Flags  # [task]
    stations: Ints
    is_touched: Flags  # [station]
    totals: Ints
    cost: np.ndarray
    is_broken: Flags


class Record(NamedTuple):
    weights: np.ndarray  # [goal, KPI]
    values: np.ndarray  # [goal] to beat
    kpis: np.ndarray
    place: Ints
    worker: Ints


class Annealing(NamedTuple):
    line: FlatLine
    stations: int
    least_time: Ints
    layout: Layout
    trial: Trial
    record: Record
    prices: Any
    tally: Any
    random: np.ndarray


def new_prices() -> Any:
    return record(PRICES)


def new_annealing(
    line: FlatLine, least_time: Ints, start: Assignment, weights: np.ndarray, prices: Any, seed: int
) -> Annealing:
    size, stations = line.size, start.stations
    place = np.concatenate([start.place, start.second_place])
    spare = np.setdiff1d(np.arange(len(line.time)), start.worker)
    worker = np.concatenate([start.worker, spare])

    def per_station() -> tuple[Ints, np.ndarray, Flags]:
        columns = MODELS + len(line.model_time)
        return np.zeros((stations, columns), np.int64), np.zeros(stations), np.zeros(stations, np.bool_)

    layout = Layout(place, worker, place.copy(), place.copy(), np.full(stations, NONE), *per_station())
    trial = Trial(
        np.zeros(size, np.int64),
        np.zeros((size, 2), np.int64),
        np.zeros(size, np.bool_),
        np.zeros(stations, np.int64),
        np.zeros(stations, np.bool_),
        *per_station(),
    )
    best = Record(weights, np.full(len(weights), np.inf), np.zeros(weights.shape[1]), place.copy(), worker.copy())
    return Annealing(line, stations, least_time, layout, trial, best, prices, record(TALLY), random_state(seed))
