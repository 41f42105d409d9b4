"""The line as it runs today."""

from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts, facts_of
from taktline.engine.line.plan import Placement, Plan, PlannedStation
from taktline.engine.line.problem import LineProblem, Worker
from taktline.engine.matching import Matching
from taktline.engine.numbers import exact


def current_plan(problem: LineProblem) -> Plan | None:
    """Every task at its `current_station`, or None if some task has none. The plan may break rules."""
    station_of = {task.id: task.current_station - 1 for task in problem.tasks if task.current_station is not None}
    if not station_of or len(station_of) < len(problem.tasks):
        return None
    count = max(max(station_of.values()) + 1, problem.stations or problem.min_stations or 1)
    tasks_at: list[list[str]] = [[] for _ in range(count)]
    for name, station in station_of.items():
        tasks_at[station].append(name)
    workers = _staff(problem, tasks_at, station_of) if problem.workers else [None] * count
    return tuple(
        PlannedStation(tuple(map(Placement, tasks)), worker) for tasks, worker in zip(tasks_at, workers, strict=True)
    )


def _staff(problem: LineProblem, tasks_at: Sequence[list[str]], station_of: dict[str, int]) -> list[str | None]:
    """A request does not say who stands where today, so this finds workers who can, if there are any.

    The fullest station chooses first, and takes the fastest worker who is free.
    """
    facts = facts_of(problem)
    loads = [sum(facts.time[name] for name in tasks) for tasks in tasks_at]
    energies = [sum(facts.time[name] * facts.rate.get(name, 0) for name in tasks) for tasks in tasks_at]
    peaks = [
        max((sum(times[name] for name in tasks) for times in facts.model_time.values()), default=0)
        for tasks in tasks_at
    ]
    workers = sorted(problem.workers, key=lambda worker: worker.time_factor)
    choices = [0] * len(tasks_at)
    for seat, worker in enumerate(workers):
        for station in _workable(problem, facts, worker, station_of, (loads, energies, peaks)):
            choices[station] |= 1 << seat
    matching = Matching()
    for station in sorted(range(len(tasks_at)), key=lambda station: -loads[station]):
        matching.add(station, choices[station])
    spare = (worker.id for seat, worker in enumerate(workers) if seat not in matching.holder)
    return [
        workers[matching.seat_of[station]].id if station in matching.seat_of else next(spare, None)
        for station in range(len(tasks_at))
    ]


def _workable(
    problem: LineProblem, facts: Facts, worker: Worker, station_of: dict[str, int], standard: Sequence[list[int]]
) -> set[int]:
    """The stations that the worker can staff, given their loads, energies and largest model loads at factor 1."""
    slower, faster = facts.factor[worker.id].as_integer_ratio()
    loads, energies, peaks = ([total * slower // faster for total in totals] for totals in standard)
    for name, time in worker.task_times.items():
        longer = facts.ticks[time] - facts.time[name] * slower // faster
        loads[station_of[name]] += longer
        energies[station_of[name]] += longer * facts.rate.get(name, 0)

    stations = set(range(len(loads))) - {station_of[name] for name in worker.cannot_do}
    if worker.allowed_stations is not None:
        stations &= {number - 1 for number in worker.allowed_stations}
    for totals, limit, scale in (
        (loads, problem.takt, facts.time_scale),
        (energies, problem.max_station_energy, facts.energy_scale),
        (energies, worker.max_energy, facts.energy_scale),
        (peaks, problem.max_model_load, facts.time_scale),
    ):
        if limit is not None:
            most = int(exact(limit) * scale)
            stations = {station for station in stations if totals[station] <= most}
    return stations
