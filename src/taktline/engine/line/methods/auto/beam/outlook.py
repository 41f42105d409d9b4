"""Whether a pass that is to be a proof will end in time."""

import math

from taktline.engine.line.methods.auto.beam.state import Beam

# Of the work that the time limit allows.
NEAR, HOPELESS = 0.4, 8


class Outlook:
    def __init__(self, work_limit: float) -> None:
        self._work_limit = work_limit
        self._work_left = math.inf

    def update(self, beam: Beam) -> None:
        """Supposes that the layers shrink evenly from here on."""
        cursor = beam.cursor
        count, later_layers = int(cursor.count), beam.question.workplaces - int(cursor.level) - 1
        open_states = count - int(cursor.next)
        expanded = max(1, 1 + int(cursor.states) - open_states)
        self._work_left = (open_states + count * later_layers / 2) * int(cursor.work) / expanded

    def clear(self) -> None:
        self._work_left = math.inf

    def is_near(self) -> bool:
        return self._work_left < NEAR * self._work_limit

    def is_hopeless(self) -> bool:
        return self._work_left > HOPELESS * self._work_limit
