"""Opens the next station of each base, and closes a step's station to make a base."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.sequencing.beam.bounding import (
    leaves_hope,
    workplaces_left,
)
from taktline.engine.line.methods.auto.sequencing.beam.pools import KEY, admit, copy_columns, scramble
from taktline.engine.line.methods.auto.sequencing.beam.state import (
    BASE,
    CHOICE,
    CYCLE_TIME,
    EMPTY_STATIONS,
    HANDS,
    LOADS_KEY,
    MARK,
    MOVES,
    NODE,
    PEAK_ENERGY,
    SET_CHECK,
    SET_KEY,
    SPARE,
    TASKS_LEFT,
    TOTALS,
    TOTALS_KEY,
    Beam,
)
from taktline.engine.line.methods.auto.sequencing.beam.timetables import end_of_station
from taktline.engine.line.methods.auto.sequencing.beam.tours import tour_time
from taktline.engine.line.methods.auto.sequencing.beam.unpacking import is_placed, staff_station, task_of, trace_station
from taktline.engine.line.search.instance import NONE, UNLIMITED, Ints
from taktline.engine.line.search.workplace import is_complete, may_staff
from taktline.engine.line.search.workplace.accounts import ENERGY, LOAD, TASKS
from taktline.engine.line.search.workplace.setups import excess_at
from taktline.engine.line.search.workplace.totals import OPERATORS, UNITS, count_team, overuse


@inline
def _staff_crew(beam: Beam) -> None:
    """Unbooked, a crew counts in full; a smaller one has a turn of its own."""
    staff_station(beam)
    for operator in range(beam.line.team_size):
        beam.accounts.rows[operator, TASKS] = beam.cursor.crew >> operator & 1


@routine
def _begin_base(beam: Beam, old: Ints) -> bool:
    """Adds the station in the accounts to a copy of the base. False if that breaks the allowance."""
    new, allowance = beam.bench.base, beam.question.allowance
    copy_columns(old, 0, new, 0, len(old))
    count_team(beam.line, new[TOTALS : beam.weights_at], allowance, beam.accounts.rows, 1)
    beam.cursor.work += 6 + len(old) // 4
    return overuse(beam.line, new[TOTALS : beam.weights_at], allowance) == 0


@inline
def _waits_for_twin(beam: Beam, base: Ints) -> bool:
    twin, first = beam.line.twin[beam.cursor.worker], UNITS + len(beam.line.supplies.unit_cost)
    return twin != NONE and base[TOTALS + first + twin] < beam.question.allowance[first + twin]


@routine
def open_stations(beam: Beam) -> None:
    """With the staffing at hand. Steps then compete only with those of the same worker, copies and crew."""
    question, cursor, bases, steps, sets = beam.question, beam.cursor, beam.bases, beam.steps, 2 * beam.words
    if not may_staff(beam.line, cursor.station, cursor.worker):
        return
    _staff_crew(beam)
    for base in range(bases.tally.first, bases.tally.first + bases.tally.count):
        old = bases.rows[base]
        if cursor.crew == 0 and cursor.station >= question.named_stations and old[TASKS_LEFT] > 0:
            continue
        if _waits_for_twin(beam, old) or not _begin_base(beam, old):
            continue
        spare = workplaces_left(beam, beam.bench.base, False) * question.cycle_time - old[beam.weights_at]
        if spare + cursor.copies * cursor.operators * question.cycle_time < 0:
            continue
        row = steps.rows[admit(steps, old[KEY], base, 0, bases.score[base], -bases.score[base])]
        copy_columns(old, SET_KEY, row, SET_KEY, BASE - SET_KEY)
        copy_columns(old, len(old) - sets, row, len(row) - sets, sets)
        row[SET_KEY] ^= old[TOTALS_KEY]
        row[BASE], row[CHOICE], row[SPARE], row[MARK] = base, -1 - cursor.staffing, spare, 0
        for operator in range(beam.line.team_size):
            row[HANDS + 2 * operator], row[HANDS + 2 * operator + 1] = 0, NONE


@inline
def _count_tasks(beam: Beam, new: Ints) -> float:
    """Takes the station's tasks off what is left. Returns their worth."""
    question, left, worth = beam.question, new[beam.weights_at : beam.loads_at], 0.0
    for index in range(beam.cursor.path):
        task = task_of(beam.bench.path[index])
        worth += beam.preferences.worth[task]
        for scale in range(len(left)):
            left[scale] -= question.weight[task, scale]
    beam.cursor.work += beam.cursor.path * (1 + len(left) // 8)
    return worth


@inline
def _left_behind(beam: Beam, new: Ints) -> int:
    """The tasks that this station does today, and that are not placed."""
    current, count = beam.question.current, 0
    if beam.question.move_limit < UNLIMITED:
        for task in range(len(current)):
            count += current[task] == beam.cursor.station and not is_placed(beam, new, task)
        beam.cursor.work += len(current) // 8
    return count


@inline
def _count_loads(beam: Beam, new: Ints, operators_before: int, end: int) -> None:
    """What only the goals ask for."""
    rows, at = beam.accounts.rows, beam.loads_at + operators_before
    new[CYCLE_TIME] = max(new[CYCLE_TIME], end)
    new[EMPTY_STATIONS] += beam.cursor.crew == 0
    for operator in range(len(rows)):
        new[PEAK_ENERGY] = max(new[PEAK_ENERGY], rows[operator, ENERGY])
        for _ in range(beam.cursor.copies if beam.question.goals.levels and rows[operator, TASKS] > 0 else 0):
            new[at] = load = rows[operator, LOAD] if len(rows) > 1 else end
            new[LOADS_KEY], at = (new[LOADS_KEY] + scramble(load)) & (UNLIMITED - 1), at + 1


@inline
def _keep_base(beam: Beam, new: Ints, score: float, worth: float) -> None:
    watched, rest = beam.question.watched, 0
    for index in range(1, len(watched)):
        rest = scramble(rest ^ new[watched[index]])
    value = new[watched[0]] if len(watched) > 0 else 0
    new[TOTALS_KEY] = scramble(rest ^ value)
    base = admit(beam.bases, new[SET_KEY] ^ rest, new[SET_CHECK] ^ scramble(rest), value, score, worth)
    if base != NONE:
        copy_columns(new, SET_KEY, beam.bases.rows[base], SET_KEY, len(new) - SET_KEY)


@routine
def close_station(beam: Beam, state: int) -> None:
    line, question, cursor, preferences = beam.line, beam.question, beam.cursor, beam.preferences
    row, new, sets = beam.steps.rows[state], beam.bench.base, 2 * beam.words
    end = end_of_station(beam, row) if line.team_size > 1 else tour_time(beam, row) // cursor.copies
    if end > question.cycle_time or row[SPARE] < 0 or (row[CHOICE] < 0) != (cursor.crew == 0):
        return
    if question.is_plain:
        trace_station(beam, row[NODE])
    elif not is_complete(beam.accounts, 0) or (
        line.team_size == 1 and excess_at(line, beam.course.setups, beam.accounts, 0, end) > 0
    ):
        return
    old = beam.bases.rows[row[BASE]]
    if not _begin_base(beam, old):
        return
    copy_columns(row, SET_KEY, new, SET_KEY, BASE - SET_KEY)
    copy_columns(row, len(row) - sets, new, len(new) - sets, sets)
    new[SET_KEY] ^= old[TOTALS_KEY]
    worth = beam.bases.worth[row[BASE]] + _count_tasks(beam, new)
    if len(question.goals.limits) > 0:
        _count_loads(beam, new, old[TOTALS + OPERATORS], end)
    new[MOVES] += _left_behind(beam, new)
    if not leaves_hope(beam, new):
        return
    if new[TASKS_LEFT] == 0 and (cursor.station + 1 >= question.fewest_stations or not line.staffed):
        cursor.found = row[NODE]
    score = preferences.move_price * new[MOVES] + preferences.noise * (new[SET_CHECK] & 1023) - worth
    for total in range(len(preferences.price)):
        score += preferences.price[total] * new[TOTALS + total]
    if score <= beam.bases.tally.cutoff:
        _keep_base(beam, new, score, worth)
