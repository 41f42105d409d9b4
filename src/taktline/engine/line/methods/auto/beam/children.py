"""Turns a finished load into a state of the next layer, unless a bound or a better load rules it out."""

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.beam.bits import add, has
from taktline.engine.line.methods.auto.beam.candidates import is_available
from taktline.engine.line.methods.auto.beam.costs import least_cost, station_cost
from taktline.engine.line.methods.auto.beam.layers import admit
from taktline.engine.line.methods.auto.beam.state import AT_HAND, FIT, Beam
from taktline.engine.line.search.workplace import fits, is_complete

# Keeps the test for a better load linear where stations hold very many tasks.
MOST_REPLACEABLE = 16


@inline
def _can_be_bettered(beam: Beam, depth: int, count: int, idle: int) -> bool:
    """Whether a ready task could still be added, or replace one that it dominates."""
    bench, found = beam.bench, beam.candidates
    position = 0
    while position < count:
        other, time, offset = found.task[position], found.time[position], found.offset[position]
        if is_available(beam, position):
            if time <= idle and beam.traits.maximal[other] and fits(beam.line, beam.accounts, AT_HAND, other, False):
                return True
            for index in range(max(0, depth - MOST_REPLACEABLE), depth):
                taken = bench.load_position[index]
                replaces = 0 <= time - found.time[taken] <= idle and found.offset[taken] == offset
                if replaces and has(beam.traits.dominators, offset + found.task[taken], other):
                    return True
        position = position + 1 if bench.taken[other] else found.end[position]
    return False


@inline
def offer_load(beam: Beam, state: int, worker: int, depth: int, count: int, load: int) -> None:
    layers, bench, question, cursor = beam.layers, beam.bench, beam.question, beam.cursor
    child = cursor.child_first + cursor.child_count
    stations_left = question.stations - cursor.level - 1
    score, key, due, relief = cursor.base_score, layers.hash[state], 0, 0.0
    for index in range(depth):
        task = bench.load[index]
        score -= bench.worth[task]
        key ^= beam.traits.key[task]
        due += bench.due[task]
        relief += beam.crew.relief[task]
    cursor.work += 2 + depth
    if due < cursor.due_count or not is_complete(beam.accounts, AT_HAND) or relief < cursor.shortfall:
        return
    cost = 0.0
    if question.cost_kind != FIT:
        work = bench.weight_left[0] - load
        cost = layers.cost[state] + station_cost(question, cursor.total_work, load)
        score += cost + least_cost(question, cursor.total_work, work, stations_left)
    if score >= cursor.threshold:
        return
    for scale in range(cursor.scales):
        missing = bench.weight_due[scale]
        for index in range(depth if missing > 0 else 0):
            missing -= question.weight[bench.load[index], scale]
        if missing > 0:
            bench.scale_hits[scale] += 1
            cursor.work += scale * depth // 6
            return
    cursor.work += cursor.scales * depth // 6
    cursor.work += (
        12 + beam.cursor.ready * (2 + min(depth, MOST_REPLACEABLE)) // 8 + depth + layers.placed.shape[1] // 2
    )
    # An empty layer takes what it gets: the better load may lie beyond the steps allowed.
    if (
        question.cost_kind == FIT
        and cursor.child_count > 0
        and _can_be_bettered(beam, depth, count, question.cycle_time - load)
    ):
        return
    for word in range(layers.placed.shape[1]):
        layers.placed[child, word] = bench.placed[0, word]
    for index in range(depth):
        add(layers.placed, child, bench.load[index])
    if beam.line.staffed:
        add(layers.placed, child, beam.line.size + worker)
        key ^= beam.traits.key[beam.line.size + worker]
    layers.hash[child], layers.cost[child], layers.score[child], layers.parent[child] = key, cost, score, state
    layers.team[child] = cursor.team
    admit(beam, child)
