"""No station's load is above the takt."""

from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, excess_over, violation
from taktline.engine.line.problem import LineProblem


def load_limit(problem: LineProblem, facts: Facts, placed: Placed, burdens: Sequence[Burden]) -> Violations:
    if facts.takt is None:
        return
    for number, burden in enumerate(burdens, 1):
        if burden.load > facts.takt:
            excess = excess_over(facts.as_time(burden.load), "the takt", facts.as_time(facts.takt), problem.time_unit)
            text = f"station {number} has a load of {excess}"
            yield violation(problem.takt_field, number, placed.tasks_at[number - 1], text)
