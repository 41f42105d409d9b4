"""The API on a live service with the real solvers."""

import csv
import io
import json

import openpyxl
import pytest

from tests.live import eventually
from tests.problems import hard_line, random_line, small_line, small_workload

TABLE = b"Task,Time,Predecessors,Colour\na,30,,red\nb,25,a,blue\nc,40,b,red\n"


def test_a_line_is_posted_and_its_proved_balance_read_by_id(service):
    answer = service.post("/v1/line-balances", json=small_line(name="Line 4", metadata={"order": [7, {"1": None}]}))
    assert (answer.status_code, answer.json()["status"], answer.json()["result"]) == (202, "queued", None)
    job = service.get(answer.headers["Location"] + "?wait=30").json()
    assert (job["kind"], job["status"], job["name"], job["error"]) == ("line_balance", "succeeded", "Line 4", None)
    assert job["metadata"] == {"order": [7, {"1": None}]}
    assert answer.json()["created_at"] == job["created_at"] <= job["started_at"] <= job["finished_at"]
    assert (job["result"]["status"], job["result"]["stop_reason"]) == ("optimal", "proved")
    assert job["result"]["goals"][0] == {"name": "stations", "value": 4, "bound": 4, "optimal": True}


def test_a_post_that_waits_gets_200_and_the_result(service):
    answer = service.post("/v1/workload-plans?wait=30", json=small_workload())
    assert (answer.status_code, answer.json()["kind"]) == (200, "workload_plan")
    assert answer.json()["result"]["kpis"]["overtime_hours"] == 30


def test_a_problem_with_no_plan_is_a_job_that_succeeds(service):
    job = service.solve(small_line(takt_time=10))
    assert (job["status"], job["result"]["status"]) == ("succeeded", "infeasible") and job["result"]["conflict"]
    assert service.get(f"/v1/jobs/{job['id']}/report").ok


def test_a_running_job_shows_its_best_plan_and_a_stop_keeps_it(service):
    job = service.with_plan(hard_line())
    assert (job["status"], job["result"]["stop_reason"]) == ("running", None)
    assert service.job(job, wait=0.2)["status"] == "running"
    assert service.get(f"/v1/jobs/{job['id']}/result.csv").ok
    stopped = service.post(f"/v1/jobs/{job['id']}/stop").json()
    assert (stopped["status"], stopped["result"]["stop_reason"]) == ("succeeded", "stopped")
    assert stopped["result"]["goals"][0]["value"] <= job["result"]["goals"][0]["value"]
    assert service.stop(job) == stopped


def test_a_stop_reaches_the_mip_solver(service):
    job = service.submit(random_line(100, options={"method": "mip", "time_limit": 120}))
    eventually(lambda: service.logged("job started", job_id=job["id"]))
    _, solver = service.worker_of(job)
    eventually(solver.children)
    assert service.stop(job)["result"]["stop_reason"] == "stopped"
    assert not service.logged("solver overstayed and is killed", job_id=job["id"])


def test_the_time_limit_ends_a_job(service):
    assert service.solve(hard_line(time_limit=0.3))["result"]["stop_reason"] == "time_limit"


def test_a_gap_or_a_stall_time_ends_a_job(service):
    assert service.solve(hard_line(stall_time=0.001))["result"]["stop_reason"] == "stall_time"
    body = json.dumps(random_line(400, goals=["stations"]))
    job = service.post("/v1/line-balances?gap=50%25&wait=30", data=body).json()
    assert (job["result"]["status"], job["result"]["stop_reason"]) == ("feasible", "gap")


def test_a_file_is_solved_and_its_request_can_be_posted_again(service):
    as_curl_sends_it = {"Content-Type": "application/x-www-form-urlencoded"}
    raw = service.post("/v1/line-balances?takt_time=60&wait=30", data=TABLE, headers=as_curl_sends_it).json()
    form = service.post("/v1/line-balances?wait=30", files={"file": TABLE}, data={"takt_time": "60"}).json()
    request = service.get(f"/v1/jobs/{raw['id']}/request")
    again = service.post("/v1/line-balances?wait=30", data=request.content, headers=as_curl_sends_it).json()
    assert request.json()["takt_time"] == 60 and "Colour" in str(raw["warnings"])
    for job in raw, form, again:
        assert [station["load"] for station in job["result"]["stations"]] == [55, 40]


@pytest.mark.parametrize(("noun", "route"), [("line", "line-balances"), ("workload", "workload-plans")])
def test_a_template_imports_solves_and_downloads(service, noun, route):
    template = service.get(f"/v1/{noun}-imports/template.xlsx").content
    imported = service.post(f"/v1/{noun}-imports", data=template).json()
    assert imported["warnings"] == []
    job = service.post(f"/v1/{route}?wait=30", json=imported["problem"]).json()
    report, table, workbook = (
        service.get(f"/v1/jobs/{job['id']}/{name}") for name in ("report", "result.csv", "result.xlsx")
    )
    assert "<svg" in report.text and "default-src 'none'" in report.headers["Content-Security-Policy"]
    assert len(list(csv.reader(table.text.splitlines()))) > 2
    assert len(openpyxl.load_workbook(io.BytesIO(workbook.content)).sheetnames) > 1


def test_a_name_cannot_split_a_header(service):
    job = service.solve(small_line(name='../Hat 4"\r\nSet-Cookie: ğ=1'))
    headers = service.get(f"/v1/jobs/{job['id']}/result.csv").headers
    assert "Set-Cookie" not in headers and "filename=Hat-4-Set-Cookie-g-1.csv" in headers["Content-Disposition"]


def test_a_result_can_be_evaluated_as_it_is(service):
    result = service.solve(small_line())["result"]
    evaluation = service.post("/v1/line-evaluations", json=small_line(plan=result["stations"])).json()
    assert evaluation["feasible"] and evaluation["kpis"] == result["kpis"]
    backwards = [{"tasks": station["tasks"]} for station in reversed(result["stations"])]
    evaluation = service.post("/v1/line-evaluations", json=small_line(plan=backwards)).json()
    assert {violation["rule"] for violation in evaluation["violations"]} == {"predecessors"}


def test_jobs_are_listed_newest_first_by_name_and_status_in_steady_pages(service):
    ids = [service.solve(small_line(name="paged ü"))["id"] for _ in range(5)]
    first = service.get("/v1/jobs", params={"name": "paged ü", "limit": 3}).json()
    newcomer = service.solve(small_line(name="paged ü"))
    second = service.get("/v1/jobs", params={"name": "paged ü", "limit": 2, "cursor": first["next"]}).json()
    assert [job["id"] for job in first["jobs"] + second["jobs"]] == ids[::-1] and second["next"] is None
    assert "result" not in first["jobs"][0]
    assert service.get("/v1/jobs?status=succeeded&limit=1").json()["jobs"][0]["id"] == newcomer["id"]
    assert service.get("/v1/jobs", params={"name": "paged ü", "status": "failed", "limit": 1}).json()["jobs"] == []


def test_large_metadata_shortens_a_page(service):
    jobs = [service.solve(small_line(name="bulky", metadata={"drawing": "x" * 2_100_000})) for _ in range(3)]
    page = service.get("/v1/jobs?name=bulky").json()
    assert len(page["jobs"]) == 2
    assert service.get(f"/v1/jobs?name=bulky&cursor={page['next']}").json()["jobs"][0]["id"] == jobs[0]["id"]
    for job in jobs:
        service.call("DELETE", f"/v1/jobs/{job['id']}")


def test_an_idempotency_key_gives_the_same_job_until_that_is_deleted(service):
    def post(body, query="wait=30"):
        return service.post(f"/v1/line-balances?{query}", data=body, headers={"Idempotency-Key": "order 7"})

    job = post(json.dumps(small_line())).json()
    repeat = post(json.dumps(small_line(), indent=1, sort_keys=True), "")
    assert (repeat.status_code, repeat.json()) == (200, job)
    assert post(json.dumps(small_line(takt_time=51))).status_code == 409
    assert post(json.dumps(small_line()), "takt_time=51").status_code == 409
    service.call("DELETE", f"/v1/jobs/{job['id']}")
    assert post(json.dumps(small_line(takt_time=51))).json()["id"] != job["id"]


def test_logs_tie_a_request_to_its_job(service):
    answer = service.post("/v1/line-balances?wait=30", json=small_line(), headers={"X-Request-Id": "mes-42"})
    assert answer.headers["X-Request-Id"] == "mes-42"
    for message in "job accepted", "job started", "job ended", "request":
        eventually(lambda: service.logged(message, request_id="mes-42", job_id=answer.json()["id"]))  # noqa: B023
