"""Two APIs and four workers on a Redis of their own, on this machine, and the faults that can befall them."""

import signal
import sys
import time
from contextlib import suppress

import psutil

from tests.live import Service, eventually
from tests.stores import PRIMARY_NAME, Sentinel, Valkey

KEYS = ("first", "second", "third")  # of three callers
FAILOVERS = ("failover", "lost primary")
KILLS = ("job", "worker", "keeper", "workers", "api process", "api", "command", "Redis")


class Site:
    """With `replicas` other than None, Redis has a replica and three Sentinels, and that is the setting's value."""

    def __init__(self, folder, stack, python=(sys.executable,), replicas=None):
        self._folder, self._stack = folder, stack
        self.primary = self._started(Valkey(folder / "redis1", tcp=replicas is not None))
        store = {"redis_url": self.primary.url} if replicas is None else self._add_replica(replicas)
        shared = store | {"api_processes": 1, "workers": 2, "api_keys": ",".join(f"{key}:{key}-key" for key in KEYS)}
        program = (*python, "-m", "taktline")
        self.apis = [Service(folder / f"api{number}", "api", program, **shared) for number in (1, 2)]
        self.pools = [Service(folder / f"pool{number}", "worker", program, **shared) for number in (1, 2)]
        for service in self.apis + self.pools:
            stack.callback(service.start().end, signal.SIGKILL)
            service.await_ready()

    def _started(self, server):
        self._stack.callback(server.start().kill)
        return server

    def _add_replica(self, replicas):
        self._replica = self._started(Valkey(self._folder / "redis2", tcp=True))
        self._replica.follow(self.primary)
        self._sentinels = [self._started(Sentinel(self._folder / name, self.primary, quorum=2)) for name in "abc"]
        addresses = ",".join(sentinel.address for sentinel in self._sentinels)
        return {"redis_url": f"redis://{PRIMARY_NAME}", "redis_sentinels": addresses, "redis_replicas": replicas}

    def suffer(self, fault, draw):
        """Kills only processes that this script started, and starts again those that nothing supervises."""
        services = self.apis + self.pools
        if fault == "failover":  # the old primary stays up, and takes writes until a Sentinel tells it otherwise
            self._sentinels[0].fail_over()
        elif fault == "lost primary":
            self.primary.kill()
            eventually(lambda: self._sentinels[0].primary_port() != self.primary.port, 120)
            self.primary.start()
        elif fault == "Redis":
            self.primary.kill()
            time.sleep(0.3)
            self.primary.start()
        elif fault == "command":
            service = draw.choice(services)
            service.end(signal.SIGKILL)
            service.start().await_ready()
        elif found := [process for service in services for process in service.processes(rf"{fault}( \d)?")]:
            with suppress(psutil.NoSuchProcess):
                draw.choice(found).kill()
        if fault in (*FAILOVERS, "Redis"):
            eventually(self._has_settled, 120)

    def _has_settled(self):
        if self._sentinels[0].primary_port() != self.primary.port:
            self.primary, self._replica = self._replica, self.primary
        return self._replica.is_following()
