"""Child processes for work that cannot be interrupted. They are silent, and never outlive their parent."""

import gc
import math
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, NoReturn

CAN_FORK = hasattr(os, "fork")  # Windows cannot

_PARENT_POLL_SECONDS = 0.1
# Ctrl-C reaches the whole process group. The parent decides what it means; CBC's own handler must not.
_PARENTS_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def cores() -> int:
    """The cores that this process may use, which in a container are fewer than the machine has."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text("ascii").split()
        return min(count, math.ceil(int(quota) / int(period)))
    except (OSError, ValueError):  # no such file, or a quota of "max"
        return count


class Fork:
    def __init__(self, work: Callable[[], None], log: IO[bytes] | None = None) -> None:
        """`log` gets the child's standard error."""
        self._exit_code: int | None = None
        parent = os.getpid()
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, _PARENTS_SIGNALS)
        if was_collecting := gc.isenabled():
            gc.disable()  # or the hooks that run after a fork may start a collection before the child can freeze
        try:
            self._pid = os.fork() or _be_child(work, parent, log)
        finally:
            if was_collecting:
                gc.enable()
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def has_ended(self) -> bool:
        if self._exit_code is None:
            pid, status = os.waitpid(self._pid, os.WNOHANG)
            self._exit_code = os.waitstatus_to_exitcode(status) if pid else None
        return self._exit_code is not None

    def kill(self) -> int:
        """Also its process group, if it has started one. Returns its exit code, which is negative for a signal."""
        if self._exit_code is None:
            os.kill(self._pid, signal.SIGKILL)
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._pid, signal.SIGKILL)
            self._exit_code = os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        return self._exit_code


def _be_child(work: Callable[[], None], parent: int, log: IO[bytes] | None) -> NoReturn:
    try:
        gc.freeze()  # the parent's garbage is not the child's to finalise
        gc.enable()
        # Solvers print even when told not to, which would spoil JSON on the parent's output.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(log.fileno() if log else 1, 2)
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
        work()
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    finally:
        os._exit(1)  # the parent's exit handlers and unflushed buffers are not the child's to run


def _end_with(parent: int) -> NoReturn:
    while os.getppid() == parent:
        time.sleep(_PARENT_POLL_SECONDS)
    os._exit(1)
