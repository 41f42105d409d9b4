"""Plans made without a solver: a first plan, a fractional plan rounded to whole units, and tidying."""

from math import floor

import numpy as np

from taktline.engine.workload.tables import DUST, OVERTIME, REGULAR, Tables

_BOTH_SHIFTS = (REGULAR, OVERTIME)


class _Schedule:
    """Quantities, and the hours that they leave free."""

    def __init__(self, tables: Tables, quantities: np.ndarray, capacity: np.ndarray) -> None:
        self.tables = tables
        self.quantities = quantities
        self.free = capacity - tables.hours(quantities)
        self._preference = np.lexsort((tables.away, tables.unit_hours))

    def book(self, part: int, cell: int, period: int, wanted: float, shifts: tuple[int, ...] = _BOTH_SHIFTS) -> float:
        """Books as many of the units as fit, and returns that number."""
        if not self.tables.allowed[part, cell, period]:
            return 0
        hours, booked = self.tables.unit_hours[part, cell], 0.0
        for shift in shifts:
            free, units = self.free[shift, cell, period], wanted - booked
            if units * hours > max(0, free) + DUST / 10:
                units = 0 if free < DUST else free / hours
                units = floor(units + 1e-9) if self.tables.whole_units else units
            self.quantities[shift, part, cell, period] += units
            self.free[shift, cell, period] -= units * hours
            booked += units
        return booked

    def move_to_regular(self, shift: int, part: int, cell: int, period: int, to_cell: int) -> None:
        moved = self.book(part, to_cell, period, self.quantities[shift, part, cell, period], (REGULAR,))
        self.quantities[shift, part, cell, period] -= moved
        self.free[shift, cell, period] += moved * self.tables.unit_hours[part, cell]

    def spread(self, waiting: np.ndarray, period: int) -> None:
        """Books what it can of the waiting units. Each part tries its fastest cell before any tries its second."""
        for cells in self._preference.T:
            for part in _longest_first(self.tables, waiting > DUST):
                waiting[part] -= self.book(part, cells[part], period, waiting[part])


def pack(tables: Tables, guide: np.ndarray | None = None, more_overtime: bool = True) -> np.ndarray:
    """Makes each unit when it is due, or where and when a fractional `guide` makes it.

    What does not fit is made earlier; failing that, later or never, so the plan may have backlog.
    """
    by_cell = np.zeros(tables.allowed.shape) if guide is None else guide.sum(axis=0)
    needed = np.cumsum(tables.demand, axis=1).clip(min=0)
    target = needed if guide is None else np.cumsum(by_cell.sum(axis=1), axis=1)
    if tables.whole_units:
        target = np.minimum(np.ceil(target - 10 * DUST), np.floor(needed[:, -1:] + DUST)).clip(min=0)
        by_cell = np.floor(by_cell + DUST)
    capacity = tables.capacity.copy()
    if guide is not None and not more_overtime:
        capacity[OVERTIME] = tables.hours(guide)[OVERTIME]
    schedule = _Schedule(tables, tables.nothing(), capacity)
    due, waiting = np.diff(target, axis=1, prepend=0), np.zeros(len(target))
    for period in reversed(range(due.shape[1])):
        waiting += due[:, period]
        for part in _longest_first(tables, by_cell[:, :, period].sum(axis=1) > 0):
            for cell in np.flatnonzero(by_cell[part, :, period]).tolist():
                waiting[part] -= schedule.book(part, cell, period, min(waiting[part], by_cell[part, cell, period]))
        schedule.spread(waiting, period)
    for period in range(due.shape[1]):
        schedule.spread(waiting, period)
    return schedule.quantities


def regular_first(tables: Tables, quantities: np.ndarray) -> np.ndarray:
    """Moves overtime into the idle regular hours of the same cell and period, which harms no goal."""
    schedule = _Schedule(tables, quantities.copy(), tables.capacity)
    booked = np.argwhere(quantities[OVERTIME] > 0)
    # The cell's own parts come first, so that overtime shows what it takes on for others.
    for part, cell, period in sorted(booked.tolist(), key=lambda row: tables.home[row[0]] != row[1]):
        schedule.move_to_regular(OVERTIME, part, cell, period, cell)
    return schedule.quantities


def back_home(tables: Tables, quantities: np.ndarray) -> np.ndarray:
    """Moves work from other cells into the idle regular hours of its home cell in the same period."""
    schedule = _Schedule(tables, quantities.copy(), tables.capacity)
    # Overtime first, because it is the dearest.
    for shift, part, cell, period in np.argwhere(quantities * tables.away[:, :, None] > 0)[::-1].tolist():
        schedule.move_to_regular(shift, part, cell, period, tables.home[part])
    return regular_first(tables, schedule.quantities)


def _longest_first(tables: Tables, chosen: np.ndarray) -> list[int]:
    """Short parts fill the gaps that long ones leave, and a unit in stock counts the same whatever its length."""
    parts = np.flatnonzero(chosen)
    return parts[np.argsort(-tables.stock_hours[parts], kind="stable")].tolist()
