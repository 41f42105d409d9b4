"""When a task can start at a station where several operators share the unit."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline
from taktline.engine.line.search.flat_line import FlatLine, span
from taktline.engine.line.search.instance import NONE, Ints, Teams
from taktline.engine.line.search.workplace.accounts import Accounts


class Clock(NamedTuple):
    """Of the station at hand; 0 for all that it does not hold."""

    end: Ints  # [task]
    zone_free: Ints  # [zone]


def new_clock(line: FlatLine) -> Clock:
    return Clock(np.zeros(line.size, np.int64), np.zeros(line.size, np.int64))


@inline
def release(line: FlatLine, teams: Teams, clock: Clock, side: int, task: int, time: int) -> int:
    """When the task's neighbours on that side have ended, and its zone is free. A task of no time needs no zone."""
    ready = clock.zone_free[teams.zone[task]] if time > 0 else 0
    for arc in span(line.neighbours, side * line.size + task):
        ready = max(ready, clock.end[line.neighbours.items[arc]])
    return ready


@inline
def set_end(teams: Teams, clock: Clock, task: int, time: int, end: int) -> None:
    """An end of 0 takes the task off the clock."""
    clock.end[task] = end
    if time > 0:
        clock.zone_free[teams.zone[task]] = end


@inline
def may_operate(teams: Teams, operator: int, task: int) -> bool:
    return teams.operator[task] == NONE or teams.operator[task] == operator


@inline
def strangers(line: FlatLine, accounts: Accounts, operator_of: Ints, station: int, operator: int, task: int) -> int:
    """How many tasks that this one must be together with are with another operator of the station."""
    group, count = line.together_group[task], 0
    if group != NONE:
        for member in span(line.group_members, group):
            other = line.group_members.items[member]
            count += accounts.holder[other, 0] == station and operator_of[other] != operator
    return count
