"""Turns a finished load into a state of the next layer, unless its score or a rule of the workplace rules it out."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.rebalancing.state import MOVES, OPEN, PARENT, PLACED, VACANCIES, WORK, Beam
from taktline.engine.line.methods.auto.sequencing.beam.pools import CHECK, KEY, VALUE, admit, scramble
from taktline.engine.line.search.instance import NONE, UNLIMITED
from taktline.engine.line.search.workplace import book, fits, is_complete, staff


@routine
def _keeps_the_rules(beam: Beam, state: int, depth: int) -> bool:
    line, accounts, words, is_valid = beam.line, beam.accounts, beam.course.followers.shape[1], True
    staff(line, accounts, 0, 0, 0, 1)
    for sign in range(1, -2, -2):
        for word in range(words):
            added = beam.loads[depth, OPEN + words + word] & ~beam.pool.rows[state, PLACED + word]
            while added != 0:
                task, added = beam.course.task[lowest(word, added)], added & (added - 1)
                is_valid = is_valid and (sign < 0 or fits(line, accounts, 0, task, False))
                book(line, accounts, 0, task, False, sign)
                beam.cursor.work += 6
        is_valid = is_valid and is_complete(accounts, 0)
    return is_valid


@inline
def _is_wanted(beam: Beam, score: float) -> bool:
    return score <= beam.most_moves and score < beam.pool.tally.cutoff


@routine
def _add_child(beam: Beam, state: int, depth: int, key: int, check: int, moves: int, load: int, score: float) -> int:
    course, row, words, value = beam.course, beam.pool.rows[state], beam.course.followers.shape[1], moves
    if beam.most_deviation < UNLIMITED:
        stations = len(course.cost)
        value = row[VALUE] + abs(stations * load - course.work)
        # The later stations must make up for the net deviation so far.
        if value + abs(stations * (row[WORK] + load) - (beam.cursor.station + 1) * course.work) > beam.most_deviation:
            return NONE
        key ^= scramble(row[MOVES]) ^ scramble(moves)  # a state with fewer moves may be less level
    beam.cursor.work += 16
    child = admit(beam.pool, key, check, value, score, 0.0)
    if child != NONE:
        new = beam.pool.rows[child]
        new[MOVES], new[WORK], new[VACANCIES] = moves, row[WORK] + load, row[VACANCIES]
        new[PARENT] = beam.cursor.first_record + state - beam.pool.tally.first
        for word in range(words):
            new[PLACED + word] = beam.loads[depth, OPEN + words + word]
    return child


@inline
def offer_load(beam: Beam, state: int, depth: int, load: int) -> None:
    """Its score also pays the toll of each arc that leaves the placed tasks."""
    course, cursor, row, words = beam.course, beam.cursor, beam.pool.rows[state], beam.course.followers.shape[1]
    station, moves, key, check = cursor.station, row[MOVES], row[KEY], row[CHECK]
    score = cursor.base_score - course.cheapest[station]
    for word in range(words):
        added = beam.loads[depth, OPEN + words + word] & ~row[PLACED + word]
        while added != 0:
            task, added = lowest(word, added), added & (added - 1)
            score += course.cost[station, task] - course.pull[station, task]
            moves += course.current[task] != station and course.current[task] != NONE
            key, check = key ^ course.keys[task, 0], check ^ course.keys[task, 1]
    cursor.work += 12
    is_wanted = moves <= beam.most_moves and _is_wanted(beam, score)
    if is_wanted and (not beam.keeps_accounts or _keeps_the_rules(beam, state, depth)):
        _add_child(beam, state, depth, key, check, moves, load, score)


@routine
def offer_vacancy(beam: Beam, state: int) -> None:
    course, station, row = beam.course, beam.cursor.station, beam.pool.rows[state]
    for word in range(course.followers.shape[1]):
        left = beam.loads[0, OPEN + word]
        while left != 0:
            if course.latest[lowest(word, left)] <= station:
                return
            left &= left - 1
    score, keys = beam.cursor.base_score + course.vacant[station], course.keys[len(course.time) + row[VACANCIES]]
    if _is_wanted(beam, score):
        child = _add_child(beam, state, 0, row[KEY] ^ keys[0], row[CHECK] ^ keys[1], row[MOVES], 0, score)
        if child != NONE:
            beam.pool.rows[child, VACANCIES] += 1
