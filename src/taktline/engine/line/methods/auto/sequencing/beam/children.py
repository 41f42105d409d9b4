"""What tours and timetables have in common when a task joins the step at hand."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.sequencing.beam.pools import admit, copy_columns, scramble
from taktline.engine.line.methods.auto.sequencing.beam.reunions import count_with_group, progress
from taktline.engine.line.methods.auto.sequencing.beam.state import (
    CHOICE,
    MOVES,
    OPERATOR_BITS,
    SET_CHECK,
    SET_KEY,
    SPARE,
    TASKS_LEFT,
    Beam,
)
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace import zoning
from taktline.engine.line.search.workplace.accounts import LOAD
from taktline.engine.line.search.workplace.equipment import further_kinds
from taktline.engine.line.search.workplace.setups import excess_at
from taktline.engine.line.search.workplace.teams import strangers


@routine
def may_join(beam: Beam, task: int, operator: int, end: int, way_back: int) -> bool:
    """By the rules beyond time, if it ends then. `way_back` is the least return, should the tour be no longer."""
    line, accounts, cursor = beam.line, beam.accounts, beam.cursor
    cursor.work += 4
    if cursor.station < beam.question.first_station[task] or zoning.clashes(line, accounts, 0, task) > 0:
        return False
    if strangers(line, accounts, beam.bench.operator_of, 0, operator, task) > 0:
        return False
    promised = (
        beam.bench.promised[operator] + count_with_group(beam, operator, task, 1) - line.time[cursor.worker, task]
    )
    end += promised if promised > 0 else way_back
    load = end // cursor.copies if line.team_size == 1 else accounts.rows[operator, LOAD]
    over = excess_at(line, beam.course.setups, accounts, operator, load)
    count_with_group(beam, operator, task, -1)
    return over == 0 and end <= cursor.copies * beam.question.cycle_time


@inline
def likely_idle(beam: Beam, room: int) -> float:
    """Much of a narrow room, as few tasks will fit; less and less of a wider one."""
    widths = room / beam.preferences.narrow_room
    return (room + beam.preferences.unfilled * widths * widths) / (2 + 2 * widths * widths)


@inline
def is_eager(beam: Beam, task: int) -> bool:
    """Not if it would leave a later station."""
    return beam.question.eager[task] and beam.question.current[task] <= beam.cursor.station


@inline
def worth_here(beam: Beam, row: Ints, task: int, operator: int) -> float:
    """For the ranking within a station."""
    preferences, current, station = beam.preferences, beam.question.current[task], beam.cursor.station
    worth = preferences.worth[task]
    if current >= station:
        worth += preferences.move_price if current == station else -preferences.move_price
    if beam.question.is_plain:
        return worth
    worth += preferences.reunion * progress(beam, row, task)
    return worth - preferences.kind_price * further_kinds(beam.line, beam.accounts.rows[operator], task)


@inline
def add_child(
    beam: Beam, row: Ints, task: int, operator: int, rest: int, value: int, score: float, worth: float
) -> int:
    """`rest` is a hash of all but the set of tasks that the future depends on. NONE if the child is not kept."""
    moves = row[MOVES] + (beam.question.current[task] > beam.cursor.station)
    if moves > beam.question.move_limit:
        return NONE
    rest += moves << 40
    set_key, set_check = row[SET_KEY] ^ beam.key[task, 0], row[SET_CHECK] ^ beam.key[task, 1]
    score += beam.preferences.noise * ((set_check ^ rest) & 1023)
    child = admit(beam.steps, set_key ^ rest, set_check ^ scramble(rest), value, score, worth)
    beam.cursor.work += 3
    if child != NONE:
        own = beam.steps.rows[child]
        copy_columns(row, SET_KEY, own, SET_KEY, len(row) - SET_KEY)
        own[SET_KEY], own[SET_CHECK], own[CHOICE] = set_key, set_check, task << OPERATOR_BITS | operator
        own[SPARE] += beam.course.least_load[task]
        own[TASKS_LEFT], own[MOVES] = row[TASKS_LEFT] - 1, moves
        beam.cursor.work += 1 + len(row) // 8
    return child
