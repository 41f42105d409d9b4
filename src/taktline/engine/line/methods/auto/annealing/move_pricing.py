"""Prices a move by the stations that it touches, then makes it or takes it back."""

from typing import Any

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.annealing.state import Annealing
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace import book, count_work, excess, is_moved, misplacement, staff
from taktline.engine.line.search.workplace.accounts import COPIES, ENERGY, LOAD
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, count_totals, workplaces


@inline
def station_at(state: Annealing, place: int) -> int:
    """NONE stays NONE."""
    return min(place, 2 * state.stations - 1 - place)


@inline
def count_station(state: Annealing, station: int, sign: int) -> None:
    if state.keeps_totals:
        row = state.accounts.rows[station]
        state.tally.new_overuse += count_totals(state.line, state.totals, state.allowance, row, sign)
        state.tally.work += 1 + len(row) // 16


@inline
def price_of_totals(prices: Any, totals: Ints) -> float:
    return prices.operator * totals[OPERATORS] + prices.extra_copy * totals[EXTRA_COPIES] + prices.cost * totals[COST]


@inline
def touch(state: Annealing, station: int) -> None:
    trial, rows = state.trial, state.accounts.rows
    if not trial.is_touched[station]:
        trial.is_touched[station], trial.stations[state.tally.touched] = True, station
        state.tally.touched += 1
        count_station(state, station, -1)
        for column in range(rows.shape[1]):
            trial.saved_rows[station, column] = rows[station, column]


@inline
def _count_standing(state: Annealing, task: int, sign: int) -> None:
    line, tally = state.line, state.tally
    tally.new_breaches += sign * misplacement(line, state.accounts, task)
    tally.new_moves += sign * is_moved(line, state.accounts, task)
    tally.work += line.group_sizes[task]


@inline
def _book_copies(state: Annealing, task: int, first: int, second: int, sign: int) -> None:
    for station in (first, second):
        if station != NONE:
            touch(state, station)
            book(state.line, state.accounts, station, task, second != NONE, sign)
    state.tally.new_doubled += sign * (second != NONE)


@inline
def put_in(state: Annealing, task: int) -> None:
    """Books the task where the layout has it."""
    place = state.layout.place
    _book_copies(state, task, station_at(state, place[task]), station_at(state, place[state.line.size + task]), 1)
    _count_standing(state, task, 1)


@inline
def book_changes(state: Annealing) -> None:
    """Task by task, so that each pair of tasks is counted once."""
    for index in range(state.tally.changed):
        task = state.trial.tasks[index]
        _count_standing(state, task, -1)
        _book_copies(state, task, state.accounts.holder[task, 0], state.accounts.holder[task, 1], -1)
        put_in(state, task)


@inline
def restaff(state: Annealing, station: int) -> None:
    """Books the station's work afresh, for the worker and the copies that the layout gives it."""
    line, layout, size = state.line, state.layout, state.line.size
    touch(state, station)
    staff(line, state.accounts, station, station, layout.worker[station], layout.copies[station])
    copy = layout.some_copy[station]
    while copy != NONE:
        task = copy - size if copy >= size else copy
        count_work(line, state.accounts, station, task, layout.place[size + task] != NONE, 1)
        copy = NONE if layout.following[copy] == layout.some_copy[station] else layout.following[copy]
        state.tally.work += 1


@inline
def price_of_load(prices: Any, load: int) -> float:
    off_level, above_aim = abs(load - prices.mean_load), max(0.0, load - prices.cycle_aim)
    return off_level * (prices.deviation + prices.square * off_level) + prices.above_cycle_aim * above_aim


@inline
def _moves_over(state: Annealing) -> int:
    """By how much more the trial breaks the limit on moves."""
    spare = state.prices.move_limit - state.tally.moves
    return max(0, state.tally.new_moves - spare) - max(0, -spare)


@inline
def price_station(state: Annealing, station: int) -> float:
    prices, trial, rows = state.prices, state.trial, state.accounts.rows
    load, energy, over = rows[station, LOAD], rows[station, ENERGY], excess(state.line, state.accounts, station)
    cost = prices.penalty * over + price_of_load(prices, load)
    cost += prices.above_energy_aim * max(0.0, energy - prices.energy_aim)
    cost *= workplaces(rows[station])
    trial.cost[station], trial.is_broken[station] = cost, over > 0
    return cost


@inline
def price_trial(state: Annealing) -> tuple[float, int]:
    """The change in cost, and in the number of broken rules."""
    prices, tally = state.prices, state.tally
    broken = tally.new_breaches + _moves_over(state)
    change = prices.penalty * state.line.typical_time * broken + prices.move * tally.new_moves
    for index in range(tally.touched):
        station = state.trial.stations[index]
        count_station(state, station, 1)
        change += price_station(state, station) - state.layout.cost[station]
        broken += int(state.trial.is_broken[station]) - int(state.layout.is_broken[station])
    if state.keeps_totals:
        totals_change = price_of_totals(prices, state.totals) - tally.price_of_totals
        change += prices.penalty * prices.overuse * tally.new_overuse + totals_change
    return change, broken + tally.new_overuse


@inline
def link(state: Annealing, copy: int) -> None:
    layout = state.layout
    station = station_at(state, layout.place[copy])
    if station != NONE:
        other = layout.some_copy[station]
        if other == NONE:
            layout.some_copy[station] = layout.following[copy] = layout.preceding[copy] = copy
        else:
            layout.following[copy], layout.preceding[copy] = other, layout.preceding[other]
            layout.following[layout.preceding[other]] = copy
            layout.preceding[other] = copy


@inline
def _unlink(state: Annealing, copy: int, station: int) -> None:
    layout = state.layout
    if station != NONE:
        following, preceding = layout.following[copy], layout.preceding[copy]
        layout.following[preceding], layout.preceding[following] = following, preceding
        layout.some_copy[station] = NONE if following == copy else following


@inline
def end_trial(state: Annealing, accept: bool) -> None:
    layout, trial, tally, accounts, size = state.layout, state.trial, state.tally, state.accounts, state.line.size
    for index in range(tally.changed):
        task = trial.tasks[index]
        trial.is_changed[task] = False
        for copy in range(2):
            if accept:
                _unlink(state, copy * size + task, station_at(state, trial.old_place[index, copy]))
                link(state, copy * size + task)
            else:
                layout.place[copy * size + task] = trial.old_place[index, copy]
                accounts.holder[task, copy] = station_at(state, trial.old_place[index, copy])
    for index in range(tally.touched):
        station = trial.stations[index]
        trial.is_touched[station] = False
        if accept:
            layout.cost[station], layout.is_broken[station] = trial.cost[station], trial.is_broken[station]
        else:
            count_station(state, station, -1)
            for column in range(accounts.rows.shape[1]):
                accounts.rows[station, column] = trial.saved_rows[station, column]
            count_station(state, station, 1)
            layout.copies[station] = accounts.rows[station, COPIES]
    if accept:
        tally.breaches += tally.new_breaches + _moves_over(state)
        tally.moves += tally.new_moves
        tally.doubled += tally.new_doubled
        tally.price_of_totals = price_of_totals(state.prices, state.totals)
    tally.work += 4 + 5 * tally.changed
    tally.changed = tally.touched = tally.new_breaches = tally.new_moves = tally.new_doubled = tally.new_overuse = 0
