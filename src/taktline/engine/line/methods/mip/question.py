"""What one solver run is asked: is there a plan with this many stations whose goals keep these limits?"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.arithmetic_bounds import Arithmetic, Kpis, goal_value
from taktline.engine.line.search.instance import UNLIMITED, Instance


@dataclass(frozen=True)
class Limit:
    weights: Kpis
    most: Fraction


def goal_step(weights: Kpis, stations: int) -> Fraction:
    """Every value of the goal is a multiple of this, since loads and energies are whole numbers."""
    steps = {"line_time": Fraction(stations), "deviation": Fraction(2, stations), "squared_idle": Fraction(1, stations)}
    parts = [weight * steps.get(kpi, 1) for kpi, weight in weights.items()] or [Fraction(1)]
    return Fraction(math.gcd(*(part.numerator for part in parts)), math.lcm(*(part.denominator for part in parts)))


@dataclass(frozen=True)
class Question:
    instance: Instance
    arithmetic: Arithmetic
    stations: int
    floors: Kpis
    limits: tuple[Limit, ...]  # the earlier goals, held, and last the goal to improve; none for any plan at all

    def ceiling(self, kpi: GoalName) -> Fraction | None:
        """The most that the limits leave for one KPI when all others are at their floors."""
        return min(
            (
                self.floors[kpi] + (limit.most - goal_value(limit.weights, self.floors)) / limit.weights[kpi]
                for limit in self.limits
                if kpi in limit.weights
            ),
            default=None,
        )

    @cached_property
    def most_load(self) -> int:
        work = self.arithmetic.most_work
        mean = Fraction(work, self.stations)
        ceilings: list[Fraction | int] = [int(self.instance.takt), work]
        if (cycle_time := self.ceiling("cycle_time")) is not None:
            ceilings.append(cycle_time)
        if (line_time := self.ceiling("line_time")) is not None:
            ceilings.append(line_time / self.stations)
        if (deviation := self.ceiling("deviation")) is not None:
            ceilings.append(mean + deviation / 2)
        if (squared_idle := self.ceiling("squared_idle")) is not None:
            ceilings.append(mean + math.isqrt(int(squared_idle)) + 1)  # mean idle is at most the root of its square's
        return math.floor(min(ceilings))

    def most_energy(self, worker: int) -> int:
        peak = self.ceiling("peak_energy")
        return min(int(self.instance.energy_limit[worker]), UNLIMITED if peak is None else math.floor(peak))

    def is_met_by(self, kpis: Kpis) -> bool:
        return all(goal_value(limit.weights, kpis) <= limit.most for limit in self.limits)
