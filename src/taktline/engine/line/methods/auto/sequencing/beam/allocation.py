"""Makes the arrays for one pass, as kernels cannot allocate, and reads the plan from them."""

import numpy as np

from taktline.engine.compiled import record
from taktline.engine.line.methods.auto.beam.bits import words_for
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequencing.beam.pools import new_pool
from taktline.engine.line.methods.auto.sequencing.beam.state import (
    CURSOR,
    HANDS,
    NODE,
    OPERATOR_BITS,
    TASKS_LEFT,
    TOTALS,
    Beam,
    Bench,
    Course,
    Preferences,
    Question,
)
from taktline.engine.line.search.flat_line import BACK
from taktline.engine.line.search.instance import NONE, Assignment, Ints, Teams
from taktline.engine.line.search.workplace.accounts import new_limits, single_account
from taktline.engine.line.search.workplace.teams import new_clock
from taktline.engine.line.search.workplace.totals import STATIONS

BYTES_A_NODE = 8


def new_beam(
    context: SearchContext,
    teams: Teams,
    course: Course,
    question: Question,
    preferences: Preferences,
    key: Ints,
    width: int,
) -> Beam:
    """Narrower than asked if it would need more than half of the free memory, which other passes need too."""
    line, memory = context.line, context.free_memory // 2
    size, team, words = line.size, line.team_size, words_for(line.size)
    root = _root(context, course, question)
    step_columns, stations = HANDS + 2 * team + 2 * words, min(int(question.allowance[STATIONS]), size)
    levels = len(question.staffings) * (size + 2 * stations)
    width = max(1, min(width, memory // (32 * (len(root) + step_columns + 8) + BYTES_A_NODE * levels)))
    most_nodes = width * len(question.staffings) * int(question.allowance[STATIONS]) * (size + 1)
    nodes = np.empty((min(most_nodes, max(4 * levels, memory // 2 // BYTES_A_NODE), 1 << 30), 2), np.int32)

    bases, cursor = new_pool((width + 1) // 2, len(root)), record(CURSOR)
    first, bases.tally.children = bases.tally.child_first, 1
    bases.rows[first], bases.score[first], bases.worth[first] = root, 0, 0
    cursor.station = cursor.staffing = cursor.found = NONE
    accounts = single_account(line, new_limits(load=question.cycle_time))
    accounts = accounts._replace(rows=accounts.rows.repeat(team, axis=0))
    (path, operator_of), (option, start) = np.zeros((2, size), np.int64), np.empty((2, size * team), np.int64)
    (signature, promised), awaited = np.zeros((2, team), np.int64), np.zeros((2, words), np.int64)
    bench = Bench(path, operator_of, signature, promised, awaited, new_clock(line), option, start, root)
    steps = new_pool(width, step_columns)
    weights_at = TOTALS + len(question.allowance)
    shape = words, weights_at, weights_at + len(question.capacity)
    return Beam(line, teams, course, question, preferences, key, *shape, bases, steps, nodes, accounts, bench, cursor)


def bytes_of(beam: Beam) -> int:
    return beam.nodes.nbytes + beam.bases.rows.nbytes + beam.steps.rows.nbytes


def _root(context: SearchContext, course: Course, question: Question) -> Ints:
    line, words = context.line, words_for(context.line.size)
    is_ready = np.zeros(64 * words, np.bool_)
    is_ready[: line.size] = np.diff(line.neighbours.start).reshape(2, -1)[course.side] == 0
    loads = line.size * line.max_copies * question.goals.levels
    head = np.zeros(TOTALS + len(question.allowance), np.int64)
    head[NODE], head[TASKS_LEFT] = NONE, line.size
    ready = np.packbits(is_ready, bitorder="little").view("<i8")
    return np.concatenate([head, question.weight.sum(axis=0), np.zeros(loads + words, np.int64), ready])


def found_plan(beam: Beam) -> Assignment:
    trail, node = [], int(beam.cursor.found)
    while node != NONE:
        node, choice = beam.nodes[node].tolist()
        trail.append(choice)
    choices = np.array(trail[::-1])
    staffings, picks = beam.question.staffings[-1 - choices[choices < 0]], choices[choices >= 0]
    order, stations = picks >> OPERATOR_BITS, np.cumsum(choices < 0)[choices >= 0] - 1
    place, operator = np.empty((2, len(order)), np.int64)
    place[order], operator[order] = stations, picks & ((1 << OPERATOR_BITS) - 1)
    if beam.course.side == BACK:
        staffings, order, place = staffings[::-1], order[::-1].copy(), len(staffings) - 1 - place
    empty = np.zeros(max(0, beam.question.fewest_stations - len(staffings)), np.int64)
    worker, copies = np.concatenate([staffings[:, 0], empty]), np.concatenate([staffings[:, 1], empty + 1])
    return Assignment(place, np.full_like(place, NONE), worker, copies, order, operator)
