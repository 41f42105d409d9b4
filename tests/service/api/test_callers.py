"""API keys, and what guards a service that has none."""

import signal
import socket

import pytest

from tests.live import Client, Service, eventually
from tests.rigged import PROGRAM, cued

ANNS_KEY, BOBS_KEY = "ann-s3cret:with-colon", "b0b-s3cret"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    settings = {"api_keys": f"ann:{ANNS_KEY}, bob:{BOBS_KEY}", "workers": 1, "max_queued_jobs": 1, "log_level": "debug"}
    site = Service(tmp_path_factory.mktemp("keys"), program=PROGRAM, **settings).start()
    yield site.await_ready()
    site.end(signal.SIGKILL)


@pytest.fixture
def callers(site):
    return Client(site.url, ANNS_KEY), Client(site.url, BOBS_KEY)


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer ann", "Bearer ann-s3cret", "Bearer é", f"Basic {BOBS_KEY}"])
def test_the_api_needs_a_key(site, header):
    for answer in (site.call(method, "/v1/jobs", headers={"Authorization": header}) for method in ("GET", "POST")):
        assert (answer.status_code, answer.headers["WWW-Authenticate"]) == (401, "Bearer")


@pytest.mark.parametrize("path", ["/", "/docs", "/openapi.yaml", "/healthz", "/readyz", "/metrics"])
def test_pages_and_probes_need_none(site, path):
    assert site.get(path).status_code == 200


def test_another_callers_job_is_404_everywhere(callers):
    ann, bob = callers
    job = ann.solve(cued(name="Ann's"))
    path = f"/v1/jobs/{job['id']}"
    reads = [
        bob.get(path + rest) for rest in ("", "/request", "/report", "/operator-sheets", "/result.csv", "/result.xlsx")
    ]
    assert {answer.status_code for answer in [*reads, bob.post(f"{path}/stop"), bob.call("DELETE", path)]} == {404}
    for query in "", "?name=Ann's", "?status=succeeded":
        assert job["id"] in ann.get(f"/v1/jobs{query}").text and job["id"] not in bob.get(f"/v1/jobs{query}").text
    assert ann.job(job) == job


def test_idempotency_keys_and_the_queue_limit_hold_for_each_caller(callers):
    ann, bob = callers
    blocker = ann.with_plan(cued("hold"))
    jobs = [each.post("/v1/line-balances", json=cued(), headers={"Idempotency-Key": "1"}).json() for each in callers]
    assert jobs[0]["id"] != jobs[1]["id"]
    assert bob.post("/v1/line-balances", json=cued()).status_code == 429
    ann.stop(blocker)
    assert bob.job(jobs[1], wait=30)["status"] == "succeeded"


def test_no_key_reaches_a_log_even_when_it_is_sent_wrongly(site, callers):
    ann, _ = callers
    ann.solve(cued())
    ann.get(f"/v1/jobs/{BOBS_KEY}?key={BOBS_KEY}", headers={"X-Request-Id": BOBS_KEY})
    with socket.create_connection(("127.0.0.1", site.settings["port"])) as client:
        client.sendall(f"GET /v1/jobs HTTP/1.1\r\nAuthorization Bearer {BOBS_KEY}\r\n\r\n".encode())
        assert b" 400 " in client.recv(100)
    eventually(lambda: "gunicorn" in site.log_text and site.logged("request", caller="ann", status=422))
    assert "s3cret" not in site.log_text + site.output


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8000", "Origin": "http://localhost:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        ({"Origin": "https://foreign.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "rebound.example:8000"}, 403),
        ({"Host": "localhost.rebound.example", "Origin": "http://localhost.rebound.example"}, 403),
    ],
)
def test_with_no_key_a_foreign_page_is_refused(service, headers, status):
    assert service.get("/v1/jobs", headers=headers).status_code == status


def test_the_operator_can_name_the_host_of_a_proxy(start_service, valkey):
    api = start_service("api", redis_url=valkey.url, allowed_hosts="plan.example", api_processes=1)
    for headers in {"Host": "plan.example"}, {"Origin": "https://plan.example"}:
        assert api.get("/v1/jobs", headers=headers).ok
