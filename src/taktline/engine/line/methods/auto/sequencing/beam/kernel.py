"""Runs the beam for a given amount of work: each station with each staffing, and each of those task by task."""

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.beam.state import EXHAUSTED, FOUND, RUNNING
from taktline.engine.line.methods.auto.sequencing.beam.pools import turn
from taktline.engine.line.methods.auto.sequencing.beam.state import CHOICE, Beam
from taktline.engine.line.methods.auto.sequencing.beam.stations import close_station, open_stations
from taktline.engine.line.methods.auto.sequencing.beam.timetables import extend_timetable
from taktline.engine.line.methods.auto.sequencing.beam.tours import extend_tour
from taktline.engine.line.methods.auto.sequencing.beam.unpacking import book_station, unpack
from taktline.engine.line.search.instance import NONE
from taktline.engine.line.search.workplace.totals import STATIONS
from taktline.engine.references import borrow


@inline
def _expand(beam: Beam, state: int) -> None:
    cursor, row = beam.cursor, beam.steps.rows[state]
    unpack(beam, row)
    cursor.is_due = cursor.is_roomy = False
    cursor.work += 4 + beam.words // 4
    if cursor.crew != 0 and beam.line.team_size > 1:
        extend_timetable(beam, state)
    elif cursor.crew != 0:
        extend_tour(beam, state)
    if not cursor.is_due and not cursor.is_roomy:
        close_station(beam, state)
    if not beam.question.is_plain and row[CHOICE] >= 0:
        book_station(beam, -1)


@inline
def _next_staffing(beam: Beam) -> bool:
    """False if there is none, at this station or any later."""
    cursor, staffings = beam.cursor, beam.question.staffings
    cursor.staffing = (cursor.staffing + 1) % len(staffings)
    if cursor.staffing == 0:
        turn(beam.bases)
        cursor.station, cursor.states = cursor.station + 1, cursor.states + beam.bases.tally.count
    staffing = staffings[cursor.staffing]
    cursor.worker, cursor.copies, cursor.crew, cursor.operators = staffing[0], staffing[1], staffing[2], staffing[3]
    return beam.bases.tally.count > 0 and cursor.station < beam.question.allowance[STATIONS]


@kernel
def advance(whole: Beam, work: int) -> int:
    beam = borrow(whole)
    cursor, tally = beam.cursor, beam.steps.tally
    pause = cursor.work + work
    while cursor.work < pause:
        if cursor.next < tally.count:
            if cursor.nodes == len(beam.nodes):
                tally.dropped += 1
                return EXHAUSTED
            _expand(beam, tally.first + cursor.next)
            cursor.next += 1
            if cursor.found != NONE:
                return FOUND
            continue
        if tally.children == 0:
            if not _next_staffing(beam):
                return EXHAUSTED
            open_stations(beam)
        cursor.work += 2 + tally.children
        turn(beam.steps)
        cursor.next = 0
    return RUNNING
