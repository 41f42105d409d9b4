"""`taktline api` and `taktline worker`, run apart on a Redis that is not their own."""

import json
import signal
import time
import zlib
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from prometheus_client.parser import text_string_to_metric_families
from redis import Redis

from tests.live import Client, Service, eventually, free_port
from tests.rigged import PROGRAM, cued
from tests.stores import Valkey

QUEUE = "rq:queue:taktline"


@pytest.fixture(scope="module")
def parts(tmp_path_factory):
    valkey = Valkey(tmp_path_factory.mktemp("valkey")).start()
    api, other_api, pool = services = [
        Service(tmp_path_factory.mktemp(command), command, PROGRAM, redis_url=valkey.url, **settings).start()
        for command, settings in [
            ("api", {"max_queued_jobs": 5, "api_processes": 1, "max_waiting": 120}),
            ("api", {"max_queued_jobs": 5}),
            ("worker", {"workers": 1, "lease_seconds": 2}),
        ]
    ]
    for service in services:
        service.await_ready()
    yield SimpleNamespace(valkey=valkey, api=api, other_api=other_api, pool=pool)
    for service in services:
        service.end(signal.SIGKILL)
    valkey.kill()


@pytest.fixture
def api(parts):
    eventually(lambda: parts.api.get("/readyz").ok)
    return parts.api


@pytest.fixture
def blocker(api):
    """A job that occupies the only worker."""
    job = api.with_plan(cued("hold"))
    yield job
    api.stop(job)
    eventually(lambda: api.metric("taktline_jobs_queued") + api.metric("taktline_jobs_running") == 0)


def assert_unavailable(answer):
    assert (answer.status_code, answer.headers["Content-Type"]) == (503, "application/problem+json")
    assert int(answer.headers["Retry-After"]) > 0


def test_one_api_answers_for_a_job_posted_to_the_other(parts, api):
    assert parts.other_api.job(api.submit(cued()), wait=30)["status"] == "succeeded"


def test_while_redis_is_down_the_api_answers_503_and_a_busy_worker_loses_nothing(parts, api):
    running, queued = api.with_plan(cued("hold", options={"time_limit": 4})), api.submit(cued())
    worker, _ = parts.pool.worker_of(running)
    parts.valkey.kill()
    for answer in api.post("/v1/line-balances", json=cued()), *map(api.get, ("/v1/jobs", "/readyz", "/readyz/store")):
        assert_unavailable(answer)
    assert api.get("/healthz").ok and api.metric("taktline_store_up") == 0
    time.sleep(2.2)  # longer than the lease
    warnings = [len(part.logged("Redis is unavailable")) for part in (api, parts.pool)]
    parts.valkey.start()
    for job in running, queued:
        ended = api.job(job, wait=30)
        assert (ended["status"], ended["attempts"]) == ("succeeded", 1)
    assert parts.pool.worker_of(queued)[0] == worker and warnings == [1, 1]


def test_a_job_that_ends_while_redis_is_down_is_saved_and_its_waiting_caller_told(parts, api):
    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(api.solve, cued("hold", name="outage", options={"time_limit": 0.5}))
        eventually(lambda: api.get("/v1/jobs?name=outage&status=running").json()["jobs"])
        parts.valkey.kill()
        time.sleep(0.7)
        parts.valkey.start()
        assert (waiting.result()["status"], waiting.result()["attempts"]) == ("succeeded", 1)


def test_while_redis_is_out_of_memory_no_job_is_accepted_but_one_can_be_deleted(parts, api):
    ended = api.solve(cued())
    parts.valkey.client.config_set("maxmemory", 1)
    try:
        assert_unavailable(api.post("/v1/line-balances", json=cued(name="refused")))
        assert "is full" in api.get("/readyz").text and api.get("/readyz/store").ok
        assert api.call("DELETE", f"/v1/jobs/{ended['id']}").status_code == 204
    finally:
        parts.valkey.client.config_set("maxmemory", 0)
    assert api.get("/v1/jobs?name=refused").json()["jobs"] == []
    assert api.solve(cued())["status"] == "succeeded"


@pytest.mark.parametrize("victim", ["worker", "Redis"])
def test_a_kill_just_after_a_job_is_taken_loses_nothing(parts, api, victim):
    api.solve(cued())
    (worker,) = parts.pool.processes(r"worker \d")
    taken = []
    while not taken:  # Redis hands a ticket to a frozen worker, unless that was caught between two waits
        worker.resume()
        eventually(lambda: any(client["cmd"] == "blmove" for client in parts.valkey.client.client_list()))
        worker.suspend()
        job = api.submit(cued())
        taken = parts.valkey.client.lrange(f"{QUEUE}:intermediate", 0, -1)
    if victim == "worker":
        worker.kill()
        eventually(lambda: parts.pool.logged("job was taken but never started; queued again", job_id=taken[0]))
    else:
        parts.valkey.kill()
        worker.resume()
        parts.valkey.start()
    ended = api.job(job, wait=30)
    assert (ended["status"], ended["attempts"]) == ("succeeded", 1)


def test_a_ticket_delivered_twice_runs_its_job_once(parts, api, blocker):
    job = api.submit(cued())
    parts.valkey.client.rpush(QUEUE, job["id"], blocker["id"])
    api.stop(blocker)
    api.solve(cued())
    assert [api.job(each)["attempts"] for each in (job, blocker)] == [1, 1]


def test_a_queued_job_is_cancelled_by_a_stop_and_never_starts(api, blocker):
    job = api.stop(api.submit(cued()))
    api.stop(blocker)
    api.solve(cued())
    assert (job["status"], job["result"], job["started_at"]) == ("cancelled", None, None)
    assert api.job(job) == job
    assert api.get(f"/v1/jobs/{job['id']}/report").status_code == 409


def test_a_full_queue_refuses_new_jobs_but_not_a_repeat(api, blocker):
    key = {"Idempotency-Key": "first of five"}
    first = api.post("/v1/line-balances", json=cued(), headers=key).json()
    for _ in range(4):
        api.submit(cued())
    refused = api.post("/v1/line-balances", json=cued())
    assert refused.status_code == 429 and refused.headers["Retry-After"] and "5 queued jobs" in refused.text
    assert api.post("/v1/line-balances", json=cued(), headers=key).json()["id"] == first["id"]
    assert api.metric("taktline_jobs_queued") == 5


def test_simultaneous_repeats_across_api_processes_make_one_job(parts, api):
    def post(number):
        target = (api, parts.other_api)[number % 2]
        return target.post("/v1/line-balances", json=cued(name="race"), headers={"Idempotency-Key": "race"})

    with ThreadPoolExecutor(30) as threads:
        answers = list(threads.map(post, range(30)))
    assert {answer.status_code for answer in answers} <= {200, 202}
    (job,) = api.get("/v1/jobs?name=race").json()["jobs"]
    assert {answer.json()["id"] for answer in answers} == {job["id"]}


def test_more_waiters_than_seats_starve_nobody(api, blocker):
    with ThreadPoolExecutor(150) as threads:
        waiters = [threads.submit(api.job, blocker, wait=60) for _ in range(150)]
        eventually(lambda: sum(waiter.done() for waiter in waiters) == 30)  # 120 are held, the rest are sent off
        assert api.get("/healthz").ok and api.get("/readyz").ok and api.job(blocker)["status"] == "running"
        api.stop(blocker)
        statuses = [waiter.result()["status"] for waiter in waiters]
    assert (statuses.count("succeeded"), statuses.count("running")) == (120, 30)


def test_metrics_are_the_same_from_every_process(parts, api):
    names = [
        'taktline_jobs_accepted_total{kind="line_balance"}',
        'taktline_jobs_ended_total{kind="line_balance",outcome="feasible",status="succeeded"}',
        "taktline_job_wait_seconds_count",
        'taktline_job_solve_seconds_bucket{le="100"}',
    ]
    api.solve(cued())
    before = [api.metric(name) for name in names]
    for target in api, parts.other_api, api:
        target.solve(cued())
    assert [parts.other_api.metric(name) for name in names] == [count + 3 for count in before]
    eventually(lambda: api.metric("taktline_workers") == 1)
    assert len(list(text_string_to_metric_families(api.get("/metrics").text))) == 10


def test_a_job_is_stored_as_compressed_json_and_leaves_nothing_behind_when_deleted(parts, api, blocker):
    redis = parts.valkey.client
    queued = api.post("/v1/line-balances", json=cued(name="gone"), headers={"Idempotency-Key": "gone"}).json()
    record = Redis.from_url(parts.valkey.url).hgetall(f"taktline:job:{queued['id']}")
    assert (record[b"format"], json.loads(zlib.decompress(record[b"request_zlib"]))["name"]) == (b"2", "gone")
    for job in queued, api.stop(blocker):
        api.job(job, wait=30)
    api.call("DELETE", f"/v1/jobs/{queued['id']}")
    readers = {"zset": lambda key: redis.zrange(key, 0, -1), "list": lambda key: redis.lrange(key, 0, -1)}
    for key in redis.scan_iter():
        assert queued["id"] not in key + str(readers.get(redis.type(key), str)(key))
    assert not redis.exists(record[b"idempotency"])


def test_sigterm_hands_the_job_back_and_readiness_follows_the_workers(parts, api):
    job = api.with_plan(cued("hold"))
    assert parts.pool.end() == 0
    handed_back = api.job(job)
    assert (handed_back["status"], handed_back["result"]) == ("queued", job["result"])
    eventually(lambda: api.get("/readyz").status_code == 503)
    assert_unavailable(api.get("/readyz"))
    assert api.get("/readyz/store").ok
    parts.valkey.client.config_set("appendfsync", "everysec", "maxmemory", 1)
    parts.pool.settings["probe_port"] = free_port()
    probe = Client(f"http://127.0.0.1:{parts.pool.settings['probe_port']}")
    earlier = len(parts.pool.logged("Redis is full"))
    parts.pool.start()
    eventually(lambda: len(parts.pool.logged("Redis is full")) == earlier + 1 and parts.pool.output)
    assert [probe.get(path).status_code for path in ("/healthz", "/readyz", "/v1/jobs")] == [200, 503, 404]
    assert parts.pool.output.startswith("Waiting for Redis, which is full") and parts.pool.output.count("\n") == 1
    parts.valkey.client.config_set("maxmemory", 0)
    assert parts.pool.await_ready() and probe.get("/readyz").ok
    api.job_when(job, lambda job: job["status"] == "running")
    assert api.stop(job)["result"]["stations"] == job["result"]["stations"]
    assert len(eventually(lambda: parts.pool.logged("Redis is set up so that it can lose accepted jobs"))) == 1
    parts.valkey.client.config_set("appendfsync", "always")
