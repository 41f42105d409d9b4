"""With teams: each ready task as the next to start, so that only the running tasks bear on what follows."""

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
from taktline.engine.line.methods.auto.sequencing.beam.state import HANDS, MARK, OPERATOR_BITS, SPARE, Beam
from taktline.engine.line.methods.auto.sequencing.beam.unpacking import operator_of, task_of
from taktline.engine.line.search.instance import NONE, UNLIMITED, Ints
from taktline.engine.line.search.workplace import may_do
from taktline.engine.line.search.workplace.accounts import TASKS
from taktline.engine.line.search.workplace.teams import may_operate, release, set_end


@inline
def _free(row: Ints, operator: int) -> int:
    return row[HANDS + 2 * operator]


@inline
def _running(row: Ints, operator: int) -> int:
    return row[HANDS + 2 * operator + 1]


@inline
def end_of_station(beam: Beam, row: Ints) -> int:
    end = 0
    for operator in range(beam.line.team_size):
        end = max(end, _free(row, operator))
    return end


@inline
def _set_clock(beam: Beam, row: Ints, is_on: bool) -> None:
    for operator in range(beam.line.team_size):
        if _free(row, operator) > row[MARK]:
            set_end(beam.teams, beam.bench.clock, _running(row, operator), 1, _free(row, operator) * is_on)


@inline
def _distinct_operators(beam: Beam, row: Ints) -> int:
    """A bit for each. Of operators who are alike, the one who is free first stands for all."""
    crew, chosen, first = beam.cursor.crew, 0, NONE
    if beam.teams.two_sided:
        return crew
    for operator in range(beam.cursor.operators):
        if not beam.question.is_plain and beam.accounts.rows[operator, TASKS] > 0:
            chosen |= 1 << operator
        elif first == NONE or _free(row, operator) < _free(row, first):
            first = operator
    return chosen if first == NONE else chosen | 1 << first


@inline
def _list_options(beam: Beam, row: Ints) -> int:
    """Returns the option that ends first among the eager ones, or NONE. Lists none if a task is past its deadline."""
    line, question, cursor, bench, rows = beam.line, beam.question, beam.cursor, beam.bench, beam.accounts.rows
    operators, opens_at = _distinct_operators(beam, row), cursor.station * question.cycle_time
    count, quickest, quickest_end = 0, NONE, UNLIMITED
    cursor.options = 0
    for word in range(beam.words):
        ready = row[len(row) - beam.words + word]
        while ready != 0:
            task, ready = lowest(word, ready), ready & (ready - 1)
            time = line.time[0, task]
            earliest = max(row[MARK], release(line, beam.teams, bench.clock, beam.course.side, task, time))
            cursor.work += 1
            cursor.is_due |= question.deadline[task] < opens_at + question.cycle_time
            if opens_at + earliest > question.deadline[task]:
                return NONE
            candidates = operators if may_do(line, cursor.station, 0, task) else 0
            while candidates != 0:
                operator, candidates = lowest(0, candidates), candidates & (candidates - 1)
                start = max(earliest, _free(row, operator)) if time > 0 else earliest
                if start + time > question.cycle_time or not may_operate(beam.teams, operator, task):
                    continue
                if not question.is_plain and not may_join(beam, task, operator, start + time, 0):
                    continue
                if is_eager(beam, task) and (question.is_plain or rows[operator, TASKS] > 0):
                    cursor.is_roomy = True
                    if start + time < quickest_end:
                        quickest, quickest_end = count, start + time
                bench.option[count], bench.start[count] = task << OPERATOR_BITS | operator, start
                count += 1
    cursor.options = count
    return quickest if question.is_plain else NONE


@inline
def _try_option(beam: Beam, state: int, task: int, operator: int, start: int) -> None:
    question, steps, row, time = beam.question, beam.steps, beam.steps.rows[state], beam.line.time[0, task]
    busy, crew = operator if time > 0 else NONE, beam.cursor.crew
    now, used, idle = UNLIMITED, 0, 0.0
    worth = steps.worth[state] + worth_here(beam, row, task, operator)
    for each in range(beam.line.team_size):
        if crew >> each & 1:
            free = start + time if each == busy else max(start, _free(row, each))
            now, used, idle = min(now, free), used + free, idle + likely_idle(beam, question.cycle_time - free)
    beam.cursor.work += 2
    if (
        row[SPARE] + time + beam.cursor.operators * question.cycle_time < used
        or used + idle - worth > steps.tally.cutoff
    ):
        return
    rest = 0
    for each in range(beam.line.team_size):
        free, running = (start + time, task) if each == busy else (_free(row, each), _running(row, each))
        hand = scramble(free) ^ running if free > now else ~now
        if not question.is_plain:
            hand ^= scramble(beam.bench.signature[each] ^ beam.key[task, 0] * (each == operator))
        rest += scramble(hand + (each << 60) * beam.teams.two_sided)
    child = add_child(beam, row, task, operator, rest, 0, used + idle - worth, worth)
    if child != NONE:
        steps.rows[child, MARK] = now
        if time > 0:
            steps.rows[child, HANDS + 2 * operator], steps.rows[child, HANDS + 2 * operator + 1] = start + time, task


@routine
def extend_timetable(beam: Beam, state: int) -> None:
    """No task starts so late that another could be done before it (Giffler and Thompson, 1960)."""
    row, bench = beam.steps.rows[state], beam.bench
    _set_clock(beam, row, True)
    quickest = _list_options(beam, row)
    _set_clock(beam, row, False)
    too_late = UNLIMITED
    if quickest != NONE:
        too_late = bench.start[quickest] + beam.line.time[0, task_of(bench.option[quickest])]
    for index in range(beam.cursor.options):
        if bench.start[index] < too_late or index == quickest:
            _try_option(beam, state, task_of(bench.option[index]), operator_of(bench.option[index]), bench.start[index])
