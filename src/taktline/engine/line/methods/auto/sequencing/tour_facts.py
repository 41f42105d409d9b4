"""What holds for every tour of a line with setups."""

import numpy as np

from taktline.engine.line.search.instance import Flags, Instance, Ints, Setups

# These take quadratic time in the tasks, and cubic time in the groups.
MOST_TASKS_TO_PAIR, MOST_DETOURS = 1000, 350**3
NEVER = 1 << 50


def without_impossible_setups(instance: Instance, setups: Setups) -> Setups:
    """NEVER for two groups that precedence lets follow each other in no tour. A table often has 0 there."""
    size, groups = instance.size, len(setups.between)
    if size > MOST_TASKS_TO_PAIR:
        is_used = np.bincount(setups.group, minlength=groups) > 0
        between = back = np.outer(is_used, is_used)
    else:
        follows, follows_later = np.zeros((2, size, size), np.bool_)
        for task in reversed(range(size)):
            successors = list(instance.successors[task])
            follows[task] = follows_later[task] = follows[successors].any(axis=0)
            follows[task, successors] = True
        between, back = np.zeros((2, groups, groups), np.bool_)
        for table, never in ((between, follows.T | follows_later | np.eye(size, dtype=np.bool_)), (back, follows)):
            one, other = np.nonzero(~never)
            table[setups.group[one], setups.group[other]] = True
    return setups._replace(between=np.where(between, setups.between, NEVER), back=np.where(back, setups.back, NEVER))


def never_shortens(possible: Setups, time: Ints) -> Flags:
    """For each task, whether a detour by it is no short cut: in the middle of a tour, at its start or at its end."""
    shortest = np.full(len(possible.between), NEVER)
    np.minimum.at(shortest, possible.group, time)
    between, back = possible.between, possible.back
    forward, backward = (np.where(table < NEVER, table, 0) for table in (between, back))
    is_safe = shortest >= max(forward.max(), backward.max())
    doubtful = np.flatnonzero(~is_safe)
    for by in doubtful if len(doubtful) * between.size <= MOST_DETOURS else ():
        is_safe[by] = not (
            _is_short_cut(forward, between[:, by] + shortest[by], between[by])
            or _is_short_cut(backward, back[:, by] + shortest[by], between[by])
            or _is_short_cut(backward, between[:, by] + shortest[by], back[by])
        )
    return is_safe[possible.group]


def _is_short_cut(direct: Ints, there: Ints, onward: Ints) -> bool:
    near = there < direct.max()
    return bool((direct[near] > there[near, None] + onward).any())


def turned(setups: Setups) -> Setups:
    """For tours that are built from their last task."""
    return setups._replace(between=setups.between.T.copy(), back=setups.back.T.copy())
