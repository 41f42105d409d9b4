"""What the compiled beam reads and writes.

A *base* is a line whose first stations are closed. A *step* is a base with some tasks at its next station.
"""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.line.methods.auto.sequencing.beam.pools import Pool
from taktline.engine.line.methods.auto.sequencing.goals import Goals
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Flags, Ints, Setups, Teams
from taktline.engine.line.search.workplace.accounts import Accounts
from taktline.engine.line.search.workplace.teams import Clock

# The columns of both, after those of the pool. Both end with two sets of tasks: the placed and the ready.
SET_KEY, SET_CHECK, NODE, TASKS_LEFT = range(4, 8)
MOVES = 8  # tasks that have left their current station, or can no longer reach it
# Of a step. Its own task joins the sets, and gets a node, only if it survives the cut.
BASE, CHOICE, SPARE = 9, 10, 11  # SPARE: the room at later stations, less the work that is left
MARK = 12  # with setups, the first task's group; with teams, the time before which nothing more starts
HANDS = 13  # from here on, for each operator: when the last task ends, and which it is
# Of a base; then its totals, its weight left on each scale, and the loads of its workplaces if a goal needs them.
TOTALS_KEY, CYCLE_TIME, PEAK_ENERGY, EMPTY_STATIONS, LOADS_KEY = range(9, 14)
TOTALS = 14

OPERATOR_BITS = 4  # a choice is task << OPERATOR_BITS | operator; or, below 0, −1 − a staffing


class Course(NamedTuple):
    """The line as a pass meets it, from one end."""

    side: int  # on which a task's neighbours must be placed first
    setups: Setups
    least_load: Ints  # [task] its time and the setup before it
    least_return: Ints  # [group] to it
    relatives: Ints  # [task] the set of tasks that must be placed before it; empty on a very long line


class Question(NamedTuple):
    cycle_time: int
    fewest_stations: int
    named_stations: int  # only these may be empty while tasks are left
    allowance: Ints
    current: Ints  # [task] its station, if moves count and it is within reach; else NONE
    move_limit: int  # on those tasks
    lost_moves: int  # of the tasks whose station is out of reach
    watched: Ints  # columns of a base in which twins agree; in the first, less is better
    staffings: Ints  # [option] a worker, copies, a bit for each operator, and the number of those
    first_station: Ints  # [task]
    deadline: Ints  # [task] its latest start, on a clock that runs through all stations
    weight: Ints  # [task, scale]: the least load, then the work for each kind of equipment, then others
    capacity: Ints  # [scale] of a workplace; from `first_by_station` on, of a station
    first_by_station: int
    is_plain: bool  # whether a task fits depends on time alone, so nothing is booked
    tours_only_grow: bool  # no task makes a tour shorter
    eager: Flags  # [task] a station that could still take it is no better than one that does
    goals: Goals


class Preferences(NamedTuple):
    """A state's score is the time that it has used, less the worth of its tasks."""

    worth: np.ndarray  # [task]
    price: np.ndarray  # [total]
    move_price: float
    kind_price: float  # of a further kind of equipment at a workplace
    reunion: float  # for a unit of the work that must be done before tasks are together
    return_share: float  # of the return from the last task so far
    narrow_room: float  # the room that is hardest to fill
    unfilled: float  # what any wide room is expected to leave idle
    noise: float
    keeps_one_tour: bool  # for each set of tasks, once the pass can be no proof; which leaves room for more sets


class Bench(NamedTuple):
    """Of the step at hand."""

    path: Ints  # its choices, from the last
    operator_of: Ints  # [task]
    signature: Ints  # [operator] a hash of the tasks
    promised: Ints  # [operator] the time of unplaced tasks that must be together with placed ones
    awaited: Ints  # [0] the set of tasks that must still come to this station; [1] with one task more
    clock: Clock
    option: Ints  # [index] a choice that fits
    start: Ints  # [index]
    base: Ints  # the row of a base in the making


CURSOR = np.dtype(
    [
        *((name, np.int64) for name in ("station", "staffing", "worker", "copies", "crew", "operators")),
        *((name, np.int64) for name in ("next", "nodes", "options", "path", "found", "work", "states")),
        ("is_due", np.bool_),  # a ready task cannot wait for the next station
        ("is_roomy", np.bool_),  # an eager task fits
    ]
)


class Beam(NamedTuple):
    line: FlatLine
    teams: Teams
    course: Course
    question: Question
    preferences: Preferences
    key: Ints  # [task, 2]
    words: int  # of a set of tasks
    weights_at: int  # columns of a base
    loads_at: int
    bases: Pool
    steps: Pool
    nodes: np.ndarray  # [node] its parent and its choice
    accounts: Accounts  # a row for each operator
    bench: Bench
    cursor: Any
