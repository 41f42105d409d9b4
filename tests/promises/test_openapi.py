"""A program written against a release's routes keeps working."""

import copy
from functools import cache, reduce
from operator import getitem
from pathlib import Path

import pytest
import yaml

from tests.promises.openapi_breaks import breaks
from tests.promises.releases import for_each_release

CURRENT = Path(__file__).parents[2] / "openapi.yaml"
GONE = object()
POST, LIST = "paths|/v1/line-balances|post", "paths|/v1/jobs|get"
TASK, REQUEST = "components|schemas|Task", "components|schemas|LineRequest"
JOB, STATION = "components|schemas|Job", "components|schemas|Station"


@cache
def document(path):
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def breaks_after(path, change):
    """`change` is a new value for that place in today's document, or a function of the old one."""
    changed = copy.deepcopy(document(CURRENT))
    *steps, last = (int(step) if step.isdigit() and len(step) == 1 else step for step in path.split("|"))
    parent = reduce(getitem, steps, changed)
    if change is GONE:
        del parent[last]
    else:
        parent[last] = change(parent[last]) if callable(change) else change
    return breaks(document(CURRENT), changed)


@for_each_release
def test_nothing_of_a_released_api_goes_or_narrows(release):
    assert breaks(document(release / "openapi.yaml"), document(CURRENT)) == []


@pytest.mark.parametrize(
    ("path", "change", "verdict"),
    [
        ("paths|/v1/jobs/{id}|delete", GONE, "DELETE /v1/jobs/{id} is gone"),
        (f"{POST}|operationId", "balance", "another operationId"),
        ("security", [{"key": []}], "same credentials"),
        ("components|securitySchemes|key|scheme", "basic", "credential key has changed"),
        (f"{POST}|parameters|0", GONE, "query parameter wait is gone"),
        (f"{POST}|parameters|0|required", True, "wait is now required"),
        (f"{POST}|parameters|0|schema|maximum", 59, "wait has a tighter maximum"),
        (f"{LIST}|parameters", lambda old: [*old, {"in": "query", "name": "x", "required": True}], "x is now required"),
        (f"{POST}|requestBody|content|application/json", GONE, "body application/json is gone"),
        (f"{POST}|responses|202", GONE, "answer 202 is gone"),
        (f"{POST}|responses|202|headers", GONE, "Location is gone"),
        (f"{TASK}|properties|energy_rate", GONE, "tasks[] energy_rate is gone"),
        (f"{TASK}|required", lambda old: [*old, "name"], "tasks[] name is now required"),
        (f"{TASK}|properties|id|type", "string", "id can no longer be integer"),
        (f"{TASK}|properties|time|type", "integer", "time can no longer be number"),
        (f"{TASK}|properties|time|minimum", 1, "time has a tighter minimum"),
        (f"{TASK}|properties|name|pattern", "^a", "name has a tighter pattern"),
        (f"{TASK}|properties|name|enum", ["a"], "name can no longer be any value"),
        (f"{TASK}|properties|parallel|default", False, "parallel has another default"),
        (f"{TASK}|properties|predecessors|maxItems", 1, "predecessors has a tighter maxItems"),
        (f"{TASK}|properties|model_times|additionalProperties|maximum", 1, "model_times * has a tighter maximum"),
        (f"{REQUEST}|properties|metadata|additionalProperties", False, "metadata no longer takes other fields"),
        (f"{REQUEST}|properties|layout|enum", lambda old: [each for each in old if each != "u"], "no longer be u"),
        ("components|schemas|TabuParameters|properties|tenure", GONE, "options tabu tenure is gone"),
        (f"{JOB}|properties|status|enum", lambda old: old[1:], "status can no longer be queued"),
        (f"{JOB}|properties|status|enum", lambda old: [*old, "paused"], "status can now be paused"),
        (f"{REQUEST}|properties|metadata|properties", {"order": {"type": "integer"}}, "order can no longer be any"),
        (f"{JOB}|properties|result|oneOf", lambda old: old[:2], "result can no longer be null"),
        (f"{TASK}|properties|time", lambda old: {"oneOf": [old, {"type": "integer"}]}, "time has a tighter oneOf"),
        (f"{STATION}|properties|idle", GONE, "result stations[] idle is gone"),
        (f"{STATION}|required", [], "load may now be missing"),
        (f"{STATION}|required", lambda old: [*old, "colour"], "colour is now required"),
        (f"{STATION}|properties|load|type", ["number", "null"], "load can now be null"),
    ],
)
def test_a_break_is_noticed(path, change, verdict):
    assert [found for found in breaks_after(path, change) if verdict in found]


@pytest.mark.parametrize(
    ("path", "change"),
    [
        ("paths|/v1/new", {"get": {"responses": {}}}),
        (f"{LIST}|parameters", lambda old: [*old, {"in": "query", "name": "x", "schema": {}}]),
        (f"{TASK}|properties|colour", {"type": "string"}),
        (f"{TASK}|properties|time", lambda old: {"anyOf": [old, {"type": "string"}]}),
        (f"{TASK}|properties|time|description", "Other words."),
        (f"{TASK}|properties|time|maximum", GONE),
        (f"{TASK}|required", ["id"]),
        (f"{REQUEST}|properties|layout|enum", lambda old: [*old, "round"]),
        ("components|schemas|LineResult|properties|stop_reason|enum", lambda old: [*old, "gap"]),
        (f"{STATION}|properties|colour", {"type": "string"}),
        (f"{JOB}|properties|result|oneOf", lambda old: [{"type": "object", "required": ["points"]}, *old]),
    ],
)
def test_an_addition_is_no_break(path, change):
    assert breaks_after(path, change) == []
