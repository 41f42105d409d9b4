"""Request and result documents for the writers. Line plans are given, and scored by the real checker."""

import random
from functools import cache

from taktline.engine.line.checker import evaluate
from taktline.engine.line.result import LineResult, Remedy
from taktline.engine.outcome import Conflict, GoalResult
from taktline.engine.solve import solve
from taktline.schemas.line import LINE, build_plan
from taktline.schemas.workload import WORKLOAD

LAMP = {
    "name": "Lamp",
    "time_unit": "s",
    "takt_time": 50,
    "tasks": [
        {"id": "base", "name": "Set the base", "time": 20},
        {"id": "arm", "time": 25.5, "predecessors": ["base"]},
        {"id": "cord", "time": 10, "predecessors": ["base"]},
        {"id": "test", "time": 30, "predecessors": ["base", "arm", "cord"]},
    ],
}
LAMP_PLAN = [["base", "arm"], ["cord", "test"]]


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


def without_plan(status):
    reasons = {
        "conflict": (Conflict("takt_time", ("test",), "Task test takes 30 s; takt is 20 s."),),
        "remedies": (Remedy("takt_time", 30, True, "A takt of 30 s works."),),
    }
    result = LineResult(
        status=status, stop_reason="proved", method="auto", seconds=0.1, **(reasons if status == "infeasible" else {})
    )
    return LINE.load(LAMP | {"takt_time": 20}).document, LINE.dump_result(result)


def named_everywhere(text):
    """A line with every feature, and `text` in every place where a user can put some."""
    tasks = [
        {"id": text, "name": text, "time": 20, "energy_rate": 1, "current_station": 2, "model_times": {text: 21}},
        {"id": "last", "time": 20, "predecessors": [text], "current_station": 2},
    ]
    document = {"name": text, "time_unit": text, "takt_time": 30, "layout": "u", "tasks": tasks}
    document |= {"workers": [{"id": text}, {"id": "other"}], "models": [{"id": text, "demand": 1}]}
    return scored(document, [{"worker": text, "tasks": [text]}, {"worker": "other", "tasks": ["last"]}])


@cache
def workload(part="pump", cell="North", period="May"):
    """North owes 60 h in the first period and has 40 + 10, so 10 units go South, where they take 12 h."""
    request = WORKLOAD.load(
        {
            "periods": [period, "June"],
            "cells": [
                {"id": cell, "regular_hours": 40, "overtime_hours": 10},
                {"id": "South", "regular_hours": 12},
            ],
            "parts": [{"id": part, "hours": 1, "home_cell": cell, "demand": [60, 30]}],
        }
    )
    return request.document, WORKLOAD.dump_result(solve(request.problem, request.options))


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
