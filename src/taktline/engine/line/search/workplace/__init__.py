"""The account of a workplace, where one operator works: what it holds, and whether a task fits.

The beam, the annealing and the branch and bound all ask it. A search that builds valid plans asks `may_staff`,
`may_do`, `fits` and `is_complete`. One that passes through invalid plans adds up `excess` and `misplacement`.
Precedence, and the counts of moved and doubled tasks, shape a search's choices and stay with it. What the
workplaces take in all is in `totals`.
"""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.search.flat_line import FlatLine, is_allowed
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace import zoning
from taktline.engine.line.search.workplace.accounts import BARRED, COPIES, LOAD, SPLIT, WORKER, Accounts, holds
from taktline.engine.line.search.workplace.work import count_work, excess
from taktline.engine.line.search.workplace.zoning import is_awaited

__all__ = [
    "book",
    "can_replace",
    "count_work",
    "excess",
    "fits",
    "hold",
    "holds",
    "is_awaited",
    "is_complete",
    "is_moved",
    "may_do",
    "may_staff",
    "misplacement",
    "staff",
]


@inline
def may_staff(line: FlatLine, station: int, worker: int) -> bool:
    return is_allowed(line.worker_stations, worker, station)


@inline
def may_do(line: FlatLine, station: int, worker: int, task: int) -> bool:
    """The rules that hold whatever else is at the workplace."""
    return line.can_do[worker, task] and is_allowed(line.task_stations, task, station)


@inline
def staff(line: FlatLine, accounts: Accounts, workplace: int, station: int, worker: int, copies: int) -> None:
    """Gives the workplace a worker, and its station copies. Any task that it already holds needs `count_work` again."""
    accounts.rows[workplace, WORKER], accounts.rows[workplace, COPIES] = worker, copies
    for column in range(LOAD, accounts.rows.shape[1]):
        accounts.rows[workplace, column] = 0
    accounts.rows[workplace, BARRED] = not may_staff(line, station, worker)


@inline
def book(line: FlatLine, accounts: Accounts, workplace: int, task: int, halved: bool, sign: int) -> None:
    """Adds the task to the workplace, or with sign -1 takes it out. A doubled task is halved at each of its two."""
    count_work(line, accounts, workplace, task, halved, sign)
    hold(line, accounts, workplace, task, sign)


@inline
def hold(line: FlatLine, accounts: Accounts, workplace: int, task: int, sign: int) -> None:
    """The part of booking that says where the task stands. A team's tasks are all held by their station."""
    zoning.count_member(line, accounts, workplace, task, sign)
    before, after = (NONE, workplace) if sign > 0 else (workplace, NONE)
    accounts.holder[task, int(accounts.holder[task, 0] != before)] = after


@inline
def fits(line: FlatLine, accounts: Accounts, workplace: int, task: int, halved: bool) -> bool:
    """Whether a task that the worker `may_do` here can join those that the workplace holds."""
    count_work(line, accounts, workplace, task, halved, 1)
    within_limits = excess(line, accounts, workplace) == 0
    count_work(line, accounts, workplace, task, halved, -1)
    return within_limits and zoning.clashes(line, accounts, workplace, task) == 0


@routine
def can_replace(line: FlatLine, accounts: Accounts, workplace: int, task: int, held: int) -> bool:
    """Whether the task `fits` in place of one that the workplace holds whole."""
    count_work(line, accounts, workplace, held, False, -1)
    can = fits(line, accounts, workplace, task, False)
    count_work(line, accounts, workplace, held, False, 1)
    return can


@inline
def is_complete(accounts: Accounts, workplace: int) -> bool:
    """The rules that can be judged only once no further task will join."""
    return accounts.rows[workplace, SPLIT] == 0


@inline
def misplacement(line: FlatLine, accounts: Accounts, task: int) -> int:
    """How far a booked task is from where the rules want it.

    Annealing asks only about the tasks that move. So this must not depend on the worker, and a rule between two tasks
    must count the same for each of them.
    """
    breaches = zoning.distance_to_group(line, accounts, task)
    for copy in range(2):
        station = accounts.holder[task, copy]
        if station != NONE:
            breaches += zoning.distance_to_allowed(line, task, station, len(accounts.rows))
            breaches += zoning.clashes(line, accounts, station, task)
    return breaches


@inline
def is_moved(line: FlatLine, accounts: Accounts, task: int) -> bool:
    """Whether the task has a current station, and is not booked there."""
    current = line.current_station[task]
    return current != NONE and not holds(accounts, current, task)
