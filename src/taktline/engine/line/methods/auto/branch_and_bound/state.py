"""What the compiled branch and bound reads and writes.

A station is decided in slots: its worker and copies, each task on its front, on a U line each task on its back in
reverse order, and a last slot that closes it.
"""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import record
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace.accounts import Accounts, new_limits, plan_accounts

WHOLE, HALF, SKIP = 0, 1, 2
UNTRIED = -1
RUNNING, FOUND, EXHAUSTED = 0, 1, 2

CURSOR = np.dtype(
    [
        *((name, np.int64) for name in ("station", "slot", "work", "moves", "doubled", "open_halves")),
        *((name, np.int64) for name in ("cycle_floor", "move_limit", "unnamed_from", "keeps_totals")),
    ]
)


class Tree(NamedTuple):
    line: FlatLine
    stations: int
    weights: np.ndarray  # [goal, KPI]
    goal_limits: np.ndarray  # [goal] a plan must be within all of them
    choice: np.ndarray  # [station, slot]
    halves_left: Ints  # [task]
    place: Ints  # [task, copy]
    free: Ints  # [worker] how many
    accounts: Accounts
    totals: Ints  # of the closed stations
    allowance: Ints
    work_by_kind: Ints  # [kind of equipment] of the open tasks
    kpis: np.ndarray
    cursor: Any


def new_tree(line: FlatLine, stations: int, weights: np.ndarray, allowance: Ints) -> Tree:
    cursor = record(CURSOR)
    cursor.open_halves = 2 * line.size
    return Tree(
        line=line,
        stations=stations,
        weights=weights,
        goal_limits=np.full(len(weights), np.inf),
        choice=np.full((stations, 2 + line.size * (2 if line.u_shaped else 1)), UNTRIED, np.int32),
        halves_left=np.full(line.size, 2),
        place=np.full((line.size, 2), NONE),
        free=line.supplies.headcount.copy(),
        accounts=plan_accounts(line, stations, new_limits()),
        totals=np.zeros_like(allowance),
        allowance=allowance,
        work_by_kind=np.zeros_like(line.supplies.unit_cost),
        kpis=np.zeros(weights.shape[1]),
        cursor=cursor,
    )
