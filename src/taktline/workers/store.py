"""The job store as callers use it. RQ only carries a ticket for each job; the job's own hash is the truth."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from redis import RedisError
from rq.worker_registration import get_keys

from taktline.workers.database import Database
from taktline.workers.job import FORMAT, SUMMARY_FIELDS, Job, compact, packed, stored_names, unpacked
from taktline.workers.keys import IDEMPOTENCY, INDEX, JOB, LEASES, METRICS, QUEUE

# A job's metadata can be as large as a body, so a list is read in small batches and its pages may end early.
_BATCH = 10
_LARGEST_PAGE_BYTES = 4_000_000


class QueueFull(Exception):
    """The caller has as many queued jobs as it may."""


class KeyReused(Exception):
    """The idempotency key belongs to a job with another request; the argument is that job's id."""


class NoSuchJob(Exception):
    """It never was, is erased, or is another caller's."""


class JobStore:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._redis = database.redis

    def submit(self, record: Mapping[str, str], most_queued: int, idempotency_key: str | None = None) -> Job:
        """Stores and queues a job in one step. With a key that is known, gives that key's job instead."""
        try:
            verdict, job_id, *created_at = self._database.apply_replicated(
                "submit",
                id=record["id"],
                owner=record["owner"],
                most_queued=most_queued,
                job=dict(record, request=None) | packed("request", record["request"], FORMAT),
                ticket=self._ticket(record),
                **_idempotency(record, idempotency_key),
            )
        except RedisError:
            if self._database.replicas and idempotency_key is None:  # the caller's next try would double it
                with suppress(RedisError):
                    self._database.apply("delete", id=record["id"], owner=record["owner"])
            raise
        if verdict == "full":
            raise QueueFull
        if verdict == "conflict":
            raise KeyReused(job_id)
        if not created_at:
            return self.read(job_id, record["owner"])
        summary = {name: record[name] for name in SUMMARY_FIELDS if name in record}
        return Job(summary | {"status": "queued", "attempts": "0", "created_at": str(created_at[0])})

    def _ticket(self, record: Mapping[str, str]) -> dict[str, object]:
        ticket = self._database.queue.create_job("solve", job_id=record["id"], timeout=-1, description=record["kind"])
        return {name: value for name, value in ticket.to_dict().items() if value != ""} | {"status": "queued"}

    def read(self, job_id: str, owner: str | None, extra: Sequence[str] = ("result",)) -> Job:
        """An owner of None stands for the service itself, which sees every job."""
        names = (*SUMMARY_FIELDS, *stored_names(extra))
        record = _present(names, self._redis.hmget(JOB + job_id, names))
        if not record or owner not in (None, record["owner"]):
            raise NoSuchJob
        return Job(unpacked(record))

    def stop(self, job_id: str, owner: str) -> None:
        if not self._database.apply_replicated("stop", id=job_id, owner=owner):
            raise NoSuchJob

    def delete(self, job_id: str, owner: str) -> None:
        if not self._database.apply_replicated("delete", id=job_id, owner=owner):
            raise NoSuchJob

    def page(
        self, owner: str, limit: int, cursor: int | None = None, status: str | None = None, name: str | None = None
    ) -> tuple[list[Job], str | None]:
        """Jobs without results, newest first, and the cursor of the next page if there is one."""
        index = INDEX + owner
        if name is not None:
            index += ":name:" + hashlib.sha1(compact(name).encode(), usedforsecurity=False).hexdigest()
        elif status is not None:
            index += ":status:" + status
        jobs: list[Job] = []
        size = 0
        for job in self._scan(index, cursor):
            if status not in (None, job.record["status"]):
                continue
            if len(jobs) == limit or size > _LARGEST_PAGE_BYTES:
                return jobs, jobs[-1].record["number"]
            jobs.append(job)
            size += sum(map(len, job.record.values()))
        return jobs, None

    def _scan(self, index: str, cursor: int | None) -> Iterator[Job]:
        names = (*SUMMARY_FIELDS, "number")
        below = f"({cursor}" if cursor else "+inf"
        while entries := self._redis.zrevrangebyscore(index, below, "-inf", 0, _BATCH, withscores=True):
            pipeline = self._redis.pipeline(transaction=False)
            for job_id, _ in entries:
                pipeline.hmget(JOB + job_id, names)
            yield from (Job(record) for values in pipeline.execute() if (record := _present(names, values)))
            below = f"({entries[-1][1]}"

    def ready_workers(self) -> int:
        keys = get_keys(self._database.queue)
        return self._redis.exists(*keys) if keys else 0

    def statistics(self) -> dict[str, int]:
        """The counters of the transitions, and the present numbers of `queued` and `running` jobs."""
        pipeline = self._redis.pipeline().hgetall(METRICS).llen(QUEUE).zcard(LEASES)
        counters, queued, running = pipeline.execute()
        return {name: int(value) for name, value in counters.items()} | {"queued": queued, "running": running}


def _idempotency(record: Mapping[str, str], key: str | None) -> dict[str, str]:
    if key is None:
        return {}
    # A client that writes the same problem with its keys in another order is still repeating itself.
    request = json.dumps([record["kind"], json.loads(record["request"])], sort_keys=True)
    return {"idempotency": f"{IDEMPOTENCY}{record['owner']}:{_digest(key)}", "fingerprint": _digest(request)}


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _present(names: Sequence[str], values: Sequence[str | None]) -> dict[str, str]:
    return {name: value for name, value in zip(names, values, strict=True) if value is not None}
