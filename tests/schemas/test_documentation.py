"""The schemas are the source of the spec, so what they say must be what they do."""

import dataclasses

import jsonschema_rs
import pytest
from apispec import APISpec
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from marshmallow import ValidationError, fields

from taktline.engine.line.problem import LineProblem, Model, Task, Worker
from taktline.engine.method_parameters import GeneticParameters, TabuParameters
from taktline.schemas import line_problem, options
from taktline.schemas.evaluation import EvaluationRequestSchema, EvaluationSchema
from taktline.schemas.line import LINE
from taktline.schemas.sweep import SWEEP

CONVERTER = OpenAPIConverter("3.1.0", lambda schema: None, APISpec("", "", "3.1.0"))
PROBES = [
    None,
    True,
    -1,
    0,
    0.5,
    1,
    2.0,
    2.7,
    1001,
    10**6 + 1,
    10**13,
    "",
    "u",
    "x" * 3000,
    [],
    [0],
    [1],
    [[1]],
    {"a": 1},
]


def fields_within(*schemas):
    found = {}
    for schema in schemas:
        for name, field in schema.fields.items():
            found[f"{type(schema).__name__}.{name}"] = field
            inner = field.inner if isinstance(field, fields.List) else field
            if isinstance(inner, fields.Nested):
                found |= fields_within(inner.schema)
    return found


REQUESTS = fields_within(LINE.request_schema(), SWEEP.request_schema(), EvaluationRequestSchema())
ANSWERS = fields_within(LINE.result_schema(), SWEEP.result_schema(), EvaluationSchema())


def is_taken(field, value):
    try:
        field.deserialize(value)
    except ValidationError:
        return False
    return True


def test_every_field_has_a_description_and_an_example_that_fits():
    for name, field in (REQUESTS | ANSWERS).items():
        documented = CONVERTER.field2property(field)
        assert documented["description"].endswith("."), name
        assert jsonschema_rs.is_valid(documented, documented["examples"][0]), name
        assert name in ANSWERS or is_taken(field, documented["examples"][0]), name


def test_a_field_takes_exactly_what_it_documents():
    for name, field in REQUESTS.items():
        validator = jsonschema_rs.validator_for(CONVERTER.field2property(field))
        assert [probe for probe in PROBES if validator.is_valid(probe) != is_taken(field, probe)] == [], name


@pytest.mark.parametrize(
    ("schema", "engine_class"),
    [
        (line_problem.LineProblemSchema, LineProblem),
        (line_problem.TaskSchema, Task),
        (line_problem.WorkerSchema, Worker),
        (line_problem.ModelSchema, Model),
        (options.TabuParametersSchema, TabuParameters),
        (options.GeneticParametersSchema, GeneticParameters),
    ],
)
def test_the_wire_has_the_engines_fields_and_defaults(schema, engine_class):
    defaults = {field.name: field.default for field in dataclasses.fields(engine_class)}
    assert set(schema().fields) == set(defaults)
    for name, field in schema().fields.items():
        if "default" in field.metadata and name != "min_stations":  # the engine keeps None, to tell it from a range
            assert field.metadata["default"] == defaults[name]
