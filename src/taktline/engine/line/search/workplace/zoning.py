"""Where a task may stand: at its allowed stations, apart from some tasks and together with others."""

from taktline.engine.compiled import inline
from taktline.engine.line.search.flat_line import FlatLine, is_allowed, span
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace.accounts import SPLIT, Accounts, holds


@inline
def _others_at(line: FlatLine, accounts: Accounts, workplace: int, task: int, group: int) -> int:
    """How many of the group, besides this task, the workplace holds."""
    if len(accounts.members) > 0:
        return accounts.members[group] - holds(accounts, workplace, task)
    # A count for each group at each station of a plan would take too much memory.
    count = 0
    for member in span(line.group_members, group):
        other = line.group_members.items[member]
        count += other != task and holds(accounts, workplace, other)
    return count


@inline
def count_member(line: FlatLine, accounts: Accounts, workplace: int, task: int, sign: int) -> None:
    """Comes before the task's holder changes."""
    group = line.together_group[task]
    if group != NONE:
        here = _others_at(line, accounts, workplace, task, group)
        elsewhere = len(span(line.group_members, group)) - 1 - here
        accounts.rows[workplace, SPLIT] += sign * (elsewhere - here)
    if len(accounts.members) > 0:
        for index in span(line.apart_groups, task):
            accounts.members[line.apart_groups.items[index]] += sign
        if group != NONE:
            accounts.members[group] += sign


@inline
def clashes(line: FlatLine, accounts: Accounts, workplace: int, task: int) -> int:
    """How many of the workplace's tasks this one must be apart from."""
    count = 0
    for index in span(line.apart_groups, task):
        count += _others_at(line, accounts, workplace, task, line.apart_groups.items[index])
    return count


@inline
def is_awaited(line: FlatLine, accounts: Accounts, workplace: int, task: int) -> bool:
    """Whether the workplace holds a task that this one must be together with."""
    group = line.together_group[task]
    return group != NONE and _others_at(line, accounts, workplace, task, group) > 0


@inline
def distance_to_allowed(line: FlatLine, task: int, station: int, stations: int) -> int:
    for distance in range(stations):
        below = station >= distance and is_allowed(line.task_stations, task, station - distance)
        if below or is_allowed(line.task_stations, task, station + distance):
            return distance
    return stations


@inline
def distance_to_group(line: FlatLine, accounts: Accounts, task: int) -> int:
    """Summed over the booked tasks that this one must be together with; 0 only if all have its stations."""
    holder, group, distance = accounts.holder, line.together_group[task], 0
    if group != NONE:
        first, last = min(holder[task, 0], holder[task, 1]), max(holder[task, 0], holder[task, 1])
        for member in span(line.group_members, group):
            other = line.group_members.items[member]
            one, two = holder[other, 0], holder[other, 1]
            if max(one, two) != NONE:
                distance += abs(max(one, two) - last) + (min(one, two) != first)
    return distance
