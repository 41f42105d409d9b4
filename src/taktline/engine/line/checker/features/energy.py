"""No station needs more energy than the line's limit, or its worker's."""

from collections.abc import Sequence
from fractions import Fraction

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, excess_over, violation
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.numbers import exact


def limits(problem: LineProblem, facts: Facts, plan: Plan, placed: Placed, burdens: Sequence[Burden]) -> Violations:
    for number, (planned, burden) in enumerate(zip(plan, burdens, strict=True), 1):
        if not burden.energy:
            continue
        limits = [("max_station_energy", "the limit", problem.max_station_energy)]
        if planned.worker is not None and (worker := facts.workers.get(planned.worker)):
            limits.append(("max_energy", f"worker {worker.id}'s limit", worker.max_energy))
        for rule, whose, limit in limits:
            if limit is not None and (spent := Fraction(burden.energy, facts.energy_scale)) > exact(limit):
                text = f"station {number} needs an energy of {excess_over(spent, whose, exact(limit))}"
                yield violation(rule, number, placed.tasks_at[number - 1], text)
