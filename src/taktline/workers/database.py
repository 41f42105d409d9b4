"""Redis as the rest of the service uses it: clients, the queue, the transitions and checks of its state."""

from collections.abc import Iterator, Mapping
from typing import Any

from redis import RedisError
from rq import Queue
from rq.serializers import JSONSerializer

from taktline.workers.connection import connect
from taktline.workers.keys import NOTHING
from taktline.workers.settings import Settings
from taktline.workers.transitions import script_text

_REPLICA_MILLISECONDS = 2000  # under the socket's timeout


class TooFewReplicas(RedisError):
    """The primary has the change, but a failover could still undo it."""


class Database:
    def __init__(self, settings: Settings) -> None:
        text_client, bytes_client = connect(settings)
        self.redis: Any = text_client  # Any: redis-py types every reply as possibly awaitable
        self.queue = Queue("taktline", connection=bytes_client, serializer=JSONSerializer)
        self.replicas = settings.redis_replicas
        self._script = self.redis.register_script(script_text())

    def apply(self, transition: str, **arguments: Any) -> Any:
        """Runs one transition. An argument that is None is left out; `job` and `ticket` are fields of their hashes."""
        return self._script(args=[transition, *_flat(arguments)])

    def apply_replicated(self, transition: str, **arguments: Any) -> Any:
        """Returns only once the replicas that the operator asked for hold the change."""
        if not self.replicas:
            return self.apply(transition, **arguments)
        steps = self.redis.pipeline(transaction=False)  # WAIT must come on the same connection
        self._script(args=[transition, *_flat(arguments | {"replicated": 1})], client=steps)
        answer, copies = steps.wait(self.replicas, _REPLICA_MILLISECONDS).execute()
        self._demand_replicas(copies)
        return answer

    def check_primary(self) -> None:
        self.redis.delete(NOTHING)

    def check_room(self) -> None:
        """Only a primary with memory and disk to spare takes this write."""
        self.redis.set(NOTHING, "", xx=True)

    def check_replicas(self) -> None:
        if self.replicas:
            self._demand_replicas(self.redis.wait(self.replicas, _REPLICA_MILLISECONDS // 4))

    def _demand_replicas(self, copies: int) -> None:
        if copies < self.replicas:
            raise TooFewReplicas(f"{copies} replicas answer, and TAKTLINE_REDIS_REPLICAS asks for {self.replicas}.")


def _flat(arguments: Mapping[str, Any], group: str = "") -> Iterator[Any]:
    for name, value in arguments.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{name}.")
        elif value is not None:
            yield from (group + name, value)
