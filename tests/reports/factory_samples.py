"""Lines with copies, equipment, costs and uncertain times, and a sweep."""

import random
from copy import deepcopy
from fractions import Fraction

from taktline.engine.line.checker import evaluate
from taktline.engine.line.sweep.result import SweepPoint, SweepResult
from taktline.engine.outcome import Conflict
from taktline.schemas.line import build_plan
from taktline.schemas.sweep import SWEEP
from tests.reports.samples import LAMP, LAMP_PLAN, scored

# Takt is 27,000 × 0.9 / 810 = 30 s.
APRON = {
    "name": "Apron",
    "time_unit": "s",
    "takt_from": {"available_time": 27000, "demand": 810, "efficiency": 0.9},
    "max_station_copies": 3,
    "operator_cost": 30,
    "station_cost": 5,
    "equipment": [
        {"id": "lockstitch", "cost": 4, "max_units": 6},
        {"id": "overlock", "cost": 7},
        {"id": "bartack", "cost": 9, "max_units": 1},
    ],
    "tasks": [
        {"id": "fetch", "name": "Fetch the cut parts", "time": 6, "category": "walking"},
        {"id": "edge", "time": 21, "time_sd": 3, "equipment": ["overlock"], "category": "value added"},
        {
            "id": "hem",
            "name": "Hem all round",
            "time": 72,
            "time_sd": 9,
            "predecessors": ["edge"],
            "equipment": ["lockstitch"],
            "category": "value added",
            "notes": {"Thread": "T-40", "Needle": "90/14"},
        },
        {"id": "ties", "time": 40, "predecessors": ["hem"], "equipment": ["lockstitch"], "category": "value added"},
        {"id": "fold", "time": 11, "predecessors": ["ties"]},
    ],
}
APRON_PLAN = [["fetch", "edge"], {"copies": 3, "tasks": ["hem"]}, {"copies": 2, "tasks": ["ties", "fold"]}]


def apron(**changes):
    return scored(APRON | changes, APRON_PLAN)


def graded():
    """The apron, sewn by one expert and five of eight trainees."""
    workers = [{"id": "expert", "cost": 50}, {"id": "trainee", "count": 8}, {"id": "spare"}]
    plan = [{"worker": "expert", "tasks": APRON_PLAN[0]}, *(each | {"worker": "trainee"} for each in APRON_PLAN[1:])]
    return scored(APRON | {"workers": workers}, plan)


def labelled_everywhere(text):
    """`text` as a kind of equipment, a kind of worker, a category, and a note with its label."""
    tasks = [
        {"id": "a", "time": 30, "equipment": [text], "notes": {text: text}, "category": text},
        {"id": "b", "time": 2, "category": "other"},
    ]
    document = {"takt_time": 20, "layout": "u", "max_station_copies": 2, "tasks": tasks}
    document |= {"equipment": [{"id": text, "cost": 1}], "workers": [{"id": text, "count": 2}]}
    return scored(document, [{"worker": text, "copies": 2, "tasks": ["a", "b"]}])


def sewing_line(stations, layout="straight", kinds=("SNLS", "overlock", "flatlock", "bartack", "buttonhole", "iron")):
    draw = random.Random(0)
    tasks, plan = [], []
    for _ in range(stations):
        copies, count, held = draw.choice((1, 1, 1, 2, 2, 3)), draw.randint(1, 3), draw.sample(kinds, 2)
        plan.append({"copies": copies, "tasks": [str(len(tasks) + 1 + index) for index in range(count)]})
        for name in plan[-1]["tasks"]:
            category = draw.choice(("sewing", "sewing", "sewing", "handling", "checking"))
            time = round(draw.uniform(0.7, 0.99) * 0.5 * copies / count, 3)
            needs = [draw.choice(held)] if category == "sewing" else []
            tasks.append({"id": name, "time": time, "equipment": needs, "category": category})
    document = {"name": "Shirt", "time_unit": "min", "takt_time": 0.5, "layout": layout, "max_station_copies": 3}
    return scored(document | {"equipment": [{"id": kind, "max_units": 99} for kind in kinds], "tasks": tasks}, plan)


def as_first_released():
    """The lamp's result as release 11a910d stored it."""
    request, result = deepcopy(scored(LAMP, LAMP_PLAN))
    del result["work_by_category"]
    for name in ("operators", "extra_copies", "cost"):
        del result["kpis"][name]
    for station in result["stations"]:
        del station["copies"], station["workplaces"]
    return request, result


def sweep(**changes):
    """The lamp on 1 to 5 stations, with a point of each status."""
    line = {name: value for name, value in LAMP.items() if name != "takt_time"}
    request = SWEEP.load(line | {"min_stations": 1, "max_stations": 5, "apart": [["base", "test"]]} | changes)

    def planned(status, bound, plan):
        found = evaluate(request.problem.line_at(len(plan)), build_plan([{"tasks": tasks} for tasks in plan]))
        return SweepPoint(len(plan), status, found, Fraction(bound))

    points = (
        SweepPoint(1, "infeasible", conflict=(Conflict("apart", ("base", "test"), "Base and test must be apart."),)),
        planned("optimal", 45.5, LAMP_PLAN),
        planned("feasible", 30, [["base"], ["arm", "cord"], ["test"]]),
        planned("optimal", 30, [["base"], ["arm"], ["cord"], ["test"]]),
        SweepPoint(5, "unknown"),
    )
    ending = {"status": "feasible", "stop_reason": "time_limit", "method": "auto", "seconds": 10}
    return request.document, SWEEP.dump_result(SweepResult(**ending, counted=request.problem.counted, points=points))


def sweep_just_begun():
    request, result = sweep()
    points = [result["points"][-1] | {"count": count} for count in range(1, 6)]
    return request, result | {"status": "unknown", "stop_reason": None, "points": points}
