"""Shifts and swaps tasks between the stations of a window, at one temperature. No move breaks a rule."""

import math

from taktline.engine.compiled import inline, kernel, random_below, random_share, routine
from taktline.engine.line.methods.auto.windows.positions import draw_leg, drift, find_positions
from taktline.engine.line.methods.auto.windows.state import ABOVE_MEAN, GATHER, Window
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import book, excess, is_complete, staff
from taktline.engine.line.search.workplace.zoning import clashes
from taktline.engine.references import borrow

# In its turn, a task tries a stretch of so many partners, which lies within reach in the order of the window's tasks.
PARTNERS, REACH = 32, 48
# Before that it tries so many stations, for a shift.
SHIFTS = 4
TURNS_PER_DRIFT = 4


@inline
def _price(window: Window, load: int) -> float:
    terms = window.terms
    if terms.pricing == GATHER:
        # Steepest for full stations, so work flows to them from the emptier ones.
        if load > terms.load_limit:
            return float(load)
        share = load / terms.load_limit
        return -0.25 * load * share * share * share
    above = load - terms.mean_load
    return max(0.0, above) if terms.pricing == ABOVE_MEAN else above * above


@inline
def _join(window: Window, task: int, station: int) -> None:
    window.station[task] = station
    window.next_task[task], window.first_task[station] = window.first_task[station], task


@routine
def _move(window: Window, task: int, target: int) -> None:
    source, following = window.station[task], window.next_task
    before = window.first_task[source]
    if before == task:
        window.first_task[source] = following[task]
    else:
        while following[before] != task:
            before = following[before]
            window.tally[0] += 1
        following[before] = following[task]
    _join(window, task, target)
    if window.keeps_accounts:
        _book(window, task, source, -1)
        _book(window, task, target, 1)


@routine
def _book(window: Window, task: int, station: int, sign: int) -> None:
    book(window.line, window.accounts, station, task, False, sign)
    window.tally[0] += 3 + window.line.group_sizes[task] + len(window.line.model_time)


@routine
def _keeps_rules(window: Window, station: int, newcomer: int) -> bool:
    line, accounts = window.line, window.accounts
    is_apart = newcomer == NONE or clashes(line, accounts, station, newcomer) == 0
    return is_apart and excess(line, accounts, station) == 0 and is_complete(accounts, station)


@routine
def _exchange(window: Window, task: int, partner: int, target: int, time: int) -> bool:
    """Takes the task to the target, and the partner, if any, the other way. That adds this much to the target."""
    source, leg, partners_leg = window.station[task], window.leg[task], window.leg[partner]
    window.tally[0] += 6
    _move(window, task, target)
    if partner != NONE:
        _move(window, partner, source)
    if window.line.u_shaped:
        draw_leg(window, task)
        if partner != NONE:
            draw_leg(window, partner)
    fits = not window.keeps_accounts or (_keeps_rules(window, target, task) and _keeps_rules(window, source, partner))
    if fits and find_positions(window, source, target):
        window.load[source] -= time
        window.load[target] += time
        window.price[source] = _price(window, window.load[source])
        window.price[target] = _price(window, window.load[target])
        return True
    _move(window, task, source)
    window.leg[task] = leg
    if partner != NONE:
        _move(window, partner, target)
        window.leg[partner] = partners_leg
    return False


@inline
def _rise(window: Window, source: int, target: int, time: int) -> float:
    prices = _price(window, window.load[source] - time) + _price(window, window.load[target] + time)
    return prices - window.price[source] - window.price[target]


@inline
def _shift(window: Window, task: int, tolerance: float) -> bool:
    source, time, terms = window.station[task], window.line.least_time[task], window.terms
    start = max(window.first, source - REACH // 2 + random_below(window.random, REACH - SHIFTS))
    may_open = terms.pricing != GATHER or window.load[source] > terms.load_limit
    for target in range(start, min(window.end, start + SHIFTS)):
        if window.load[target] + time <= terms.load_limit and target != source:
            is_open = may_open or window.first_task[target] != NONE
            if is_open and _rise(window, source, target, time) <= tolerance:
                return _exchange(window, task, NONE, target, time)
    return False


@inline
def _swap(window: Window, index: int, tolerance: float) -> None:
    tasks, times, stations, loads = window.tasks, window.line.least_time, window.station, window.load
    task, limit = tasks[index], window.terms.load_limit
    source, own_time = stations[task], times[task]
    room = max(0, limit - loads[source])
    # Far partners pay where precedence is loose, and near ones where it is tight.
    reach = REACH << random_below(window.random, 3)
    start = index - reach + random_below(window.random, 2 * reach - PARTNERS)
    for partner in tasks[max(0, start) : max(0, start + PARTNERS)]:
        target, time = stations[partner], own_time - times[partner]
        if (-time <= room) & (time <= max(0, limit - loads[target])) & (target != source):
            window.tally[0] += 1
            if _rise(window, source, target, time) <= tolerance and _exchange(window, task, partner, target, time):
                return


@kernel
def rework(whole: Window, work: int) -> None:
    """Takes a new window, and gives its tasks turns until the work is done."""
    window = borrow(whole)
    for station in range(window.first, window.end if window.keeps_accounts else 0):
        staff(window.line, window.accounts, station, station, 0, 1)
    for task in window.tasks:
        _join(window, task, window.station[task])
        window.load[window.station[task]] += window.line.least_time[task]
        if window.keeps_accounts:
            _book(window, task, window.station[task], 1)
    for station in range(window.first, window.end):
        window.price[station] = _price(window, window.load[station])
    index = 0
    while window.tally[0] < work and len(window.tasks) > 0:
        # The rise in price that Metropolis's rule would accept.
        tolerance = -window.terms.temperature * math.log(1 - random_share(window.random))
        if not _shift(window, window.tasks[index], tolerance):
            _swap(window, index, tolerance)
        if index % TURNS_PER_DRIFT == 0:
            drift(window, window.first + random_below(window.random, window.end - window.first))
        index = index + 1 if index + 1 < len(window.tasks) else 0
        window.tally[0] += 17
