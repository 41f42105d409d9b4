"""The plan has the right number of stations, and each task of the line."""

from collections import Counter

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import counted, named


def station_count(problem: LineProblem, count: int) -> Violations:
    has = f"the plan has {counted(count, 'station')}"
    if problem.stations is not None:
        if count != problem.stations:
            yield violation("stations", None, (), f"{has}, but the line has {problem.stations}")
    elif count < (fewest := problem.min_stations or 1):
        yield violation("min_stations", None, (), f"{has}, but the line must have at least {fewest}")
    elif count > (problem.max_stations or count):
        yield violation("max_stations", None, (), f"{has}, but the line may have at most {problem.max_stations}")


def coverage(facts: Facts, plan: Plan, placed: Placed) -> Violations:
    for number, (planned, known) in enumerate(zip(plan, placed.tasks_at, strict=True), 1):
        if len(planned.tasks) == len(known):
            continue
        for name, times in Counter(task.id for task in planned.tasks).items():
            if name not in known:
                yield violation("tasks", number, [name], f"station {number} has task {name}, which the line lacks")
            elif times > 1:
                yield violation("tasks", number, [name], f"station {number} lists task {name} {times} times")
    if len(placed.stations_of) < len(facts.tasks):
        missing = [name for name in facts.tasks if name not in placed.stations_of]
        yield violation("tasks", None, missing, f"no station does {named('task', missing, 'or')}")
