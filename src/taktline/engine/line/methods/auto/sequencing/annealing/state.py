"""What the compiled annealing reads and writes."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import random_state, record
from taktline.engine.line.methods.auto.annealing.state import Record, Terms, with_spare_workers
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, Assignment, Flags, Ints, Ordering, Setups, Teams
from taktline.engine.line.search.workplace.accounts import Accounts, plan_accounts
from taktline.engine.line.search.workplace.teams import Clock, new_clock

MOST_TASKS_MOVED = 6

TALLY = np.dtype(
    [
        *((name, np.int64) for name in ("broken", "work", "last_scored", "improvements", "moved", "touched")),
        *((name, np.int64) for name in ("breaches", "moves", "broken_stations")),
        *((name, np.float64) for name in ("mean_load", "price_of_line")),
        ("slack_price", np.float64),  # of a unit of time in setups or waits, which leave less room for tasks
    ]
)


class Orders(NamedTuple):
    """The plan at hand. Each station's tasks form a ring with the entry size + station."""

    following: Ints
    preceding: Ints
    station: Ints  # [task]
    operator: Ints  # [task]
    worker: Ints  # the stations' workers, then the spare ones
    copies: Ints  # [station]


class Figures(NamedTuple):
    rows: Ints  # [station × team size + operator, column] of the accounts, with setups in the load
    end: Ints  # [station]
    cost: np.ndarray
    is_broken: Flags


class Trial(NamedTuple):
    """A move under consideration. It is made at once, and taken back if it fails."""

    moved: Ints  # [index] a task, and its station, operator and preceding entry before
    stations: Ints
    saved: Figures  # by index into `stations`


class Annealing(NamedTuple):
    line: FlatLine
    setups: Setups
    teams: Teams
    stations: int
    is_plain: bool  # only time is booked
    accounts: Accounts
    holders: Accounts  # says which station holds each task, and no more
    keeps_totals: bool
    totals: Ints
    allowance: Ints
    orders: Orders
    figures: Figures
    trial: Trial
    clock: Clock
    free: Ints  # [operator]
    loads: Ints
    record: Record  # its `place` holds the order, then each task's station, then each task's operator
    prices: Any
    tally: Any
    random: np.ndarray


def new_annealing(
    line: FlatLine, ordering: Ordering, is_plain: bool, start: Assignment, weights: np.ndarray, terms: Terms, seed: int
) -> Annealing:
    size, stations, team = line.size, start.stations, line.team_size
    accounts = plan_accounts(line, stations * team, terms.limits)

    def figures(rows: Ints) -> Figures:
        count = len(rows) // team
        return Figures(rows, np.zeros(count, np.int64), np.zeros(count), np.zeros(count, np.bool_))

    most_touched = 2 * MOST_TASKS_MOVED
    saved = figures(np.zeros((most_touched * team, accounts.rows.shape[1]), np.int64))
    plan = np.zeros(3 * size, np.int64), start.worker.copy(), start.copies.copy()
    return Annealing(
        line,
        *ordering,
        stations=stations,
        is_plain=is_plain,
        accounts=accounts,
        holders=plan_accounts(line, stations, terms.limits),
        keeps_totals=terms.keeps_totals,
        totals=np.zeros_like(terms.allowance),
        allowance=terms.allowance,
        orders=_orders(line, ordering.teams, start),
        figures=figures(accounts.rows),
        trial=Trial(np.zeros((MOST_TASKS_MOVED, 4), np.int64), np.zeros(most_touched, np.int64), saved),
        clock=new_clock(line),
        free=np.zeros(team, np.int64),
        loads=np.zeros(size * line.max_copies, np.int64),
        record=Record(weights, np.full(len(weights), np.inf), np.zeros(weights.shape[1]), *plan),
        prices=terms.prices,
        tally=record(TALLY),
        random=random_state(seed),
    )


def _orders(line: FlatLine, teams: Teams, start: Assignment) -> Orders:
    tasks, stations = np.arange(line.size), np.arange(start.stations)
    order, operator = start.order, start.operator
    if order is None or operator is None:
        order, operator = tasks, np.where(teams.operator == NONE, tasks % line.team_size, teams.operator)
    entries = np.concatenate([line.size + stations, order])
    entries = entries[np.argsort(np.concatenate([stations, start.place[order]]), kind="stable")]
    following, preceding, after = np.empty_like(entries), np.empty_like(entries), np.roll(entries, -1)
    after[after >= line.size] = line.size + stations
    following[entries], preceding[after] = after, entries
    worker = with_spare_workers(line, start)
    return Orders(following, preceding, start.place.copy(), operator.copy(), worker, start.copies.copy())
