"""Plans as a planner might leave them, on seeded lines with random mixes of every feature."""

import json
import random
from dataclasses import asdict

from taktline.engine.line.problem import LineProblem
from taktline.schemas.evaluation import evaluate_request
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line
from tests.engine.line.random_sequenced_lines import KINDS, sequenced_line


def hand_made(document, plan):
    """`plan` has a station an entry, or just its list of tasks."""
    stations = [station if isinstance(station, dict) else {"tasks": station} for station in plan]
    return evaluate_request(document | {"plan": stations})


def rough_plan(seed):
    draw = random.Random(seed)
    size, kind = draw.choice([1, 4, 7, 12]), draw.choice([None, None, *KINDS])
    problem = sequenced_line(seed, size, kind) if kind else random_line(seed, size, (*FEATURES, *FACTORY_FEATURES))
    document = _stated(json.loads(json.dumps(asdict(problem))), problem)
    for task in document["tasks"] if draw.random() < 0.4 else ():
        task |= draw.choice(
            [{}, {"category": "value"}, {"category": "waste", "name": "Walk", "notes": {"Mind": "oil"}}]
        )
    plan = [{"tasks": []} for _ in range(draw.randint(1, 4))]
    slips = draw.choice([0, 0.1, 0.4])
    names = [task["id"] for task in document["tasks"]] + ["stranger"] * (draw.random() < slips)
    for name in names if draw.random() > 0.05 else ():
        for _ in range(draw.choice([0, 2, 3]) if draw.random() < slips else 1):
            draw.choice(plan)["tasks"].append(_placement(draw, problem, name, slips))
    for station, worker in zip(plan, problem.workers, strict=False):
        station["worker"] = worker.id
    for station in plan:
        if draw.random() < slips:
            station["worker"] = draw.choice(["nobody", "w0"])
        station["copies"] = draw.randint(1, 4 if draw.random() < slips else problem.max_station_copies)
    return hand_made(document, plan)


def _stated(fields, original):
    """Without the fields that are at their defaults, as a request would be written."""
    stated = {}
    for name, value in fields.items():
        own, default = getattr(original, name), getattr(type(original), name, None)
        if name in ("tasks", "workers", "equipment") and isinstance(original, LineProblem):
            value = [_stated(*pair) for pair in zip(value, own, strict=True)]
        if own != default and value not in ([], {}):
            stated[name] = value
    return stated


def _placement(draw, problem, name, slips):
    placement = {"id": name}
    if draw.random() < slips:
        placement["side"] = draw.choice(["front", "back", *["left", "right"] * 2 * (problem.layout == "two_sided")])
    if draw.random() < slips:
        placement["operator"] = draw.randint(1, 4)
    if problem.team_size > 1 and draw.random() < slips:
        placement["start"] = draw.choice([0, 0, 1, 2.5, 40])
    return placement
