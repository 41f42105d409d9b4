"""A plan of the caller's own, and operator sheets, written out by a live service."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from tests.problems import small_line, small_workload

SHELF = json.loads((Path(__file__).parents[3] / "examples" / "evaluations" / "shelf.json").read_text())
FORMS = ("report", "operator-sheets", "result.csv", "result.xlsx")


def test_each_form_tells_of_the_broken_rules(service):
    report, sheets, table, workbook = (service.post(f"/v1/line-evaluations/{form}", json=SHELF) for form in FORMS)
    assert "Hand-made plan that breaks 2 rules" in report.text and '<section id="violations">' in report.text
    assert report.headers["Content-Security-Policy"].startswith("default-src 'none'; style-src 'sha256-")
    assert sheets.text.count("Do not work to this sheet") == 2
    assert sheets.headers["Content-Security-Policy"] == report.headers["Content-Security-Policy"]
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
        assert answer.status_code == usual.status_code >= 400
        assert answer.json()["errors"][0]["pointer"] == usual.json()["errors"][0]["pointer"]


def test_a_plan_that_would_be_written_out_as_gigabytes_is_refused(service):
    task = {"id": "a", "time": 1, "notes": {f"n{index}": "x" * 1000 for index in range(10)}}
    body = {"takt_time": 5, "tasks": [task], "plan": [{"copies": 12, "tasks": ["a"]}] * 500}
    answer = service.post("/v1/line-evaluations/operator-sheets", json=body)
    assert answer.status_code == 413 and "too many stations and copies" in answer.text


def test_a_plan_with_no_task_has_a_report_but_no_sheets(service):
    report, sheets = (
        service.post(f"/v1/line-evaluations/{form}", json=SHELF | {"plan": [{"tasks": []}]}) for form in FORMS[:2]
    )
    assert report.ok and (sheets.status_code, sheets.json()["errors"][0]["pointer"]) == (422, "/plan")


def test_a_job_has_operator_sheets_if_it_has_one_plan_of_a_line(service):
    def sheets(route, problem):
        job = service.post(f"/v1/{route}?wait=30", json=problem).json()
        return service.get(f"/v1/jobs/{job['id']}/operator-sheets")

    answer = sheets("line-balances", small_line())
    assert answer.headers["Content-Type"].startswith("text/html") and answer.text.count("<article") == 4
    sweep = {"tasks": SHELF["tasks"], "min_stations": 1, "max_stations": 2}
    for answer, cause in (
        (sheets("line-balances", small_line(takt_time=10)), "No plan exists"),
        (sheets("line-sweeps", sweep), "a sweep"),
        (sheets("workload-plans", small_workload()), "a workload plan"),
    ):
        assert answer.status_code == 409 and cause in answer.json()["detail"]
