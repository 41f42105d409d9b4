"""The RQ worker. RQ delivers tickets and keeps the roll of workers; leases in our own store decide who runs a job."""

import logging
import mmap
import os
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.sharedctypes import RawArray
from typing import Any

from redis import RedisError
from rq import Queue, SimpleWorker, worker_registration
from rq.exceptions import DequeueTimeout, StopRequested
from rq.job import Job as Ticket
from rq.serializers import JSONSerializer
from rq.utils import now

from taktline.workers.attempt import Attempt, insist
from taktline.workers.database import Database
from taktline.workers.job_process import JobProcess
from taktline.workers.lease import Lease
from taktline.workers.settings import Settings, cores


class Machine:
    """Which of one pool's workers are busy and which are ready, in memory that they share."""

    def __init__(self, workers: int) -> None:
        self.busy = mmap.mmap(-1, workers)
        self.in_touch_until = RawArray("d", workers)  # with the store, on the monotonic clock

    def is_ready(self) -> bool:
        return time.monotonic() < max(self.in_touch_until)

    @contextmanager
    def share(self, seat: int, jobs_waiting: int) -> Iterator[int]:
        """Marks a worker busy, and gives its fair share of the cores: all of them if its job is alone."""
        self.busy[seat] = 1
        try:
            yield max(1, cores() // min(len(self.busy), sum(self.busy[:]) + jobs_waiting))
        finally:
            self.busy[seat] = 0


class JobWorker(SimpleWorker):
    dequeue_timeout = 1  # an idle worker shows that it lives between two waits
    connection_timeout = 2  # RQ would wait 11 s for a primary that has vanished, which is longer than a lease

    def __init__(self, database: Database, settings: Settings, machine: Machine, seat: int) -> None:
        # RQ's own preparation sends CLIENT commands, which an ACL may refuse.
        queue = database.queue
        super().__init__([queue], connection=queue.connection, serializer=JSONSerializer, prepare_for_work=False)
        self.hostname, self.pid, self.birth_date = socket.gethostname(), os.getpid(), now()
        self._database, self._settings, self._machine, self._seat = database, settings, machine, seat
        self._next_heartbeat = 0.0
        self._process = JobProcess()

    def execute_job(self, job: Ticket, queue: Queue) -> None:
        self.set_state("busy")
        lease = Lease(self._database, self._settings.lease_seconds)
        if insist(lambda: lease.claim(job.id), self._leaving):
            self._renew_process()
            attempt = Attempt(lease, self._process, self._settings, self._leaving)
            attempt.run(self._machine.share(self._seat, lease.jobs_waiting), self.heartbeat)
            self._renew_process()  # now rather than on the next job's clock

    def _renew_process(self) -> None:
        if not self._process.reusable():
            self._process.kill()
            self._process = JobProcess()

    def _leaving(self) -> bool:
        return self._stop_requested

    def request_stop(self, signum: int, frame: Any) -> None:
        """A busy worker hands its job back; RQ's would finish it first, which can take an hour."""
        already, self._stop_requested = self._stop_requested, True
        if not already and self._state != "busy":
            raise StopRequested

    def heartbeat(self, timeout: int | None = None, pipeline: Any = None) -> None:
        with suppress(RedisError):  # RQ would end the worker
            self.show_alive()

    def show_alive(self) -> None:
        """One write now and then. RQ's own makes twelve for each job, and the store syncs each to disk."""
        if time.monotonic() < self._next_heartbeat:
            return
        self.last_heartbeat = now()
        good_for = self._settings.lease_seconds + self.dequeue_timeout
        with self.connection.pipeline() as writes:
            writes.hset(self.key, mapping=self.serialize() | {"state": self._state})
            writes.pexpire(self.key, round(1000 * good_for))
            worker_registration.register(self, writes)
            writes.execute()
        self._machine.in_touch_until[self._seat] = time.monotonic() + good_for
        self._next_heartbeat = time.monotonic() + self._settings.lease_seconds / 5

    def set_state(self, state: str, pipeline: Any = None) -> None:
        self._state = state  # goes out with the next heartbeat

    def dequeue_job_and_maintain_ttl(self, timeout: int | None, max_idle_time: int | None = None) -> Any:
        """RQ's would log an error every second while Redis is away, and back off to a minute."""
        self.set_state("idle")
        while not self._leaving():
            with suppress(DequeueTimeout):
                return insist(self._take_ticket, self._leaving)
        return None

    def _take_ticket(self) -> Any:
        self.show_alive()
        return Queue.dequeue_any(self.queues, self.dequeue_timeout, self.connection, serializer=JSONSerializer)

    def check_for_suspension(self, burst: bool) -> None:
        """Taktline has no such switch, and RQ's check would end the worker whenever Redis is away."""

    def run_maintenance_tasks(self) -> None:
        """The housekeeper recovers lost jobs within seconds; RQ would fail them after a minute or more."""

    def bootstrap(self, *args: Any, **kwargs: Any) -> None:
        """Without RQ's log handlers, and without its command channel, which hangs for a minute on shutdown."""
        self.log.setLevel(logging.WARNING)

    def teardown(self) -> None:
        self._process.kill()
        with suppress(RedisError), self.connection.pipeline() as writes:
            worker_registration.unregister(self, writes)
            writes.delete(self.key)
            writes.execute()


def run_worker(settings: Settings, machine: Machine, seat: int, on_ready: Callable[[], None]) -> None:
    machine.busy[seat] = 0  # its last holder may have died at work
    worker = JobWorker(Database(settings), settings, machine, seat)
    insist(worker.show_alive, lambda: False)
    on_ready()
    worker.work()
