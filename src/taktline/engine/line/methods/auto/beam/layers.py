"""Gathers the next layer: each state once, and only the best when there are too many."""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.beam.state import Beam, Layers


@inline
def _same_set(layers: Layers, one: int, other: int) -> bool:
    for word in range(layers.placed.shape[1]):  # noqa: SIM110, numba has no generator expressions
        if layers.placed[one, word] != layers.placed[other, word]:
            return False
    return True


@inline
def _slot_of(layers: Layers, table: np.ndarray, state: int) -> int:
    """The table slot that holds this state's twin, or the empty one where it belongs."""
    mask = len(table) - 1
    slot = layers.hash[state] & mask
    while table[slot] != 0:
        other = table[slot] - 1
        if layers.hash[other] == layers.hash[state] and _same_set(layers, state, other):
            break
        slot = (slot + 1) & mask
    return slot


@inline
def _copy(layers: Layers, source: int, target: int) -> None:
    for word in range(layers.placed.shape[1]):
        layers.placed[target, word] = layers.placed[source, word]
    layers.hash[target] = layers.hash[source]
    layers.cost[target] = layers.cost[source]
    layers.score[target] = layers.score[source]
    layers.parent[target] = layers.parent[source]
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
def choose_team(beam: Beam, state: int, worker: int) -> None:
    layers = beam.layers
    beam.cursor.team = (layers.team[state] ^ beam.traits.key[beam.line.size + worker]) & (len(layers.team_best) - 1)
    _set_threshold(beam)


@inline
def admit(beam: Beam, child: int) -> None:
    """Keeps the state just written past the end of the next layer, unless it is known at no higher cost."""
    layers, cursor = beam.layers, beam.cursor
    table = layers.table[~cursor.level & 1]
    slot = _slot_of(layers, table, child)
    twin = table[slot] - 1
    if twin < 0:
        table[slot], layers.slot[child] = child + 1, slot
        layers.team_best[cursor.team] = min(layers.team_best[cursor.team], layers.score[child])
        cursor.child_count += 1
        if cursor.child_count == 2 * beam.settings.width:
            _cut(beam)
        _set_threshold(beam)
    elif layers.cost[child] < layers.cost[twin]:
        _copy(layers, child, twin)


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
            _copy(layers, state, kept)
            slot = _slot_of(layers, table, kept)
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
        if state >= first + cursor.child_count or start + 3 + _added(layers, state) > len(trail):
            layers.table[~cursor.level & 1, layers.slot[state]] = 0
            cursor.dropped, cursor.child_count = cursor.dropped + 1, min(cursor.child_count, state - first)
            continue
        end += 3
        for word in range(layers.placed.shape[1]):
            added = layers.placed[state, word] & ~layers.placed[parent, word]
            while added != 0:
                trail[end] = lowest(word, added)
                added &= added - 1
                end += 1
        trail[start], trail[start + 1], trail[start + 2] = layers.record[parent], cursor.station, end - start - 3
        layers.record[state] = start
    cursor.trail_end = end
    cursor.first, cursor.count = cursor.child_first, cursor.child_count
    cursor.states += cursor.count
    cursor.work += cursor.count * (8 + layers.placed.shape[1])
