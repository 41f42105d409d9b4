"""Compiles some kernels in a second process, as numba compiles on one core only."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module

from taktline.engine.compiled import announcing


@contextmanager
def compiling_beside(load: Callable[[], None]) -> Iterator[None]:
    """If the body has to compile, another process calls `load` meanwhile, and so leaves its kernels in the cache.

    Should that fail, they are merely compiled when they are first called.
    """
    children: list[subprocess.Popen[bytes]] = []

    def start() -> None:
        command = [sys.executable, "-m", __name__, load.__module__, load.__name__]
        environment, unheard = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}, subprocess.DEVNULL
        with suppress(OSError):
            child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=unheard, stderr=unheard, env=environment)
            children.append(running.enter_context(child))

    with ExitStack() as running, announcing(start if sys.executable and (os.cpu_count() or 1) > 1 else None):
        yield
        for child in children:
            child.wait()


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # the pipe closes when the parent gives up, or dies
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    getattr(import_module(sys.argv[1]), sys.argv[2])()
