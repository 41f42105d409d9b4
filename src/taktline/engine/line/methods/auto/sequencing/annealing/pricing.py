"""Works out a station from its order, and prices it."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.annealing.move_pricing import price_of_load, price_of_totals
from taktline.engine.line.methods.auto.sequencing.annealing.state import Annealing
from taktline.engine.line.search.flat_line import FRONT
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import count_work, hold, is_moved, misplacement, staff
from taktline.engine.line.search.workplace.accounts import ENERGY, LOAD, TASKS
from taktline.engine.line.search.workplace.setups import excess_at
from taktline.engine.line.search.workplace.teams import release, set_end, strangers
from taktline.engine.line.search.workplace.totals import count_team, overuse, workplaces


@inline
def _book(state: Annealing, workplace: int, task: int) -> None:
    state.tally.work += 1 if state.is_plain else 2
    if state.is_plain:
        state.accounts.rows[workplace, LOAD] += state.line.time[0, task]
        state.accounts.rows[workplace, TASKS] += 1
    else:
        count_work(state.line, state.accounts, workplace, task, False, 1)


@inline
def _walk_tour(state: Annealing, station: int) -> int:
    """Books its tasks, and returns their setups."""
    following, ring, group = state.orders.following, state.line.size + station, state.setups.group
    task = following[ring]
    setups = 0 if task == ring else state.setups.back[group[state.orders.preceding[ring]], group[task]]
    while task != ring:
        _book(state, station, task)
        if following[task] != ring:
            setups += state.setups.between[group[task], group[following[task]]]
        task = following[task]
    return setups


@inline
def _walk_timetable(state: Annealing, station: int) -> int:
    """Books its tasks, notes when each operator is free, and returns when the last task ends."""
    line, following, ring, free = state.line, state.orders.following, state.line.size + station, state.free
    task, last_end = following[ring], 0
    while task != ring:
        time, operator = line.time[0, task], state.orders.operator[task]
        end = release(line, state.teams, state.clock, FRONT, task, time)
        if time > 0:
            free[operator] = end = max(end, free[operator]) + time
        set_end(state.teams, state.clock, task, time, end)
        _book(state, station * line.team_size + operator, task)
        task, last_end = following[task], max(last_end, end)
    task = following[ring]
    while task != ring:
        set_end(state.teams, state.clock, task, 1, 0)
        task = following[task]
    return last_end


@routine
def price_station(state: Annealing, station: int) -> None:
    line, prices, rows, figures = state.line, state.prices, state.accounts.rows, state.figures
    first, limit = station * line.team_size, state.accounts.limits.load
    copies = 1 if state.orders.following[line.size + station] >= line.size else state.orders.copies[station]
    for operator in range(line.team_size):
        staff(line, state.accounts, first + operator, station, state.orders.worker[station], copies)
        state.free[operator] = 0
    if line.team_size > 1:
        figures.end[station] = _walk_timetable(state, station)
    else:
        setups = _walk_tour(state, station)
        figures.end[station] = state.free[0] = rows[first, LOAD] + (setups if copies == 1 else setups // copies)
    cost, is_broken = 0.0, False
    for operator in range(line.team_size):
        row, end = rows[first + operator], state.free[operator]
        if row[TASKS] == 0 and (operator > 0 or state.orders.following[line.size + station] < line.size):
            continue
        load = row[LOAD] if line.team_size > 1 else end
        over = float(max(0, end - limit))
        if not state.is_plain:
            over = max(over, excess_at(line, state.setups, state.accounts, first + operator, load))
        cost += prices.penalty * (over + state.tally.slack_price * (end - row[LOAD])) + price_of_load(prices, load)
        cost += prices.above_cycle_aim * max(0.0, end - max(prices.cycle_aim, load))
        cost += prices.above_energy_aim * max(0.0, row[ENERGY] - prices.energy_aim)
        row[LOAD], is_broken = load, is_broken or over > 0
    state.tally.broken_stations += int(is_broken) - int(figures.is_broken[station])
    state.tally.work += 2 + 2 * line.team_size
    figures.cost[station], figures.is_broken[station] = cost * workplaces(rows[first]), is_broken


@routine
def count_station(state: Annealing, station: int, sign: int) -> None:
    if state.keeps_totals:
        team = state.line.team_size
        count_team(state.line, state.totals, state.allowance, state.accounts.rows[station * team :][:team], sign)
        state.tally.work += 1 + team


@routine
def count_standing(state: Annealing, task: int, sign: int) -> None:
    """Enters the task where the orders have it, or with sign -1 takes it out."""
    line, holders, orders, tally = state.line, state.holders, state.orders, state.tally
    if sign > 0:
        hold(line, holders, orders.station[task], task, 1)
    breaches = misplacement(line, holders, task)
    if line.together_group[task] != NONE:
        breaches += strangers(line, holders, orders.operator, orders.station[task], orders.operator[task], task)
    tally.breaches += sign * breaches
    tally.moves += sign * is_moved(line, holders, task)
    tally.work += 1 + line.group_sizes[task]
    if sign < 0:
        hold(line, holders, orders.station[task], task, -1)


@routine
def price_line(state: Annealing) -> float:
    """All but the stations' own prices. Also counts the broken rules."""
    prices, tally = state.prices, state.tally
    breaches = tally.breaches + max(0, tally.moves - prices.move_limit)
    cost = prices.penalty * state.line.typical_time * breaches + prices.move * tally.moves
    if state.keeps_totals:
        overused = overuse(state.line, state.totals, state.allowance)
        cost += prices.penalty * prices.overuse * overused + price_of_totals(prices, state.totals)
        breaches += overused
    tally.broken = breaches + tally.broken_stations
    return cost
