"""A small request, and ways to spoil a document and read its faults."""

import copy

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.schemas.limits import Limits
from taktline.schemas.line import LINE

SMALL = {"tasks": [{"id": "a", "time": 0.1}, {"id": "b", "time": 0.2, "predecessors": ["a"]}], "takt_time": 0.3}


def faults_of(document, load=LINE.load, **limits):
    with pytest.raises(InvalidProblem) as caught:
        load(document, Limits(**limits))
    faults = {fault.pointer: fault.message for fault in caught.value.faults}
    assert len(faults) == len(caught.value.faults), "a fault is reported twice"
    return faults


def changed(document, pointer, value):
    document = target = copy.deepcopy(document)
    *parents, last = [int(step) if step.isdigit() else step for step in pointer.split("/")[1:]]
    for step in parents:
        target = target[step] if isinstance(step, int) else target.setdefault(step, {})
    target[last] = value
    return document


def pointers(value, path=""):
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return [each for step, child in children for each in (f"{path}/{step}", *pointers(child, f"{path}/{step}"))]
