"""Lines on which the timing at a station is part of the plan: two-sided, with teams, and with walking."""

import random

from taktline.engine.line.checker import evaluate
from taktline.engine.line.sweep.result import SweepPoint, SweepResult
from taktline.schemas.line import build_plan
from taktline.schemas.sweep import SWEEP
from tests.reports.samples import scored

VAN = {
    "name": "Van",
    "time_unit": "s",
    "takt_time": 60,
    "layout": "two_sided",
    "tasks": [
        {"id": "tank", "name": "Hang the fuel tank", "time": 24, "side": "left"},
        {"id": "clips", "name": "Press in the clips", "time": 14, "side": "right"},
        {"id": "pipe", "name": "Lay the fuel pipe", "time": 20, "side": "right", "predecessors": ["tank", "clips"]},
        {"id": "filler", "name": "Fit the filler neck", "time": 28, "side": "left", "predecessors": ["tank"]},
        {"id": "scan", "name": "Scan the label", "time": 0, "predecessors": ["filler"]},
        {"id": "door", "name": "Hang the sliding door", "time": 45, "side": "right", "predecessors": ["pipe"]},
    ],
}
# On the right of station 1, the pipe waits from 14 to 24 for the tank, and the scan at 52 keeps nobody waiting.
VAN_PLAN = [["tank", "clips", "pipe", "filler", {"id": "scan", "operator": 2}], ["door"]]

PRESS = {
    "name": "Press",
    "takt_time": 30,
    "max_station_operators": 3,
    "tasks": [
        {"id": "ram", "time": 12, "zone": "top"},
        {"id": "guard", "time": 10, "zone": "top"},
        {"id": "feet", "time": 25},
    ],
}
# The guard waits until the ram has left its zone.
PRESS_PLAN = [[{"id": "ram", "operator": 1}, {"id": "guard", "operator": 2}, {"id": "feet", "operator": 3}]]

FRIDGE = {
    "name": "Fridge",
    "time_unit": "s",
    "takt_time": 50,
    "max_station_copies": 2,
    "setup_times": {"front": {"rear": 4}, "rear": {"front": 4}},
    "return_times": {"rear": {"front": 6}, "front": {"rear": 2}},
    "tasks": [
        {"id": "shelf", "time": 10, "setup_group": "front"},
        {"id": "lamp", "time": 8, "setup_group": "front"},
        {"id": "coil", "time": 20, "setup_group": "rear", "predecessors": ["lamp"]},
        {"id": "gas", "time": 50, "setup_group": "rear", "predecessors": ["coil"]},
        {"id": "door", "time": 30, "setup_group": "front"},
    ],
}
# Loads: 10 + 8 + 4 + 20 + 6 = 48, and (50 + 4 + 30 + 2) / 2 = 43.
FRIDGE_PLAN = [["shelf", "lamp", "coil"], {"copies": 2, "tasks": ["gas", "door"]}]


def changed(line, each=lambda task: {}, **changes):
    return line | {"tasks": [task | each(task) for task in line["tasks"]]} | changes


def van(*each, **changes):
    return scored(changed(VAN, *each, **changes), VAN_PLAN)


def press(*each, **changes):
    return scored(changed(PRESS, *each, **changes), PRESS_PLAN)


def fridge(*each, **changes):
    return scored(changed(FRIDGE, *each, **changes), FRIDGE_PLAN)


def van_sweep():
    line = {name: value for name, value in VAN.items() if name != "takt_time"}
    request = SWEEP.load(line | {"min_stations": 2, "max_stations": 2})
    found = evaluate(request.problem.line_at(2), build_plan([{"tasks": tasks} for tasks in VAN_PLAN]))
    points = (SweepPoint(2, "optimal", found, found.kpis["cycle_time"]),)
    result = SweepResult(
        status="optimal", stop_reason="proved", method="auto", seconds=1, counted="stations", points=points
    )
    return request.document, SWEEP.dump_result(result)


def long_line(stations, per_station, prefix="", **fields):
    """The checker deals each station's tasks out to its operators. The takt is the cycle time."""
    draw, tasks = random.Random(0), []
    for index in range(stations * per_station):
        before = [task["id"] for task in tasks[-4:] if draw.random() < 0.3]
        time, group = round(draw.uniform(2, 9), 1), draw.choice("abc")
        tasks.append({"id": f"{prefix}{index + 1}", "time": time, "predecessors": before, "setup_group": group})
    plan = [[task["id"] for task in tasks[start : start + per_station]] for start in range(0, len(tasks), per_station)]
    return scored({"stations": stations, "tasks": tasks} | fields, plan)
