"""Runs a MIP solver in a child process, because a running solve cannot be interrupted and overruns its limit."""

import os
import pickle
import signal
import tempfile
import traceback
from collections.abc import Callable, Generator, Iterable
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import IO, TypeVar

from taktline.engine.budget import Budget
from taktline.engine.forking import Fork

Item = TypeVar("Item")

_BUDGET_POLL_SECONDS = 0.01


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
        child = Fork(lambda: _send_all(produce, sender), log)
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
            exit_code = child.kill()
        raise _crash(exit_code, log)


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
