"""Each workplace's chance of ending within takt, for task times that are independent and normal."""

import math
from collections.abc import Sequence
from fractions import Fraction
from statistics import NormalDist

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import amount

# The quantile is known only as a float, so a workplace may be over by this share of the takt.
_TOLERANCE = Fraction(1, 10**12)


def chance(idle: Fraction, spread: float) -> float:
    return NormalDist().cdf(idle / spread) if spread else float(idle >= 0)


def on_time_limit(problem: LineProblem, facts: Facts, burdens: Sequence[Burden]) -> Violations:
    if problem.min_on_time is None or facts.takt is None:
        return
    quantile, takt = Fraction(NormalDist().inv_cdf(problem.min_on_time)), facts.as_time(facts.takt)
    for burden in burdens:
        idle = takt - facts.as_time(burden.load)
        if burden.variance and max(Fraction(0), idle + takt * _TOLERANCE) ** 2 < quantile**2 * burden.variance:
            spread, unit = math.sqrt(burden.variance), problem.time_unit
            # Rounded down, so that it never reads as enough.
            share = math.floor(1000 * chance(idle, spread)) / 10
            text = (
                f"station {burden.station} ends within takt on {amount(share)} % of units, not the "
                f"{amount(100 * problem.min_on_time)} % asked for: its load is {amount(takt - idle, unit)} "
                f"and its spread {amount(float(f'{spread:.4g}'), unit)}"
            )
            yield violation("min_on_time", burden.station, burden.tasks, text)
