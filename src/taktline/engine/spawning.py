"""Child processes where there is no fork. Like forks, they are silent, and never outlive their parent.

multiprocessing would run the caller's script again in each child, unless that has a `__main__` guard.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import IO, Any, NoReturn, cast

_COMMAND = "-P", "-c", f"from {__name__} import be_child; be_child()"


class Link:
    """Messages to and from another process, like a `Connection`. A thread reads, as Windows cannot poll a pipe."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes], on_end: Callable[[], object] = bool) -> None:
        self._outgoing = outgoing
        self._arrived: deque[bytes] = deque()
        self._has_ended = False
        self._news = threading.Condition()
        threading.Thread(target=self._read, args=(incoming, on_end), daemon=True).start()

    def send(self, message: object) -> None:
        # Pickled twice, so that the thread that reads it imports nothing.
        packet = pickle.dumps(pickle.dumps(message))
        with suppress(OSError):  # `recv` tells that the other has ended
            self._outgoing.write(packet)
            self._outgoing.flush()

    def poll(self, seconds: float | None) -> bool:
        with self._news:
            return self._news.wait_for(lambda: bool(self._arrived) or self._has_ended, seconds)

    def recv(self) -> Any:
        self.poll(None)
        if not self._arrived:
            raise EOFError
        return pickle.loads(self._arrived.popleft())

    def close(self) -> None:
        with suppress(OSError):
            self._outgoing.close()

    def _read(self, incoming: IO[bytes], on_end: Callable[[], object]) -> None:
        while not self._has_ended:
            try:
                self._arrived.append(pickle.load(incoming))
            except (EOFError, OSError, pickle.UnpicklingError):
                self._has_ended = True
            with self._news:
                self._news.notify_all()
        incoming.close()
        on_end()


class Spawn:
    def __init__(self, work: Callable[[], None], log: IO[bytes] | None = None) -> None:
        """`work` is pickled for a new interpreter, whose standard error goes to `log`."""
        self._process = subprocess.Popen(
            [sys.executable, *_COMMAND],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log or subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            # Away from the terminal, on Unix and on Windows: the parent decides what Ctrl-C means.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.link = Link(cast(IO[bytes], self._process.stdout), cast(IO[bytes], self._process.stdin))
        self.link.send(work)

    def has_ended(self) -> bool:
        if self._process.poll() is not None:
            self.link.close()
        return self._process.returncode is not None

    def kill(self) -> int:
        """Returns its exit code."""
        self._process.kill()
        self.link.close()
        return self._process.wait()


@cache
def link_to_parent() -> Link:
    """In a child, which ends when the link does."""
    incoming, outgoing = os.dup(0), os.dup(1)
    # Solvers print even when told not to. And on Windows, a library may not load while standard input is being read.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return Link(os.fdopen(incoming, "rb"), os.fdopen(outgoing, "wb"), on_end=lambda: os._exit(1))


def be_child() -> NoReturn:
    try:
        link_to_parent().recv()()
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    finally:
        os._exit(1)
