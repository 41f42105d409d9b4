"""Makes the arrays for one pass of the beam, as kernels cannot allocate."""

import numpy as np

from taktline.engine.compiled import record
from taktline.engine.line.methods.auto.beam.bits import words_for
from taktline.engine.line.methods.auto.beam.state import (
    CURSOR,
    Beam,
    Bench,
    Candidates,
    Crew,
    Layers,
    PassSettings,
    Question,
    Traits,
)
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.workplace.accounts import new_limits, single_account

# The table of reachable sums stays within the processor's second-level cache.
SUM_WORDS = 1 << 15


def _new_bench(line: FlatLine, traits: Traits, question: Question, words: int) -> Bench:
    size = line.size

    def ints(*shape: int) -> Ints:
        return np.zeros(shape, np.int64)

    return Bench(
        placed=ints(1, words),
        waiting=np.diff(line.neighbours.start).astype(np.int64),
        due_work=ints(question.workplaces),
        weight_left=question.weight.sum(axis=0),
        weight_due=ints(len(question.capacity)),
        scale_hits=ints(len(question.capacity)),
        free=line.supplies.headcount.copy(),
        work_by_kind=traits.work_by_kind.copy(),
        time=ints(size),
        worth=np.zeros(size),
        due=np.zeros(size, np.bool_),
        ready=ints(size),
        ranking=np.zeros(size),
        stack=ints(size),
        chain=ints(2 * size),
        opener=ints(2 * size),
        arrivals=ints(2 * size),
        visit=ints(2 * size),
        taken=np.zeros(size, np.bool_),
        load=np.zeros(size, np.uint32),
        load_position=np.zeros(size, np.uint32),
        saved_idle_limit=ints(size),
        saved_hope=np.zeros(size),
    )


def _new_candidates(size: int) -> Candidates:
    def column(kind: type) -> np.ndarray:
        return np.empty(2 * size + 1, kind)

    return Candidates(
        task=column(np.uint32),
        offset=column(np.uint32),
        end=column(np.uint32),
        time=column(np.int64),
        opener=column(np.int64),
        root=column(np.int64),
        time_from=column(np.int64),
        needed=column(np.bool_),
        waste=np.zeros(2 * size + 1, np.int64),
        gain=column(np.float64),
        bonus_from=column(np.float64),
        sums=np.empty(SUM_WORDS + 4 * size, np.uint64),
    )


def new_beam(line: FlatLine, traits: Traits, question: Question, settings: PassSettings, memory: int) -> Beam:
    """Narrower than asked if it would need more than `memory` bytes: two thirds for layers, a third for the trail."""
    words, records = words_for(line.size + len(traits.seat_holder)), line.size + 5 * question.workplaces
    totals = len(question.allowance) if len(question.watched) else 0
    bytes_per_width = 32 * (words + totals + 11)
    settings = settings._replace(width=max(1, min(settings.width, 2 * memory // 3 // bytes_per_width)))
    # A layer gathers twice the width before it is cut back, so that cutting is cheap per state.
    states = 4 * settings.width
    layers = Layers(
        placed=np.zeros((states, words), np.int64),
        hash=np.zeros(states, np.int64),
        cost=np.zeros(states),
        score=np.zeros(states),
        parent=np.empty(states, np.int64),
        crew=np.empty(states, np.int64),
        totals=np.zeros((states, totals), np.int64),
        team=np.zeros(states, np.int64),
        team_best=np.empty(1 << 14 if line.staffed else 1),
        record=np.zeros(states, np.int64),
        slot=np.zeros(states, np.int64),
        table=np.zeros((2, 1 << (states - 1).bit_length()), np.int32),
        ranking=np.empty(states // 2),
        trail=np.empty(1 + max(records, min(settings.width * records, memory // 12)), np.int32),
    )
    cursor = record(CURSOR)
    cursor.count = cursor.trail_end = cursor.copies = 1
    cursor.open_tasks = line.size
    cursor.total_work = question.weight[:, 0].sum()
    cursor.scales = 1 + np.count_nonzero(question.capacity[1:])
    crew = Crew._make([*np.zeros((4, line.size)), np.zeros(line.size, np.int64), np.zeros(len(line.time), np.bool_)])
    bench = _new_bench(line, traits, question, words)
    accounts = single_account(line, new_limits(load=question.cycle_time))
    return Beam(line, traits, question, settings, layers, bench, accounts, crew, _new_candidates(line.size), cursor)
