"""What the compiled search of a window reads and writes."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import random_state, record
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace.accounts import Accounts, new_limits, plan_accounts

# What a station's load costs: less the fuller it is; what it has above the mean; or the square of its distance from it.
GATHER, ABOVE_MEAN, SQUARE = range(3)

TERMS = np.dtype(
    [
        ("pricing", np.int64),
        ("load_limit", np.int64),  # a station that starts above it can only get lighter
        ("mean_load", np.float64),
        ("temperature", np.float64),
    ]
)


class Window(NamedTuple):
    """Stations keep their numbers while their positions change. Those outside the window stay as they are."""

    line: FlatLine
    first: int
    end: int
    tasks: Ints  # of the window, in the order of the stations that they started at
    station: Ints  # [task]
    leg: Ints  # [task] FRONT, or on a U line BACK
    position: np.ndarray  # [station] between first - 1 and end
    first_task: Ints  # [station], or NONE
    next_task: Ints  # [task] at its station, or NONE
    load: Ints  # [station]
    price: np.ndarray  # [station]
    keeps_accounts: bool  # else a task fits wherever its time does
    accounts: Accounts
    terms: Any
    tally: Ints  # [1] the work done
    random: np.ndarray


def new_terms(pricing: int, load_limit: int, mean_load: float, temperature: float) -> Any:
    terms = record(TERMS)
    terms.pricing, terms.load_limit, terms.mean_load, terms.temperature = pricing, load_limit, mean_load, temperature
    return terms


def new_window(
    line: FlatLine, station: Ints, leg: Ints, stations: range, terms: Any, keeps_accounts: bool, seed: int
) -> Window:
    count = max(stations.stop, 1 + int(station.max()))
    tasks = np.flatnonzero((stations.start <= station) & (station < stations.stop))
    return Window(
        line=line,
        first=stations.start,
        end=stations.stop,
        tasks=tasks[np.argsort(station[tasks], kind="stable")],
        station=station.copy(),
        leg=leg.copy(),
        position=np.arange(count, dtype=np.float64),
        first_task=np.full(count, NONE),
        next_task=np.full(line.size, NONE),
        load=np.zeros(count, np.int64),
        price=np.zeros(count),
        keeps_accounts=keeps_accounts,
        accounts=plan_accounts(line, count if keeps_accounts else 0, new_limits()),
        terms=terms,
        tally=np.zeros(1, np.int64),
        random=random_state(seed),
    )
