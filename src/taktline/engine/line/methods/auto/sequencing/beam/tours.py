"""With setups: each ready task as the next of the tour. Of tours with the same tasks and ends, the shortest stays."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.sequencing.beam.children import (
    add_child,
    is_eager,
    likely_idle,
    may_join,
    worth_here,
)
from taktline.engine.line.methods.auto.sequencing.beam.pools import scramble
from taktline.engine.line.methods.auto.sequencing.beam.state import HANDS, MARK, SPARE, Beam
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace import may_do

ELAPSED, LAST = HANDS, HANDS + 1  # of one unit's tour, without the return


@inline
def tour_time(beam: Beam, row: Ints) -> int:
    setups = beam.course.setups
    return 0 if row[LAST] == NONE else row[ELAPSED] + setups.back[setups.group[row[LAST]], row[MARK]]


@inline
def _try_task(beam: Beam, state: int, task: int, first: int, elapsed: int, way_back: int) -> None:
    steps, preferences, row = beam.steps, beam.preferences, beam.steps.rows[state]
    room = beam.cursor.copies * beam.question.cycle_time - elapsed
    worth = steps.worth[state] + worth_here(beam, row, task, 0)
    score = elapsed + preferences.return_share * way_back - worth
    if row[SPARE] + beam.course.least_load[task] + room < 0 or score > steps.tally.cutoff:
        return
    score += likely_idle(beam, max(0, room - way_back))
    if score > steps.tally.cutoff:
        return
    rest, length = scramble(first * len(beam.course.least_return) + beam.course.setups.group[task]), elapsed
    if preferences.keeps_one_tour and steps.tally.dropped > 0:
        rest, length = 0, elapsed + way_back
    if not beam.question.is_plain:
        rest += scramble(beam.bench.signature[0] ^ beam.key[task, 0]) + scramble(~elapsed * beam.question.goals.levels)
    child = add_child(beam, row, task, 0, rest, length, score, worth)
    if child != NONE:
        steps.rows[child, ELAPSED], steps.rows[child, LAST], steps.rows[child, MARK] = elapsed, task, first


@routine
def extend_tour(beam: Beam, state: int) -> None:
    line, course, question, cursor = beam.line, beam.course, beam.question, beam.cursor
    row, group, back = beam.steps.rows[state], course.setups.group, course.setups.back
    is_first, copies, times = row[LAST] == NONE, cursor.copies, line.time[cursor.worker]
    onward = course.setups.between[0 if is_first else group[row[LAST]]]
    capacity, next_station = copies * question.cycle_time, (cursor.station + 1) * question.cycle_time
    for word in range(beam.words):
        ready = row[len(row) - beam.words + word]
        while ready != 0:
            task, ready = lowest(word, ready), ready & (ready - 1)
            cursor.work += 1
            cursor.is_due |= question.deadline[task] < next_station
            elapsed = row[ELAPSED] + times[task] + (0 if is_first else onward[group[task]])
            if elapsed > capacity or not may_do(line, cursor.station, cursor.worker, task):
                continue
            first = group[task] if is_first else row[MARK]
            way_back = back[group[task], first]
            least = elapsed + (way_back if question.tours_only_grow else course.least_return[first])
            if least > capacity or not (question.is_plain or may_join(beam, task, 0, elapsed, least - elapsed)):
                continue
            could_close = elapsed + way_back <= (capacity if question.is_plain else least)
            cursor.is_roomy |= is_eager(beam, task) and could_close
            _try_task(beam, state, task, first, elapsed, way_back)
