"""A worker's handle on the process that solves its jobs.

The process serves job after job, because a fresh fork spends longer on page faults than a small line takes to solve.
It holds nothing of value, so it can be killed at any moment.
"""

import mmap
import signal
import time
from contextlib import suppress
from multiprocessing import Pipe

import psutil

from taktline.engine import solve as engine
from taktline.schemas.limits import MEGABYTE
from taktline.workers.memory_guard import JOB_ROLE, MemoryGuard, volunteer_for_oom_kill
from taktline.workers.processes import Child, ending
from taktline.workers.solving import Order, Report, serve_orders

_MOST_LEFTOVER_BYTES = 64 * MEGABYTE
_CHILD_SEARCH_SECONDS = 0.5  # finding a process's children reads the whole process table


class JobProcessDied(Exception):
    """The argument says how."""


class JobProcess:
    def __init__(self) -> None:
        engine.load_compiled()  # what was compiled since the worker started, or each new process would load it
        self._stop_flag = flag = mmap.mmap(-1, 1)  # shared with the child, whose solver polls it
        self._pipe, far_end = Pipe()

        def serve() -> None:
            volunteer_for_oom_kill()
            serve_orders(far_end, lambda: flag[0] == 1)

        self._child = Child(JOB_ROLE, serve)
        far_end.close()
        self._guard = MemoryGuard(self._child.pid)
        self._family = [psutil.Process(self._child.pid)]
        self._searched = 0.0
        self._idle_bytes = 0
        self._busy = False

    def fit_search_memory(self, wanted_mb: int, workers: int) -> int:
        return self._guard.fit_search_memory(wanted_mb, workers)

    def start(self, order: Order, stopped: bool) -> None:
        self._stop_flag[0] = stopped
        self._busy = True
        self._guard.watch()
        with suppress(OSError):  # it has died, as the next `receive` tells
            self._pipe.send(order)

    def ask_to_stop(self) -> None:
        self._stop_flag[0] = 1

    def receive(self, seconds: float) -> Report | None:
        try:
            report = self._pipe.recv() if self._pipe.poll(seconds) else None
        except (EOFError, OSError):
            self._child.kill()
            report = None
        if report is None and (code := self._child.exit_code()) is not None:
            if code == -signal.SIGKILL and self._guard.ran_out():
                return Report("out_of_memory", self._guard.limit_in_words())
            raise JobProcessDied(ending(code))
        if report and report.event == "solver_crashed" and self._guard.ran_out():
            return Report("out_of_memory", self._guard.limit_in_words())
        self._busy = report is None or report.event != "done"
        if self._busy:
            self._guard.note_alive()
        else:
            self._guard.rest()
        return report

    def exceeds(self, most_bytes: int) -> bool:
        """Whether it and its MIP solver hold more memory. A limit on address space would count untouched pages."""
        with suppress(psutil.Error):
            if time.monotonic() - self._searched > _CHILD_SEARCH_SECONDS:
                self._family[1:] = self._family[0].children(recursive=True)
                self._searched = time.monotonic()
            # The resident size is quick to read, but counts a shared page once for each process.
            if sum(process.memory_info().rss for process in self._family) > most_bytes:
                exact = [process.memory_full_info() for process in self._family]
                return sum(getattr(memory, "pss", memory.uss) for memory in exact) > most_bytes
        return False

    def reusable(self) -> bool:
        """Not if it is dead or stuck, or if what one job left behind would count against the next."""
        if self._busy or self._guard.has_killed or self._child.exit_code() is not None:
            return False
        self._idle_bytes = self._idle_bytes or psutil.Process().memory_info().rss
        return self._family[0].memory_info().rss < self._idle_bytes + _MOST_LEFTOVER_BYTES

    def kill(self) -> None:
        self._child.kill()
        self._guard.close()
        self._pipe.close()
