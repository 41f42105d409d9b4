"""Line problems and results, between documents and the engine."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from marshmallow import Schema

from taktline.engine.faults import Fault, InvalidProblem, pointer
from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.plan import Placement, Plan, PlannedStation
from taktline.engine.line.problem import Equipment, LineProblem, Model, TaktFrom, Task, Worker
from taktline.engine.line.result import Evaluation, LineResult
from taktline.engine.line.validation import line_faults
from taktline.schemas.base import load_all, merge_faults
from taktline.schemas.limits import Limits, check_count
from taktline.schemas.line_problem import LineProblemSchema, LineRequestSchema
from taktline.schemas.line_result import LineResultSchema
from taktline.schemas.options import build_options, option_faults
from taktline.schemas.request import Document, Kind, Request, build_request

_PROBLEM_FIELDS = frozenset(LineProblemSchema().fields)
_REQUEST, _RESULT = LineRequestSchema(), LineResultSchema()
NO_PLAN = Evaluation(violations=(), stations=(), kpis={}, moves=())


def load_line(document: Any, limits: Limits = Limits()) -> Request:  # noqa: B008
    problem, data, faults = examine(_REQUEST, document, limits)
    of_method = method_faults(problem, build_options(data.get("options", {}))) if problem.tasks else []
    if faults := merge_faults(faults, of_method):
        raise InvalidProblem(faults)
    return build_request(problem, data, limits)


def examine(schema: Schema, document: Any, limits: Limits) -> tuple[LineProblem, Document, list[Fault]]:
    """The problem, its data and its faults of form and of meaning. With faults, the first two hold stand-ins."""
    problem, data, faults = load_fields(schema, document, limits)
    return problem, data, merge_faults(faults, line_faults(problem))


def load_fields(schema: Schema, document: Any, limits: Limits) -> tuple[LineProblem, Document, list[Fault]]:
    """As `examine`, with the faults of form alone."""
    for field in ("tasks", "workers", "models", "equipment"):
        check_count(document, field, getattr(limits, field))
    data, faults = load_all(schema, document)
    if any(fault.pointer.split("/")[1:2] == ["takt_from"] for fault in faults) and "takt_from" in schema.fields:
        data.setdefault("takt_from", {})  # marshmallow drops an empty stand-in, and the line would seem to lack a takt
    problem = _without_references(_build_problem(data), refused={fault.pointer for fault in faults})
    return problem, data, merge_faults(faults, _limit_faults(data, limits))


def _build_problem(data: Document) -> LineProblem:
    fields = _frozen({name: value for name, value in data.items() if name in _PROBLEM_FIELDS})
    fields["tasks"] = tuple(Task(**_frozen(task, id="?", time=0)) for task in data.get("tasks", ()))
    fields["workers"] = tuple(Worker(**_frozen(worker, id="?")) for worker in data.get("workers", ()))
    fields["models"] = tuple(Model(**_frozen(model, id="?", demand=1)) for model in data.get("models", ()))
    fields["equipment"] = tuple(Equipment(**_frozen(kind, id="?")) for kind in data.get("equipment", ()))
    if "takt_from" in data:
        fields["takt_from"] = TaktFrom(**_frozen(data["takt_from"], available_time=1, demand=1))
    fields["goals"] = tuple(filter(None, data.get("goals", ())))
    for groups in ("apart", "together"):
        fields[groups] = tuple(map(tuple, data.get(groups, ())))
    if "stations" in fields and fields.get("min_stations") == 1:
        del fields["min_stations"]  # generated clients fill in this default, which any count meets
    return LineProblem(**fields)


def _without_references(problem: LineProblem, refused: set[str]) -> LineProblem:
    """If a whole list is refused, every id in it would be called unknown."""
    if "/tasks" in refused:
        problem = replace(problem, workers=(), apart=(), together=())
    if "/models" in refused:
        tasks = tuple(replace(task, model_times={}) for task in problem.tasks)
        problem = replace(problem, tasks=tasks, max_model_load=None)
    if "/layout" in refused:  # and so would every side
        problem = replace(problem, tasks=tuple(replace(task, side="either") for task in problem.tasks))
    if "/equipment" in refused:
        problem = replace(problem, tasks=tuple(replace(task, equipment=()) for task in problem.tasks))
    return problem


def _frozen(data: Mapping[str, Any], **stand_ins: Any) -> dict[str, Any]:
    """The stand-ins are for required fields; if one is missing, that is a fault already."""
    return stand_ins | {name: tuple(value) if isinstance(value, list) else value for name, value in data.items()}


def _limit_faults(data: Document, limits: Limits) -> Iterator[Fault]:
    yield from option_faults(data.get("options", {}), limits)
    if data.get("goal_weights") == {}:
        yield Fault("/goal_weights", "Must give a weight to at least one goal.")
    for path, station in _stations_named(data):
        if station > limits.stations:
            yield Fault(pointer(*path), f"Names station {station:,}; this service's limit is {limits.stations:,}.")


def _stations_named(data: Document) -> Iterator[tuple[tuple[str | int, ...], int]]:
    for field in ("stations", "min_stations", "max_stations"):
        yield (field,), data.get(field, 0)
    for field in ("tasks", "workers", "equipment"):
        for index, entry in enumerate(data.get(field, ())):
            yield (field, index, "current_station"), entry.get("current_station", 0)
            yield (field, index, "allowed_stations"), max(entry.get("allowed_stations", ()), default=0)


def dump_line_result(result: LineResult) -> Document:
    return _RESULT.dump(vars(result) | vars(result.evaluation or NO_PLAN))


def load_line_plan(result: Document) -> Plan | None:
    return build_plan(result.get("stations") or []) or None


def build_plan(stations: list[Document]) -> Plan:
    return tuple(
        PlannedStation(tuple(map(_placement, each["tasks"])), each.get("worker"), each.get("copies", 1))
        for each in stations
    )


def _placement(task: str | Document) -> Placement:
    if isinstance(task, str):
        return Placement(task)
    return Placement(task["id"], task.get("side"), task.get("operator"), task.get("start"))


LINE = Kind("line_balance", LineRequestSchema, LineResultSchema, load_line, dump_line_result, load_line_plan)
