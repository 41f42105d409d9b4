"""Runs a MIP solver in a child process, because a running solve cannot be interrupted and overruns its limit."""

import gc
import os
import pickle
import signal
import tempfile
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterable
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import IO, NoReturn, TypeVar

from taktline.engine.budget import Budget

Item = TypeVar("Item")

_BUDGET_POLL_SECONDS = 0.01
_PARENT_POLL_SECONDS = 0.1
# Ctrl-C reaches the whole process group. The parent decides what it means; CBC's own handler must not.
_PARENTS_SIGNALS = {signal.SIGINT, signal.SIGTERM}


class SolverCrashed(RuntimeError):
    """The solver's process ended without an answer."""


def run_killable(produce: Callable[[], Iterable[Item]], budget: Budget) -> Generator[Item, None, None]:
    """Yields what `produce()` yields in a forked child, and raises what it raises.

    The child is killed when the budget ends or this iterator is closed, and it ends itself if its parent dies.
    """
    if budget.stop_reason() is not None:
        return
    receiver, sender = Pipe(duplex=False)
    with receiver, sender, tempfile.TemporaryFile() as log:
        child = _fork(lambda: _send_all(produce, sender), log)
        sender.close()
        try:
            while budget.stop_reason() is None:
                if not receiver.poll(_BUDGET_POLL_SECONDS):
                    continue
                try:
                    kind, content = receiver.recv()
                except (EOFError, OSError):
                    break
                if kind == "end":
                    return
                if kind == "error":
                    raise content
                yield content
            else:
                return
        finally:
            os.kill(child, signal.SIGKILL)
            _, status = os.waitpid(child, 0)
        raise _crash(os.waitstatus_to_exitcode(status), log)


def _fork(work: Callable[[], None], log: IO[bytes]) -> int:
    parent = os.getpid()
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _PARENTS_SIGNALS)
    if was_collecting := gc.isenabled():
        gc.disable()  # or the hooks that run after a fork may start a collection before the child can freeze
    try:
        return os.fork() or _be_child(work, parent, log)
    finally:
        if was_collecting:
            gc.enable()
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _be_child(work: Callable[[], None], parent: int, log: IO[bytes]) -> NoReturn:
    try:
        gc.freeze()  # the parent's garbage is not the child's to finalise
        gc.enable()
        # Solvers print even when told not to, which would spoil JSON on the parent's output.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(log.fileno(), 2)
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


def _send_all(produce: Callable[[], Iterable[Item]], sender: Connection) -> None:
    try:
        for item in produce():
            sender.send(("item", item))
    except MemoryError:
        sender.send(("error", MemoryError("the MIP solver ran out of memory")))
    except Exception as error:
        error.add_note("In the solver's process:\n" + traceback.format_exc())
        pickle.loads(pickle.dumps(error))  # one that cannot travel goes to the log, and is reported as a crash
        sender.send(("error", error))
    else:
        sender.send(("end", None))


def _crash(exit_code: int, log: IO[bytes]) -> Exception:
    log.seek(max(0, log.seek(0, os.SEEK_END) - 4000))
    last_words = log.read().decode(errors="replace").strip()
    if any(sign in last_words for sign in ("bad_alloc", "MemoryError", "can't start new thread")):
        return MemoryError("the MIP solver ran out of memory")
    cause = signal.strsignal(-exit_code) if exit_code < 0 else f"exit code {exit_code}"
    return SolverCrashed(f"the MIP solver's process ended unexpectedly ({cause}) {last_words}".strip())
