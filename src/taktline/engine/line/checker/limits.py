"""The rules on each station: who staffs it, and how much it may carry."""

import math
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.rules import Violations, violation
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.words import amount, listed, named
from taktline.engine.numbers import exact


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


def takt(problem: LineProblem, facts: Facts, placed: Placed, burdens: Sequence[Burden]) -> Violations:
    if facts.takt is None:
        return
    for number, burden in enumerate(burdens, 1):
        if burden.load > facts.takt:
            excess = _excess(facts.as_time(burden.load), "the takt", facts.as_time(facts.takt), problem.time_unit)
            text = f"station {number} has a load of {excess}"
            yield violation("takt_time", number, placed.tasks_at[number - 1], text)


def energy(problem: LineProblem, facts: Facts, plan: Plan, placed: Placed, burdens: Sequence[Burden]) -> Violations:
    for number, (planned, burden) in enumerate(zip(plan, burdens, strict=True), 1):
        if not burden.energy:
            continue
        limits = [("max_station_energy", "the limit", problem.max_station_energy)]
        if planned.worker is not None and (worker := facts.workers.get(planned.worker)):
            limits.append(("max_energy", f"worker {worker.id}'s limit", worker.max_energy))
        for rule, whose, limit in limits:
            if limit is not None and (spent := Fraction(burden.energy, facts.energy_scale)) > exact(limit):
                text = f"station {number} needs an energy of {_excess(spent, whose, exact(limit))}"
                yield violation(rule, number, placed.tasks_at[number - 1], text)


def model_loads(problem: LineProblem, facts: Facts, placed: Placed, burdens: Sequence[Burden]) -> Violations:
    if problem.max_model_load is None:
        return
    limit = exact(problem.max_model_load)
    most_ticks = math.floor(limit * facts.time_scale)
    for number, burden in enumerate(burdens, 1):
        for model, load in burden.model_loads.items():
            if load > most_ticks:
                excess = _excess(facts.as_time(load), "the limit", limit, problem.time_unit)
                text = f"model {model} gives station {number} a load of {excess}"
                yield violation("max_model_load", number, placed.tasks_at[number - 1], text)


def _excess(value: Fraction, limit_name: str, limit: Fraction, unit: str | None = None) -> str:
    return f"{amount(value, unit)}, which is {amount(value - limit, unit)} over {limit_name} of {amount(limit, unit)}"
