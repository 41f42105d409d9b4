"""The arrays of the search. A worker of whom the line has several counts as several.

A set of workers is one word, and a set of tasks a row of words. What is indexed by side holds for
the line's FRONT, as in "earlier" and "ancestors", and mirrored for its BACK.
"""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import record
from taktline.engine.line.search.flat_line import Lists
from taktline.engine.line.search.instance import Flags, Ints

MOST_WORKERS = 63
POOL_SIZE = 20
# Open nodes are filed by how many of the tasks they have given out.
LEVELS = 25
GIVEN, DENIED = 0, 1

# How a node came from its parent: the task was given to the worker, or denied.
ORIGIN = np.dtype(
    [(name, np.int64) for name in ("task", "worker", "way", "level")]
    + [(name, np.float64) for name in ("parent_slack", "change", "promise")]
)
# A load under construction. `earlier` and `later` are the workers that it would put on either side of its own.
_FRAME = np.dtype(
    [(name, np.int64) for name in ("next", "count", "room", "earlier", "later")] + [("worth", np.float64)]
)
_CURSOR = np.dtype(
    [(name, np.int64) for name in ("cycle_time", "spare_workers", "node", "round", "employed", "open_count", "work")]
    + [(name, np.int64) for name in ("to_do", "blank", "opened")]
    + [(name, np.float64) for name in ("slack", "trust")]
)


class Crew(NamedTuple):
    size: int
    time: Ints  # [worker, task]
    neighbours: Lists  # [side × size + task]
    relatives: Ints  # [side, task, word]
    influence: np.ndarray  # [task] grows with the number of its relatives


class Nodes(NamedTuple):
    """All divers share these, but a node belongs to one diver at a time."""

    takers: Ints  # [node, task] the workers who may still get it
    earlier: Ints  # [node, worker] those who stand before this one
    price: np.ndarray  # [node, task]; the open tasks' mean is 1
    pool: Ints  # [node, worker, load, word] loads that were the dearest at some prices
    pooled: Ints  # [node, worker] how many
    origin: np.ndarray  # [node]


class Known(NamedTuple):
    """What follows from the node at hand."""

    open_tasks: np.ndarray
    is_given: Flags  # [task]
    room: Ints  # [worker]
    given: Ints  # [worker, word]
    allowed: Ints  # [worker, word] given or still possible
    relatives: Ints  # [side, worker, word] of the given tasks
    order: Ints  # [side, worker] those who stand on that side of this one
    up_to: Ints  # [side, task] the workers on that side of it, or at its station
    beyond: Ints  # [side, task] those of them who are not at its station


class Knapsack(NamedTuple):
    """The stack of the search for one worker's dearest load."""

    price: np.ndarray  # [task] whole numbers; one more entry, of 0, pads the lists of tasks
    rate: np.ndarray  # [task] price for a unit of time
    frames: np.ndarray  # [depth]
    candidates: np.ndarray  # [depth, index] by falling rate
    taken: Ints  # [depth, word]
    barred: Ints  # [depth, word]
    relatives: Ints  # [side, depth, word] of the taken tasks
    dearest: Ints  # [word]


class Market(NamedTuple):
    """The pooled loads of the node at hand, and the prices that are tried on them."""

    tasks: np.ndarray  # [worker, load, index] the open ones, padded
    width: Ints  # [worker] of the longest list
    worth: np.ndarray  # [worker] of the dearest load
    choice: Ints  # [worker] which that is, or NONE for a worker who is left out
    price: np.ndarray  # [task], padded
    best_price: np.ndarray
    cover: np.ndarray  # [task] how many of the chosen loads hold it
    drift: np.ndarray  # [task]
    votes: np.ndarray  # [task, worker] how often it was in the chosen load


class History(NamedTuple):
    """The slack that branches have cost. A last row and column sum over all tasks and all workers."""

    loss: np.ndarray  # [way, task, worker]
    trials: np.ndarray


class Diver(NamedTuple):
    crew: Crew
    nodes: Nodes
    known: Known
    knapsack: Knapsack
    market: Market
    history: History
    # Three stacks of nodes, whose heights the cursor has.
    to_do: Ints
    blank: Ints
    opened: Ints  # for any diver to take
    cursor: Any


def new_nodes(crew: Crew, count: int) -> Nodes:
    workers, size, words = len(crew.time), crew.size, crew.relatives.shape[2]
    return Nodes(
        takers=np.empty((count, size), np.int64),
        earlier=np.empty((count, workers), np.int64),
        price=np.empty((count, size)),
        pool=np.empty((count, workers, POOL_SIZE, words), np.int64),
        pooled=np.empty((count, workers), np.int64),
        origin=np.empty(count, np.dtype((np.record, ORIGIN))),
    )


def new_diver(crew: Crew, nodes: Nodes, most_nodes: int) -> Diver:
    workers, size, words = len(crew.time), crew.size, crew.relatives.shape[2]

    def whole(*shape: int) -> Ints:
        return np.zeros(shape, np.int64)

    known = Known(
        open_tasks=np.zeros(size, np.uint16),
        is_given=np.zeros(size, np.bool_),
        room=whole(workers),
        given=whole(workers, words),
        allowed=whole(workers, words),
        relatives=whole(2, workers, words),
        order=whole(2, workers),
        up_to=whole(2, size),
        beyond=whole(2, size),
    )
    knapsack = Knapsack(
        price=np.zeros(size + 1),
        rate=np.zeros(size),
        frames=np.zeros(size + 1, np.dtype((np.record, _FRAME))),
        candidates=np.zeros((size + 1, size), np.uint16),
        taken=whole(size + 1, words),
        barred=whole(size + 1, words),
        relatives=whole(2, size + 1, words),
        dearest=whole(words),
    )
    market = Market(
        tasks=np.zeros((workers, POOL_SIZE, size), np.uint16),
        width=whole(workers),
        worth=np.zeros(workers),
        choice=whole(workers),
        price=np.zeros(size + 1),
        best_price=np.zeros(size),
        cover=np.zeros(size + 1),
        drift=np.zeros(size),
        votes=np.zeros((size + 1, workers)),
    )
    history = History(*np.zeros((2, 2, size + 1, workers + 1)))
    to_do, blank, opened = whole(3, most_nodes)
    return Diver(crew, nodes, known, knapsack, market, history, to_do, blank, opened, record(_CURSOR))
