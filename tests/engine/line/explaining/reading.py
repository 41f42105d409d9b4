"""Takes a conflict or a remedy at its word."""

from dataclasses import replace

from taktline.engine.line.explaining.line import has_grades
from taktline.engine.line.validation import line_faults
from tests.engine.line.brute_force import BruteForce, station_counts

LOAD_LIMITS = ("takt_time", "takt_from", "max_station_energy", "max_energy", "max_model_load", "max_moves")


def each(field, **values):
    return {name: {field: value} for name, value in values.items()}


def rules(conflict):
    return {entry.rule for entry in conflict}


def value_at(holder, field):
    for step in field.split("/"):
        holder = holder[int(step)] if step.isdigit() else getattr(holder, step)
    return holder


def changed(holder, field, value):
    """With a remedy applied."""
    step, _, rest = field.partition("/")
    if step == "-":
        return (*holder, value)
    inner = changed(value_at(holder, step), rest, value) if rest else value
    if step.isdigit():
        return (*holder[: int(step)], inner, *holder[int(step) + 1 :])
    return replace(holder, **{step: inner})


def offers(result):
    assert all(remedy.nearest for remedy in result.remedies)
    return {remedy.field: remedy.value for remedy in result.remedies}


def nearer(problem, remedy):
    """The next value on the way back to the request's."""
    given = value_at(problem, remedy.field)
    if remedy.field == "min_on_time":
        step = 0.001
    elif remedy.field.startswith(("takt", "max_station_energy")) and "steps of 1" not in remedy.message:
        step = 1e-8 * remedy.value
    else:
        step = 1
    return min(remedy.value + step, given) if remedy.value < given else max(remedy.value - step, given)


def only(problem, conflict):
    """The problem as the conflict tells it: every rule and task that it does not name is left out."""

    def named(rule):
        return {name for entry in conflict if entry.rule == rule for name in entry.ids}

    def stated(holder, rule):
        return getattr(holder, rule) if rule in rules(conflict) else None

    def stations(holder):
        return holder.allowed_stations if holder.id in named("allowed_stations") else None

    def groups(rule):
        lists = [set(entry.ids) for entry in conflict if entry.rule == rule]
        parts = {tuple(name for name in group if name in ids) for ids in lists for group in getattr(problem, rule)}
        return tuple(part for part in parts if len(part) > 1)

    whole_line = any(entry.rule in LOAD_LIMITS and not entry.ids for entry in conflict)
    kept = [task for task in problem.tasks if whole_line or any(task.id in entry.ids for entry in conflict)]
    ordered = named("predecessors")
    tasks = tuple(
        replace(
            task,
            predecessors=tuple(name for name in task.predecessors if {name, task.id} <= ordered),
            allowed_stations=stations(task),
            equipment=task.equipment if task.id in named("equipment") else (),
            current_station=task.current_station if "max_moves" in rules(conflict) else None,
            side=task.side if task.id in named("side") else "either",
            zone=task.zone if task.id in named("zone") else None,
        )
        for task in kept or problem.tasks[:1]
    )
    workers = tuple(
        replace(
            worker,
            cannot_do=tuple(named("cannot_do").intersection(worker.cannot_do)),
            max_energy=stated(worker, "max_energy"),
            allowed_stations=stations(worker),
            count=worker.count + (has_grades(problem) and worker.id not in named("count")),
        )
        for worker in problem.workers
    )
    equipment = tuple(
        replace(
            kind, max_units=kind.max_units if kind.id in named("max_units") else None, allowed_stations=stations(kind)
        )
        for kind in problem.equipment
    )
    limits = "takt_time stations min_stations max_stations max_station_energy max_model_load max_moves".split()  # noqa: SIM905
    limits += ["takt_from", "min_on_time", "max_operators", "max_equipment_kinds"]
    stated_limits = {rule: stated(problem, rule) for rule in limits}
    if problem.max_station_copies > 1 and "max_station_copies" not in rules(conflict):
        stated_limits["max_station_copies"] = problem.max_station_copies + 1
    if problem.team_size > 1 and not {problem.team_field, "side"} & rules(conflict):
        stated_limits |= {"layout": "straight", "max_station_operators": problem.team_size + 1}
    if not {"stations", "max_stations"} & rules(conflict):  # an endless line is too much for brute force
        stated_limits["max_stations"] = max(station_counts(problem), default=1) + 1
    return replace(
        problem,
        tasks=tasks,
        workers=workers,
        equipment=equipment,
        apart=groups("apart"),
        together=groups("together"),
        setup_times=stated(problem, "setup_times") or {},
        return_times=problem.return_times and (stated(problem, "return_times") or {}),
        **stated_limits,
    )


def check_explanation(problem, result, seed):
    """The conflict has no plan, each remedy gives one, and no nearer value does."""
    assert result.conflict and not BruteForce(only(problem, result.conflict)).feasible(), f"seed {seed}"
    for remedy in result.remedies:
        mended = changed(problem, remedy.field, remedy.value)
        assert not line_faults(mended) and BruteForce(mended).feasible(), f"seed {seed}, {remedy}"
        if remedy.nearest and not remedy.field.endswith("-"):
            less = changed(problem, remedy.field, nearer(problem, remedy))
            assert not BruteForce(less).feasible(), f"seed {seed}, {remedy}"
