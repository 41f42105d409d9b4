"""The figures of a whole line."""

import math
from collections.abc import Sequence
from fractions import Fraction

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.timetables import Ticks

_ROOT_BITS = 64


def line_kpis(facts: Facts, burdens: Sequence[Burden], ends: Sequence[Ticks], moves: int) -> dict[str, Fraction]:
    """From the loads, and when each station ends. Each copy counts as a workplace, and so does an empty station."""
    loads = [burden.load for burden in burdens for _ in range(burden.copies)]
    count, scale = len(loads), facts.time_scale
    cycle_time, work = max(ends, default=0), sum(loads)
    takt = cycle_time if facts.takt is None else facts.takt
    squares = sum((cycle_time - load) ** 2 for load in loads)
    # A line that is given no time loses none.
    efficiency = Fraction(work, count * takt) if count * takt else Fraction(1)
    return {
        "stations": Fraction(len(ends)),
        "cycle_time": facts.as_time(cycle_time),
        "line_time": facts.as_time(count * cycle_time),
        "deviation": Fraction(sum(abs(count * load - work) for load in loads), max(count, 1) * scale),
        "squared_idle": Fraction(squares, max(count, 1) * scale**2),
        "peak_energy": Fraction(max((burden.energy for burden in burdens), default=0), facts.energy_scale),
        "moves": Fraction(moves),
        "operators": Fraction(sum(burden.operators for burden in burdens)),
        "extra_copies": Fraction(count - len(burdens)),
        "total_work": facts.as_time(work),
        "takt_time": facts.as_time(takt),
        "idle_time": facts.as_time(count * takt - work),
        "efficiency": efficiency,
        "balance_delay": 1 - efficiency,
        "smoothness_index": Fraction(math.isqrt(int(squares * 4**_ROOT_BITS)), scale << _ROOT_BITS),
    }


def work_by_category(facts: Facts, burdens: Sequence[Burden]) -> dict[str, Fraction]:
    work = dict.fromkeys(facts.category.values(), 0)
    for burden in burdens if work else ():
        for name, ticks in zip(burden.tasks, burden.times, strict=True):
            if name in facts.category:
                work[facts.category[name]] += ticks * burden.copies
    return {category: facts.as_time(ticks) for category, ticks in work.items()}
