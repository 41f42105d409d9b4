"""A layer of states and the next one: each state once, and only the best when there are too many."""

from typing import Any, NamedTuple

import numpy as np

from taktline.engine.compiled import inline, record, routine
from taktline.engine.line.methods.auto.beam.layers import select
from taktline.engine.line.search.instance import NONE, Ints

# The first columns of every state. Two hashes say which states are twins; the one with less VALUE stays.
KEY, CHECK, VALUE, SLOT = range(4)

TALLY = np.dtype(
    [*((name, np.int64) for name in ("first", "count", "child_first", "children", "dropped")), ("cutoff", np.float64)]
)


class Pool(NamedTuple):
    """A layer gathers twice the width before it is cut back, so that cutting is cheap per state."""

    width: int
    rows: Ints  # [state, column]
    score: np.ndarray  # [state]
    worth: np.ndarray  # [state] of its placed tasks
    table: np.ndarray  # of the next layer, by KEY: a state + 1
    ranking: np.ndarray
    tally: Any


def new_pool(width: int, columns: int) -> Pool:
    tally, states = record(TALLY), 4 * width
    tally.child_first, tally.cutoff = 2 * width, np.inf
    rows, table = np.empty((states, columns), np.int64), np.zeros(1 << (states - 1).bit_length(), np.int32)
    return Pool(width, rows, np.empty(states), np.empty(states), table, np.empty(2 * width), tally)


@inline
def copy_columns(source: Ints, start: int, target: Ints, target_start: int, count: int) -> None:
    for column in range(count):
        target[np.uint64(target_start + column)] = source[np.uint64(start + column)]


@inline
def scramble(number: int) -> int:
    """59 bits, so that a few can be added."""
    bits = np.uint64(number) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(0xD1B54A32D192ED03)
    bits = (bits ^ (bits >> np.uint64(32))) * np.uint64(0xBF58476D1CE4E5B9)
    return np.int64((bits ^ (bits >> np.uint64(29))) >> np.uint64(5))  # type: ignore[return-value]


@inline
def _slot_of(pool: Pool, key: int, check: int) -> int:
    """That of the twin, or the empty one where the state belongs."""
    table, rows, mask = pool.table, pool.rows, len(pool.table) - 1
    slot = key & mask
    while table[slot] != 0 and (rows[table[slot] - 1, KEY] != key or rows[table[slot] - 1, CHECK] != check):
        slot = (slot + 1) & mask
    return slot


@inline
def _clear_table(pool: Pool) -> None:
    for state in range(pool.tally.child_first, pool.tally.child_first + pool.tally.children):
        pool.table[pool.rows[state, SLOT]] = 0


@routine
def _cut(pool: Pool, enters_table: bool) -> None:
    tally, rows, score, width = pool.tally, pool.rows, pool.score, pool.width
    first, count = tally.child_first, tally.children
    for index in range(count):
        pool.ranking[index] = score[first + index]
    cutoff, ties, kept = select(pool.ranking, count, width - 1), 0, first
    for index in range(width):
        ties += pool.ranking[index] == cutoff
    for state in range(first, first + count):
        if score[state] < cutoff or (score[state] == cutoff and ties > 0):
            ties -= score[state] == cutoff
            copy_columns(rows[state], 0, rows[kept], 0, rows.shape[1])
            score[kept], pool.worth[kept] = score[state], pool.worth[state]
            if enters_table:
                rows[kept, SLOT] = slot = _slot_of(pool, rows[kept, KEY], rows[kept, CHECK])
                pool.table[slot] = kept + 1
            kept += 1
    tally.children, tally.cutoff, tally.dropped = width, cutoff, tally.dropped + count - width


@routine
def admit(pool: Pool, key: int, check: int, value: int, score: float, worth: float) -> int:
    """The state whose other columns the caller is to write; NONE if a twin is no worse."""
    tally, rows = pool.tally, pool.rows
    if tally.children == 2 * pool.width:
        _clear_table(pool)
        _cut(pool, True)
    slot = _slot_of(pool, key, check)
    state = pool.table[slot] - 1
    if state == NONE:
        state = tally.child_first + tally.children
        pool.table[slot], tally.children = state + 1, tally.children + 1
    elif rows[state, VALUE] <= value:
        return NONE
    rows[state, KEY], rows[state, CHECK], rows[state, VALUE], rows[state, SLOT] = key, check, value, slot
    pool.score[state], pool.worth[state] = score, worth
    return state


@routine
def turn(pool: Pool) -> None:
    """Makes the next layer the current one."""
    tally = pool.tally
    _clear_table(pool)
    if tally.children > pool.width:
        _cut(pool, False)
    tally.first, tally.child_first = tally.child_first, tally.first
    tally.count, tally.children, tally.cutoff = tally.children, 0, np.inf
