"""With setups, a station does its tasks in the order listed, which must then keep precedence."""

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, violation


def tours(facts: Facts, placed: Placed) -> Violations:
    for number, tasks in enumerate(placed.tasks_at if facts.has_setups else (), 1):
        waiting = set(tasks)
        for name in tasks:
            waiting.remove(name)
            for before in filter(waiting.__contains__, facts.predecessors[name]):
                text = f"task {name} at station {number} is listed before its predecessor {before}"
                yield violation("predecessors", number, [before, name], text)
