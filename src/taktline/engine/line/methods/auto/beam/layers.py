"""Gathers the next layer: each state once, and only the best when there are too many."""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.beam.state import FIT, Beam, Layers
from taktline.engine.line.search.workplace.totals import EXTRA_COPIES, STATIONS


@inline
def _same_set(layers: Layers, one: int, other: int) -> bool:
    for word in range(layers.placed.shape[1]):  # noqa: SIM110, numba has no generator expressions
        if layers.placed[one, word] != layers.placed[other, word]:
            return False
    return True


@inline
def takes_no_more(beam: Beam, one: int, other: int) -> bool:
    """Whether whatever can follow the other state can follow this one, as far as the totals go."""
    question, totals = beam.question, beam.layers.totals
    if len(question.watched) == 0:
        return True
    for total in question.watched:
        if totals[one, total] > totals[other, total]:
            return False
    # A levelling question counts on an exact number of workplaces, so there a copy saved is no gain.
    if question.cost_kind != FIT and totals[one, EXTRA_COPIES] != totals[other, EXTRA_COPIES]:
        return False
    pinned = max(beam.traits.named_stations, question.stations_to_reach)
    return min(totals[one, STATIONS], pinned) == min(totals[other, STATIONS], pinned)


@inline
def _is_no_worse(beam: Beam, one: int, other: int) -> bool:
    cost = beam.layers.cost
    return takes_no_more(beam, one, other) and (beam.question.cost_kind == FIT or cost[one] <= cost[other])


@inline
def _slot_of(beam: Beam, table: np.ndarray, state: int) -> int:
    """The table slot of a twin that is no worse or no better than this state, or the empty one where it belongs."""
    layers, mask = beam.layers, len(table) - 1
    slot = layers.hash[state] & mask
    while table[slot] != 0:
        other = table[slot] - 1
        is_twin = layers.hash[other] == layers.hash[state] and _same_set(layers, state, other)
        if is_twin and (_is_no_worse(beam, other, state) or _is_no_worse(beam, state, other)):
            break
        slot = (slot + 1) & mask
    return slot


@inline
def copy_state(layers: Layers, source: int, target: int) -> None:
    for word in range(layers.placed.shape[1]):
        layers.placed[target, word] = layers.placed[source, word]
    layers.hash[target] = layers.hash[source]
    layers.cost[target] = layers.cost[source]
    layers.score[target] = layers.score[source]
    layers.parent[target] = layers.parent[source]
    layers.crew[target] = layers.crew[source]
    for total in range(layers.totals.shape[1]):
        layers.totals[target, total] = layers.totals[source, total]
    layers.team[target] = layers.team[source]


@inline
def _standing(beam: Beam, state: int) -> float:
    """Scores compare well among states with the same workers, and poorly across; so a team's lag is partly forgiven."""
    layers = beam.layers
    return layers.score[state] - beam.settings.leniency * layers.team_best[layers.team[state]]


@inline
def _set_threshold(beam: Beam) -> None:
    """The score below which a state of the team at hand would make the cutoff."""
    cursor, leniency = beam.cursor, beam.settings.leniency
    cursor.threshold = cursor.cutoff / (1 - leniency)
    if leniency > 0:
        cursor.threshold = min(cursor.threshold, cursor.cutoff + leniency * beam.layers.team_best[cursor.team])


@inline
def choose_team(beam: Beam, state: int, seats_key: int) -> None:
    layers, cursor = beam.layers, beam.cursor
    cursor.seats_key, cursor.team = seats_key, (layers.team[state] ^ seats_key) & (len(layers.team_best) - 1)
    _set_threshold(beam)


@routine
def admit(beam: Beam, child: int) -> None:
    """Keeps the state just written past the end of the next layer, unless it is known at no higher cost."""
    layers, cursor = beam.layers, beam.cursor
    table = layers.table[~cursor.level & 1]
    slot = _slot_of(beam, table, child)
    twin = table[slot] - 1
    if twin < 0:
        table[slot], layers.slot[child] = child + 1, slot
        layers.team_best[cursor.team] = min(layers.team_best[cursor.team], layers.score[child])
        cursor.child_count += 1
        if cursor.child_count == 2 * beam.settings.width:
            _cut(beam)
        _set_threshold(beam)
    elif not _is_no_worse(beam, twin, child):
        copy_state(layers, child, twin)


@routine
def select(values: np.ndarray, count: int, rank: int) -> float:
    """The value of that rank among the first `count`, by Hoare's selection."""
    low, high = 0, count - 1
    while low < high:
        pivot, left, right = values[rank], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low, high = left if right < rank else low, right if rank < left else high
    return values[rank]


@routine
def _cut(beam: Beam) -> None:
    layers, cursor, width = beam.layers, beam.cursor, beam.settings.width
    first, count, table = cursor.child_first, cursor.child_count, layers.table[~cursor.level & 1]
    for index in range(count):
        layers.ranking[index] = _standing(beam, first + index)
        table[layers.slot[first + index]] = 0
    cutoff = select(layers.ranking, count, width - 1)
    ties = 0
    for index in range(width):
        ties += layers.ranking[index] == cutoff
    kept = first
    for state in range(first, first + count):
        standing = _standing(beam, state)
        tied = standing == cutoff
        if standing < cutoff or (tied and ties > 0):
            ties -= tied
            copy_state(layers, state, kept)
            slot = layers.hash[kept] & (len(table) - 1)
            while table[slot] != 0:
                slot = (slot + 1) & (len(table) - 1)
            table[slot], layers.slot[kept] = kept + 1, slot
            kept += 1
    cursor.child_count, cursor.cutoff = kept - first, cutoff
    cursor.dropped += count - cursor.child_count
    cursor.work += count * (8 + layers.placed.shape[1] // 2)


@inline
def _added(layers: Layers, state: int) -> int:
    count = 0
    for word in range(layers.placed.shape[1]):
        added = layers.placed[state, word] & ~layers.placed[layers.parent[state], word]
        while added != 0:
            added, count = added & (added - 1), count + 1
    return count


@routine
def close_layer(beam: Beam) -> None:
    """Writes each survivor's station to the trail, and makes the next layer the current one."""
    layers, cursor = beam.layers, beam.cursor
    if cursor.child_count > beam.settings.width:
        _cut(beam)
    trail, end = layers.trail, cursor.trail_end
    first, last = cursor.child_first, cursor.child_first + cursor.child_count
    for state in range(cursor.first, cursor.first + cursor.count):
        layers.table[cursor.level & 1, layers.slot[state]] = 0
    for state in range(first, last):
        parent, start = layers.parent[state], end
        if state >= first + cursor.child_count or start + 4 + _added(layers, state) > len(trail):
            layers.table[~cursor.level & 1, layers.slot[state]] = 0
            cursor.dropped, cursor.child_count = cursor.dropped + 1, min(cursor.child_count, state - first)
            continue
        if layers.totals.shape[1] > 0 and layers.totals[state, STATIONS] == layers.totals[parent, STATIONS]:
            layers.record[state] = layers.record[parent]
            continue
        end += 4
        for word in range(layers.placed.shape[1]):
            added = layers.placed[state, word] & ~layers.placed[parent, word]
            while added != 0:
                trail[end] = lowest(word, added)
                added &= added - 1
                end += 1
        trail[start], trail[start + 1] = layers.record[parent], cursor.layer_station
        trail[start + 2], trail[start + 3] = layers.crew[state], end - start - 4
        layers.record[state] = start
    cursor.trail_end = end
    cursor.first, cursor.count = cursor.child_first, cursor.child_count
    cursor.states += cursor.count
    cursor.work += cursor.count * (8 + layers.placed.shape[1])
