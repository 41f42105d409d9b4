"""Request and result documents for the writers, scored by the real checker but found by no solver."""

import random

from taktline.engine.line.checker import evaluate
from taktline.engine.line.result import LineResult
from taktline.engine.outcome import GoalResult
from taktline.schemas.line import LINE, build_plan


def scored(document, plan):
    """`plan` is an evaluation's: a station an entry, or just its list of tasks."""
    request = LINE.load(document)
    stations = [station if isinstance(station, dict) else {"tasks": station} for station in plan]
    evaluation = evaluate(request.problem, build_plan(stations))
    assert evaluation.feasible, evaluation.violations
    goals = (
        GoalResult("stations", len(plan), len(plan), True),
        GoalResult("deviation", float(evaluation.kpis["deviation"]), 0, evaluation.kpis["deviation"] == 0),
    )
    result = LineResult(
        status="feasible", stop_reason="time_limit", method="auto", seconds=10, goals=goals, evaluation=evaluation
    )
    return request.document, LINE.dump_result(result)


def random_line(stations, per_station, layout="straight", extras=False, seed=0):
    """A line built around a plan. `extras` adds workers, energy, models, a doubled task and current stations."""
    draw = random.Random(seed)
    places = [(number, "front") for number in range(stations) for _ in range(per_station)]
    if layout == "u":
        backs = sorted(draw.sample(range(len(places)), len(places) * 2 // 5), reverse=True)
        places = [p for i, p in enumerate(places) if i not in backs] + [(places[i][0], "back") for i in backs]
    tasks, plan = [], [{"tasks": []} for _ in range(stations)]
    for index, (station, side) in enumerate(places):
        earlier = range(max(0, index - 4 * per_station), index)
        before = draw.sample(earlier, min(len(earlier), draw.choice((0, 1, 1, 1, 2, 2, 3))))
        time = round(draw.uniform(0.4, 1.15) * 60 / per_station, 1)
        tasks.append({"id": str(index + 1), "time": time, "predecessors": [str(p + 1) for p in before]})
        plan[station]["tasks"].append({"id": str(index + 1), "side": side})
    document = {"name": "Gearbox line", "time_unit": "s", "takt_time": 90, "layout": layout, "tasks": tasks}
    if extras:
        _add_extras(document, plan, places, draw)
    document["takt_time"] = int(scored(document, plan)[1]["kpis"]["cycle_time"]) + 2
    return scored(document, plan)


def _add_extras(document, plan, places, draw):
    for task, (station, _) in zip(document["tasks"], places, strict=True):
        task["energy_rate"] = draw.choice((0.1, 0.2, 0.3))
        task["model_times"] = {"heavy": round(task["time"] * draw.uniform(1, 1.4), 1)}
        task["current_station"] = 1 + (station if draw.random() < 0.8 else draw.randrange(len(plan)))
    document["tasks"].append({"id": "test", "time": 20})
    for station in plan[:2]:
        station["tasks"].append({"id": "test", "side": "front"})
    document["workers"] = [
        {"id": f"w{number}", "time_factor": draw.choice((0.9, 1, 1.1)), "max_energy": draw.choice((19, 22, 30))}
        for number in range(1, len(plan) + 3)
    ]
    for station, worker in zip(plan, document["workers"], strict=False):
        station["worker"] = worker["id"]
    models = [{"id": "light", "demand": 3}, {"id": "heavy", "demand": 1}]
    document.update(models=models, max_model_load=90, max_parallel_tasks=1, max_station_energy=25)
