"""Whether a pass that is to be a proof will end in time."""

import math

# Of the work that the time limit allows.
NEAR, HOPELESS = 0.4, 8


class Outlook:
    def __init__(self, work_limit: float) -> None:
        self._work_limit = work_limit
        self._work_left = math.inf

    def update(self, work: int, states: int, in_layer: int, still_open: int, later_layers: int) -> None:
        """Supposes that the layers shrink evenly from here on."""
        expanded = max(1, 1 + states - still_open)
        self._work_left = (still_open + in_layer * later_layers / 2) * work / expanded

    def clear(self) -> None:
        self._work_left = math.inf

    def is_near(self) -> bool:
        return self._work_left < NEAR * self._work_limit

    def is_hopeless(self) -> bool:
        return self._work_left > HOPELESS * self._work_limit
