"""A file as a request for an evaluation: with its own `plan`, or else with today's line as the plan."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from taktline.engine.faults import Fault, InvalidProblem
from taktline.engine.line.precedence import workable_order
from taktline.files import Imported, read_problem
from taktline.schemas.errors import Refused
from taktline.schemas.json_text import parse_json
from taktline.schemas.limits import Limits
from taktline.schemas.line import LINE
from taktline.schemas.request import Document

_LIMITS = ("takt_time", "takt_from", "stations", "min_stations", "max_stations", "max_operators")


def read_plan(data: bytes, parameters: Mapping[str, str], limits: Limits) -> Imported:
    limits.check_body(data)
    data, plan = _plan_apart(data, limits)
    problem, warnings = read_problem(data, LINE.name, parameters, limits)
    if plan is None:
        plan, warnings = _current_plan(problem), [*warnings, *_assumptions(problem)]
    if problem.keys().isdisjoint(_LIMITS):  # a line needs one, and this one the plan keeps
        problem["stations"] = max(len(plan), 1) if isinstance(plan, list) else 1
    return Imported(problem | {"plan": plan}, warnings)


def _plan_apart(data: bytes, limits: Limits) -> tuple[bytes, Any]:
    """The file without its plan, so that it is read, and takes flags, as any problem does."""
    try:
        document = parse_json(data, limits)
    except (InvalidProblem, Refused):  # a table, or bad JSON, of which the reader has more to say
        return data, None
    if not isinstance(document, dict) or "plan" not in document:
        return data, None
    plan = document.pop("plan")
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace"), plan


def _current_plan(problem: Document) -> list[Document]:
    tasks = {task["id"]: task for task in problem["tasks"]}
    count = max(task.get("current_station", 0) for task in tasks.values())
    if not count:
        raise InvalidProblem([Fault("", "There is no plan to score. Give a `plan`, or the tasks' current stations.")])
    if problem.get("workers"):
        raise InvalidProblem([Fault("/workers", "Current stations do not say who staffs each. Give a `plan` in JSON.")])
    plan: list[Document] = [{"tasks": []} for _ in range(count)]
    mates = {
        name: [before for before in task.get("predecessors", ()) if tasks[before].get("current_station") == station]
        for name, task in tasks.items()
        if (station := task.get("current_station"))
    }
    for name in workable_order(mates):
        plan[tasks[name]["current_station"] - 1]["tasks"].append(name)
    return plan


def _assumptions(problem: Document) -> Iterator[str]:
    """What the line allows and current stations cannot say."""
    unsaid = {
        "copies, so each station is one workplace": problem.get("max_station_copies", 1) > 1,
        "doubled tasks, so none is doubled": problem.get("max_parallel_tasks"),
        "order of work, so setups follow the file's order": problem.get("setup_times") or problem.get("return_times"),
        "operators, so each task goes to the one who can start it first": (
            problem.get("layout") == "two_sided" or problem.get("max_station_operators", 1) > 1
        ),
    }
    return (f"Current stations give no {what}. A `plan` in JSON can say more." for what, used in unsaid.items() if used)
