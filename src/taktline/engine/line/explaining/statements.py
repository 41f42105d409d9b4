"""Rules in a planner's words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from taktline.engine.line.explaining.droppable_rules import Rule, tasks_by_owner
from taktline.engine.line.explaining.line import Line, has_grades
from taktline.engine.line.explaining.reasons import (
    Reasons,
    confinement,
    copy_limit,
    doubling_limit,
    equipment_need,
    in_order,
    kind_limit,
    operator_limit,
    percent,
    reason,
    side_need,
    station_limit,
    station_minimum,
    team_limit,
    togetherness,
    unit_limit,
    worker_counts,
    zone_limit,
)
from taktline.engine.line.problem import LineProblem
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import amount, counted, listed, named

_MOST_OF_A_RULE = 6
_SAMPLES = 3


def told(problem: LineProblem, reasons: Iterable[Conflict]) -> Reasons:
    """The entries of a conflict. The proofs say `takt_time` for the takt, whichever field gives it."""
    entries = _condensed(reasons)
    if (source := problem.takt_from) is None:
        return entries
    efficiency = f" at an efficiency of {percent(source.efficiency)}" * (source.efficiency < 1)
    time = amount(source.available_time, problem.time_unit)
    origin = f" That takt comes from a demand of {amount(source.demand)} in {time}{efficiency}."
    first = next((entry for entry in entries if entry.rule == "takt_time"), None)
    return tuple(
        replace(entry, rule="takt_from", message=entry.message + origin * (entry is first))
        if entry.rule == "takt_time"
        else entry
        for entry in entries
    )


def _condensed(reasons: Iterable[Conflict]) -> Reasons:
    """Without repeats, and with one entry in place of very many of the same rule."""
    unique = list(dict.fromkeys(reasons))
    of_rule = defaultdict(list)
    for each in unique:
        of_rule[each.rule].append(each)
    entries = []
    for each in unique:
        if len(alike := of_rule[each.rule]) <= _MOST_OF_A_RULE:
            entries.append(each)
        elif each is alike[0]:
            ids = tuple(dict.fromkeys(name for entry in alike for name in entry.ids))
            samples = " ".join(entry.message for entry in alike[:_SAMPLES])
            entries.append(Conflict(each.rule, ids, f"{samples} There are {len(alike) - _SAMPLES} more like these."))
    return tuple(entries)


def state_rules(problem: LineProblem, rules: Sequence[Rule]) -> Iterator[Conflict]:
    line = Line(problem)
    kinds = {rule.kind for rule in rules}
    yield from (togetherness(problem, group) for group in tasks_by_owner(rules, "together").values())
    for group in tasks_by_owner(rules, "apart").values():
        yield reason("apart", group, f"{named('task', group)} must be apart")
    yield from map(in_order, _chains(line, rules))
    yield from (side_need(str(side), tasks) for side, tasks in tasks_by_owner(rules, "side").items())
    yield from (zone_limit(str(zone), tasks) for zone, tasks in tasks_by_owner(rules, "zone").items())
    for rule in rules:
        if rule.kind == "task_stations":
            yield confinement(line.facts.tasks[str(rule.task)])
        elif rule.kind == "worker_stations":
            yield confinement(line.facts.workers[str(rule.owner)])
    for worker, tasks in tasks_by_owner(rules, "cannot_do").items():
        yield reason("cannot_do", tasks, f"worker {worker} cannot do {named('task', tasks, 'or')}")
    yield from _equipment(line, rules, kinds)
    limits = list(_limits(line, rules, kinds))
    yield from limits
    yield from _setups(problem, kinds)
    if "fewest_stations" in kinds:
        yield station_minimum(problem)
    if "most_stations" in kinds:
        yield station_limit(problem)
    if "max_operators" in kinds:
        yield operator_limit(problem)
    if "max_station_copies" in kinds:
        yield from copy_limit(problem)
    if "team_size" in kinds:
        yield team_limit(problem)
    # Doubling and the need for workers cannot be dropped, but they are part of the cause.
    if problem.workers:
        names = [worker.id for worker in problem.workers]
        crew = f"workers of {named('kind', names)}" if has_grades(problem) else named("worker", names)
        yield reason("workers", names, f"each {line.place} needs a worker of its own, and the line has {crew}")
    if "count" in kinds:
        yield worker_counts([line.facts.workers[str(rule.owner)] for rule in rules if rule.kind == "count"])
    if limits and problem.max_parallel_tasks:
        yield doubling_limit(problem)


def _equipment(line: Line, rules: Sequence[Rule], kinds: set[str]) -> Iterator[Conflict]:
    for name, tasks in tasks_by_owner(rules, "equipment").items():
        yield equipment_need(str(name), tasks)
    for rule in rules:
        if rule.kind == "max_units":
            yield unit_limit(line.facts.equipment[str(rule.owner)])
        elif rule.kind == "equipment_stations":
            yield confinement(line.facts.equipment[str(rule.owner)])
    if "max_equipment_kinds" in kinds:
        yield kind_limit(line.problem)


def _setups(problem: LineProblem, kinds: set[str]) -> Iterator[Conflict]:
    back = "the return from a station's last task to its first"
    if "setup_times" in kinds:
        also = f", and so does {back}" * (problem.return_times is None)
        yield reason("setup_times", (), f"the setups between tasks count in the load{also}")
    if "return_times" in kinds:
        yield reason("return_times", (), f"{back} counts in the load")


def _limits(line: Line, rules: Sequence[Rule], kinds: set[str]) -> Iterator[Conflict]:
    """Each with the tasks that it cannot take, or with no ids if that is all of them."""
    problem, facts = line.problem, line.facts
    tasks = tasks_by_owner(rules, "tasks")[None]
    ids = tasks if len(tasks) < len(problem.tasks) else ()
    what = named("task", ids) if ids else "all the tasks"
    if problem.takt_field in kinds:
        work = line.duration(sum(facts.time[name] for name in tasks)) + " at standard pace" * bool(problem.workers)
        text = f"{what} ({work} of work) must fit the takt of {line.duration(facts.takt or 0)}"
        text += ", with any waits for each other" * (problem.team_size > 1)
        yield reason("takt_time", ids, text)
    if "min_on_time" in kinds:
        text = f"each workplace must end within takt on {percent(problem.min_on_time or 0)} of units"
        yield reason("min_on_time", ids, text)
    if "max_station_energy" in kinds:
        text = f"{what} must fit the energy limit of {amount(problem.max_station_energy or 0)} a {line.place}"
        yield reason("max_station_energy", ids, text)
    for worker in (facts.workers[str(rule.owner)] for rule in rules if rule.kind == "max_energy"):
        text = f"worker {worker.id} may spend an energy of at most {amount(worker.max_energy or 0)} on {what}"
        yield reason("max_energy", ids, text)
    if "max_model_load" in kinds:
        limit = amount(problem.max_model_load or 0, problem.time_unit)
        yield reason("max_model_load", ids, f"{what} must fit the limit of {limit} a {line.place} for each model")
    if "max_moves" in kinds:
        homes = [f"{name} at station {home}" for name in ids if (home := facts.tasks[name].current_station)]
        who = f"at most {counted(problem.max_moves, 'task')}" if problem.max_moves else "no task"
        yield reason("max_moves", ids, f"{who} may move" + (f"; today the line has {listed(homes)}" if homes else ""))


def _chains(line: Line, rules: Sequence[Rule]) -> Iterator[list[str]]:
    """The precedence rules, joined end to end."""
    followers = {str(owner): list(tasks) for owner, tasks in tasks_by_owner(rules, "predecessors").items()}
    for start in line.facts.order:
        while followers.get(start):
            chain = [start]
            while followers.get(chain[-1]):
                chain.append(followers[chain[-1]].pop())
            yield chain
