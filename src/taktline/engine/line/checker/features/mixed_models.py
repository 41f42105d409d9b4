"""No model's load on a workplace is above the limit."""

import math
from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, excess_over, violation, workplace
from taktline.engine.line.problem import LineProblem
from taktline.engine.numbers import exact


def model_limit(problem: LineProblem, facts: Facts, burdens: Sequence[Burden]) -> Violations:
    if problem.max_model_load is None:
        return
    limit = exact(problem.max_model_load)
    most_ticks = math.floor(limit * facts.time_scale)
    for burden in burdens:
        for model, load in burden.model_loads.items():
            if load > most_ticks:
                excess = excess_over(facts.as_time(load), "the limit", limit, problem.time_unit)
                text = f"model {model} gives {workplace(facts, burden.station, burden.operator)} a load of {excess}"
                yield violation("max_model_load", burden.station, burden.tasks, text)
