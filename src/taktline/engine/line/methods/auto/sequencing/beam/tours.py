"""With setups: each ready task as the next of the tour. Of tours with the same tasks and ends, the shortest stays."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.sequencing.beam.children import add_child, likely_idle, may_join, worth_here
from taktline.engine.line.methods.auto.sequencing.beam.pools import scramble
from taktline.engine.line.methods.auto.sequencing.beam.state import HANDS, MARK, SPARE, Beam
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace import may_do

ELAPSED, LAST = HANDS, HANDS + 1  # of one unit's tour, without the return


@inline
def tour_time(beam: Beam, row: Ints) -> int:
    setups = beam.course.setups
    return 0 if row[LAST] == NONE else row[ELAPSED] + setups.back[setups.group[row[LAST]], row[MARK]]


@routine
def extend_tour(beam: Beam, state: int) -> None:
    line, course, question, cursor, steps = beam.line, beam.course, beam.question, beam.cursor, beam.steps
    row, group, back = steps.rows[state], course.setups.group, course.setups.back
    is_first, copies, times = row[LAST] == NONE, cursor.copies, line.time[cursor.worker]
    onward = course.setups.between[0 if is_first else group[row[LAST]]]
    capacity, next_station = copies * question.cycle_time, (cursor.station + 1) * question.cycle_time
    for word in range(beam.words):
        ready = row[len(row) - beam.words + word]
        while ready != 0:
            task, ready = lowest(word, ready), ready & (ready - 1)
            cursor.work += 1
            cursor.is_due |= question.deadline[task] < next_station
            first = group[task] if is_first else row[MARK]
            elapsed = row[ELAPSED] + times[task] + (0 if is_first else onward[group[task]])
            if elapsed > capacity:
                continue
            way_back = back[group[task], first]
            least = elapsed + (way_back if question.tours_only_grow else course.least_return[first])
            if least > capacity or not may_do(line, cursor.station, cursor.worker, task):
                continue
            if not question.is_plain and not may_join(beam, task, 0, least // copies):
                continue
            cursor.is_roomy |= question.eager[task] and (least == elapsed + way_back or (question.is_plain and elapsed + way_back <= capacity))
            worth = steps.worth[state] + worth_here(beam, task, 0)
            used = elapsed + beam.preferences.return_share * way_back
            if row[SPARE] + course.least_load[task] + capacity - elapsed < 0 or used - worth > steps.tally.cutoff:
                continue
            score = used + likely_idle(beam, max(0, capacity - elapsed - way_back)) - worth
            if score <= steps.tally.cutoff:
                rest = scramble(first * len(back) + group[task])
                if not question.is_plain:
                    rest += scramble(beam.bench.signature[0] ^ beam.key[task, 0])
                    rest += scramble(~elapsed * question.goals.levels)
                child = add_child(beam, row, task, 0, rest, elapsed, score, worth)
                if child != NONE:
                    steps.rows[child, ELAPSED], steps.rows[child, LAST], steps.rows[child, MARK] = elapsed, task, first
