"""What a plan takes: its operators, their limit, and the cost of it all."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.numbers import exact


def operator_limit(problem: LineProblem, burdens: Sequence[Burden]) -> Violations:
    most = problem.max_operators
    if most is not None and (operators := sum(burden.operators for burden in burdens)) > most:
        text = f"the plan needs {operators} operators, but the line may have at most {most}"
        yield violation("max_operators", None, (), text)


def total(problem: LineProblem, facts: Facts, plan: Plan, burdens: Sequence[Burden]) -> Fraction:
    bought: Counter[float] = Counter()  # how many, at each price
    bought[problem.station_cost] = len({burden.station for burden in burdens if burden.times})
    for burden in burdens:
        if burden.times:
            worker = facts.workers.get(plan[burden.station - 1].worker or "")
            bought[problem.operator_cost if worker is None or worker.cost is None else worker.cost] += burden.copies
            for name in burden.equipment:
                bought[facts.equipment[name].cost] += burden.copies
    return sum((exact(price) * count for price, count in bought.items() if price), Fraction(0))
