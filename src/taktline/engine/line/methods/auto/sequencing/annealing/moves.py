"""Moves tasks to other places in the orders, and takes a trial back. Precedence always holds."""

from taktline.engine.compiled import inline, random_below, routine
from taktline.engine.line.methods.auto.sequencing.annealing.pricing import count_standing, count_station
from taktline.engine.line.methods.auto.sequencing.annealing.state import MOST_TASKS_MOVED, Annealing, Figures
from taktline.engine.line.methods.auto.sequencing.beam.pools import copy_columns
from taktline.engine.line.search.flat_line import BACK, FRONT, span
from taktline.engine.line.search.instance import NONE, UNLIMITED


@routine
def _copy_figures(source: Figures, station: int, target: Figures, to: int, team: int) -> None:
    for operator in range(team):
        copy_columns(
            source.rows[station * team + operator], 0, target.rows[to * team + operator], 0, source.rows.shape[1]
        )
    target.end[to], target.cost[to] = source.end[station], source.cost[station]
    target.is_broken[to] = source.is_broken[station]


@routine
def touch(state: Annealing, station: int) -> None:
    trial, tally = state.trial, state.tally
    for index in range(tally.touched):
        if trial.stations[index] == station:
            return
    _copy_figures(state.figures, station, trial.saved, tally.touched, state.line.team_size)
    trial.stations[tally.touched], tally.touched = station, tally.touched + 1
    count_station(state, station, -1)


@routine
def _relink(state: Annealing, task: int, station: int, operator: int, after: int) -> None:
    orders = state.orders
    following, preceding = orders.following, orders.preceding
    if not state.is_plain:
        count_standing(state, task, -1)
    following[preceding[task]], preceding[following[task]] = following[task], preceding[task]
    preceding[task], following[task] = after, following[after]
    preceding[following[after]] = task
    following[after], orders.station[task], orders.operator[task] = task, station, operator
    if not state.is_plain:
        count_standing(state, task, 1)


@routine
def _nearest(state: Annealing, side: int, task: int) -> int:
    """The station of the task's last predecessor, or of its first successor."""
    line, nearest = state.line, 0 if side == FRONT else state.stations - 1
    for arc in span(line.neighbours, side * line.size + task):
        station = state.orders.station[line.neighbours.items[arc]]
        nearest = max(nearest, station) if side == FRONT else min(nearest, station)
    return nearest


@inline
def _detour(state: Annealing, after: int, task: int, before: int) -> int:
    """What the task adds to the setups between two entries of a ring."""
    size, group, setups = state.line.size, state.setups.group, state.setups
    last = state.orders.preceding[after] if after >= size else after
    first = state.orders.following[before] if before >= size else before
    if max(last, first) >= size:
        return 0
    there = setups.back[group[last], group[task]] if after >= size else setups.between[group[last], group[task]]
    onward = setups.back[group[task], group[first]] if before >= size else setups.between[group[task], group[first]]
    direct = (
        setups.back[group[last], group[first]]
        if max(after, before) >= size
        else setups.between[group[last], group[first]]
    )
    return there + onward - direct


@inline
def _mark_neighbours(state: Annealing, task: int, is_on: bool) -> None:
    """On the clock, which is blank between walks."""
    for side in range(2):
        for arc in span(state.line.neighbours, side * state.line.size + task):
            state.clock.end[state.line.neighbours.items[arc]] = (1 + side) * is_on


@inline
def _choose_place(state: Annealing, task: int, station: int) -> int:
    """The entry to put it after: any that precedence allows, and with setups mostly the cheapest."""
    following, ring, marks = state.orders.following, state.line.size + station, state.clock.end
    is_thrifty = (
        state.line.team_size == 1 and station != state.orders.station[task] and random_below(state.random, 8) > 0
    )
    after, chosen, least = ring, ring, UNLIMITED
    _mark_neighbours(state, task, True)
    while True:
        before = following[task] if following[after] == task else following[after]
        rank = random_below(state.random, 256) + (256 * _detour(state, after, task, before) if is_thrifty else 0)
        if rank < least or (after != ring and marks[after] == 1 + FRONT):
            chosen, least = after, rank
        state.tally.work += 1
        if before == ring or marks[before] == 1 + BACK:
            break
        after = before
    _mark_neighbours(state, task, False)
    return chosen


@routine
def _shift(state: Annealing, task: int, station: int, operator: int) -> bool:
    orders, moved = state.orders, state.trial.moved[state.tally.moved]
    if not _nearest(state, FRONT, task) <= station <= _nearest(state, BACK, task):
        return False
    touch(state, orders.station[task])
    touch(state, station)
    moved[0], moved[1], moved[2], moved[3] = task, orders.station[task], orders.operator[task], orders.preceding[task]
    state.tally.moved += 1
    operator = operator if state.teams.operator[task] == NONE else state.teams.operator[task]
    _relink(state, task, station, operator, _choose_place(state, task, station))
    return True


@routine
def any_task(state: Annealing, station: int, lowest: int, highest: int) -> int:
    """One of the station's that precedence allows at these stations, or NONE."""
    following, chosen, count = state.orders.following, NONE, 0
    task = following[state.line.size + station]
    while task < state.line.size:
        if (lowest >= station or _nearest(state, FRONT, task) <= lowest) and (
            highest <= station or _nearest(state, BACK, task) >= highest
        ):
            count += 1
            chosen = task if random_below(state.random, count) == 0 else chosen
        task = following[task]
        state.tally.work += 1
    return chosen


@routine
def try_task(state: Annealing, task: int) -> None:
    """Shifts it; often other tasks go the opposite way in exchange."""
    orders, random, team = state.orders, state.random, state.line.team_size
    home, operator = orders.station[task], orders.operator[task]
    first, last = _nearest(state, FRONT, task), _nearest(state, BACK, task)
    if random_below(random, 2) == 0:
        first, last = max(first, home - 2), min(last, home + 2)
    station, exchanges = first + random_below(random, last - first + 1), (random_below(random, 8) + 1) // 4
    other = any_task(state, station, home, home) if exchanges > 0 else NONE
    _shift(state, task, station, random_below(random, team) if other == NONE else orders.operator[other])
    if other != NONE and _shift(state, other, home, operator) and exchanges > 1:
        other = any_task(state, station, home, home)
        if other != NONE:
            _shift(state, other, home, operator)
    # Those that it must be together with follow where they can.
    group = state.line.together_group[task]
    if group != NONE:
        for member in span(state.line.group_members, group):
            other = int(state.line.group_members.items[member])
            if other != task and state.tally.moved < MOST_TASKS_MOVED:
                _shift(state, other, orders.station[task], orders.operator[task])


@routine
def take_back(state: Annealing) -> None:
    trial, tally, figures = state.trial, state.tally, state.figures
    for index in range(tally.moved - 1, -1, -1):
        moved = trial.moved[index]
        _relink(state, moved[0], moved[1], moved[2], moved[3])
    for index in range(tally.touched):
        station = trial.stations[index]
        count_station(state, station, -1)
        tally.broken_stations += int(trial.saved.is_broken[index]) - int(figures.is_broken[station])
        _copy_figures(trial.saved, index, figures, station, state.line.team_size)
        count_station(state, station, 1)
