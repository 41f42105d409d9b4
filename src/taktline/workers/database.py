"""Redis as the rest of the service uses it: clients, the queue, the transitions and checks of its state."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from redis.exceptions import NoScriptError, RedisError
from rq import Queue
from rq.serializers import JSONSerializer

from taktline.workers.connection import connect
from taktline.workers.keys import NOTHING, REPLICATED, queue_name
from taktline.workers.settings import Settings
from taktline.workers.transitions import script_text

_REPLICA_SECONDS = 2


class TooFewReplicas(RedisError):
    """The primary has the change, but a failover could still undo it."""


class Database:
    def __init__(self, settings: Settings) -> None:
        text_client, bytes_client = connect(settings)
        self.redis: Any = text_client  # Any: redis-py types every reply as possibly awaitable
        self.queue = Queue(queue_name, connection=bytes_client, serializer=JSONSerializer)
        self.replicas = settings.redis_replicas
        self._script = self.redis.register_script(script_text())

    def apply(self, transition: str, **arguments: Any) -> Any:
        """Runs one transition. An argument that is None is left out; `job` and `ticket` are fields of their hashes."""
        return self._script(args=[transition, *_flat(arguments)])

    def apply_replicated(self, transition: str, **arguments: Any) -> Any:
        """Returns only once the replicas that the operator asked for hold the change."""
        if not self.replicas:
            return self.apply(transition, **arguments)
        call = ("EVALSHA", self._script.sha, 0, transition, *_flat(arguments | {"replicated": 1}))
        try:
            return self._replicate(call, _REPLICA_SECONDS)
        except NoScriptError:  # the server is new to us
            self.redis.script_load(self._script.script)
            return self._replicate(call, _REPLICA_SECONDS)

    def check_primary(self) -> None:
        self.redis.exists(NOTHING)  # a connection leads to no other server

    def check_writes(self) -> None:
        """Passes only on a primary that has memory, disk and replicas enough for a new job."""
        self.redis.set(NOTHING, "", xx=True)
        if self.replicas:
            self._replicate(("SET", REPLICATED, 1), _REPLICA_SECONDS / 2)

    def _replicate(self, write: tuple[Any, ...], seconds: float) -> Any:
        steps = self.redis.pipeline(transaction=False).execute_command(*write)  # WAIT covers only its own connection
        patience = min(seconds, self.redis.get_connection_kwargs()["socket_timeout"] * 2 / 3)
        answer, copies = steps.wait(self.replicas, math.ceil(1000 * patience)).execute()
        if copies < self.replicas:
            raise TooFewReplicas(f"{copies} replicas answer, and TAKTLINE_REDIS_REPLICAS asks for {self.replicas}.")
        return answer


def _flat(arguments: Mapping[str, Any], group: str = "") -> Iterator[Any]:
    for name, value in arguments.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{name}.")
        elif value is not None:
            yield from (group + name, value)
