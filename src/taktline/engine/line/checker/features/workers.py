"""Each station has a worker of its own for each copy, who may stand there and can do its tasks."""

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
        needed, count = sum(plan[number - 1].copies for number in stations), facts.workers[name].count
        if needed > count == 1 and needed == len(stations):
            text = f"worker {name} is at {named('station', stations)}, but can staff only one"
            yield violation("workers", None, [name], text)
        elif needed > count:
            text = (
                f"the plan needs {needed} of worker {name}, at {named('station', stations)}, but the line has {count}"
            )
            yield violation("count", None, [name], text)


def _post(facts: Facts, placed: Placed, worker: str, number: int) -> Violations:
    allowed = facts.workers[worker].allowed_stations
    if allowed is not None and number not in allowed:
        text = f"worker {worker} is at station {number}, but may staff only station {listed(allowed, 'or')}"
        yield violation("allowed_stations", number, [worker], text)
    if barred := [name for name in placed.tasks_at[number - 1] if name in facts.cannot_do[worker]]:
        text = f"worker {worker} at station {number} cannot do {named('task', barred, 'or')}"
        yield violation("cannot_do", number, barred, text)
