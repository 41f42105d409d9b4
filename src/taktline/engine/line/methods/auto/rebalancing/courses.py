"""Lays a priced line out for the beam, from either end, and works out the bound that its prices prove."""

from functools import partial
from typing import NamedTuple

import numpy as np

from taktline.engine.line.methods.auto.beam.bits import words_for
from taktline.engine.line.methods.auto.rebalancing.prices import Prices, Relaxation, price_places
from taktline.engine.line.methods.auto.rebalancing.state import Course, Table
from taktline.engine.line.methods.auto.rebalancing.table import fill_table
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import NONE, UNLIMITED, Flags, Ints

# Prices are rounded to whole numbers of these parts of a move, so that floats add them exactly.
PRICE_PARTS = 1 << 16
# The table's columns: a longer cycle time is counted in coarser grains, with the tasks' times rounded down.
MOST_COLUMNS, MOST_CELLS = 1 << 14, 1 << 21


class Tasks(NamedTuple):
    """What a course takes from the line, whatever the question."""

    is_backward: bool
    task: Ints
    current: Ints
    time_only: Flags
    followers: Ints


def tasks_in_order(is_backward: bool, current: Ints, time_only: Flags, followers: Ints) -> Tasks:
    size = len(current)
    task = np.arange(size)[:: -1 if is_backward else 1].copy()
    members = np.zeros((size, 64 * words_for(size)), np.uint8)
    members[:, :size] = np.unpackbits(followers.view(np.uint8), axis=1, bitorder="little")[task][:, task]
    np.fill_diagonal(members, 1)
    sets = np.packbits(members, axis=1, bitorder="little").view("<i8")
    return Tasks(is_backward, task, current[task], time_only[task], sets)


def lay_out(tasks: Tasks, line: Relaxation, prices: Prices, keys: Ints) -> tuple[Course, float]:
    """Also returns the part of the bound that no load changes."""
    stations, size = line.moved.shape
    prices = Prices(*(np.round(each * PRICE_PARTS) / PRICE_PARTS for each in prices))
    pull, cost, toll_in = np.zeros((3, stations, size))
    constant, current = price_places(line, prices, pull, cost), tasks.current
    boundary, arc = prices.toll.nonzero()
    np.add.at(toll_in, (boundary, (line.before if tasks.is_backward else line.after)[arc]), prices.toll[boundary, arc])
    if tasks.is_backward:
        cost = cost[::-1, ::-1].copy()
        pull, toll_in = (np.roll(each[::-1, ::-1], -1, axis=0).copy() for each in (-pull, toll_in))
        # A task whose station is gone moves wherever it goes, as if that station came first.
        current = np.where(current == NONE, NONE, np.where(current < stations, stations - 1 - current, NONE - 1))
    most_items = 1 + int(np.isfinite(cost).sum(axis=1).max())
    course = Course(
        room=line.room,
        grain=1 + line.room // min(MOST_COLUMNS, MOST_CELLS // most_items),
        overflow=0 if tasks.is_backward and line.overflow != NONE else line.overflow,
        work=int(line.time.sum()),
        slack=(stations - line.vacancies) * line.room - int(line.time.sum()) if line.overflow == NONE else UNLIMITED,
        vacancies=line.vacancies,
        task=tasks.task,
        time=line.time[tasks.task],
        current=current,
        latest=stations - 1 - np.isfinite(cost[::-1]).argmax(axis=0),
        time_only=tasks.time_only,
        followers=tasks.followers,
        keys=keys,
        cost=cost,
        pull=pull,
        toll_in=toll_in,
        cheapest=np.zeros(stations),
        vacant=np.zeros(stations),
    )
    return course, constant


def new_table(course: Course) -> Table:
    rows = 1 + int(np.isfinite(course.cost).sum(axis=1).max())
    return Table(np.empty((rows, course.room // course.grain + 1)), np.zeros(len(course.time), np.int64))


def settle_bound(course: Course, table: Table, constant: float, work: int) -> Steps[float]:
    """Fills in the course's `cheapest` and `vacant`, and returns the bound. It is infinite if there is no plan."""
    load_costs: list[float] = []
    while len(load_costs) < len(course.cost):
        yield partial(_add_load_costs, course, table, load_costs, work)
    # The stations that gain least by a load are the ones to leave empty.
    busy = sorted(load_costs)[: len(load_costs) - course.vacancies]
    if busy[-1] < np.inf:
        course.cheapest[:] = np.minimum(load_costs, busy[-1])
        course.vacant[:] = busy[-1] - course.cheapest
    return constant + sum(busy)


def _add_load_costs(course: Course, table: Table, load_costs: list[float], work: int) -> tuple[None, int]:
    done = 0
    while done < work and len(load_costs) < len(course.cost):
        cost, effort = fill_table(course, len(load_costs), table)
        load_costs.append(cost)
        done += 1_000 + effort
    return None, done
