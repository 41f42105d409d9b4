"""Compiled simulated annealing that moves and swaps whole units between shifts.

A shift is one cell's regular time or overtime in one period: number (period × cells + cell) × 2 + overtime.
The shift after the last stands for "never": it holds the units that are not made.
"""

from math import exp
from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline, kernel, random_below, random_share, routine

# The totals of a plan. Each goal is a weighted sum of them.
REGULAR_HOURS, OVERTIME_HOURS, STOCK, STOCK_HOURS, BACKLOG, UNITS_AWAY = range(6)
TOTALS = 6

_FITS = 1e-9
_COOLING = 50.0  # the first temperature over the last


class Shop(NamedTuple):
    unit_hours: np.ndarray  # by part and cell; negative where the part is not allowed
    home: np.ndarray
    stock_hours: np.ndarray
    units: np.ndarray  # by shift and part
    free_hours: np.ndarray  # by shift
    stock: np.ndarray  # by part and period


class Aim(NamedTuple):
    energy: np.ndarray  # the weight of each total, over the first temperature
    held: np.ndarray  # by goal and total: the goals that may not get worse
    drift: np.ndarray  # by total: the change since the start
    change: np.ndarray  # by total: the change by the move on trial


@kernel
def anneal(shop: Shop, aim: Aim, steps: int, random: np.ndarray) -> None:
    coldness, cooling = 1.0, _COOLING ** (1 / steps)
    for _ in range(steps):
        coldness *= cooling
        part = random_below(random, len(shop.home))
        source = _shift_making(shop, part, random)
        if source >= 0:
            _try_move(shop, aim, part, source, coldness, random)


@routine
def _try_move(shop: Shop, aim: Aim, part: int, source: int, coldness: float, random: np.ndarray) -> None:
    """Moves units of a part; if they do not fit, units of another part make room for them."""
    target, units = _shift_near(shop, part, source, random), _some(shop.units[source, part], random)
    hours = _hours(shop, part, target)
    if target == source or hours < 0:
        return
    other, refuge, displaced = part, source, 0
    lacking = units * hours - shop.free_hours[target]
    if lacking > _FITS:
        other = _part_made_in(shop, target, random)
        if other < 0 or _hours(shop, other, target) == 0:
            return
        refuge = source if random_below(random, 3) else _shift_near(shop, other, target, random)
        displaced = int(min((lacking - _FITS) / _hours(shop, other, target), 1e15)) + 1
        room = shop.free_hours[refuge] + (units * _hours(shop, part, source) if refuge == source else 0)
        needed = displaced * _hours(shop, other, refuge)
        if refuge == target or displaced > shop.units[target, other] or not 0 <= needed <= room + _FITS:
            return
    for total in range(TOTALS):
        aim.change[total] = 0
    _move(shop, aim, part, source, target, units)
    _move(shop, aim, other, target, refuge, displaced)
    if _acceptable(aim, coldness, random):
        for total in range(TOTALS):
            aim.drift[total] += aim.change[total]
    else:
        _move(shop, aim, other, refuge, target, displaced)
        _move(shop, aim, part, target, source, units)


@routine
def _acceptable(aim: Aim, coldness: float, random: np.ndarray) -> bool:
    for goal in range(len(aim.held)):
        worsening = 0.0
        for total in range(TOTALS):
            worsening += aim.held[goal, total] * (aim.drift[total] + aim.change[total])
        if worsening > 1e-7:
            return False
    rise = 0.0
    for total in range(TOTALS):
        rise += coldness * aim.energy[total] * aim.change[total]
    return rise <= 0 or (rise < 20 and random_share(random) < exp(-rise))


@routine
def _move(shop: Shop, aim: Aim, part: int, source: int, target: int, units: int) -> None:
    if units == 0:
        return
    _add(shop, aim, part, source, -units)
    _add(shop, aim, part, target, units)
    old, new = _period(shop, source), _period(shop, target)
    for period in range(min(old, new), max(old, new)):
        before = shop.stock[part, period]
        after = before + (units if new < old else -units)
        shop.stock[part, period] = after
        more_stock = max(after, 0.0) - max(before, 0.0)
        aim.change[STOCK] += more_stock
        aim.change[STOCK_HOURS] += more_stock * shop.stock_hours[part]
        aim.change[BACKLOG] += min(before, 0.0) - min(after, 0.0)


@inline
def _add(shop: Shop, aim: Aim, part: int, shift: int, units: int) -> None:
    hours = units * _hours(shop, part, shift)
    shop.units[shift, part] += units
    shop.free_hours[shift] -= hours
    aim.change[OVERTIME_HOURS if shift & 1 else REGULAR_HOURS] += hours
    if shift != _never(shop) and _cell(shop, shift) != shop.home[part]:
        aim.change[UNITS_AWAY] += units


@routine
def _shift_making(shop: Shop, part: int, random: np.ndarray) -> int:
    """A random shift with units of the part, from a random period; −1 if that period has none."""
    first = random_below(random, shop.stock.shape[1] + 1) * 2 * shop.unit_hours.shape[1]
    chosen, seen = -1, 0
    for shift in range(first, min(first + 2 * shop.unit_hours.shape[1], len(shop.units))):
        if shop.units[shift, part]:
            seen += 1
            chosen = shift if seen == 1 or random_below(random, seen) == 0 else chosen
    return chosen


@routine
def _shift_near(shop: Shop, part: int, shift: int, random: np.ndarray) -> int:
    """Mostly in the same period or the next one either way, and often in the part's home cell."""
    periods, cells = shop.stock.shape[1], shop.unit_hours.shape[1]
    period = _period(shop, shift) + random_below(random, 3) - 1
    if random_below(random, 4) == 0 or not 0 <= period < periods:
        period = random_below(random, periods + 1)
    if period == periods:
        return _never(shop)
    cell = shop.home[part] if random_below(random, 2) else random_below(random, cells)
    return (period * cells + cell) * 2 + random_below(random, 2)


@routine
def _part_made_in(shop: Shop, shift: int, random: np.ndarray) -> int:
    parts = len(shop.home)
    part = random_below(random, parts)
    for _ in range(min(parts, 100)):
        if shop.units[shift, part]:
            return part
        part = part + 1 if part + 1 < parts else 0
    return -1


@inline
def _some(units: int, random: np.ndarray) -> int:
    """Mostly one, sometimes a few, seldom any number up to all."""
    if random_below(random, 3):
        return 1
    return 1 + int(random_share(random) * (min(units, 4) if random_below(random, 4) else units))


@inline
def _hours(shop: Shop, part: int, shift: int) -> float:
    return 0.0 if shift == _never(shop) else shop.unit_hours[part, _cell(shop, shift)]


@inline
def _cell(shop: Shop, shift: int) -> int:
    return (shift >> 1) % shop.unit_hours.shape[1]


@inline
def _period(shop: Shop, shift: int) -> int:
    return (shift >> 1) // shop.unit_hours.shape[1]


@inline
def _never(shop: Shop) -> int:
    return len(shop.units) - 1
