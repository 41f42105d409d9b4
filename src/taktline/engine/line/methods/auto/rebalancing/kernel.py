"""Runs the beam, station by station, for a given amount of work."""

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.rebalancing.loads import finish_load, start_loads
from taktline.engine.line.methods.auto.rebalancing.state import EXHAUSTED, FOUND, PARENT, RUNNING, Beam
from taktline.engine.line.methods.auto.rebalancing.table import fill_table
from taktline.engine.line.methods.auto.sequencing.beam.pools import copy_columns, turn
from taktline.engine.references import borrow


@inline
def _has_had_its_steps(beam: Beam) -> bool:
    """One state may use all that is left of the layer's steps, and always its own share."""
    cursor, steps = beam.cursor, beam.steps * beam.pool.width
    return (
        cursor.work - cursor.layer_start > steps and cursor.work - cursor.state_start > steps // beam.pool.tally.count
    )


@inline
def _close_layer(beam: Beam) -> None:
    cursor, tally, trail = beam.cursor, beam.pool.tally, beam.trail
    turn(beam.pool)
    cursor.station, cursor.next, cursor.first_record = cursor.station + 1, 0, cursor.records
    if tally.count > len(trail) - cursor.records:
        tally.count, cursor.dropped = len(trail) - cursor.records, cursor.dropped + 1
    for state in range(tally.first, tally.first + tally.count):
        copy_columns(beam.pool.rows[state], PARENT, trail[cursor.records], 0, trail.shape[1])
        cursor.records += 1


@kernel
def advance(whole: Beam, work: int) -> int:
    beam = borrow(whole)
    cursor, tally = beam.cursor, beam.pool.tally
    pause = cursor.work + work
    while cursor.work < pause:
        if cursor.depth == 0:
            if cursor.next == 0:
                cursor.work += fill_table(whole.course, cursor.station, whole.table)[1]
                cursor.layer_start = cursor.work
            start_loads(beam, tally.first + cursor.next)
        finish_load(beam, tally.first + cursor.next)
        if cursor.depth > 0 and _has_had_its_steps(beam):
            cursor.depth, cursor.dropped = 0, cursor.dropped + 1
        cursor.next += cursor.depth == 0
        if cursor.next == tally.count:
            _close_layer(beam)
            if tally.count == 0:
                return EXHAUSTED
            if cursor.station == len(beam.course.cost):
                return FOUND
    return RUNNING
