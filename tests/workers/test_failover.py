"""A primary and its replica change places."""

import re
import signal
from functools import partial
from pathlib import Path

import pytest
from redis import RedisError

from taktline.workers.rights import least_acl
from taktline.workers.store import NoSuchJob
from tests.live import eventually
from tests.rigged import PROGRAM, cued
from tests.stores import PRIMARY_NAME, Endpoint, Sentinel, Valkey
from tests.workers.desk import DONE, Desk

MANUAL = Path(__file__).parents[2] / "docs/redis.md"


@pytest.fixture
def pair(tmp_path_factory):
    primary, replica = (Valkey(tmp_path_factory.mktemp("valkey"), tcp=True).start() for _ in range(2))
    replica.follow(primary)
    yield primary, replica
    for server in primary, replica:
        server.kill()


def test_the_manual_gives_the_least_acl():
    rules = re.search(r"ACL SETUSER taktline on >\S+([^`]*)", MANUAL.read_text())[1]
    assert rules.split() == least_acl().split()


def test_with_the_least_acl_the_service_follows_a_host_name_to_the_new_primary(pair, start_service, receiver):
    primary, replica = pair
    for server in pair:
        server.client.execute_command("ACL", "SETUSER", "taktline", "on", ">word", *least_acl().split())
    with Endpoint(primary) as endpoint:
        url = f"redis://taktline:word@127.0.0.1:{endpoint.port}/3"
        callbacks = {"callback_hosts": receiver.host, "callback_secret": "a" * 32}
        site = start_service(program=PROGRAM, redis_url=url, redis_replicas=1, api_processes=1, **callbacks)
        ended, running = site.solve(cued()), site.with_plan(cued("hold"))

        replica.client.replicaof("no", "one")
        primary.follow(replica)
        assert site.get("/readyz").status_code == 503
        eventually(lambda: site.get("/readyz/store").status_code == 503)
        endpoint.target = replica
        eventually(lambda: site.get("/readyz").ok)

        assert site.job(ended) == ended
        stopped = site.stop(running)
        assert (stopped["status"], stopped["attempts"]) == ("succeeded", 1)
        later = site.solve(cued(callback_url=f"http://{receiver.host}/after"))
        site.job_when(later, lambda job: job["callback"]["status"] == "delivered")
        assert site.call("DELETE", f"/v1/jobs/{ended['id']}").status_code == 204
        assert len(site.get("/v1/jobs").json()["jobs"]) == 2 and site.metric("taktline_store_up")
    refused = {entry["object"] for server in pair for entry in server.client.acl_log()}
    assert all(command.startswith(("config|get", "client")) for command in refused)
    assert '"level": "error"' not in site.log_text


def test_a_reader_leaves_a_server_that_has_stepped_down(pair):
    primary, replica = pair
    desk = Desk(primary.url)
    job = desk.submit("ann")
    replica.client.replicaof("no", "one")
    primary.follow(replica)

    def is_refused():
        try:
            desk.store.read(job, "ann")
        except RedisError as error:
            return "is a replica" in str(error)

    assert eventually(is_refused)


def test_a_job_that_no_replica_holds_is_not_accepted_even_when_it_is_repeated(pair):
    primary, replica = pair
    hasty, desk = (Desk(primary.url + options, redis_replicas=1) for options in ("?socket_timeout=0.6", ""))
    replica.process.send_signal(signal.SIGSTOP)
    for call in hasty.database.check_writes, *(partial(hasty.submit, "ann", key=key) for key in (None, "key", "key")):
        with pytest.raises(RedisError):
            call()
    replica.process.send_signal(signal.SIGCONT)
    job = desk.submit("ann", key="key")
    assert [each.id for each in desk.store.page("ann", 10)[0]] == [job]


def test_an_ending_that_was_read_survives_the_loss_of_the_primary_and_the_worker(pair, monkeypatch):
    primary, replica = pair
    old, new = Desk(primary.url, redis_replicas=1), Desk(replica.url)
    job = old.submit("ann")
    lease, apply = old.claim(seconds=0.05), old.database.apply
    # The replica is promoted just before the last write.
    monkeypatch.setattr(old.database, "apply", lambda *a, **k: replica.client.replicaof("no", "one") and apply(*a, **k))
    lease.finish(DONE)
    assert not new.store.read(job, "ann").ended
    eventually(lambda: new.database.apply("recover_abandoned"))
    assert new.store.read(job, "ann").to_json() == old.store.read(job, "ann").to_json()


def test_sentinels_lead_to_the_primary_while_the_old_one_is_up_and_when_they_are_gone(pair, tmp_path, request):
    primary, replica = pair
    sentinel = Sentinel(tmp_path, primary).start()
    request.addfinalizer(sentinel.kill)
    sentinel.client.execute_command("ACL", "SETUSER", "watcher", "on", ">wo:rd", "+sentinel")
    sentinels = {"redis_sentinels": (f"127.0.0.1:{primary.port}", sentinel.address)}  # the first is no Sentinel
    desk = Desk(f"redis://{PRIMARY_NAME}/2", **sentinels, redis_sentinel_password="watcher:wo:rd")
    before = desk.submit("ann")
    sentinel.fail_over()
    eventually(lambda: desk.database.redis.info("server")["tcp_port"] == replica.port)
    sentinel.kill()
    after = desk.submit("ann")
    assert [desk.serve(), desk.serve()] == [before, after]
    with pytest.raises(NoSuchJob):
        Desk(f"{primary.url}/2").store.read(after, "ann")
