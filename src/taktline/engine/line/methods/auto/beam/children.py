"""Turns a finished load into a state of the next layer, unless a bound or a better load rules it out."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import add, has
from taktline.engine.line.methods.auto.beam.candidates import is_available
from taktline.engine.line.methods.auto.beam.costs import least_cost, station_cost
from taktline.engine.line.methods.auto.beam.layers import admit
from taktline.engine.line.methods.auto.beam.spending import charge, spend
from taktline.engine.line.methods.auto.beam.staffing import next_seats
from taktline.engine.line.methods.auto.beam.state import AT_HAND, FINISHED, FIT, Beam
from taktline.engine.line.search.workplace import can_replace, fits, is_complete
from taktline.engine.line.search.workplace.equipment import further_kinds
from taktline.engine.line.search.workplace.totals import STATIONS

# Keeps the test for a better load linear where stations hold very many tasks.
MOST_REPLACEABLE = 16


@inline
def _can_be_bettered(beam: Beam, depth: int, count: int, idle: int) -> bool:
    """Whether a ready task could still be added, or replace one that it dominates."""
    line, bench, found, traits, accounts = beam.line, beam.bench, beam.candidates, beam.traits, beam.accounts
    position = 0
    while position < count:
        other, time, offset = found.task[position], found.time[position], found.offset[position]
        if is_available(beam, position):
            may_join = time <= idle and traits.maximal[other] and not further_kinds(line, accounts.rows[AT_HAND], other)
            if may_join and fits(line, accounts, AT_HAND, other, False):
                return True
            for index in range(max(0, depth - MOST_REPLACEABLE), depth):
                taken = bench.load_position[index]
                task = found.task[taken]
                replaces = 0 <= time - found.time[taken] <= idle and found.offset[taken] == offset
                replaces = replaces and has(traits.dominators, offset + task, other)
                if replaces and (traits.time_only[task] or can_replace(line, accounts, AT_HAND, other, task)):
                    return True
        position = position + 1 if bench.taken[other] else found.end[position]
    return False


@inline
def _leaves_too_much(beam: Beam, depth: int) -> bool:
    """On some scale, for the workplaces after this station."""
    bench, cursor = beam.bench, beam.cursor
    for scale in range(cursor.scales):
        missing = bench.weight_due[scale]
        for index in range(depth if missing > 0 else 0):
            missing -= beam.question.weight[bench.load[index], scale]
        if missing > 0:
            bench.scale_hits[scale] += 1
            cursor.work += scale * depth // 6
            return True
    cursor.work += cursor.scales * depth // 6
    return False


@routine
def add_child(beam: Beam, state: int, worker: int, depth: int, cost: float, score: float) -> None:
    layers, bench, cursor, size = beam.layers, beam.bench, beam.cursor, beam.line.size
    child, key = cursor.child_first + cursor.child_count, layers.hash[state] ^ cursor.seats_key
    if len(beam.question.watched) > 0:
        if not spend(beam, state, child, depth):
            return
        has_enough = layers.totals[child, STATIONS] >= beam.question.stations_to_reach
        if depth == cursor.open_tasks and has_enough and beam.question.cost_kind == FIT:
            score = FINISHED
    for word in range(layers.placed.shape[1]):
        layers.placed[child, word] = bench.placed[0, word]
    for index in range(depth):
        add(layers.placed, child, bench.load[index])
        key ^= beam.traits.key[bench.load[index]]
    for seat in next_seats(beam, worker):
        add(layers.placed, child, size + seat)
    layers.hash[child], layers.cost[child], layers.score[child], layers.parent[child] = key, cost, score, state
    layers.team[child], layers.crew[child] = cursor.team, worker + len(bench.free) * (cursor.copies - 1)
    admit(beam, child)


@inline
def level_cost(beam: Beam, state: int, load: int) -> tuple[float, float]:
    """The cost so far with a station of this much work, and the least that the others will add."""
    question, cursor = beam.question, beam.cursor
    others, work = question.workplaces - cursor.level - cursor.copies, beam.bench.weight_left[0] - load
    cost = beam.layers.cost[state] + cursor.copies * station_cost(question, cursor.total_work, load // cursor.copies)
    return cost, least_cost(question, cursor.total_work, work, others)


@inline
def offer_load(beam: Beam, state: int, worker: int, depth: int, count: int, load: int) -> None:
    layers, bench, question, cursor = beam.layers, beam.bench, beam.question, beam.cursor
    score, due, relief = cursor.base_score, 0, 0.0
    for index in range(depth):
        task = bench.load[index]
        score -= bench.worth[task]
        due += bench.due[task]
        relief += beam.crew.relief[task]
    cursor.work += 2 + depth
    if due < cursor.due_count or not is_complete(beam.accounts, AT_HAND) or relief < cursor.shortfall:
        return
    cost, is_watching = layers.cost[state], len(question.watched) > 0
    if question.cost_kind != FIT:
        cost, to_come = level_cost(beam, state, load)
        score += cost + to_come
    elif is_watching:
        charged = charge(beam, worker, depth)
        cost, score = cost + charged, score + charged
    if score >= cursor.threshold or (is_watching and depth == 0) or _leaves_too_much(beam, depth):
        return
    cursor.work += 12 + cursor.ready * (2 + min(depth, MOST_REPLACEABLE)) // 8 + depth + layers.placed.shape[1] // 2
    # An empty layer takes what it gets: the better load may lie beyond the steps allowed.
    is_choosy = question.cost_kind == FIT and cursor.child_count > 0
    if not (is_choosy and _can_be_bettered(beam, depth, count, cursor.copies * question.cycle_time - load)):
        add_child(beam, state, worker, depth, cost, score)
