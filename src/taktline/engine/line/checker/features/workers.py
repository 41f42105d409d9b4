"""Each station has a worker of its own, who may stand there and can do its tasks."""

from collections import defaultdict

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.plan import Plan
from taktline.engine.phrases import listed, named


def staffing(facts: Facts, plan: Plan, placed: Placed) -> Violations:
    posts = defaultdict(list)
    for number, planned in enumerate(plan, 1):
        if (name := planned.worker) is None:
            if facts.workers:
                yield violation("workers", number, (), f"station {number} has no worker")
        elif name not in facts.workers:
            yield violation("workers", number, [name], f"station {number} has worker {name}, whom the line lacks")
        else:
            posts[name].append(number)
            yield from _post(facts, placed, name, number)
    for name, stations in posts.items():
        if len(stations) > 1:
            text = f"worker {name} is at {named('station', stations)}, but can staff only one"
            yield violation("workers", None, [name], text)


def _post(facts: Facts, placed: Placed, worker: str, number: int) -> Violations:
    allowed = facts.workers[worker].allowed_stations
    if allowed is not None and number not in allowed:
        text = f"worker {worker} is at station {number}, but may staff only station {listed(allowed, 'or')}"
        yield violation("allowed_stations", number, [worker], text)
    if barred := [name for name in placed.tasks_at[number - 1] if name in facts.cannot_do[worker]]:
        text = f"worker {worker} at station {number} cannot do {named('task', barred, 'or')}"
        yield violation("cannot_do", number, barred, text)
