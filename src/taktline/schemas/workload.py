"""Workload problems and results, between documents and the engine."""

from collections.abc import Mapping
from typing import Any

from taktline.engine.faults import InvalidProblem
from taktline.engine.workload.problem import Cell, Costs, Part, WorkloadProblem
from taktline.engine.workload.result import Plan, Production, WorkloadResult
from taktline.engine.workload.validation import workload_faults
from taktline.schemas.base import load_all, merge_faults
from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import Limits, check_count
from taktline.schemas.options import option_faults
from taktline.schemas.request import Document, Kind, Request, build_request
from taktline.schemas.workload_problem import WorkloadProblemSchema, WorkloadRequestSchema
from taktline.schemas.workload_result import WorkloadResultSchema

_PROBLEM_FIELDS = frozenset(WorkloadProblemSchema().fields)
_REQUEST, _RESULT = WorkloadRequestSchema(), WorkloadResultSchema()
_NO_PLAN: Document = {"kpis": {}, "production": [], "cells": [], "stock": [], "transfers": []}


def load_workload(document: Any, limits: Limits = Limits()) -> Request:  # noqa: B008
    _check_size(document, limits)
    data, faults = load_all(_REQUEST, document)
    problem = _build_problem(data)
    if faults := merge_faults(faults, [*option_faults(data.get("options", {}), limits), *workload_faults(problem)]):
        raise InvalidProblem(faults)
    return build_request(problem, data, limits)


def _check_size(document: Any, limits: Limits) -> None:
    """Refuses a problem that is too large before any of its entries is looked at."""
    check_count(document, "parts", limits.tasks)
    check_count(document, "cells", limits.stations)
    fields = document if isinstance(document, dict) else {}
    lists = (fields.get(name) for name in ("parts", "cells", "periods"))
    parts, cells, periods = (len(entries) if isinstance(entries, list) else 1 for entries in lists)
    # A quantity for each part, cell and period, in whole units one for each shift; and stock, and hours worked.
    shifts = 2 if fields.get("whole_units") is True else 1
    variables = periods * (shifts * parts * cells + 2 * parts + 2 * cells)
    if variables > limits.workload_variables:
        raise TooLarge(
            f"{parts:,} parts × {cells:,} cells × {periods:,} periods make a model of {variables:,} variables; "
            f"the limit is {limits.workload_variables:,}. Plan fewer periods, or groups of cells on their own."
        )


def _build_problem(data: Document) -> WorkloadProblem:
    fields = _frozen({name: value for name, value in data.items() if name in _PROBLEM_FIELDS})
    # The defaults stand in for required fields that are missing, which is a fault already.
    cell: Document = {"id": "?"}
    part: Document = {"id": "?", "hours": 1, "home_cell": "?", "demand": ()}
    fields["periods"] = fields.get("periods", ())
    fields["cells"] = tuple(Cell(**cell | _frozen(given)) for given in data.get("cells", ()))
    fields["parts"] = tuple(Part(**part | _frozen(given)) for given in data.get("parts", ()))
    fields["costs"] = Costs(**data.get("costs", {}))
    return WorkloadProblem(**fields)


def _frozen(data: Mapping[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in data.items()}


def dump_workload_result(result: WorkloadResult) -> Document:
    checked = result.evaluation
    if checked is None:
        return _RESULT.dump(vars(result) | _NO_PLAN)
    kpis = {**checked.kpis, "cell_efficiency": checked.cell_efficiency}
    return _RESULT.dump(vars(result) | vars(checked) | {"production": checked.plan, "kpis": kpis})


def load_workload_plan(result: Document) -> Plan | None:
    rows = result.get("production") or []
    return tuple(Production._make(row[field] for field in Production._fields) for row in rows) or None


WORKLOAD = Kind(
    "workload_plan",
    WorkloadRequestSchema,
    WorkloadResultSchema,
    load_workload,
    dump_workload_result,
    load_workload_plan,
)
