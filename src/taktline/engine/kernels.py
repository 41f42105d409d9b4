"""A package's kernels as one unit, which a solve waits for only if it needs them."""

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from numba.core import event


@dataclass(eq=False)
class Kernels:
    name: str
    # On a tiny problem, with the types of a real solve. That compiles them, or loads them from the cache.
    # No lambda, as it is pickled where processes cannot fork.
    call_each: Callable[[], object]
    is_loaded: bool = False

    def load(self) -> None:
        if not self.is_loaded:
            self.call_each()
            self.is_loaded = True

    def load_if_compiled(self) -> bool:
        with suppress(_NotCompiled), event.install_listener("numba:compile", _Refusal()):
            self.load()
        return self.is_loaded


class _NotCompiled(Exception):
    pass


class _Refusal(event.Listener):
    """numba announces a compilation after it has missed the cache, and to the listeners of all threads."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def on_start(self, _: event.Event) -> None:
        if threading.get_ident() == self._thread:
            raise _NotCompiled

    def on_end(self, _: event.Event) -> None:
        pass
