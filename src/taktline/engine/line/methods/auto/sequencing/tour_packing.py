"""Where stations hold few tasks, lists every load that fits with its setups, and prices the tasks by covering them."""

import numpy as np

from taktline.engine.line.methods.auto.dual_feasible import Scale
from taktline.engine.line.methods.auto.packing.simplex import TOLERANCE
from taktline.engine.line.methods.auto.packing.scales import PIVOTS_PER_ROW, WEIGHT_OF_A_STATION
from taktline.engine.line.methods.auto.steps import Steps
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
    price = yield from _covering_prices(holds.astype(np.float64))
    weight = (price.clip(0, 1) * WEIGHT_OF_A_STATION).astype(np.int64)
    return Scale(weight, max(1, int((holds @ weight).max())))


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


def _covering_prices(holds: np.ndarray) -> Steps[np.ndarray]:
    """The dual prices of covering every task with the fewest fractions of loads, by the revised simplex method."""
    size = holds.shape[1]
    # Unequal demands break ties.
    inverse, amount, price = np.eye(size), 1 + np.linspace(1e-4, 2e-4, size), np.ones(size)
    for _ in range(PIVOTS_PER_ROW * size):
        gains = np.concatenate([holds @ price - 1, -price])
        entering = int(gains.argmax())
        direction = inverse @ holds[entering] if entering < len(holds) else -inverse[:, entering - len(holds)]
        if gains[entering] <= TOLERANCE or direction.max() <= TOLERANCE:
            break
        leaving = int(np.where(direction > TOLERANCE, amount / direction.clip(TOLERANCE), np.inf).argmin())
        row, step = inverse[leaving] / direction[leaving], amount[leaving] / direction[leaving]
        inverse, amount, price = (
            inverse - np.outer(direction, row),
            amount - direction * step,
            price - gains[entering] * row,
        )
        inverse[leaving], amount[leaving] = row, step
        yield lambda: (None, (holds.size + 4 * size**2) // 20)
    return price
