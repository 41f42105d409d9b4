"""What each workplace holds. A search may read all of it, and take back a change by restoring the rows it saved."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import inline, record
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import NONE, UNLIMITED, Ints

# The columns of a workplace's row. `count_work` adds up those from LOAD on, and `staff` clears them.
WORKER, COPIES = 0, 1  # the row stands for each of its station's copies
SPLIT = 2  # pairs of tasks that must be together, of which it holds one
LOAD, ENERGY = 3, 4
BARRED = 5  # tasks that its worker cannot do, and 1 if the worker may not stand there
TASKS, VARIANCE = 6, 7
KINDS, EQUIPMENT_COST = 8, 9
MODELS = 10  # each model's load, from here on; then for each kind of equipment, the tasks that need it

# What a search demands on top of the line's own limits, to find a plan that is better than the best.
LIMITS = np.dtype([("load", np.int64), ("energy", np.int64)])


class Accounts(NamedTuple):
    rows: Ints  # [workplace, column]
    holder: Ints  # [task, copy] a workplace, or NONE
    members: Ints  # [group] how many are booked; empty unless there is one workplace at a time
    limits: Any


def new_limits(load: int = UNLIMITED, energy: int = UNLIMITED) -> Any:
    limits = record(LIMITS)
    limits.load, limits.energy = load, energy
    return limits


def plan_accounts(line: FlatLine, stations: int, limits: Any) -> Accounts:
    """For a search that holds a whole plan. Workplace s is at station s."""
    rows = np.zeros((stations, MODELS + len(line.model_time) + len(line.supplies.unit_cost)), np.int64)
    return Accounts(rows, np.full((line.size, 2), NONE), np.zeros(0, np.int64), limits)


def single_account(line: FlatLine, limits: Any) -> Accounts:
    """For a search that fills one workplace, number 0, and empties it again before the next."""
    return plan_accounts(line, 1, limits)._replace(members=np.zeros(len(line.group_members.start) - 1, np.int64))


@inline
def empty(accounts: Accounts) -> None:
    """Each workplace then needs `staff` again."""
    accounts.rows[:] = 0
    accounts.holder[:] = NONE
    accounts.members[:] = 0


@inline
def holds(accounts: Accounts, workplace: int, task: int) -> bool:
    return (accounts.holder[task, 0] == workplace) | (accounts.holder[task, 1] == workplace)
