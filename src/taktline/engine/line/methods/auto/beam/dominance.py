"""Spots a state that another of its layer outdoes, however the two were reached."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.beam.layers import takes_no_more
from taktline.engine.line.methods.auto.beam.state import Beam
from taktline.engine.line.methods.auto.beam.unpacking import PLACED
from taktline.engine.line.search.instance import NONE


@inline
def _layer_holds(beam: Beam, state: int, added: int, removed: int) -> bool:
    """Whether the state's layer has one like it, but with one task more and perhaps another less."""
    layers, half = beam.layers, beam.cursor.level & 1
    key = layers.hash[state] ^ beam.traits.key[added] ^ (0 if removed == NONE else beam.traits.key[removed])
    mask = layers.table.shape[1] - 1
    slot = key & mask
    beam.cursor.work += 2
    other = layers.table[half, slot] - 1
    while other >= 0 and not (layers.hash[other] == key and takes_no_more(beam, other, state)):
        slot = (slot + 1) & mask
        other = layers.table[half, slot] - 1
    if other < 0:
        return False
    for word in range(layers.placed.shape[1]):
        expected = (int(added >> 6 == word) << (added & 63)) | (int(removed >> 6 == word) << (removed & 63))
        if layers.placed[state, word] ^ layers.placed[other, word] != expected:
            return False
    return True


@routine
def is_outdone(beam: Beam, state: int) -> bool:
    """By a state that has also placed a ready task, or has placed it instead of one that it dominates."""
    bench, size = beam.bench, beam.line.size
    for root in range(beam.cursor.ready):
        offset = size if bench.ready[root] >= size else 0
        task = bench.ready[root] - offset
        if _layer_holds(beam, state, task, NONE) and beam.traits.maximal[task]:
            return True
        for word in range(beam.traits.dominated.shape[1]):
            replaceable = beam.traits.dominated[offset + task, word] & bench.placed[0, word]
            while replaceable != 0:
                other = lowest(word, replaceable)
                replaceable &= replaceable - 1
                if bench.waiting[offset + other] == PLACED and _layer_holds(beam, state, task, other):
                    return True
    return False
