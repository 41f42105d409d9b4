"""Runs the beam, layer by layer, for a given amount of work."""

import numpy as np

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.beam.expansion import expand
from taktline.engine.line.methods.auto.beam.layers import close_layer
from taktline.engine.line.methods.auto.beam.spending import carry_over, is_ahead
from taktline.engine.line.methods.auto.beam.state import (
    BACKWARD,
    BOTH_ENDS,
    EXHAUSTED,
    FINISHED,
    FIT,
    FOUND,
    RUNNING,
    Beam,
)
from taktline.engine.line.methods.auto.beam.unpacking import list_ready, unpack
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.references import borrow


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
    cursor.layer_station = (
        cursor.front_stations if cursor.side == FRONT else beam.question.workplaces - 1 - back_stations
    )
    cursor.child_first = 2 * beam.settings.width - cursor.first
    cursor.child_count, cursor.cutoff, cursor.layer_work = 0, np.inf, cursor.work
    beam.layers.team_best[:] = np.inf


@inline
def _has_finished_plan(beam: Beam) -> bool:
    for state in range(beam.cursor.first, beam.cursor.first + beam.cursor.count):
        if beam.layers.score[state] == FINISHED:
            return True
    return False


@kernel
def advance(whole: Beam, work: int) -> int:
    beam = borrow(whole)
    cursor = beam.cursor
    pause, is_watching = cursor.work + work, len(beam.question.watched) > 0
    may_end_early = is_watching and beam.question.cost_kind == FIT
    while cursor.work < pause:
        if cursor.next == 0:
            _open_layer(beam)
        if is_watching and is_ahead(beam, cursor.first + cursor.next):
            carry_over(beam, cursor.first + cursor.next)
        else:
            expand(beam, cursor.first + cursor.next)
        cursor.next += 1
        if cursor.next == cursor.count:
            close_layer(beam)
            cursor.level, cursor.next = cursor.level + 1, 0
            cursor.front_stations += cursor.side == FRONT
            if cursor.count == 0:
                return EXHAUSTED
            if may_end_early and _has_finished_plan(beam):
                return FOUND
            if cursor.level == beam.question.workplaces:
                return EXHAUSTED if may_end_early else FOUND
    return RUNNING
