"""Keeps the shortest tasks from flooding a layer.

A few dozen of them make thousands of states that agree in all that is hard. So once a pass can no longer be a proof,
states that differ only in fillers get the same hash, and a layer keeps the best of them.
"""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import has
from taktline.engine.line.methods.auto.beam.state import Beam


@routine
def overlook_fillers(beam: Beam) -> None:
    """Takes them out of the hashes of the current layer, from which all later ones are made."""
    layers, cursor = beam.layers, beam.cursor
    cursor.overlooks_fillers = True
    for task in range(beam.line.size):
        for state in range(cursor.first, cursor.first + cursor.count * beam.settings.is_filler[task]):
            layers.hash[state] ^= beam.traits.key[task] * has(layers.placed, state, task)


@inline
def is_overlooked(beam: Beam, task: int) -> bool:
    return beam.cursor.overlooks_fillers and beam.settings.is_filler[task]


@inline
def only_fillers_from(beam: Beam, count: int) -> int:
    """The position after the last candidate that is not overlooked."""
    while count > 0 and is_overlooked(beam, beam.candidates.task[count - 1]):
        count -= 1
    return count
