"""No workplace needs more energy than the line's limit, or its worker's."""

from collections.abc import Sequence
from fractions import Fraction

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, excess_over, violation, workplace
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.numbers import exact


def limits(problem: LineProblem, facts: Facts, plan: Plan, burdens: Sequence[Burden]) -> Violations:
    for burden in burdens:
        if not burden.energy:
            continue
        limits = [("max_station_energy", "the limit", problem.max_station_energy)]
        if worker := facts.workers.get(plan[burden.station - 1].worker or ""):
            limits.append(("max_energy", f"worker {worker.id}'s limit", worker.max_energy))
        for rule, whose, limit in limits:
            if limit is not None and (spent := Fraction(burden.energy, facts.energy_scale)) > exact(limit):
                where = workplace(facts, burden.station, burden.operator)
                text = f"{where} needs an energy of {excess_over(spent, whose, exact(limit))}"
                yield violation(rule, burden.station, burden.tasks, text)
