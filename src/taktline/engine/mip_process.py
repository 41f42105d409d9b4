"""Runs a MIP solver in a child process, because a running solve cannot be interrupted and overruns its limit."""

import atexit
import gc
import os
import pickle
import signal
import tempfile
import traceback
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from functools import partial
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import IO, Any, NamedTuple, TypeVar

from taktline.engine.budget import Budget, off_the_clock
from taktline.engine.forking import CAN_FORK, Fork
from taktline.engine.spawning import Link, Spawn, link_to_parent

Item = TypeVar("Item")

_BUDGET_POLL_SECONDS = 0.01
_LAST_WORD_SECONDS = 0.1


class SolverCrashed(RuntimeError):
    """The solver's process ended without an answer."""


class _Solver(NamedTuple):
    process: Fork | Spawn
    link: Connection | Link
    log: IO[bytes]

    def close(self) -> None:
        self.process.kill()
        self.log.close()


_idle: list[_Solver] = []


def run_killable(
    produce: Callable[[], Iterable[Item]], budget: Budget, warm_up: Callable[[], object] = bool
) -> Generator[Item, None, None]:
    """Yields what `produce()` yields in a child process, and raises what it raises.

    The child is killed when the budget ends or this iterator is closed, and it ends itself if its parent dies.
    Where it cannot be forked, both functions are pickled, and `warm_up` first loads what a fork would have inherited.
    """
    if budget.stop_reason() is None:
        yield from _run_forked(produce, budget) if CAN_FORK else _run_spawned(produce, budget, warm_up)


def _run_forked(produce: Callable[[], Iterable[Item]], budget: Budget) -> Generator[Item, None, None]:
    receiver, sender = Pipe(duplex=False)
    with receiver, sender, tempfile.TemporaryFile() as log:
        child = Fork(lambda: _send_all(produce, sender), log)
        sender.close()
        try:
            yield from _received(_Solver(child, receiver, log), budget)
        finally:
            child.kill()


def _run_spawned(
    produce: Callable[[], Iterable[Item]], budget: Budget, warm_up: Callable[[], object]
) -> Generator[Item, None, None]:
    """A start takes a second, and a solve may have a hundred questions. So a child that has finished is used again."""
    is_idle = False
    solver = _idle_solver() or _new_solver()
    try:
        with off_the_clock():
            solver.link.send(partial(_yield_nothing, warm_up))
            if not (yield from _received(solver, budget)):
                return
        solver.link.send(produce)
        is_idle = yield from _received(solver, budget)
    except GeneratorExit:  # often at the last item
        with suppress(EOFError):
            is_idle = solver.link.poll(_LAST_WORD_SECONDS) and solver.link.recv()[0] == "end"
        raise
    finally:
        if is_idle:
            _idle.append(solver)
        else:
            solver.close()


def _idle_solver() -> _Solver | None:
    with suppress(IndexError):
        while (solver := _idle.pop()).process.has_ended():
            solver.close()
        return solver
    return None


def _new_solver() -> _Solver:
    log = tempfile.TemporaryFile()  # noqa: SIM115
    child = Spawn(_serve, log)
    return _Solver(child, child.link, log)


@atexit.register
def _end_idle_solvers() -> None:
    while solver := _idle_solver():
        solver.close()


def _serve() -> None:
    parent = link_to_parent()
    while True:
        _send_all(parent.recv(), parent)
        gc.collect()  # now, as finalising a model in the middle of another call into CBC deadlocks


def _yield_nothing(call: Callable[[], object]) -> tuple[()]:
    call()
    return ()


def _received(solver: _Solver, budget: Budget) -> Generator[Any, None, bool]:
    """True if the child came to its end before the budget did."""
    while budget.stop_reason() is None:
        if not solver.link.poll(_BUDGET_POLL_SECONDS):
            continue
        try:
            kind, content = solver.link.recv()
        except (EOFError, OSError):
            raise _crash(solver.process.kill(), solver.log) from None
        if kind == "end":
            return True
        if kind == "error":
            raise content
        yield content
    return False


def _send_all(produce: Callable[[], Iterable[Item]], sender: Connection | Link) -> None:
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
