"""Runs the beam, layer by layer, for a given amount of work."""

import numpy as np

from taktline.engine.compiled import inline, kernel, routine
from taktline.engine.line.methods.auto.beam.costs import furthest_load, least_cost
from taktline.engine.line.methods.auto.beam.dominance import is_outdone
from taktline.engine.line.methods.auto.beam.layers import choose_team, close_layer
from taktline.engine.line.methods.auto.beam.loads import enumerate_loads
from taktline.engine.line.methods.auto.beam.staffing import employ, may_employ, rank_workers, sort_ready
from taktline.engine.line.methods.auto.beam.state import BACKWARD, BOTH_ENDS, EXHAUSTED, FIT, FOUND, RUNNING, Beam
from taktline.engine.line.methods.auto.beam.unpacking import (
    fits_scales,
    list_ready,
    meets_deadlines,
    thin_ready,
    unpack,
)
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.references import borrow

# A state cannot be left half expanded, so this keeps a call to some tens of milliseconds.
MOST_STEPS = 4_000_000


@inline
def _narrower_end(beam: Beam) -> int:
    """The end with fewer ready tasks in a sample of the layer: it branches less, and forgives less."""
    cursor, difference = beam.cursor, 0
    for index in range(0, cursor.count, 1 + cursor.count // 8):
        unpack(beam, cursor.first + index)
        for side in range(2):
            difference += (1 - 2 * side) * list_ready(beam, side)
    return BACK if difference > 0 else FRONT


@inline
def _open_layer(beam: Beam) -> None:
    cursor, direction = beam.cursor, beam.settings.direction
    cursor.side = _narrower_end(beam) if direction == BOTH_ENDS else BACK if direction == BACKWARD else FRONT
    back_stations = cursor.level - cursor.front_stations
    cursor.station = cursor.front_stations if cursor.side == FRONT else beam.question.stations - 1 - back_stations
    cursor.child_first = 2 * beam.settings.width - cursor.first
    cursor.child_count, cursor.cutoff, cursor.layer_work = 0, np.inf, cursor.work
    beam.layers.team_best[:] = np.inf


@inline
def _steps_for_next_state(beam: Beam) -> int:
    """While a proof is still possible, one state may use all that is left of the layer's allowance."""
    cursor, allowance = beam.cursor, beam.settings.width * beam.settings.steps
    left = allowance - (cursor.work - cursor.layer_work) if cursor.dropped == 0 else 0
    return max(left, allowance // cursor.count)


@routine
def _expand(beam: Beam, state: int) -> None:
    question, layers, cursor = beam.question, beam.layers, beam.cursor
    steps, start = _steps_for_next_state(beam), cursor.work
    unpack(beam, state)
    stations, work = question.stations - cursor.level, beam.bench.weight_left[0]
    cursor.work += 20 + beam.line.size // 4
    if not (fits_scales(beam) and meets_deadlines(beam)):
        return
    cursor.ready = list_ready(beam, cursor.side)
    if cursor.ready > beam.settings.most_ready:
        thin_ready(beam)
    # Worth its look-ups only while a proof is possible.
    if question.cost_kind == FIT and cursor.dropped == 0 and is_outdone(beam, state):
        return
    cursor.base_score = layers.score[state]
    least_load, most_load = max(0, work - (stations - 1) * question.cycle_time), question.cycle_time
    if question.cost_kind != FIT:
        total, allowance = cursor.total_work, question.cost_limit - layers.cost[state]
        if least_cost(question, total, work, stations) > allowance:
            return
        if cursor.level > 0:
            cursor.base_score -= layers.cost[state] + least_cost(question, total, work, stations)
        least_load = max(least_load, furthest_load(question, total, work, stations, least_load, allowance))
        most_load = furthest_load(question, total, work, stations, min(work, most_load), allowance)
    if beam.line.staffed:
        rank_workers(beam)
    for worker in range(len(beam.line.time)):
        if not beam.line.staffed or may_employ(beam, worker):
            must_take = max(0.0, employ(beam, worker)) if beam.line.staffed else 0.0
            if must_take <= most_load:
                if beam.line.staffed:
                    sort_ready(beam, worker)
                choose_team(beam, state, worker)
                left = max(MOST_STEPS - (cursor.work - start), MOST_STEPS // len(beam.line.time))
                enumerate_loads(beam, state, worker, max(least_load, int(must_take)), most_load, min(steps, left))


@kernel
def advance(whole: Beam, work: int) -> int:
    beam = borrow(whole)
    cursor = beam.cursor
    pause = cursor.work + work
    while cursor.work < pause:
        if cursor.next == 0:
            _open_layer(beam)
        _expand(beam, cursor.first + cursor.next)
        cursor.next += 1
        if cursor.next == cursor.count:
            close_layer(beam)
            cursor.level, cursor.next = cursor.level + 1, 0
            cursor.front_stations += cursor.side == FRONT
            if cursor.count == 0:
                return EXHAUSTED
            if cursor.level == beam.question.stations:
                return FOUND
    return RUNNING
