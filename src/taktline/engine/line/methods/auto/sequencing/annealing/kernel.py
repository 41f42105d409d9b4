"""Runs the annealing for a given amount of work, and keeps the best valid plan that it passes."""

from taktline.engine.compiled import inline, kernel, random_below, random_share, routine
from taktline.engine.line.methods.auto.annealing.judging import beats_record, is_bearable
from taktline.engine.line.methods.auto.kpi_vector import (
    COPIES_KPI,
    COST_KPI,
    CYCLE_KPI,
    ENERGY_KPI,
    MOVES_KPI,
    OPERATORS_KPI,
    STATIONS_KPI,
)
from taktline.engine.line.methods.auto.sequencing.annealing.moves import any_task, take_back, touch, try_task
from taktline.engine.line.methods.auto.sequencing.annealing.pricing import (
    count_standing,
    count_station,
    price_line,
    price_station,
)
from taktline.engine.line.methods.auto.sequencing.annealing.state import Annealing
from taktline.engine.line.methods.auto.sequencing.goals import set_levelness
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace.accounts import COPIES, ENERGY, LOAD, TASKS, empty
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES
from taktline.engine.references import borrow


@routine
def _measure(state: Annealing) -> None:
    """Fills in the KPIs, and the mean load for the prices."""
    rows, kpis, size, operators, work, unused = state.accounts.rows, state.record.kpis, state.line.size, 0, 0, 0
    kpis[:] = 0
    for station in range(state.stations):
        kpis[CYCLE_KPI] = max(kpis[CYCLE_KPI], state.figures.end[station])
        unused += state.orders.following[size + station] >= size
    for workplace in range(len(rows)):
        kpis[ENERGY_KPI] = max(kpis[ENERGY_KPI], rows[workplace, ENERGY])
        for _ in range(rows[workplace, COPIES] if rows[workplace, TASKS] > 0 else 0):
            state.loads[operators], operators, work = rows[workplace, LOAD], operators + 1, work + rows[workplace, LOAD]
    set_levelness(kpis, state.loads[:operators], unused, operators + unused, operators + unused, 0, 0)
    kpis[STATIONS_KPI], kpis[MOVES_KPI], kpis[OPERATORS_KPI] = state.stations, state.tally.moves, operators
    kpis[COPIES_KPI], kpis[COST_KPI] = state.totals[EXTRA_COPIES], state.totals[COST]
    state.tally.mean_load = work / (operators + unused)
    state.tally.work += 4 + len(rows)
    state.tally.last_scored = state.tally.work


@routine
def _reprice(state: Annealing) -> None:
    """Works out all figures afresh, at the start and after the prices have changed."""
    empty(state.holders)
    state.totals[:] = state.tally.breaches = state.tally.moves = 0
    for task in range(0 if state.is_plain else state.line.size):
        count_standing(state, task, 1)
    for station in range(state.stations):
        price_station(state, station)
        count_station(state, station, 1)
    _measure(state)
    state.prices.mean_load = state.tally.mean_load
    for station in range(state.stations):
        price_station(state, station)
    state.tally.price_of_line = price_line(state)


@routine
def _keep_if_best(state: Annealing) -> bool:
    best, orders, size, turn = state.record, state.orders, state.line.size, 0
    _measure(state)
    if not beats_record(best):
        return False
    for station in range(state.stations):
        task = orders.following[size + station]
        best.worker[station], best.copies[station] = (
            orders.worker[station],
            orders.copies[station] if task < size else 1,
        )
        while task < size:
            best.place[turn], best.place[size + task], best.place[2 * size + task] = (
                task,
                station,
                orders.operator[task],
            )
            task, turn = orders.following[task], turn + 1
    state.tally.improvements += 1
    state.tally.work += size // 4
    return True


@inline
def _pick_task(state: Annealing) -> int:
    """Often one of a broken station, as most of a long line is in order."""
    for _ in range(3 if state.tally.broken > 0 else 0):
        station = random_below(state.random, state.stations)
        if state.figures.is_broken[station] and state.orders.following[state.line.size + station] < state.line.size:
            return any_task(state, station, station, station)
    return random_below(state.random, state.line.size)


@inline
def _restaff(state: Annealing, station: int, other: int, copies: int) -> None:
    """Exchanges the station's worker with another's, or a spare one, and sets its copies."""
    worker = state.orders.worker
    worker[station], worker[other], state.orders.copies[station] = worker[other], worker[station], copies


@inline
def _try_move(state: Annealing) -> bool:
    line, tally, trial, random, prices = state.line, state.tally, state.trial, state.random, state.prices
    tally.moved = tally.touched = 0
    station, other, copies, was_broken = NONE, NONE, 1, tally.broken
    if (line.staffed or line.max_copies > 1) and random_below(random, 16) == 0:
        station = random_below(random, state.stations)
        other = random_below(random, len(state.orders.worker)) if random_below(random, 2) == 0 else station
        copies = state.orders.copies[station]
        touch(state, station)
        touch(state, other if other < state.stations else station)
        _restaff(state, station, other, min(max(1, copies + random_below(random, 3) - 1), line.max_copies))
    else:
        try_task(state, _pick_task(state))
    change = -tally.price_of_line
    for index in range(tally.touched):
        price_station(state, trial.stations[index])
        count_station(state, trial.stations[index], 1)
        change += state.figures.cost[trial.stations[index]] - trial.saved.cost[index]
    price = price_line(state)
    tally.work += 8
    is_barred = prices.walls and was_broken == 0 and tally.broken > 0
    if not is_barred and is_bearable(change + price, prices.temperature, random_share(random)):
        tally.price_of_line = price
        return True
    if station != NONE:
        _restaff(state, station, other, copies)
    take_back(state)
    tally.broken = was_broken
    return False


@kernel
def anneal(whole: Annealing, work: int) -> None:
    state = borrow(whole)
    tally, pause, repricing = state.tally, state.tally.work + work, True
    while tally.work < pause or repricing:
        if repricing:
            _reprice(state)
        changed = repricing or _try_move(state)
        repricing = False
        # Scoring takes a pass over the stations, so a long line is scored only now and then.
        due = tally.work - tally.last_scored >= 8 * (state.stations - 16)
        if changed and tally.broken == 0 and due and _keep_if_best(state) and state.prices.tighten:
            state.accounts.limits.load = int(state.record.kpis[CYCLE_KPI]) - 1
            repricing = True
    if tally.broken == 0:
        _keep_if_best(state)
