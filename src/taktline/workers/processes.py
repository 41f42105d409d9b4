"""Forked children that never outlive their parent, and a supervisor that keeps them running."""

import ctypes
import logging
import os
import signal
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import NoReturn

from setproctitle import setproctitle

log = logging.getLogger(__name__)

STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)
_PR_SET_PDEATHSIG = 1
_RESTART_SECONDS = 1  # between two starts of one child, so that a child that cannot start does not spin

_unreaped: dict[int, "Child"] = {}


class Child:
    """Runs `work` in a process group of its own: Ctrl-C reaches only the top process, which stops the rest in order."""

    def __init__(self, role: str, work: Callable[[], object]) -> None:
        self.started = time.monotonic()
        self._exit_code: int | None = None
        parent = os.getpid()
        # Until the child has dropped its parent's handlers, they would swallow a signal meant for it.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        self.pid = os.fork() or _be_child(role, work, parent)
        _unreaped[self.pid] = self
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def exit_code(self) -> int | None:
        """None while it runs; negative for a signal."""
        if self._exit_code is None:
            self._reap(os.WNOHANG)
        return self._exit_code

    def terminate(self) -> None:
        if self.exit_code() is None:
            os.kill(self.pid, signal.SIGTERM)

    def kill(self) -> None:
        if self.exit_code() is None:
            with suppress(ProcessLookupError):  # it has no group of its own yet
                os.killpg(self.pid, signal.SIGKILL)
            os.kill(self.pid, signal.SIGKILL)
            self._reap(0)

    def _reap(self, flags: int) -> None:
        pid, status = os.waitpid(self.pid, flags)
        if pid:
            self._exit_code = os.waitstatus_to_exitcode(status)
            del _unreaped[pid]


def _reap_orphans() -> None:
    """Process 1 inherits every process whose parent has died. A `Child` still gets its own exit code."""
    with suppress(ChildProcessError):  # it has no children at all
        while ended := os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            if child := _unreaped.get(ended.si_pid):
                child.exit_code()
            else:
                os.waitpid(ended.si_pid, 0)


def title(role: str) -> str:
    return f"taktline: {role}"


def _be_child(role: str, work: Callable[[], object], parent: int) -> NoReturn:
    code = 1
    try:
        os.setpgrp()
        signal.signal(signal.SIGTTOU, signal.SIG_IGN)  # or logging to the terminal could suspend it
        die_with(parent)
        setproctitle(title(role))
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        work()
        code = 0
    except SystemExit as end:
        code = end.code if isinstance(end.code, int) else 0
    except BaseException:
        log.exception("process crashed", extra={"role": role})
    finally:
        os._exit(code)  # the rest of the stack is the parent's


def die_with(parent: int) -> None:
    """Has this process killed when its parent ends, even by SIGKILL."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    else:
        threading.Thread(target=watch, daemon=True).start()
    if os.getppid() != parent:
        os._exit(1)


def ending(exit_code: int) -> str:
    return f"signal {-exit_code}, {signal.strsignal(-exit_code)}" if exit_code < 0 else f"exit code {exit_code}"


class Supervisor:
    """Starts a child for each role, and again whenever it dies, until this process is told to stop."""

    def __init__(self, roles: Mapping[str, Callable[[], object]]) -> None:
        self._stopping = False
        for number in STOP_SIGNALS:
            if signal.getsignal(number) is not signal.SIG_IGN or number != signal.SIGHUP:  # respects nohup
                signal.signal(number, self._request_stop)
        self.restarts: Counter[str] = Counter()
        self._roles = roles
        self._children = {role: Child(role, work) for role, work in roles.items()}

    def _request_stop(self, *_: object) -> None:
        self._stopping = True

    def run(self, until: Callable[[], bool] = lambda: False) -> bool:
        """True if `until` came true, False if a signal came first."""
        while not self._stopping:
            if until():
                return True
            for role, child in self._children.items():
                code = child.exit_code()
                if code is not None and time.monotonic() - child.started > _RESTART_SECONDS:
                    log.warning("process died; restarting it", extra={"role": role, "ending": ending(code)})
                    self._children[role] = Child(role, self._roles[role])
                    self.restarts[role] += 1
            if os.getpid() == 1:
                _reap_orphans()
            time.sleep(0.05)
        return False

    def stop(self, roles: Iterable[str], patience: float) -> None:
        children = [self._children[role] for role in roles]
        for child in children:
            child.terminate()
        deadline = time.monotonic() + patience
        while time.monotonic() < deadline and any(child.exit_code() is None for child in children):
            time.sleep(0.01)
        for child in children:
            child.kill()
