"""Compiles kernels into the cache in other processes, as numba uses one core and cannot be interrupted.

Each package has a lock beside the cache, so that a machine compiles it once however many solves wait for it.
"""

import gc
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial

from numba.core.compiler_lock import global_compiler_lock

from taktline.engine.budget import off_the_clock
from taktline.engine.compiled import lock_folder
from taktline.engine.forking import CAN_FORK, Fork, cores
from taktline.engine.kernels import Kernels
from taktline.engine.spawning import Spawn

if CAN_FORK:
    import fcntl

_POLL_SECONDS = 0.02
# In the background, the package that most jobs need goes before the others, and any job before both.
_FIRST_NICENESS, _LATER_NICENESS = 10, 19
_STARVED_SHARE, _STARVED_SECONDS = 0.4, 2

_on_wait: ContextVar[Callable[[bool], object]] = ContextVar("on_wait", default=bool)


@contextmanager
def reporting_waits(on_wait: Callable[[bool], object]) -> Iterator[None]:
    """`on_wait` gets True when this thread starts to wait for compiling, and False when it goes on."""
    token = _on_wait.set(on_wait)
    try:
        yield
    finally:
        _on_wait.reset(token)


def load(needed: Iterable[Kernels], should_stop: Callable[[], object] | None = None) -> bool:
    """Compiles what the cache lacks, on nobody's time limit. False if it was told to stop first."""
    if not (unloaded := [kernels for kernels in needed if not kernels.is_loaded]):
        return True
    with off_the_clock(), ExitStack() as waiting:
        if not (missing := [kernels for kernels in unloaded if not kernels.load_if_compiled()]):
            return True
        _on_wait.get()(True)
        waiting.callback(_on_wait.get(), False)
        for kernels in missing:
            waiting.enter_context(_locked(kernels, "wanted", shared=True))
        should_stop = should_stop or bool
        if not _compile(missing, _compile_and_end, should_stop):
            return False
        for kernels in missing:
            if not kernels.load_if_compiled() and should_stop():
                return False
            kernels.load()  # compiles here after all if no other process could, and shows any error
        return True


def compile_in_background(listing: Callable[[], Sequence[Kernels]]) -> Fork:
    """On cores that would be idle. `listing` is called in the new process, as it may have much to import."""

    def manage() -> None:
        os.setpgrp()  # so that its own children are killed with it
        everything = listing()
        _compile(everything, lambda kernels: _compile_meekly(kernels, kernels is everything[0]), bool)

    return _fork(manage)


def _compile(packages: Sequence[Kernels], work: Callable[[Kernels], None], should_stop: Callable[[], object]) -> bool:
    """Gives each package one try, in order. One that somebody else compiles is waited for, and takes up a core."""
    if lock_folder() is None:  # what another process compiled would end with it
        return True
    pending, running, most = list(packages), list[Fork | Spawn](), cores()
    start = _fork if CAN_FORK else Spawn
    try:
        while (running := [each for each in running if not each.has_ended()]) or pending:
            if should_stop():
                return False
            elsewhere = 0
            for kernels in list(pending):
                if len(running) + elsewhere == most:
                    break
                with _locked(kernels, "compiling") as is_ours:
                    if not is_ours:
                        elsewhere += 1
                        continue
                    pending.remove(kernels)
                    if not kernels.load_if_compiled():
                        with suppress(OSError):
                            running.append(start(partial(work, kernels)))  # a fork holds the lock until it ends
            time.sleep(_POLL_SECONDS)
        return True
    finally:
        for each in running:
            each.kill()


def _fork(work: Callable[[], None]) -> Fork:
    with global_compiler_lock:  # or the child could inherit it from a thread that is not there to release it
        return Fork(work)


def _compile_and_end(kernels: Kernels) -> None:
    gc.disable()  # the process ends soon, so its garbage is not worth collecting
    kernels.load()


def _compile_meekly(kernels: Kernels, is_first: bool) -> None:
    os.nice(_FIRST_NICENESS if is_first else _LATER_NICENESS)
    threading.Thread(target=_give_way, args=(kernels,), daemon=True).start()
    _compile_and_end(kernels)


def _give_way(kernels: Kernels) -> None:
    """A process cannot get its priority back. On a busy machine, a job that waits does better to start again."""
    while True:
        before = time.process_time()
        time.sleep(_STARVED_SECONDS)
        if time.process_time() - before < _STARVED_SHARE * _STARVED_SECONDS:
            with _locked(kernels, "wanted") as is_unwanted:
                if not is_unwanted:
                    os._exit(1)


@contextmanager
def _locked(kernels: Kernels, purpose: str, shared: bool = False) -> Iterator[bool]:
    """False if another process has the lock. Where files cannot be locked, each process compiles for itself."""
    with ExitStack() as held:
        is_ours = True
        try:
            if CAN_FORK and (folder := lock_folder()):
                file = held.enter_context((folder / f"{kernels.name}.{purpose}").open("a"))
                fcntl.flock(file, fcntl.LOCK_SH if shared else fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            is_ours = not isinstance(error, BlockingIOError)
        yield is_ours
