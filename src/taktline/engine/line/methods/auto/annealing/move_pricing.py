"""Prices a move by the stations that it touches, then makes it or takes it back."""

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.annealing.state import ENERGY, LOAD, MODELS, UNFIT, Annealing
from taktline.engine.line.search.flat_line import is_allowed, span
from taktline.engine.line.search.instance import NONE


@inline
def station_at(state: Annealing, place: int) -> int:
    """NONE stays NONE."""
    return min(place, 2 * state.stations - 1 - place)


@inline
def touch(state: Annealing, station: int) -> None:
    trial = state.trial
    if not trial.is_touched[station]:
        trial.is_touched[station], trial.stations[state.tally.touched] = True, station
        state.tally.touched += 1
        for column in range(trial.totals.shape[1]):
            trial.totals[station, column] = state.layout.totals[station, column]


@inline
def count_copy(state: Annealing, task: int, station: int, sign: int) -> None:
    line, totals = state.line, state.trial.totals
    worker, halved = state.layout.worker[station], state.layout.place[line.size + task] != NONE
    able = line.can_do[worker, task]
    totals[station, LOAD] += sign * ((line.time[worker, task] if able else state.least_time[task]) >> halved)
    totals[station, ENERGY] += sign * (line.energy[worker, task] >> halved)
    totals[station, UNFIT] += sign * (not able)
    for model in range(len(line.model_time)):
        totals[station, MODELS + model] += sign * (line.model_time[model, task] >> halved)


@inline
def _stations_off(state: Annealing, task: int, station: int) -> int:
    """How far the nearest allowed station is, which leads the task towards it."""
    for distance in range(state.stations):
        below = station >= distance and is_allowed(state.line.task_stations, task, station - distance)
        if below or is_allowed(state.line.task_stations, task, station + distance):
            return distance
    return state.stations


@inline
def pair_breaches(state: Annealing, task: int) -> int:
    line, place = state.line, state.layout.place
    first, second = station_at(state, place[task]), station_at(state, place[line.size + task])
    breaches = 0
    for index in span(line.apart_groups, task):
        for member in span(line.apart_members, line.apart_groups.items[index]):
            other = line.apart_members.items[member]
            for copy in range(2 if other != task else 0):
                station = station_at(state, place[copy * line.size + other])
                breaches += station != NONE and (station == first or station == second)  # noqa: SIM109
            state.tally.work += 1
    if line.together_group[task] != NONE:
        for member in span(line.together_members, line.together_group[task]):
            other = line.together_members.items[member]
            one, two = station_at(state, place[other]), station_at(state, place[line.size + other])
            breaches += abs(max(one, two) - max(first, second)) + (min(one, two) != min(first, second))
            state.tally.work += 1
    return breaches


@inline
def count_task(state: Annealing, task: int, sign: int) -> None:
    """Adds the task to the trial's figures where it now is, or takes it out of them."""
    line, tally = state.line, state.tally
    moved = line.current_station[task] != NONE
    for copy in range(2):
        station = station_at(state, state.layout.place[copy * line.size + task])
        if station != NONE:
            touch(state, station)
            count_copy(state, task, station, sign)
            moved &= station != line.current_station[task]
            tally.new_doubled += sign * copy
            if line.task_stations.row[task] != 0:
                tally.new_breaches += sign * _stations_off(state, task, station)
    tally.new_moves += sign * moved
    tally.new_breaches += sign * pair_breaches(state, task)


@inline
def price_station(state: Annealing, station: int) -> float:
    line, prices, trial = state.line, state.prices, state.trial
    worker, load, energy = state.layout.worker[station], trial.totals[station, LOAD], trial.totals[station, ENERGY]
    excess = float(max(0, load - prices.cycle_limit))
    excess += prices.energy_excess * max(0, energy - min(prices.energy_limit, line.energy_limit[worker]))
    excess += prices.breach * (trial.totals[station, UNFIT] + (not is_allowed(line.worker_stations, worker, station)))
    for model in range(len(line.model_time)):
        excess += prices.model_excess * max(0, trial.totals[station, MODELS + model] - line.model_limit[worker])
    off_level = abs(load - prices.mean_load)
    cost = prices.penalty * excess + off_level * (prices.deviation + prices.square * off_level)
    cost += prices.above_cycle_aim * max(0.0, load - prices.cycle_aim)
    cost += prices.above_energy_aim * max(0.0, energy - prices.energy_aim)
    trial.cost[station], trial.is_broken[station] = cost, excess > 0
    return cost


@inline
def price_trial(state: Annealing) -> tuple[float, int]:
    """The change in cost, and in the number of broken rules."""
    prices, tally = state.prices, state.tally
    over = max(0, tally.moves + tally.new_moves - prices.move_limit) - max(0, tally.moves - prices.move_limit)
    broken = tally.new_breaches + over
    change = prices.penalty * prices.breach * broken + prices.move * tally.new_moves
    for index in range(tally.touched):
        station = state.trial.stations[index]
        change += price_station(state, station) - state.layout.cost[station]
        broken += int(state.trial.is_broken[station]) - int(state.layout.is_broken[station])
    return change, broken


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
    layout, trial, tally, size = state.layout, state.trial, state.tally, state.line.size
    for index in range(tally.changed):
        task = trial.tasks[index]
        trial.is_changed[task] = False
        for copy in range(2):
            if accept:
                _unlink(state, copy * size + task, station_at(state, trial.old_place[index, copy]))
                link(state, copy * size + task)
            else:
                layout.place[copy * size + task] = trial.old_place[index, copy]
    for index in range(tally.touched):
        station = trial.stations[index]
        trial.is_touched[station] = False
        if accept:
            layout.cost[station], layout.is_broken[station] = trial.cost[station], trial.is_broken[station]
            for column in range(trial.totals.shape[1]):
                layout.totals[station, column] = trial.totals[station, column]
    if accept:
        tally.moves += tally.new_moves
        tally.doubled += tally.new_doubled
    tally.work += 4 + 5 * tally.changed
    tally.changed = tally.touched = tally.new_breaches = tally.new_moves = tally.new_doubled = 0
