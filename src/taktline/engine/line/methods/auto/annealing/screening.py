"""Judges a move of tasks by the loads alone. Most moves fail on that, and are spared their booking."""

import numpy as np

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.annealing.move_pricing import price_of_load, station_at
from taktline.engine.line.methods.auto.annealing.state import Annealing
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace.accounts import LOAD, WORKER
from taktline.engine.line.search.workplace.work import time_of


@inline
def _shift_load(state: Annealing, task: int, first: int, second: int, sign: int, count: int) -> int:
    """Takes and returns the number of stations that are listed."""
    trial, rows = state.trial, state.accounts.rows
    for place in (first, second):
        if place != NONE:
            station = station_at(state, place)
            if trial.load[station] == NONE:
                trial.load[station], trial.stations[count] = rows[station, LOAD], station
                count += 1
            trial.load[station] += sign * (time_of(state.line, rows[station, WORKER], task) >> (second != NONE))
    return count


@inline
def least_change(state: Annealing) -> float:
    """A bound on the change in cost, for a line whose totals are not kept."""
    trial, tally, prices, place, count = state.trial, state.tally, state.prices, state.layout.place, 0
    for index in range(tally.changed):
        task = trial.tasks[index]
        count = _shift_load(state, task, trial.old_place[index, 0], trial.old_place[index, 1], -1, count)
        count = _shift_load(state, task, place[task], place[state.line.size + task], 1, count)
    change = -prices.penalty * state.line.typical_time * tally.breaches - prices.move * tally.changed
    for index in range(count):
        station = trial.stations[index]
        load, trial.load[station] = trial.load[station], NONE
        over = max(0, load - state.accounts.limits.load)
        change += prices.penalty * over + price_of_load(prices, load) - state.layout.cost[station]
        if over > 0 and prices.walls and tally.broken == 0:
            change = np.inf
    return change
