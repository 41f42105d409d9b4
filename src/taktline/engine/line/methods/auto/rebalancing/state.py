"""What the compiled beam reads and writes."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.sequencing.beam.pools import Pool
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Flags, Ints
from taktline.engine.line.search.workplace.accounts import Accounts

RUNNING, FOUND, EXHAUSTED = 0, 1, 2
# A state's columns after the pool's own. Its score is a bound on the moves of any whole plan. Its VALUE is its moves,
# or where the beam levels, its deviation × stations.
MOVES, WORK, VACANCIES, PARENT, PLACED = range(4, 9)
# The columns of a load that is still to be finished. From OPEN on: the set of undecided tasks, then the placed ones.
ROOM, IDLE_LIMIT, OPEN = range(3)
# What it has added to its state's score, and the least score that it can end with.
SPENT, HOPE = range(2)

CURSOR = np.dtype(
    [
        *((name, np.int64) for name in ("station", "next", "depth", "first_record", "records", "dropped")),
        *((name, np.int64) for name in ("work", "layer_start", "state_start")),
        ("base_score", np.float64),
    ]
)


class Course(NamedTuple):
    """A priced line, with its tasks and stations numbered in the direction of the search."""

    room: int
    grain: int  # of the table's columns
    overflow: int
    work: int
    slack: int  # the idle time of the whole line
    vacancies: int
    task: Ints  # its number in the instance
    time: Ints
    current: Ints
    latest: Ints
    time_only: Flags  # whether it can join a load depends on its time alone
    followers: Ints  # [task] the set of them, with itself
    keys: Ints  # [task, then vacancy] two random numbers
    cost: np.ndarray  # [station, task]
    pull: np.ndarray
    toll_in: np.ndarray  # [station, task] on its arcs in, at the boundary after the station
    cheapest: np.ndarray  # [station] its part of the bound, if it has tasks
    vacant: np.ndarray  # [station] by how much leaving it empty raises the bound


class Table(NamedTuple):
    """For the station at hand: the least cost of the tasks after a given one, within so many grains of room."""

    least: np.ndarray
    row_after: Ints  # [task]


class Beam(NamedTuple):
    line: FlatLine
    course: Course
    most_moves: int
    most_deviation: int  # × stations; UNLIMITED unless the beam levels
    steps: int  # how long one state's loads are enumerated, on average
    keeps_accounts: bool
    accounts: Accounts
    pool: Pool
    table: Table
    loads: Ints  # a stack
    outlook: np.ndarray  # of each of those
    trail: Ints  # for each kept state: its parent's record, and its set
    cursor: Any


@inline
def room_and_grain(course: Course, station: int) -> tuple[int, int]:
    """The overflow has room for all tasks, and none of them takes a grain."""
    return (course.work, course.work + 1) if station == course.overflow else (course.room, course.grain)
