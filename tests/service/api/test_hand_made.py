"""A plan of the caller's own, written out by a live service."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

SHELF = json.loads((Path(__file__).parents[3] / "examples" / "evaluations" / "shelf.json").read_text())
FORMS = ("report", "result.csv", "result.xlsx")


def test_each_form_tells_of_the_broken_rules(service):
    report, table, workbook = (service.post(f"/v1/line-evaluations/{form}", json=SHELF) for form in FORMS)
    assert "Hand-made plan that breaks 2 rules" in report.text and '<section id="violations">' in report.text
    assert report.headers["Content-Security-Policy"].startswith("default-src 'none'; style-src 'sha256-")
    assert table.headers["Content-Type"].startswith("text/csv") and "predecessors; takt_time" in table.text
    assert openpyxl.load_workbook(io.BytesIO(workbook.content))["Broken rules"].max_row == 3
    again = service.post("/v1/line-imports", data=workbook.content).json()["problem"]
    placed = {name: number for number, station in enumerate(SHELF["plan"], 1) for name in station["tasks"]}
    assert {task["id"]: task["current_station"] for task in again["tasks"]} == placed


@pytest.mark.parametrize("form", FORMS)
def test_a_request_is_refused_as_the_evaluation_refuses_it(service, form):
    planless = {name: value for name, value in SHELF.items() if name != "plan"}
    for query, body in (("", json.dumps(planless)), ("", "Task,Time"), ("?takt_time=70", json.dumps(SHELF))):
        usual, answer = (service.post(f"/v1/line-evaluations{end}{query}", data=body) for end in ("", f"/{form}"))
        assert answer.status_code == usual.status_code >= 400 and answer.json()["errors"] == usual.json()["errors"]
