"""The KPIs as linear expressions that can fall to a plan's true value, and the limits on their weighted sums."""

import math
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import mip
import numpy as np

from taktline.engine.line.methods.mip.constraints import costs, rebalancing
from taktline.engine.line.methods.mip.constraints.equipment import Units
from taktline.engine.line.methods.mip.constraints.parallel_stations import times_copies
from taktline.engine.line.methods.mip.question import Limit, goal_step
from taktline.engine.line.methods.mip.variables import Scale, Variables
from taktline.engine.line.search.instance import Ints

_FIRST_CUTS = 24


class Term(NamedTuple):
    """A KPI is `expression` times `unit`, in the instance's integers."""

    expression: mip.LinExpr | mip.Var
    unit: float


class Goals:
    """Each KPI is the property of its name, and is added to the model when it is first needed."""

    def __init__(self, line: Variables, units: Units) -> None:
        self._line, self._units = line, units
        self._workplaces = line.question.size.workplaces
        self._time = line.time_scale
        self._squares: list[tuple[mip.Var, mip.Var]] = []  # each station's idle time and its square

    def hold(self, limit: Limit) -> mip.LinExpr:
        """Keeps a goal within its limit, and returns the goal."""
        terms = [(weight, getattr(self, kpi)) for kpi, weight in limit.weights.items()]
        unit = max((weight * Fraction(term.unit) for weight, term in terms), default=Fraction(1))
        shares = [(float(weight * Fraction(term.unit) / unit), term.expression) for weight, term in terms]
        goal = mip.xsum(share * expression for share, expression in shares if share > 1e-7)
        most = float(limit.most / unit)
        # Halfway to the goal's next value, or as far as the solver can tell apart.
        slack = max(float(goal_step(limit.weights, self._workplaces) / unit) / 2, 1e-4, 1e-6 * most)
        self._line.require(goal <= most + slack)
        return goal

    @cached_property
    def stations(self) -> Term:
        return Term(mip.LinExpr(const=len(self._line.stations)), 1)

    @cached_property
    def cycle_time(self) -> Term:
        question = self._line.question
        return self._peak(self._loads, self._time, int(question.floors["cycle_time"]), question.most_load)

    @cached_property
    def line_time(self) -> Term:
        return Term(self.cycle_time.expression, self.cycle_time.unit * self._workplaces)

    @cached_property
    def peak_energy(self) -> Term:
        line = self._line
        most = min(max(map(line.question.most_energy, line.kinds)), int(line.instance.energy.max(axis=0).sum()))
        scale = Scale.up_to(most * line.question.most_copies)
        energies = self._totals(line.instance.energy, scale)
        if line.question.most_copies > 1:
            energies = self._at_each_copy(energies, most / scale.grain + scale.slack)
        return self._peak(energies, scale, int(line.question.floors["peak_energy"]), most)

    @cached_property
    def moves(self) -> Term:
        return Term(rebalancing.moves(self._line), 1)

    @cached_property
    def operators(self) -> Term:
        return Term(costs.operators(self._line), 1)

    @cached_property
    def extra_copies(self) -> Term:
        line = self._line
        return Term(mip.xsum(map(line.copies, line.stations)) - len(line.stations), 1)

    @cached_property
    def cost(self) -> Term:
        scale = Scale.up_to(float(self._line.question.ceiling("cost") or 0))
        return Term(costs.total(self._line, self._units, scale), scale.grain)

    @cached_property
    def deviation(self) -> Term:
        """Twice what lies above the mean, since as much lies below it."""
        if self._line.question.most_copies > 1:
            return self._deviation_of_copies()
        line, count = self._line, self._workplaces
        work = line.question.arithmetic.fixed_work
        mean = mip.xsum(self._loads) * (1 / count) if work is None else work / count / self._time.grain
        above = [line.model.add_var() for _ in line.stations]
        for excess, load in zip(above, self._loads, strict=True):
            line.require(excess >= load - mean - self._time.slack)
            if work is not None and work % count and self._time.exact:
                # A whole load cannot equal this mean: the chord between its two neighbours says so.
                line.require(excess >= (load - work // count) * (1 - work % count / count))
        return Term(mip.xsum(above), 2 * self._time.grain)

    def _deviation_of_copies(self) -> Term:
        """Together, a station's copies are above the mean by its work, less the mean for each."""
        line, work = self._line, self._line.question.arithmetic.fixed_work
        totals = self._totals(line.instance.time, self._time)
        if work is None:
            mean = line.model.add_var()
            line.require(mean * self._workplaces == mip.xsum(totals))
            even = [times_copies(line, station, mean, self._most_load) for station in line.stations]
        else:
            even = [line.copies(station) * (work / self._workplaces / self._time.grain) for station in line.stations]
        above = [line.model.add_var() for _ in line.stations]
        for excess, total, share in zip(above, totals, even, strict=True):
            line.require(excess >= total - share - self._time.slack)
        return Term(mip.xsum(above), 2 * self._time.grain)

    @cached_property
    def squared_idle(self) -> Term:
        """The square is convex, so cuts from below give it exactly where they touch; `touch` adds more."""
        line = self._line
        for load in self._loads:
            idle = line.model.add_var(ub=self._most_idle)
            line.require(idle >= self.cycle_time.expression - load - self._time.slack)
            self._squares.append((idle, line.model.add_var()))
        points = np.linspace(0, self._most_idle, _FIRST_CUTS)
        for point in sorted(set(points.round() if self._time.exact else points)):
            self._cut(float(point))
        unit = self._time.grain**2 * self._square_scale.grain / self._workplaces
        most = self._most_idle**2 / self._square_scale.grain + 1
        squares = (times_copies(line, station, square, most) for station, (_, square) in enumerate(self._squares))
        return Term(mip.xsum(squares), unit)

    def touch(self, loads: list[int]) -> None:
        """Makes the squares exact at the idle times of a plan that the cuts rated too well."""
        if self._squares:
            for idle in {max(loads) - load for load in loads}:
                self._cut(min(idle / self._time.grain, self._most_idle))

    def _cut(self, point: float) -> None:
        """The chord to the next whole number, or the tangent where idle times are not whole."""
        other = point + 1 if self._time.exact else point
        for idle, square in self._squares:
            self._line.require(square >= ((point + other) * idle - point * other) * (1 / self._square_scale.grain))

    @cached_property
    def _most_idle(self) -> int:
        question = self._line.question
        most = math.isqrt(int((question.ceiling("squared_idle") or 0) * self._workplaces))
        return max(1, math.ceil(min(most, question.most_load) / self._time.grain))

    @cached_property
    def _square_scale(self) -> Scale:
        return Scale.up_to(self._most_idle**2)

    @cached_property
    def _most_load(self) -> float:
        return self._line.question.most_load / self._time.grain + self._time.slack

    @cached_property
    def _loads(self) -> list[mip.Var]:
        return self._at_each_copy(self._totals(self._line.instance.time, self._time), self._most_load)

    def _at_each_copy(self, totals: list[mip.LinExpr], most: float) -> list[mip.Var]:
        line = self._line
        parts = [line.model.add_var() for _ in line.stations]
        for station, (part, total) in enumerate(zip(parts, totals, strict=True)):
            line.require(times_copies(line, station, part, most) == total)
        return parts

    def _totals(self, table: Ints, scale: Scale) -> list[mip.LinExpr]:
        return [
            mip.xsum(scale.total(table[kind], shares) for kind, shares in by_kind.items())
            for by_kind in self._line.share_by
        ]

    def _peak(self, totals: list[mip.Var] | list[mip.LinExpr], scale: Scale, least: int, most: int) -> Term:
        kind = mip.INTEGER if scale.exact else mip.CONTINUOUS
        peak = self._line.model.add_var(lb=least / scale.grain, ub=most / scale.grain, var_type=kind)
        for total in totals:
            self._line.require(total <= peak + scale.slack)
        return Term(peak, scale.grain)
