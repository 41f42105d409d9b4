"""Tries each way to add a station to one state: its copies, its worker, and then its loads."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.children import add_child, level_cost
from taktline.engine.line.methods.auto.beam.costs import furthest_load, least_cost
from taktline.engine.line.methods.auto.beam.dominance import is_outdone
from taktline.engine.line.methods.auto.beam.layers import choose_team
from taktline.engine.line.methods.auto.beam.loads import enumerate_loads
from taktline.engine.line.methods.auto.beam.spending import operators_for_open_tasks
from taktline.engine.line.methods.auto.beam.staffing import employ, may_employ, rank_workers, seats_key, sort_ready
from taktline.engine.line.methods.auto.beam.state import AT_HAND, FIT, Beam
from taktline.engine.line.methods.auto.beam.unpacking import (
    fits_scales,
    list_ready,
    meets_deadlines,
    thin_ready,
    unpack,
)
from taktline.engine.line.search.workplace import staff
from taktline.engine.line.search.workplace.totals import EXTRA_COPIES, STATIONS

# A state cannot be left half expanded, so this keeps a call to some tens of milliseconds.
MOST_STEPS = 4_000_000


@inline
def _steps_for_next_state(beam: Beam) -> int:
    """While a proof is still possible, one state may use all that is left of the layer's steps."""
    cursor, steps = beam.cursor, beam.settings.width * beam.settings.steps
    left = steps - (cursor.work - cursor.layer_work) if cursor.dropped == 0 else 0
    return max(left, steps // cursor.count)


@inline
def _leave_empty(beam: Beam, state: int) -> None:
    """Where totals are watched, that helps only to reach a station that a rule names, or the fewest stations."""
    line, cursor, layers = beam.line, beam.cursor, beam.layers
    is_named = beam.traits.named_stations > (0 if line.max_copies == 1 else cursor.station)
    for worker in range(len(line.time) if is_named or cursor.open_tasks == 0 else 0):
        if may_employ(beam, worker):
            cost, score = layers.cost[state], layers.score[state] + beam.settings.charges.workplace
            if beam.question.cost_kind != FIT:
                cost, to_come = level_cost(beam, state, 0)
                score = cost + to_come
            if beam.question.cost_kind == FIT or score <= beam.question.cost_limit:
                choose_team(beam, state, seats_key(beam, worker))
                staff(line, beam.accounts, AT_HAND, cursor.station, worker, 1)
                add_child(beam, state, worker, 0, cost, score)


@inline
def _range_of_work(beam: Beam, state: int) -> tuple[int, int]:
    """The least and the most that the station at hand can take over all its copies."""
    question, cursor, copies, work = beam.question, beam.cursor, beam.cursor.copies, beam.bench.weight_left[0]
    least, most = max(0, work - (cursor.left - copies) * question.cycle_time), copies * question.cycle_time
    if question.cost_kind == FIT:
        is_spare = copies > 1 and beam.traits.copies_follow_load
        return max(least, most - question.cycle_time + 1) if is_spare else least, most
    left, spare = question.workplaces - cursor.level, question.cost_limit - beam.layers.cost[state]
    lowest = furthest_load(question, cursor.total_work, work, left, copies, -(-least // copies), spare)
    highest = furthest_load(question, cursor.total_work, work, left, copies, min(work, most) // copies, spare)
    return max(least, copies * lowest), min(most, copies * highest)


@inline
def _try_workers(beam: Beam, state: int, steps: int, start: int) -> None:
    line, cursor, base_score = beam.line, beam.cursor, beam.cursor.base_score
    least, most = _range_of_work(beam, state)
    for worker in range(len(line.time)):
        if not line.staffed:
            cursor.base_score, must_take = base_score + cursor.copies * beam.settings.charges.workplace, 0.0
        elif may_employ(beam, worker):
            must_take = max(0.0, employ(beam, worker))
            cursor.base_score += beam.layers.cost[state]
        else:
            continue
        if must_take <= most:
            if line.staffed:
                sort_ready(beam, worker)
            choose_team(beam, state, seats_key(beam, worker))
            left = max(MOST_STEPS - (cursor.work - start), MOST_STEPS // (len(line.time) * line.max_copies))
            enumerate_loads(
                beam, state, worker, max(least, int(must_take)), most, most - int(must_take), min(steps, left)
            )
    cursor.base_score = base_score


@routine
def expand(beam: Beam, state: int) -> None:
    line, question, layers, cursor = beam.line, beam.question, beam.layers, beam.cursor
    steps, start = _steps_for_next_state(beam), cursor.work
    unpack(beam, state)
    cursor.station, cursor.left, cursor.copies = cursor.layer_station, question.workplaces - cursor.level, 1
    cursor.work += 20 + line.size // 4
    cursor.base_score, most_copies = layers.score[state], 1
    if question.cost_kind != FIT:
        least = layers.cost[state] + least_cost(question, cursor.total_work, beam.bench.weight_left[0], cursor.left)
        if least > question.cost_limit:
            return
        cursor.base_score -= least if cursor.level > 0 else 0
    if len(question.watched) > 0:
        totals = layers.totals[state]
        if line.max_copies > 1 and beam.traits.named_stations > 0:
            cursor.station = totals[STATIONS]
        cursor.left = min(cursor.left, operators_for_open_tasks(beam, state))
        most_copies = min(line.max_copies, cursor.left, 1 + question.allowance[EXTRA_COPIES] - totals[EXTRA_COPIES])
        _leave_empty(beam, state)
    if most_copies < 1 or not (fits_scales(beam) and meets_deadlines(beam)):
        return
    cursor.ready = list_ready(beam, cursor.side)
    if cursor.ready > beam.settings.most_ready:
        thin_ready(beam)
    # Worth its look-ups only while a proof is possible.
    if question.cost_kind == FIT and cursor.dropped == 0 and is_outdone(beam, state):
        return
    if line.staffed:
        rank_workers(beam)
    for copies in range(1, most_copies + 1):
        cursor.copies = copies
        if copies == 1 or fits_scales(beam):
            _try_workers(beam, state, steps, start)
