"""Runs the annealing for a given amount of work, and keeps the best valid plan that it passes."""

from taktline.engine.compiled import inline, kernel, random_below, random_share, routine
from taktline.engine.line.methods.auto.annealing.judging import beats_record, is_bearable
from taktline.engine.line.methods.auto.annealing.move_pricing import (
    book_changes,
    count_station,
    end_trial,
    link,
    price_station,
    price_trial,
    put_in,
    restaff,
)
from taktline.engine.line.methods.auto.annealing.moves import follow_workers, try_tasks
from taktline.engine.line.methods.auto.annealing.screening import least_change
from taktline.engine.line.methods.auto.annealing.state import Annealing
from taktline.engine.line.methods.auto.kpi_vector import (
    COPIES_KPI,
    COST_KPI,
    CYCLE_KPI,
    DEVIATION_KPI,
    ENERGY_KPI,
    LINE_TIME_KPI,
    MOVES_KPI,
    OPERATORS_KPI,
    SQUARES_KPI,
    STATIONS_KPI,
)
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace.accounts import ENERGY, LOAD, empty
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, workplaces
from taktline.engine.references import borrow


@inline
def _work_and_workplaces(state: Annealing) -> tuple[int, int]:
    rows, work, count = state.accounts.rows, 0, 0
    for station in range(state.stations):
        copies = workplaces(rows[station])
        work, count = work + copies * rows[station, LOAD], count + copies
    return work, count


@routine
def _reprice(state: Annealing) -> None:
    """Works out all figures afresh, at the start and after the prices have changed."""
    layout, tally, accounts = state.layout, state.tally, state.accounts
    empty(accounts)
    state.totals[:] = 0
    for station in range(state.stations):
        layout.some_copy[station] = NONE
        restaff(state, station)
    for task in range(state.line.size):
        put_in(state, task)
        link(state, task)
        link(state, state.line.size + task)
        tally.work += 3 + state.line.group_sizes[task]
    for station in range(state.stations):
        count_station(state, station, 1)
    work, count = _work_and_workplaces(state)
    state.prices.mean_load = work / count
    tally.broken = tally.new_breaches + tally.new_overuse + max(0, tally.new_moves - state.prices.move_limit)
    for station in range(state.stations):
        price_station(state, station)
        tally.broken += state.trial.is_broken[station]
    tally.moves = tally.doubled = tally.breaches = 0
    end_trial(state, True)


@inline
def _measure(state: Annealing) -> None:
    rows, kpis, stations = state.accounts.rows, state.record.kpis, state.stations
    work, count = _work_and_workplaces(state)
    cycle_time = peak_energy = 0
    for station in range(stations):
        cycle_time, peak_energy = max(cycle_time, rows[station, LOAD]), max(peak_energy, rows[station, ENERGY])
    deviation = squares = 0.0
    for station in range(stations):
        deviation += workplaces(rows[station]) * abs(count * rows[station, LOAD] - work)
        squares += workplaces(rows[station]) * float(cycle_time - rows[station, LOAD]) ** 2
    kpis[STATIONS_KPI], kpis[CYCLE_KPI], kpis[LINE_TIME_KPI] = stations, cycle_time, count * cycle_time
    kpis[DEVIATION_KPI], kpis[SQUARES_KPI] = deviation / count, squares / count
    kpis[ENERGY_KPI], kpis[MOVES_KPI], kpis[OPERATORS_KPI] = peak_energy, state.tally.moves, state.totals[OPERATORS]
    kpis[COPIES_KPI], kpis[COST_KPI] = state.totals[EXTRA_COPIES], state.totals[COST]


@routine
def _keep_if_best(state: Annealing) -> bool:
    best, tally = state.record, state.tally
    _measure(state)
    tally.work += 4 + state.stations // 3
    tally.last_scored = tally.work
    better = beats_record(best)
    if better:
        for copy in range(len(best.place)):
            best.place[copy] = state.layout.place[copy]
        for station in range(state.stations):
            best.worker[station] = state.layout.worker[station]
            best.copies[station] = workplaces(state.accounts.rows[station])
        tally.improvements += 1
        tally.work += len(best.place) // 16
    return better


@inline
def _swap_workers(state: Annealing, station: int, other: int) -> None:
    worker = state.layout.worker
    worker[station], worker[other] = worker[other], worker[station]


@inline
def _change_copies(state: Annealing) -> None:
    """Gives one station a copy more or less; often another makes up for it."""
    copies, change = state.layout.copies, 2 * random_below(state.random, 2) - 1
    for _ in range(1 + random_below(state.random, 2)):
        station = random_below(state.random, state.stations)
        if 1 <= copies[station] + change <= state.line.max_copies:
            copies[station] += change
            restaff(state, station)
        change = -change


@inline
def _pick_task(state: Annealing) -> int:
    """Often one of a broken station, as most of a long line is in order."""
    layout, size = state.layout, state.line.size
    for _ in range(4 if state.tally.broken > 0 else 0):
        station = random_below(state.random, state.stations)
        copy = layout.some_copy[station]
        if layout.is_broken[station] and copy != NONE:
            layout.some_copy[station] = layout.following[copy]
            return copy - size if copy >= size else copy
    return random_below(state.random, size)


@inline
def _try_move(state: Annealing) -> bool:
    prices, tally, random = state.prices, state.tally, state.random
    station = other = NONE
    luck = random_share(random)
    if state.line.staffed and random_below(random, 16) == 0:
        station, other = random_below(random, state.stations), random_below(random, len(state.layout.worker))
        with_tasks = station + 1 < state.stations and random_below(random, 2) == 0
        if with_tasks:
            other = min(station + 1 + random_below(random, 8) // 6, state.stations - 1)
        _swap_workers(state, station, other)
        restaff(state, station)
        if other < state.stations:
            restaff(state, other)
        if with_tasks:
            follow_workers(state, station, other)
        accept = True
    elif state.line.max_copies > 1 and random_below(random, 16) == 0:
        _change_copies(state)
        accept = True
    else:
        accept = try_tasks(state, _pick_task(state))
        accept = accept and (state.keeps_totals or is_bearable(least_change(state), prices.temperature, luck))
    if accept:
        book_changes(state)
        change, broken = price_trial(state)
        barred = tally.doubled + tally.new_doubled > state.line.max_doubled
        barred |= prices.walls and tally.broken == 0 and broken > 0
        accept = not barred and is_bearable(change, prices.temperature, luck)
        tally.broken += broken if accept else 0
    if station != NONE and not accept:
        _swap_workers(state, station, other)
    end_trial(state, accept)
    return accept


@kernel
def anneal(whole: Annealing, work: int) -> None:
    state = borrow(whole)
    tally, prices = state.tally, state.prices
    start = tally.work
    repricing = True
    while tally.work < start + work:
        if repricing:
            _reprice(state)
        changed = repricing or _try_move(state)
        repricing = False
        # Scoring takes a pass over the stations, so a long line is scored only now and then.
        due = tally.work - tally.last_scored >= 4 * (state.stations - 16)
        if changed and tally.broken == 0 and due and _keep_if_best(state) and prices.tighten:
            state.accounts.limits.load = int(state.record.kpis[CYCLE_KPI]) - 1
            repricing = True
    if tally.broken == 0:
        _keep_if_best(state)
