"""Raises the bound on the moves: each price follows the recent breaches of its rule, in ever shorter steps."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import inline, kernel, record
from taktline.engine.line.methods.auto.rebalancing.knapsack import Knapsack, cheap_load, new_knapsack
from taktline.engine.line.methods.auto.rebalancing.prices import Prices, Relaxation, price_places
from taktline.engine.line.search.instance import UNLIMITED
from taktline.engine.references import borrow

# In moves. Prices that suited a similar question need only a short first step.
COLD_STEP, WARM_STEP, LAST_STEP = 0.3, 0.06, 0.01
# The latest round's part in the mean breach.
RECENCY = 0.1
TOLL_STEP, TIME_STEP = 0.5, 0.4

CURSOR = np.dtype(
    [
        *((name, np.int64) for name in ("work", "rounds", "station")),
        *((name, np.float64) for name in ("constant", "bound", "step", "decay", "swing")),
    ]
)


class Pricing(NamedTuple):
    line: Relaxation
    best: Prices
    trial: Prices
    breach: Prices  # of each rule, in the mean
    knapsack: Knapsack
    load_cost: np.ndarray  # [station]
    pull: np.ndarray
    cost: np.ndarray
    chosen: np.ndarray  # [station, task] in the cheapest load
    done: np.ndarray  # [boundary, task] how far the task is placed before it
    cursor: Any


def new_pricing(line: Relaxation, start: Prices | None, rounds: int) -> Pricing:
    stations, size = line.moved.shape
    best, trial, breach = (Prices(np.zeros(size), np.zeros((stations - 1, len(line.before)))) for _ in range(3))
    if start:
        trial.task[:], trial.toll[: len(start.toll)] = start.task, start.toll[: stations - 1]
    cursor = record(CURSOR)
    cursor.rounds, cursor.bound, cursor.step = rounds, -np.inf, WARM_STEP if start else COLD_STEP
    cursor.decay = (LAST_STEP / cursor.step) ** (1 / rounds)
    pull, cost, chosen, done = np.zeros((4, stations, size))
    return Pricing(line, best, trial, breach, new_knapsack(size), np.zeros(stations), pull, cost, chosen, done, cursor)


@inline
def _choose_load(pricing: Pricing, station: int) -> None:
    line, cost, chosen = pricing.line, pricing.cost[station], pricing.chosen[station]
    room = UNLIMITED if station == line.overflow else line.room
    pricing.load_cost[station] = cheap_load(pricing.knapsack, line.time, cost, room, chosen, pricing.cursor)


@inline
def _cost_of_loads(pricing: Pricing) -> float:
    """The stations that gain least stay empty, if some must."""
    line, load_cost, chosen, total = pricing.line, pricing.load_cost, pricing.chosen, 0.0
    for station in range(len(chosen)):
        total += load_cost[station]
    for _ in range(line.vacancies):
        empty = 0
        for station in range(len(chosen)):
            empty = station if load_cost[station] > load_cost[empty] else empty
        load_cost[empty], total = -np.inf, total - load_cost[empty]
        for task in range(len(line.time)):
            chosen[empty, task] = 0.0
    return total


@inline
def _step_task_prices(pricing: Pricing) -> None:
    """On a full line, the bound rises slowly but far with the price of time itself; so that gets a step of its own."""
    price, breach, time, cursor = pricing.trial.task, pricing.breach.task, pricing.line.time, pricing.cursor
    unplaced, total = 0.0, 1.0
    for task in range(len(time)):
        unplaced, total = unplaced + time[task] * breach[task], total + time[task]
    cursor.swing = max(abs(unplaced), 0.9 * cursor.swing, 1e-9)
    rate = TIME_STEP * unplaced / cursor.swing * len(time) / total
    for task in range(len(time)):
        price[task] += cursor.step * (breach[task] + rate * time[task])


@inline
def _step_tolls(pricing: Pricing) -> None:
    line, step = pricing.line, TOLL_STEP * pricing.cursor.step
    before, after = line.before, line.after
    for boundary in range(len(pricing.trial.toll)):
        toll, breach, done = pricing.trial.toll[boundary], pricing.breach.toll[boundary], pricing.done[boundary]
        for arc in range(len(toll)):
            breach[arc] += RECENCY * (done[after[arc]] - done[before[arc]] - breach[arc])
        for arc in range(len(toll)):
            toll[arc] = max(0.0, toll[arc] + step * breach[arc])


@inline
def _count_placements(pricing: Pricing) -> None:
    line, chosen, done, breach = pricing.line, pricing.chosen, pricing.done, pricing.breach.task
    for task in range(len(line.time)):
        early, late = 0.0, 0.0
        for station in range(line.home[task]):
            early += chosen[station, task]
            done[station, task] = early
        for station in range(len(chosen) - 1, line.home[task] - 1, -1):
            done[station, task] = 1 - late
            late += chosen[station, task]
        breach[task] += RECENCY * (1 - early - late - breach[task])


@inline
def _keep_trial(pricing: Pricing) -> None:
    best, trial = pricing.best, pricing.trial
    for task in range(len(best.task)):
        best.task[task] = trial.task[task]
    for boundary in range(len(best.toll)):
        for arc in range(best.toll.shape[1]):
            best.toll[boundary, arc] = trial.toll[boundary, arc]


@inline
def _end_round(pricing: Pricing) -> None:
    line, cursor = pricing.line, pricing.cursor
    bound = cursor.constant + _cost_of_loads(pricing)  # only about: the loads may not be the cheapest
    if bound > cursor.bound:
        cursor.bound = bound
        _keep_trial(pricing)
    _count_placements(pricing)
    _step_task_prices(pricing)
    _step_tolls(pricing)
    cursor.work += 20 + len(line.moved) * (len(line.time) + len(line.before)) // 3
    cursor.station, cursor.rounds, cursor.step = 0, cursor.rounds - 1, cursor.step * cursor.decay


@kernel
def raise_prices(whole: Pricing, work: int) -> int:
    """Returns the rounds that are left."""
    pricing = borrow(whole)
    line, cursor = pricing.line, pricing.cursor
    pause = cursor.work + work
    while cursor.work < pause and cursor.rounds > 0:
        if cursor.station == 0:
            cursor.constant = price_places(line, pricing.trial, pricing.pull, pricing.cost)
        _choose_load(pricing, cursor.station)
        cursor.station += 1
        if cursor.station == len(line.moved):
            _end_round(pricing)
    return cursor.rounds
