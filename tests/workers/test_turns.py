"""Callers take turns at the workers."""

import random
from collections import defaultdict

import pytest

from taktline.workers.keys import JOB, QUEUE, TAKEN, TURNS
from tests.problems import small_line
from tests.workers.desk import DONE, Desk


@pytest.fixture
def desk(valkey):
    return Desk(valkey.url)


def test_a_newcomer_goes_before_every_backlog_and_each_caller_keeps_its_order(desk):
    ann, bob = ([desk.submit(owner) for _ in range(4)] for owner in ("ann", "bob"))
    assert [desk.serve() for _ in range(3)] == [ann[0], bob[0], ann[1]]
    newcomer = desk.submit("cy")
    assert [desk.serve() for _ in range(6)] == [newcomer, bob[1], ann[2], bob[2], ann[3], bob[3]]
    assert desk.take_ticket() is None


def test_a_caller_that_posts_one_job_after_another_starves_nobody(desk):
    backlog = [desk.submit("bob") for _ in range(3)]
    for waiting in backlog:
        assert {desk.submit("ann"), waiting} == {desk.serve(), desk.serve()}


def test_an_interrupted_job_goes_on_first(desk):
    interrupted, *_ = [desk.submit(owner) for owner in ("ann", "ann", "bob")]
    desk.claim().hand_back(crashed=True)
    assert desk.serve() == interrupted


def test_a_claim_that_is_sent_twice_takes_one_job(desk):
    first, second = desk.submit("ann"), desk.submit("bob")
    ticket = desk.take_ticket()
    lease = desk.claim(ticket)
    assert lease.claim(ticket) and (lease.job_id, lease.record["attempts"]) == (first, "1")
    assert desk.serve() == second


def test_jobs_that_were_queued_before_there_were_turns_are_served(desk):
    earlier = [desk.submit(owner) for owner in ("ann", "bob", "ann")]
    desk.database.redis.delete(TURNS)
    later = desk.submit("cy")
    assert {desk.serve() for _ in range(4)} == {*earlier, later}


def test_an_evicted_job_blocks_nobody(desk):
    evicted, following = desk.submit("ann"), desk.submit("ann")
    desk.database.redis.delete(JOB + evicted)
    assert desk.serve() == following


def test_however_workers_race_and_die_each_job_starts_once_and_in_its_callers_order(desk):
    draw, redis = random.Random(1), desk.database.redis
    waiting, tickets, passed_over = defaultdict(list), [], defaultdict(list)

    def start(ticket):
        if lease := desk.claim(ticket):
            owner = lease.record["owner"]
            assert waiting[owner].pop(0) == lease.job_id
            passed_over[owner].clear()
            for other in filter(waiting.get, waiting.keys() - {owner}):
                assert owner not in passed_over[other]
                passed_over[other].append(owner)
            lease.finish(DONE)

    for _ in range(600):
        owner, step = draw.choice("aaabbc"), draw.choices(["post", "take", "claim", "die", "stop"], [4, 5, 4, 1, 1])[0]
        if step == "post":
            waiting[owner].append(desk.submit(owner))
        elif step == "take" and (ticket := desk.take_ticket()):
            tickets.append(ticket)
        elif step == "claim" and tickets:
            start(tickets.pop(draw.randrange(len(tickets))))
        elif step == "die" and tickets:
            desk.database.apply("recover_ticket", id=draw.choice(tickets))  # or it is only slow, and claims later
        elif step == "stop" and waiting[owner]:
            desk.store.stop(waiting[owner].pop(draw.randrange(len(waiting[owner]))), owner)
            passed_over[owner].clear()
        queued = {job for jobs in waiting.values() for job in jobs}
        assert queued <= {*redis.lrange(QUEUE, 0, -1), *redis.lrange(TAKEN, 0, -1)}
        assert redis.llen(QUEUE) <= len(queued)
    while ticket := (tickets.pop() if tickets else desk.take_ticket()):
        start(ticket)
    assert not any(waiting.values())


def test_callers_take_turns_at_the_few_places_of_a_receiver_and_delay_no_other(desk):
    def ended(owner, url):
        desk.submit(owner, small_line(callback_url=url))
        return desk.serve()

    def claimed():
        return dict(desk.database.apply("claim_callbacks", most=100, per_receiver=2, lease=60_000))

    backlog = [ended("ann", url) for url in ["https://Gateway/a", "https://gateway:443/a"] * 3]
    under_way = claimed()
    assert len(under_way) == 2 and under_way.keys() < set(backlog)
    newcomer, elsewhere = ended("bob", "https://gateway/b"), ended("ann", "http://gateway/a")
    assert claimed() == {elsewhere: "gateway:80"}
    job, receiver = under_way.popitem()
    desk.database.apply("record_callback", id=job, receiver=receiver, status="delivered", attempts=1)
    assert claimed() == {newcomer: "gateway:443"}
