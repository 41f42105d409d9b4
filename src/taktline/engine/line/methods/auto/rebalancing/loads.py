"""Enumerates one state's loads for the next station: each open task is taken, or skipped with all its followers."""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.rebalancing.children import offer_load, offer_vacancy
from taktline.engine.line.methods.auto.rebalancing.state import (
    HOPE,
    IDLE_LIMIT,
    OPEN,
    PLACED,
    ROOM,
    SPENT,
    VACANCIES,
    WORK,
    Beam,
    room_and_grain,
)


@inline
def start_loads(beam: Beam, state: int) -> None:
    course, cursor, row, load = beam.course, beam.cursor, beam.pool.rows[state], beam.loads[0]
    station, words, score = cursor.station, course.followers.shape[1], beam.pool.score[state]
    cursor.base_score, pull = score, course.pull[station]
    for word in range(words):
        placed = load[OPEN + words + word] = row[PLACED + word]
        load[OPEN + word] = ~placed
        while placed != 0:
            cursor.base_score -= pull[lowest(word, placed)]
            placed &= placed - 1
    if len(course.time) & 63:
        load[OPEN + words - 1] &= (1 << (len(course.time) & 63)) - 1
    cursor.work += 12 + len(course.time) // 8
    if row[VACANCIES] < course.vacancies:
        offer_vacancy(beam, state)
    busy = station - row[VACANCIES]
    load[ROOM], _ = room_and_grain(course, station)
    load[IDLE_LIMIT] = course.slack - (busy * course.room - row[WORK])
    beam.outlook[0, SPENT] = score - course.cheapest[station]
    beam.outlook[0, HOPE] = score if busy < len(course.cost) - course.vacancies else np.inf
    cursor.depth, cursor.state_start = 1, cursor.work


@inline
def _decide(beam: Beam, depth: int, task: int, takes: bool) -> None:
    loads, followers = beam.loads, beam.course.followers
    words = followers.shape[1]
    if takes:
        loads[depth, OPEN + (task >> 6)] &= ~(1 << (task & 63))
        loads[depth, OPEN + words + (task >> 6)] |= 1 << (task & 63)
    else:
        for word in range(task >> 6, words):
            loads[depth, OPEN + word] &= ~followers[task, word]


@routine
def finish_load(beam: Beam, state: int) -> None:
    """Takes the top load of the stack to its end by the better choices, and stacks the others."""
    course, cursor, loads, outlook, least = beam.course, beam.cursor, beam.loads, beam.outlook, beam.table.least
    depth, words, station = cursor.depth - 1, course.followers.shape[1], cursor.station
    whole_room, grain = room_and_grain(course, station)
    cost, toll_in = course.cost[station], course.toll_in[station]
    limit = min(beam.most_moves + 1e-6, beam.pool.tally.cutoff)
    room, idle_limit, spent, hope = (
        loads[depth, ROOM],
        loads[depth, IDLE_LIMIT],
        outlook[depth, SPENT],
        outlook[depth, HOPE],
    )
    word = steps = 0
    while hope < limit:
        while word < words and loads[depth, OPEN + word] == 0:
            word += 1
        if word == words:
            if room <= idle_limit:
                offer_load(beam, state, depth, whole_room - room)
            break
        task, steps = lowest(word, loads[depth, OPEN + word]), steps + 1
        time, rest = course.time[task], beam.table.row_after[task]
        if_taken, if_skipped, limit_if_skipped = np.inf, np.inf, idle_limit
        if time <= room and cost[task] < np.inf:
            if_taken = spent + cost[task] + least[rest, room - time if grain == 1 else (room - time) // grain]
            # A task that has nothing to gain by waiting stays out only if it does not fit.
            if course.current[task] <= station and course.time_only[task]:
                limit_if_skipped = min(idle_limit, time - 1)
        if course.latest[task] > station and limit_if_skipped >= 0:
            if_skipped = spent + toll_in[task] + least[rest, room if grain == 1 else room // grain]
        takes, hope = if_taken <= if_skipped, min(if_taken, if_skipped)
        if max(if_taken, if_skipped) < limit:
            for column in range(OPEN, OPEN + 2 * words):
                loads[depth + 1, column] = loads[depth, column]
            _decide(beam, depth, task, not takes)
            loads[depth, ROOM], loads[depth, IDLE_LIMIT] = (
                (room, limit_if_skipped) if takes else (room - time, idle_limit)
            )
            outlook[depth, SPENT] = spent + (toll_in[task] if takes else cost[task])
            outlook[depth, HOPE], depth = max(if_taken, if_skipped), depth + 1
        _decide(beam, depth, task, takes)
        room, idle_limit = (room - time, idle_limit) if takes else (room, limit_if_skipped)
        spent += cost[task] if takes else toll_in[task]
    cursor.depth = depth
    cursor.work += 3 + steps * (8 + words) // 4
