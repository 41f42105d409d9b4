"""Callbacks, to receivers on loopback."""

import signal
from datetime import datetime

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from taktline.workers.callbacks import Courier, refusal, seconds_asked
from taktline.workers.settings import Settings
from tests.live import Client, Service, eventually
from tests.receiver import OTHER_SECRETS, SECRET, receiving
from tests.rigged import PROGRAM, cued
from tests.workers.desk import Desk


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    settings = {
        "workers": 1,
        "api_keys": "mes:key,erp:old-key,erp:new-key",
        "callback_hosts": "127.0.0.1",
        "callback_secret": ",".join([SECRET, *(f"erp:{secret}" for secret in OTHER_SECRETS)]),
        "callbacks_per_host": 2,
    }
    site = Service(tmp_path_factory.mktemp("callbacks"), program=PROGRAM, **settings).start()
    site.headers = {"Authorization": "Bearer key"}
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


def test_a_receiver_that_is_gone_is_not_tried_again(site, submit):
    callback = settled(site, submit("/gone", [410]))["callback"]
    assert (callback["status"], callback["attempts"], callback["error"]) == ("failed", 1, "The receiver answered 410.")


def test_a_receiver_gets_the_time_that_it_asks_for(site, submit):
    job = site.job_when(submit("/busy", [429]), lambda job: job["callback"]["attempts"])
    ended, due = map(datetime.fromisoformat, (job["finished_at"], job["callback"]["next_attempt_at"]))
    assert job["callback"]["status"] == "pending" and 600 <= (due - ended).total_seconds() < 700


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        (" 120", 120),
        ("9" * 5000, 86_400),
        ("Fri, 31 Dec 9999 23:59:59 GMT", 86_400),
        *((header, 0) for header in ("Sun, 06 Nov 1994 08:49:37 GMT", "", "-5", "nan", "soon", "²")),
        ("Fri, 31 Dec 99999999999999999999 23:59:59 GMT", 0),
    ],
    ids=lambda value: str(value)[:12],
)
def test_retry_after_is_seconds_or_a_date_and_at_most_a_day(header, seconds):
    assert seconds_asked(header) == seconds


def test_a_caller_changes_its_key_and_its_own_secret_with_an_overlap(site, receiver):
    job = Client(site.url, "old-key").submit(cued(callback_url=f"http://{receiver.host}/erp"))
    settled(Client(site.url, "new-key"), job)
    ((headers, body),) = receiver.calls["/erp"]
    assert [Webhook(secret).verify(body, headers)["id"] for secret in OTHER_SECRETS] == [job["id"]] * 2
    with pytest.raises(WebhookVerificationError):
        Webhook(SECRET).verify(body, headers)
    assert not any(secret in site.log_text for secret in (*OTHER_SECRETS, "old-key", "new-key"))


def test_a_caller_with_no_secret_gets_nothing_signed_with_anothers(valkey, receiver):
    desk = Desk(valkey.url)
    job = desk.submit("mes", cued(callback_url=f"http://{receiver.host}/unsigned"))
    desk.serve()
    Courier(desk.database, Settings(callback_hosts=(receiver.host,), callback_secret=f"erp:{SECRET}")).send_due()
    error = eventually(lambda: desk.store.read(job, "mes").summary()["callback"]["error"])
    assert "has no secret" in error and "/unsigned" not in receiver.calls


def test_a_receiver_that_never_finishes_gets_few_callbacks_at_a_time_and_holds_up_nothing(site, submit):
    with receiving() as hanging:
        slow = [site.submit(cued(callback_url=f"http://{hanging.host}/trickle")) for _ in range(8)]
        assert settled(site, submit("/quick"))["callback"]["status"] == "delivered"
        begun = len(hanging.calls["/trickle"])
        assert 1 <= begun <= 2 + sum(site.job(job)["callback"]["attempts"] for job in slow)
        callback = site.job_when(slow[2], lambda job: job["callback"]["attempts"])["callback"]
        assert callback["status"] == "pending" and "No answer" in callback["error"]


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
