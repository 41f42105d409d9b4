"""A range in the parameters, against the takt and the size that a file has."""

import json

import pytest

from taktline.files import read_problem

TASKS = [{"id": "a", "time": 4}, {"id": "b", "time": 5}]
STATIONS = {"min_stations": "2", "max_stations": "3"}
OPERATORS = {"min_operators": "2", "max_operators": "3"}


def swept(fields, parameters):
    return read_problem(json.dumps({"tasks": TASKS, **fields}).encode(), "line_sweep", parameters)


@pytest.mark.parametrize(
    ("fields", "parameters", "words"),
    [
        ({"takt_time": 9}, STATIONS, "takes the place of the file's takt_time"),
        ({"stations": 2}, OPERATORS, "stations, 2, holds at every count"),
        ({"max_stations": 2}, OPERATORS, "max_stations=none takes it out"),
        ({"max_operators": 2}, STATIONS, "max_operators, 2, holds at every count"),
        ({"min_operators": 1, "max_operators": 4}, STATIONS, "range of operators is swept"),
    ],
)
def test_what_becomes_of_the_files_fields_is_said(fields, parameters, words):
    (warning,) = swept(fields, parameters).warnings
    assert words in warning


def test_the_advice_gives_a_sweep_over_stations():
    parameters = STATIONS | {"min_operators": "none", "max_operators": "none"}
    problem, _ = swept({"min_operators": 1, "max_operators": 4}, parameters)
    assert problem == {"tasks": TASKS, "min_stations": 2, "max_stations": 3}


def test_the_files_own_end_of_the_range_needs_no_warning():
    assert not swept({"max_stations": 4}, {"min_stations": "2"}).warnings
