"""The connection to Redis, the names of our keys, and the script that makes every change to them."""

import json
import logging
from importlib.resources import files
from typing import Any

from redis import BlockingConnectionPool, Redis
from redis.backoff import NoBackoff
from redis.exceptions import ConnectionError as ConnectionLost
from redis.exceptions import RedisError
from redis.retry import Retry
from rq import Queue
from rq.job import Job as Ticket
from rq.serializers import JSONSerializer

log = logging.getLogger(__name__)

JOB = "taktline:job:"  # + id: the job's hash
INDEX = "taktline:jobs:"  # + owner [+ ":status:..." or ":name:..."]: ids, scored by their order of arrival
IDEMPOTENCY = "taktline:idempotency:"  # + owner and hashed key: a job's id
LEASES = "taktline:leases"  # running jobs, scored by when their worker counts as lost
ENDED = "taktline:ended"  # ended jobs, scored by when
CALLBACKS = "taktline:callbacks"  # undelivered callbacks, scored by their next attempt
METRICS = "taktline:metrics"
ENDINGS = "taktline:endings"  # a channel: the id of each job that ends or is deleted

BUCKETS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3600)  # seconds
MOST_CRASHES = 3
CRASHED = {"code": "crashed", "message": f"The process solving this job died {MOST_CRASHES} times, so it was given up."}


def connect(url: str, *, decode: bool = True) -> Redis:
    # One quick retry gets past a connection that a restart left stale. Longer outages are the caller's to handle.
    pool = BlockingConnectionPool.from_url(
        url,
        max_connections=32,
        timeout=3,
        socket_connect_timeout=2,
        socket_timeout=3,
        retry=Retry(NoBackoff(), 1, supported_errors=(ConnectionLost,)),
        decode_responses=decode,
    )
    return Redis(connection_pool=pool)


class Database:
    def __init__(self, url: str) -> None:
        self.redis: Any = connect(url)  # Any: redis-py types every reply as possibly awaitable
        # One queue only: with several, RQ loses a job whose worker dies just after taking it.
        self.queue = Queue("taktline", connection=connect(url, decode=False), serializer=JSONSerializer)
        self._script = self.redis.register_script(self._script_text())

    def apply(self, transition: str, **arguments: Any) -> Any:
        """Runs one transition of transitions.lua; an argument that is None is left out."""
        pairs: list[Any] = [part for pair in arguments.items() if pair[1] is not None for part in pair]
        return self._script(args=[transition, *pairs])

    def warn_unless_durable(self) -> None:
        wanted = {"appendonly": "yes", "appendfsync": "always", "maxmemory-policy": "noeviction"}
        try:
            found = {name: self.redis.config_get(name).get(name, value) for name, value in wanted.items()}
        except RedisError:  # down, or a hosted Redis that keeps its settings to itself
            return
        if found != wanted:
            log.warning("Redis is set up so that it can lose accepted jobs", extra={"found": found, "wanted": wanted})

    def _script_text(self) -> str:
        constants = {
            **{"JOB": JOB, "INDEX": INDEX, "LEASES": LEASES, "ENDED": ENDED, "CALLBACKS": CALLBACKS},
            **{"METRICS": METRICS, "ENDINGS": ENDINGS, "MOST_CRASHES": MOST_CRASHES, "CRASHED": json.dumps(CRASHED)},
            **{"QUEUE": self.queue.key, "TAKEN": self.queue.intermediate_queue_key, "QUEUES": Queue.redis_queues_keys},
            "TICKET": Ticket.redis_job_namespace_prefix,
        }
        lines = [f"local {name} = {json.dumps(value)}" for name, value in constants.items()]
        lines.append(f"local BUCKETS = {{{', '.join(map(str, BUCKETS))}}}")
        return "\n".join([*lines, files(__package__).joinpath("transitions.lua").read_text()])
