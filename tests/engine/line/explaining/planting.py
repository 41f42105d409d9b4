"""Lines whose every limit is drawn tight around a random plan, so that they are known to have one."""

import random
from collections import Counter, defaultdict
from dataclasses import replace

from taktline.engine.line.checker import evaluate
from taktline.engine.line.explaining.remedies.offers import rounded
from taktline.engine.line.plan import OPERATORS_SIDES, Placement, PlannedStation
from taktline.engine.line.precedence import predecessors_of, workable_order
from taktline.engine.line.problem import Equipment, Worker
from tests.engine.line.random_sequenced_lines import sequenced_line


def planted_line(seed, kind, most_tasks=12):
    draw = random.Random(seed)
    problem = sequenced_line(seed, draw.randint(1, most_tasks), kind)
    problem = replace(problem, workers=tuple(Worker(w.id, w.time_factor, w.task_times) for w in problem.workers))
    plan = _random_plan(draw, problem)
    figures = evaluate(problem, plan)
    return _with_limits(_with_zoning(draw, problem, figures.stations), figures), plan


def _random_plan(draw, problem):
    tasks = {task.id: task for task in problem.tasks}
    count = draw.randint(1, 4)
    stations = [[] for _ in range(count)]
    homes = sorted(draw.randrange(count) for _ in tasks)
    for name, home in zip(workable_order(predecessors_of(problem.tasks)), homes, strict=True):
        side = tasks[name].side
        operator = draw.randint(1, problem.team_size) if side == "either" else OPERATORS_SIDES.index(side) + 1
        stations[home].append(Placement(name, operator=operator))
    return tuple(
        PlannedStation(
            tuple(placed),
            draw.choice(problem.workers).id if problem.workers else None,
            draw.randint(1, problem.max_station_copies) if placed else 1,
        )
        for placed in stations
    )


def _with_zoning(draw, problem, stations):
    home, crews = {}, defaultdict(list)
    for station in stations:
        for task in station.tasks:
            home[task.id] = station.number
            crews[station.number, task.operator].append(task.id)
    tasks = (
        replace(task, allowed_stations=task.allowed_stations and (home[task.id], *task.allowed_stations[:1]))
        for task in problem.tasks
    )
    one_of_each = tuple(draw.choice(station.tasks).id for station in stations if station.tasks)
    return replace(
        problem,
        tasks=tuple(tasks),
        together=tuple(tuple(draw.sample(crew, 2)) for crew in crews.values() if len(crew) > 1 and draw.random() < 0.6),
        apart=(one_of_each,) if len(one_of_each) > 1 else (),
    )


def _with_limits(problem, figures):
    stations, kpis = figures.stations, figures.kpis
    held = [(station.number, place.equipment) for station in stations for place in station.workplaces]
    units = {kind.id: [number for number, kinds in held if kind.id in kinds] for kind in problem.equipment}
    staff = Counter(station.worker for station in stations for _ in range(station.copies))
    model_loads = [load for station in stations for load in station.model_loads.values()]
    return replace(
        problem,
        takt_time=rounded(kpis["cycle_time"]) or 1,
        takt_from=None,
        min_on_time=None,
        stations=len(stations),
        min_stations=None,
        max_stations=None,
        max_operators=int(kpis["operators"]),
        max_moves=len(figures.moves),
        max_station_energy=rounded(kpis["peak_energy"]),
        max_model_load=rounded(max(model_loads)) if model_loads else None,
        max_equipment_kinds=max(len(kinds) for _, kinds in held) or None,
        equipment=tuple(Equipment(name, 0, len(at), tuple(sorted(set(at))) or None) for name, at in units.items()),
        workers=tuple(replace(worker, count=staff[worker.id]) for worker in problem.workers if staff[worker.id]),
    )
