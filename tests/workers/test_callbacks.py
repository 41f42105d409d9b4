"""Callbacks, to receivers on loopback."""

import signal

import pytest
from standardwebhooks import Webhook

from taktline.workers.callbacks import refusal
from tests.live import Service, eventually
from tests.receiver import SECRET
from tests.rigged import PROGRAM, cued


@pytest.fixture(scope="module")
def site(tmp_path_factory, receiver):
    settings = {"workers": 1, "callback_hosts": receiver.host, "callback_secret": SECRET}
    site = Service(tmp_path_factory.mktemp("callbacks"), program=PROGRAM, **settings).start()
    yield site.await_ready()
    site.end(signal.SIGKILL)


@pytest.fixture
def submit(site, receiver):
    def submit(path, statuses=(), behaviour="answer"):
        receiver.statuses[path] = iter(statuses)
        return site.submit(cued(behaviour, callback_url=f"http://{receiver.host}{path}"))

    return submit


def settled(site, job):
    return site.job_when(job, lambda job: job["callback"]["status"] in ("delivered", "failed"))


def test_the_ended_job_is_posted_once_and_signed(site, receiver, submit):
    job = submit("/done?order=7")
    assert (job["callback"]["status"], job["callback"]["attempts"]) == ("waiting", 0)
    job = settled(site, job)
    ((headers, body),) = receiver.calls["/done?order=7"]
    assert Webhook(SECRET).verify(body, headers) | {"callback": None} == job | {"callback": None}
    assert headers["webhook-id"] == job["id"]
    expected = {"status": "delivered", "attempts": 1, "error": None, "next_attempt_at": None}
    assert job["callback"] == {"url": f"http://{receiver.host}/done?order=7"} | expected


def test_failed_and_cancelled_jobs_are_posted_too(site, receiver, submit):
    failed, cancelled = submit("/failed", behaviour="raise"), submit("/cancelled")
    site.stop(cancelled)
    for status, job in ("failed", failed), ("cancelled", cancelled):
        settled(site, job)
        ((headers, body),) = receiver.calls[f"/{status}"]
        assert Webhook(SECRET).verify(body, headers)["status"] == status


def test_a_redirect_is_not_followed_and_the_retries_run_out(site, receiver, submit):
    callback = settled(site, submit("/moved", [307] * 9))["callback"]
    assert (callback["status"], callback["attempts"], callback["error"]) == ("failed", 4, "The receiver answered 307.")
    assert len(receiver.calls["/moved"]) == 4 and "/elsewhere" not in receiver.calls


def test_retries_go_on_after_the_service_is_killed(site, receiver, submit):
    job = site.job_when(submit("/flaky", [500, 503, 500]), lambda job: job["callback"]["attempts"] == 3)
    assert job["callback"]["status"] == "pending" and job["callback"]["next_attempt_at"] > job["finished_at"]
    site.end(signal.SIGKILL)
    callback = settled(site.start().await_ready(), job)["callback"]
    assert (callback["status"], callback["attempts"]) == ("delivered", 4)
    assert {headers["webhook-id"] for headers, _ in receiver.calls["/flaky"]} == {job["id"]}


def test_a_receiver_that_never_finishes_holds_up_neither_solver_nor_other_callbacks(site, receiver, submit):
    slow = submit("/trickle")
    eventually(lambda: receiver.calls["/trickle"])
    assert settled(site, submit("/quick"))["callback"]["status"] == "delivered"
    slow = site.job_when(slow, lambda job: job["callback"]["attempts"])
    assert slow["callback"]["status"] == "pending" and "No answer" in slow["callback"]["error"]


def test_no_host_is_allowed_by_default(service, receiver):
    answer = service.post("/v1/line-balances", json=cued(callback_url=f"http://{receiver.host}/refused"))
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (422, "/callback_url")
    assert "TAKTLINE_CALLBACK_HOSTS" in answer.text and "/refused" not in receiver.calls


@pytest.mark.parametrize(
    ("url", "allowed"),
    [
        ("https://mes.example/done", True),
        ("http://MES.example:8080/", True),
        ("https://erp.example/", True),
        ("http://[::1]:9000/", True),
        ("http://erp.example/", False),
        ("https://erp.example:444/", False),
        ("https://mes.example.other.example/", False),
        ("https://sub.mes.example/", False),
        ("https://mes.example@other.example/", False),
        ("https://user:password@mes.example/", False),
        ("https://other.example/mes.example", False),
        ("https://other.example#@mes.example", False),
    ],
)
def test_the_allow_list_is_matched_as_text(url, allowed):
    assert (refusal(url, ["mes.example", "erp.example:443", "[::1]:9000"]) is None) == allowed
