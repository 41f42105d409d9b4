"""What one solver run is asked: is there a plan of this size whose goals keep these limits?"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from taktline.engine.line.methods.mip.sizes import Size
from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.arithmetic_bounds import Arithmetic, Kpis, goal_value
from taktline.engine.line.search.instance import UNLIMITED, Instance


@dataclass(frozen=True)
class Limit:
    weights: Kpis
    most: Fraction


def goal_step(weights: Kpis, workplaces: int) -> Fraction:
    """Every value of the goal is a multiple of this, since loads, energies and costs are whole numbers."""
    count = Fraction(workplaces)
    steps = {"line_time": count, "deviation": 2 / count, "squared_idle": 1 / count}
    parts = [weight * steps.get(kpi, 1) for kpi, weight in weights.items()] or [Fraction(1)]
    return Fraction(math.gcd(*(part.numerator for part in parts)), math.lcm(*(part.denominator for part in parts)))


@dataclass(frozen=True)
class Question:
    """If a limit is on a KPI that counts workplaces, the size is no range."""

    instance: Instance
    arithmetic: Arithmetic
    size: Size
    floors: Kpis
    limits: tuple[Limit, ...]  # the earlier goals, held, and last the goal to improve; none for any plan at all

    @property
    def stations(self) -> int:
        return self.size.stations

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
    def most_extra_copies(self) -> int:
        ceilings: list[Fraction | int] = [self.size.most_workplaces - self.stations]
        if (extra_copies := self.ceiling("extra_copies")) is not None:
            ceilings.append(extra_copies)
        if (operators := self.ceiling("operators")) is not None:
            ceilings.append(operators - max(1, self.size.busy))
        return max(0, math.floor(min(ceilings)))

    @property
    def most_copies(self) -> int:
        return min(self.instance.max_copies, 1 + self.most_extra_copies)

    @property
    def limits_operators(self) -> bool:
        return self.instance.resources.max_operators < self.size.most_workplaces

    def gains_if_empty(self, station: int) -> bool:
        """Whether the model must know that the station has no tasks, and so no operator to count or to pay."""
        is_counted = self.limits_operators or any({"operators", "cost"} & set(limit.weights) for limit in self.limits)
        return is_counted and station < self.stations - self.size.busy

    @cached_property
    def most_load(self) -> int:
        work = self.arithmetic.most_work
        mean = Fraction(work, self.size.workplaces)
        ceilings: list[Fraction | int] = [int(self.instance.takt), work]
        if (cycle_time := self.ceiling("cycle_time")) is not None:
            ceilings.append(cycle_time)
        if (line_time := self.ceiling("line_time")) is not None:
            ceilings.append(line_time / self.size.workplaces)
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
