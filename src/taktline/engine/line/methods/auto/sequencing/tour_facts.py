"""What holds for every tour of a line with setups."""

import numpy as np

from taktline.engine.line.search.instance import UNLIMITED, Ints, Setups

# The test takes cubic time in the groups.
MOST_GROUPS_TO_TEST = 350


def tours_only_grow(setups: Setups, time: Ints) -> bool:
    """Whether no detour by a task is a short cut: in the middle of a tour, at its start or at its end."""
    shortest = np.full(len(setups.between), UNLIMITED)
    np.minimum.at(shortest, setups.group, time)
    used = np.flatnonzero(shortest < UNLIMITED)
    between, back, shortest = setups.between[np.ix_(used, used)], setups.back[np.ix_(used, used)], shortest[used]
    doubtful = np.flatnonzero(shortest < max(between.max(), back.max()))
    if len(doubtful) * len(used) ** 2 > MOST_GROUPS_TO_TEST**3:
        return False
    return not any(
        (direct - shortest[by] > there[:, by, None] + onward[by]).any()
        for by in doubtful
        for direct, there, onward in ((between, between, between), (back, back, between), (back, between, back))
    )
