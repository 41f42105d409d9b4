"""What the compiled beam reads and writes."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Flags, Ints
from taktline.engine.line.search.workplace.accounts import Accounts

# Which end of a straight line the next station is taken from. A U line always works on both at once.
BOTH_ENDS, FORWARD, BACKWARD = DIRECTIONS = 0, 1, 2
# What a station costs: nothing if any plan that fits will do.
FIT, DEVIATION, SQUARED_IDLE = 0, 1, 2
RUNNING, FOUND, EXHAUSTED = 0, 1, 2

AT_HAND = 0  # the one workplace of the accounts
FINISHED = -1e300  # the score of a plan that has ended before the last layer
TOO_LONG = 1 << 61  # the time of a task that cannot join the station at hand


class Traits(NamedTuple):
    """Facts about the line that hold for every question."""

    order: np.ndarray  # tasks, longest first
    dominators: Ints  # [side × size + task] the set of tasks that may replace it (Jackson's rule)
    dominated: Ints  # the converse
    maximal: Flags  # [task] a load that could still take it is no better than one that does
    time_only: Flags  # [task] besides, whether it can join a load depends on its time alone
    booked: Flags  # [task] in the account: it is not `time_only`, or it needs equipment
    copies_follow_load: bool  # a station needs no more copies than its load asks for
    named_stations: int
    work_by_kind: Ints  # [kind of equipment]
    key: Ints  # [task, then seat] random bits; a state's hash is their xor
    speed: np.ndarray  # [worker] whole numbers that make one worker's time comparable with another's
    fastest_first: Ints  # workers
    # Workers who can run out have a seat each in a state's set, so that the set tells how many are left.
    first_seat: Ints  # [worker]
    seat_holder: Ints  # [seat]


class Question(NamedTuple):
    """Is there a plan with these workplaces, no load above this cycle time, and at most this cost?

    A layer of the beam is a workplace. If the question has `watched` totals, a plan may end before the last.
    """

    workplaces: int
    cycle_time: int
    cost_kind: int
    cost_limit: float
    earliest: Ints  # [task] station
    latest: Ints
    weight: Ints  # [task, scale] no station holds more than `capacity` on any scale; scale 0 is time
    capacity: Ints
    allowance: Ints  # [total]
    watched: Ints  # the totals whose limits can bind
    operators: int  # the most that the allowance leaves
    fewest_stations: int
    stations_to_reach: int  # the same, or 0 where empty stations can be added afterwards


class Charges(NamedTuple):
    """What a station adds to a state's score, where totals are watched."""

    workplace: float
    station: float
    wage: float  # for each unit of cost above the least wage
    unused_equipment: np.ndarray  # [kind] for each unit of time in which no task needs it


class PassSettings(NamedTuple):
    direction: int
    width: int
    steps: int  # how long one state's loads are enumerated, on average
    worth: np.ndarray  # [task] the beam keeps the states that have placed the most worth
    most_ready: int  # of more ready tasks, only this many are tried
    priority: np.ndarray  # [task] which those are
    leniency: float  # 0 to below 1: how far a state is judged only against those with the same workers
    aptitude: np.ndarray  # [worker, task] falls with the fourth power of the work; 0 where it cannot fit
    charges: Charges


class Layers(NamedTuple):
    """The states after k stations and after k + 1, in alternate halves of each array."""

    placed: Ints  # [state] set of tasks, then seats
    hash: Ints
    cost: np.ndarray
    score: np.ndarray  # lower is better
    parent: Ints
    crew: Ints  # [state] of its last station: worker + workers × extra copies
    totals: Ints  # [state, total]; no columns unless some are watched
    team: Ints  # [state] a hash of the workers used
    team_best: np.ndarray  # [team] the best score in the next layer
    record: Ints  # [state] where its last station is in the trail
    slot: Ints  # [state] where it is in the table
    table: np.ndarray  # [layer parity, slot] open addressing: state + 1, or 0
    ranking: np.ndarray  # scratch for choosing the best scores
    trail: np.ndarray  # for each kept state: its parent's record, its station and crew, a count, and that many members


class Bench(NamedTuple):
    """The state being expanded, unpacked, and the load being tried."""

    placed: Ints  # one set
    waiting: Ints  # [side × size + task] neighbours that must be placed first; huge once it is placed itself
    due_work: Ints  # [station]
    weight_left: Ints  # [scale]
    weight_due: Ints  # [scale] what the next station must take
    scale_hits: Ints  # [scale] states ruled out
    free: Ints  # [worker] how many
    work_by_kind: Ints  # [kind of equipment] of the open tasks
    # Per task, for the worker at hand:
    time: Ints
    worth: np.ndarray
    due: Flags
    # Per side × size + task, while candidates are listed:
    ready: Ints  # those that wait for nothing, longest first
    ranking: np.ndarray
    stack: Ints
    chain: Ints  # the least load that includes it
    opener: Ints
    arrivals: Ints  # listed neighbours; stale unless `visit` is the cursor's
    visit: Ints
    # The load:
    taken: Flags  # [task]
    load: np.ndarray  # [depth] task
    load_position: np.ndarray
    saved_idle_limit: Ints
    saved_hope: np.ndarray


class Crew(NamedTuple):
    """Per task, over the workers who are still free."""

    least_work: np.ndarray
    next_least_work: np.ndarray
    aptitude: np.ndarray
    relief: np.ndarray  # the least work, without the worker at hand
    best_worker: Ints
    is_ranked: Flags  # [worker] counted as free in the columns above


class Candidates(NamedTuple):
    """The tasks that might join the station at hand, by position in their list."""

    task: np.ndarray
    offset: np.ndarray  # side × size
    end: np.ndarray  # the first position that it does not open
    time: Ints
    opener: Ints  # the last listed task that it waits for, or NONE
    root: Ints  # the index in `ready` that it descends from
    time_from: Ints  # of all from here on
    needed: Flags  # it, or one that it opens, is due
    waste: Ints  # its time beyond what the relief that it gives would take at best; 0 without workers
    gain: np.ndarray  # its worth beyond the usual rate for its time
    bonus_from: np.ndarray  # the positive gains from here on
    sums: np.ndarray


CURSOR = np.dtype(
    [
        *((name, np.int64) for name in ("level", "front_stations", "side", "station", "first", "count", "next")),
        *((name, np.int64) for name in ("child_first", "child_count", "trail_end", "work", "layer_work", "states")),
        *((name, np.int64) for name in ("due_count", "ready", "dropped", "total_work", "visit", "scales", "team")),
        # The workplaces that may still take tasks, and the copies of the station at hand.
        *((name, np.int64) for name in ("left", "copies", "layer_station", "open_tasks", "free_kinds", "seats_key")),
        *((name, np.float64) for name in ("threshold", "base_score", "rate", "shortfall", "relief_rate", "cutoff")),
        # Of the open tasks, as last valued; and whether that holds for any worker whose kind does not run out.
        *(("open_relief", np.float64), ("open_worth", np.float64), ("is_valued", np.bool_)),
    ]
)


class Beam(NamedTuple):
    line: FlatLine
    traits: Traits
    question: Question
    settings: PassSettings
    layers: Layers
    bench: Bench
    accounts: Accounts  # of the load; it lacks the tasks that are not `booked`
    crew: Crew
    candidates: Candidates
    cursor: Any
