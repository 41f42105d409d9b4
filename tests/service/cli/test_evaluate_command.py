"""`taktline evaluate`."""

import json
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from taktline.schemas.evaluation import evaluate_document
from taktline.service.cli import main

SHELF = json.loads((Path(__file__).parents[3] / "examples" / "evaluations" / "shelf.json").read_text())
TODAY = "Task,Time,Predecessors,Station\nb,25,a,1\na,30,,1\nc,40,b,3\n"


def evaluate(content, *arguments):
    data = json.dumps(content) if isinstance(content, dict) else content
    return CliRunner().invoke(main, ["evaluate", "-", *map(str, arguments)], input=data, catch_exceptions=False)


def test_a_broken_plan_is_exit_code_4_and_is_still_written_out(tmp_path):
    outputs = [
        part
        for name in ("report", "operator-sheets", "csv", "xlsx")
        for part in (f"--{name}", tmp_path / f"plan.{name}")
    ]
    run = evaluate(SHELF, *outputs)
    assert run.exit_code == 4 and "breaks 2 rules" in run.stdout and "Precedence" in run.stdout
    for name, sign in (("report", "Broken rules"), ("operator-sheets", "Do not work"), ("csv", "takt_time")):
        assert sign in (tmp_path / f"plan.{name}").read_text(encoding="utf-8")
    assert "Broken rules" in openpyxl.load_workbook(tmp_path / "plan.xlsx")


def test_its_json_is_the_apis_and_flags_change_the_problem():
    assert json.loads(evaluate(SHELF, "--takt-time", 70, "--json").stdout) == evaluate_document(
        SHELF | {"takt_time": 70}
    )


@pytest.mark.parametrize(("flags", "code"), [((), 0), (("--takt-time", 55), 0), (("--takt-time", 54), 4)])
def test_current_stations_are_scored_as_the_plan(flags, code):
    run = evaluate(TODAY, "--json", *flags)
    stations = json.loads(run.stdout)["stations"]
    assert [[task["id"] for task in station["tasks"]] for station in stations] == [["a", "b"], [], ["c"]]
    assert (run.exit_code, run.stderr) == (code, "")


def test_what_current_stations_cannot_say_is_warned_of():
    run = evaluate(TODAY, "--takt-time", 55, "--max-station-operators", 2)
    assert run.exit_code == 0 and "Current stations give no operators" in run.stderr and "Timing" in run.stdout


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Task,Time\na,1\n", "There is no plan to score"),
        ({"tasks": [{"id": "a", "time": 1, "current_station": 1}], "workers": [{"id": "w"}]}, "who staffs"),
        (SHELF | {"plan": [{"task": ["drill"]}]}, "/plan/0/task"),
        ({"tasks": SHELF["tasks"], "plan": 3}, "/plan"),
        ('{"plan": [', "JSON"),
    ],
)
def test_bad_input_is_exit_code_2_with_its_cause(content, cause):
    run = evaluate(content)
    assert (run.exit_code, run.stdout) == (2, "") and cause in run.stderr
