"""Which tasks may be doubled, and how many."""

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, at_most, violation
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import named


def doubling(problem: LineProblem, facts: Facts, placed: Placed) -> Violations:
    doubled = {name: stations for name, stations in placed.stations_of.items() if len(stations) > 1}
    for name, stations in doubled.items():
        stands = f"task {name} is at {named('station', stations)}"
        if len(stations) > 2:
            yield violation("tasks", None, [name], f"{stands}, but no task may be at more than two")
        if not facts.tasks[name].parallel:
            yield violation("parallel", None, [name], f"{stands}, but it may not be doubled")
    if len(doubled) > problem.max_parallel_tasks:
        text = f"the plan doubles {named('task', doubled)}, but {at_most(problem.max_parallel_tasks)} be doubled"
        yield violation("max_parallel_tasks", None, doubled, text)
