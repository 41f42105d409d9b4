"""Where stations hold few tasks, lists every load that fits with its setups, and prices the tasks by covering them."""

import numpy as np

from taktline.engine.line.methods.auto.dual_feasible import Scale
from taktline.engine.line.methods.auto.packing.scales import covering_scale
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.flat_line import Lists
from taktline.engine.line.search.instance import Instance, Ints, Setups

MOST_TASKS, MOST_TOURS, MOST_CELLS = 400, 120_000, 3_000_000
TOURS_A_STEP = 2000

Tour = tuple[int, int, int]  # a bit for each of its tasks; its first task, and its last
Progress = tuple[int, int, int]  # its time without the return, and the tasks that must come before and after it


def tour_scale(instance: Instance, possible: Setups, time: Ints, cycle_time: int) -> Steps[Scale | None]:
    """None if there are too many loads."""
    loads = yield from _all_loads(instance, possible, time, cycle_time)
    if loads is None or len(loads) * instance.size > MOST_CELLS:
        return None
    packed = np.frombuffer(b"".join(load.to_bytes(instance.size // 8 + 1, "little") for load in loads), np.uint8)
    holds = np.unpackbits(
        packed.reshape(len(loads), instance.size // 8 + 1), axis=1, count=instance.size, bitorder="little"
    )
    if (is_homeless := holds.sum(axis=0) == 0).any():
        return Scale(is_homeless.astype(np.int64), 0)
    start = np.concatenate([[0], holds.sum(axis=1).cumsum()])
    listed = Lists(start.astype(np.uint32), holds.nonzero()[1].astype(np.uint32))
    return (yield from covering_scale(listed, np.ones(instance.size, np.bool_)))


def _all_loads(instance: Instance, possible: Setups, time: Ints, cycle_time: int) -> Steps[set[int] | None]:
    """None if there are too many. A load has every task that comes between two of its own."""
    tasks, pairs = range(instance.size), np.ix_(possible.group, possible.group)
    before, after = _relatives(instance.predecessors, tasks), _relatives(instance.successors, tasks[::-1])
    back, steps = possible.back[pairs].tolist(), possible.between[pairs] + time
    onward = [sorted(zip(row, tasks, strict=True)) for row in steps.tolist()]
    tours: dict[Tour, Progress] = {
        (1 << task, task, task): (int(time[task]), before[task], after[task]) for task in tasks
    }
    loads, count = set(), 0
    while tours:
        longer: dict[Tour, Progress] = {}
        for (held, first, last), (elapsed, earlier, later) in tours.items():
            if elapsed + back[last][first] <= cycle_time:
                loads.add(held)
            for step, task in onward[last]:
                if elapsed + step > cycle_time:
                    break
                if not ((held | earlier) >> task & 1 or before[task] & later & ~held):
                    tour, progress = (
                        (held | 1 << task, first, task),
                        (elapsed + step, earlier | before[task], later | after[task]),
                    )
                    longer[tour] = min(progress, longer.get(tour, progress))
            if (count := count + 1) + len(longer) > MOST_TOURS:
                return None
            if count % TOURS_A_STEP == 0:
                yield lambda: (None, 500 * TOURS_A_STEP)
        tours = longer
    return loads


def _relatives(neighbours: tuple[tuple[int, ...], ...], in_turn: range) -> list[int]:
    relatives = [0] * len(neighbours)
    for task in in_turn:
        for other in neighbours[task]:
            relatives[task] |= relatives[other] | 1 << other
    return relatives
