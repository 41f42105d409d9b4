"""Bad and oversized requests get a problem document that names the cause."""

import http.client
import json
import socket
from contextlib import closing

import pytest

from tests.problems import random_line, small_line
from tests.rigged import PROGRAM, cued

NO_JOB = "/v1/jobs/" + "0" * 32


def faults(answer, status):
    assert (answer.status_code, answer.headers["Content-Type"]) == (status, "application/problem+json"), answer.text
    problem = answer.json()
    assert problem["status"] == status and problem["title"] and problem["detail"]
    return {fault["pointer"]: fault["message"] for fault in problem["errors"]}


def test_one_422_lists_every_fault(service):
    tasks = [
        {"id": "a", "time": 1, "predecessors": ["b"]},
        {"id": "b", "time": 1, "predecessors": ["a"]},
        {"id": "c", "time": -1, "predecessors": ["z"]},
    ]
    found = faults(service.post("/v1/line-balances", json={"cycle_time": 9, "stations": 2.7, "tasks": tasks}), 422)
    assert "takt_time" in found["/cycle_time"]
    assert {"/stations", "/tasks/2/time", "/tasks/2/predecessors/0"} < set(found)
    assert any("loop" in message for message in found.values())


@pytest.mark.parametrize("route", ["line-balances", "workload-plans", "line-evaluations", "line-imports"])
@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[]",
        b"\xff\xfe\x00",
        b"PK\x03\x04 not a workbook",
        b'{"tasks": ' + b"[" * 100_000,
        b'{"takt_time": ' + b"9" * 5000 + b', "tasks": [{"id": 1, "time": 1}]}',
        b'{"takt_time": NaN, "tasks": [{"id": 1, "time": 1e999}]}',
        b'{"takt_time": 1, "tasks": [{"id": 1, "time": 1}], "metadata": {"x": Infinity}}',
        b'{"takt_time": 1, "tasks": [{"id": "\\ud800", "time": 1}], "\\udc00": 1}',
    ],
    ids=lambda body: repr(body[:24]),
)
def test_no_body_gives_a_500(service, route, body):
    answer = service.post(f"/v1/{route}", data=body)
    assert answer.status_code in (400, 413, 422) and faults(answer, answer.status_code)


@pytest.mark.parametrize(
    ("method", "path", "pointer"),
    [
        ("POST", "/v1/line-balances?wait=61", "/wait"),
        ("POST", "/v1/line-balances?wait=nan", "/wait"),
        ("POST", "/v1/line-balances?seed=1&seed=2", "/seed"),
        ("POST", "/v1/line-balances?tact_time=5", "/tact_time"),
        ("POST", "/v1/line-evaluations?wait=1", "/wait"),
        ("GET", f"{NO_JOB}?wait=soon", "/wait"),
        ("GET", f"{NO_JOB}/report?wait=1", "/wait"),
        ("GET", "/v1/jobs?limit=0", "/limit"),
        ("GET", "/v1/jobs?cursor=x", "/cursor"),
        ("GET", "/v1/jobs?status=done", "/status"),
        ("GET", "/v1/jobs?stauts=queued", "/stauts"),
    ],
)
def test_a_bad_query_parameter_is_refused(service, method, path, pointer):
    assert pointer in faults(service.call(method, path, json=small_line() if method == "POST" else None), 422)


def test_unknown_jobs_routes_and_methods(service):
    for path in "", "/request", "/report", "/operator-sheets", "/result.csv", "/result.xlsx":
        assert "no job" in faults(service.get(NO_JOB + path), 404)[""]
    assert faults(service.post(f"{NO_JOB}/stop"), 404) == faults(service.call("DELETE", NO_JOB), 404)
    assert "/docs" in faults(service.get("/v1/lines"), 404)[""]
    wrong_method = service.get("/v1/line-balances")
    assert faults(wrong_method, 405) and "POST" in wrong_method.headers["Allow"]


def test_what_gunicorn_refuses_is_a_problem_document_too(service):
    assert faults(service.get("/v1/jobs?name=" + "x" * 9000), 414)
    assert faults(service.get("/v1/jobs", headers={"X-Note": "x" * 9000}), 431)


@pytest.mark.parametrize("content_type", ["application/json", "multipart/form-data; boundary=x"])
@pytest.mark.parametrize(
    "ending",
    ["Transfer-Encoding: chunked\r\n\r\nnot a size\r\n", "Content-Length: 99\r\n\r\n{"],
    ids=["chunk", "short"],
)
def test_a_broken_upload_is_400(service, content_type, ending):
    with socket.create_connection(("127.0.0.1", service.settings["port"]), timeout=20) as client:
        client.sendall(f"POST /v1/line-balances HTTP/1.1\r\nContent-Type: {content_type}\r\n{ending}".encode())
        client.shutdown(socket.SHUT_WR)
        assert b" 400 " in client.recv(100)


def test_a_csv_cut_short_is_not_solved(service):
    with socket.create_connection(("127.0.0.1", service.settings["port"]), timeout=20) as client:
        client.sendall(b"POST /v1/line-balances?takt_time=9 HTTP/1.1\r\nContent-Length: 99\r\n\r\nTask,Time\na,1\n")
        client.shutdown(socket.SHUT_WR)
        assert b" 400 " in client.recv(100)


def test_a_multipart_body_needs_its_file(service):
    assert '"file"' in faults(service.post("/v1/line-imports", files={"upload": b"a,1"}), 400)[""]


def test_the_default_limits_admit_32_mb_10000_tasks_500_workers_and_an_hour(service):
    workers = [{"id": number} for number in range(500)]
    body = json.dumps(random_line(10_000, workers=workers, options={"time_limit": 3600})).encode()
    assert service.post("/v1/line-imports", data=body.ljust(32 << 20)).status_code == 200
    assert "limit" in faults(service.post("/v1/line-imports", data=body.ljust((32 << 20) + 1)), 413)[""]


def test_each_limit_can_be_set(start_service):
    limits = {"max_body_mb": 1, "max_tasks": 20, "max_line_workers": 1, "max_time_limit": 5, "max_nesting": 8}
    site = start_service(program=PROGRAM, **limits)

    def post(**fields):
        return site.post("/v1/line-balances?wait=30", json=cued(options={}) | fields)

    assert post().status_code == 200 and site.logged("solving")[0]["time_limit"] <= 5
    assert "/tasks" in faults(post(tasks=random_line(21)["tasks"]), 413)
    assert "/workers" in faults(post(workers=[{"id": 1}, {"id": 2}]), 413)
    assert "/options/time_limit" in faults(post(options={"time_limit": 6}), 422)
    assert "8 levels" in faults(post(metadata={"x": [[[[[[[[0]]]]]]]]}), 413)[""]
    # Cut off at the limit, this chunked body would be a valid problem.
    assert faults(site.post("/v1/line-balances", data=iter([json.dumps(cued()).encode(), b" " * 2_000_000])), 413)
    assert faults(site.post("/v1/line-imports", files={"file": bytes(2_000_000)}), 413)


def connect(service):
    return closing(http.client.HTTPConnection("127.0.0.1", service.settings["port"], timeout=20))


def test_an_oversized_body_is_refused_before_it_is_sent(service):
    with connect(service) as connection:
        connection.request("POST", "/v1/line-balances", headers={"Content-Length": str(10**10)})
        assert connection.getresponse().status == 413


def test_a_client_that_reads_only_after_sending_an_oversized_body_still_gets_its_413(service):
    with connect(service) as connection:
        connection.request("POST", "/v1/line-balances", bytes(40 << 20), {"Connection": "close"})
        assert connection.getresponse().status == 413


def test_clients_that_are_slow_to_hang_up_hold_up_nobody(service):
    clients = [socket.create_connection(("127.0.0.1", service.settings["port"]), timeout=20) for _ in range(60)]
    for client in clients:  # gunicorn alone would spend two seconds on each, and accept nothing meanwhile
        client.sendall(b"GET /healthz HTTP/1.0\r\n\r\n")
        assert b" 200 " in client.recv(100)
    with connect(service) as connection:
        connection.request("GET", "/healthz")
        assert connection.getresponse().status == 200
    for client in clients:
        client.close()


def test_a_part_with_no_file_name_may_be_large_but_is_never_garbled(service):
    table = "Task,Name,Time\n1,Ölçüm,5\n"
    large = service.post("/v1/line-imports", files={"file": (None, table + "\n" * 600_000)})
    assert large.json()["problem"]["tasks"] == [{"id": "1", "name": "Ölçüm", "time": 5}]
    for part, fields in (
        ((None, table.encode("cp1254")), {"encoding": "windows-1254"}),
        ((None, table.encode("latin-1"), "text/plain; charset=ISO-8859-1"), {}),
    ):
        legacy = service.post("/v1/line-imports", files={"file": part}, data=fields).json()
        assert legacy == large.json()


@pytest.mark.parametrize("content_type", ["multipart/form-data; boundary=x", "multipart/form-data"])
def test_a_multipart_body_that_never_closes_is_not_read(service, content_type):
    body = b'--x\r\nContent-Disposition: form-data; name="file"\r\n\r\nTask,Time\na,1\n'
    assert faults(service.post("/v1/line-imports", data=body, headers={"Content-Type": content_type}), 400)


def test_teams_are_asked_for_in_the_query(service):
    def imported(query):
        return service.post(f"/v1/line-imports?{query}", data=b"Task,Time\na,1\n")

    assert imported("layout=two_sided").json()["problem"]["layout"] == "two_sided"
    assert imported("max_station_operators=3").json()["problem"]["max_station_operators"] == 3
    assert "two_sided" in faults(imported("layout=two_sided&max_station_operators=3"), 422)["/max_station_operators"]
