"""What the compiled annealing reads and writes."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import random_state, record
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, Assignment, Flags, Ints
from taktline.engine.line.search.workplace.accounts import Accounts, plan_accounts

MOST_TASKS_MOVED = 24

PRICES = np.dtype(
    [
        ("move_limit", np.int64),
        ("penalty", np.float64),  # for breaking a rule by one unit of time
        # A smooth stand-in for the goals.
        *((name, np.float64) for name in ("cycle_aim", "above_cycle_aim", "energy_aim", "above_energy_aim")),
        *((name, np.float64) for name in ("mean_load", "deviation", "square", "move")),
        *((name, np.float64) for name in ("operator", "extra_copy", "cost")),
        ("overuse", np.float64),  # one breach of the allowance, in units of time
        ("temperature", np.float64),
        ("tighten", np.bool_),  # each plan found lowers the limit on loads
        ("walls", np.bool_),  # a valid plan may not be left for a broken one
    ]
)

TALLY = np.dtype(
    [
        *((name, np.int64) for name in ("broken", "moves", "doubled", "work", "last_scored", "improvements")),
        *((name, np.int64) for name in ("changed", "touched", "new_breaches", "new_moves", "new_doubled")),
        ("new_overuse", np.int64),
        ("breaches", np.int64),  # the part of `broken` that is priced by the task, not by the station
        ("price_of_totals", np.float64),
    ]
)


class Layout(NamedTuple):
    """The plan at hand. Copy c of a task is c × size + task; each station's copies form a ring."""

    place: Ints  # [copy], or NONE
    worker: Ints  # the stations' workers, then the spare ones
    copies: Ints  # [station] of the station itself; they count as one while it is empty
    following: Ints  # [copy]
    preceding: Ints
    some_copy: Ints  # [station], or NONE
    cost: np.ndarray  # [station]
    is_broken: Flags  # [station]


class Trial(NamedTuple):
    """A move under consideration. Places, workers and accounts are changed at once, and put back if it fails."""

    tasks: Ints
    old_place: Ints  # [index, copy]
    is_changed: Flags  # [task]
    stations: Ints
    is_touched: Flags  # [station]
    saved_rows: Ints  # [station, column] of the accounts
    load: Ints  # [station] while a move is screened, else NONE
    cost: np.ndarray
    is_broken: Flags


class Record(NamedTuple):
    weights: np.ndarray  # [goal, KPI]
    values: np.ndarray  # [goal] to beat
    kpis: np.ndarray
    place: Ints
    worker: Ints
    copies: Ints


class Terms(NamedTuple):
    """What leads a run towards its goal."""

    limits: Any  # of the accounts
    prices: Any
    allowance: Ints
    keeps_totals: bool


class Annealing(NamedTuple):
    line: FlatLine
    stations: int
    accounts: Accounts
    keeps_totals: bool
    totals: Ints  # of the stations that the trial has not touched, until it is priced
    allowance: Ints
    layout: Layout
    trial: Trial
    record: Record
    prices: Any
    tally: Any
    random: np.ndarray


def new_prices() -> Any:
    return record(PRICES)


def with_spare_workers(line: FlatLine, plan: Assignment) -> Ints:
    spare = line.supplies.headcount.clip(max=plan.stations) - np.bincount(plan.worker, minlength=len(line.time))
    return np.concatenate([plan.worker, np.arange(len(spare)).repeat(spare)])


def new_annealing(line: FlatLine, start: Assignment, weights: np.ndarray, terms: Terms, seed: int) -> Annealing:
    size, stations = line.size, start.stations
    place = np.concatenate([start.place, start.second_place])
    worker = with_spare_workers(line, start)
    accounts = plan_accounts(line, stations, terms.limits)

    def per_station() -> tuple[np.ndarray, Flags]:
        return np.zeros(stations), np.zeros(stations, np.bool_)

    layout = Layout(
        place, worker, start.copies.copy(), place.copy(), place.copy(), np.full(stations, NONE), *per_station()
    )
    trial = Trial(
        np.zeros(size, np.int64),
        np.zeros((size, 2), np.int64),
        np.zeros(size, np.bool_),
        np.zeros(stations, np.int64),
        np.zeros(stations, np.bool_),
        accounts.rows.copy(),
        np.full(stations, NONE),
        *per_station(),
    )
    plan = place.copy(), start.worker.copy(), start.copies.copy()
    return Annealing(
        line=line,
        stations=stations,
        accounts=accounts,
        keeps_totals=terms.keeps_totals,
        totals=np.zeros_like(terms.allowance),
        allowance=terms.allowance,
        layout=layout,
        trial=trial,
        record=Record(weights, np.full(len(weights), np.inf), np.zeros(weights.shape[1]), *plan),
        prices=terms.prices,
        tally=record(TALLY),
        random=random_state(seed),
    )
