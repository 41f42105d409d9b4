"""Keeps the jobs of one pool within their container's memory, by ending the largest before the kernel acts.

Kubernetes has the kernel kill a whole container at once, with every job in it.
"""

import fcntl
import os
import signal
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from taktline.schemas.limits import MEGABYTE
from taktline.workers.cgroups import Room, memory_groups
from taktline.workers.processes import title

JOB_ROLE = "job"

# What stays free: room for a job to grow in between a look and its end.
_LEAST_RESERVE_BYTES, _RESERVE_SHARE = 64 * MEGABYTE, 0.05
_FASTEST_BYTES_A_SECOND = 4000 * MEGABYTE
_SHORTEST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.005, 0.1
_PAUSE_PER_LOOK = 3  # or looking would take a whole core in a container that stays nearly full
_LEAST_HOG_BYTES = 32 * MEGABYTE  # ending a smaller job would not save a container that something else has filled
_RELEASE_SECONDS = 0.5
_KILL_RECALL_SECONDS = 1  # a killed process takes a while to end
_SEARCH_SHARE = 2 / 3  # of a job's part; the rest is for its problem, plans and results
_LEAST_SEARCH_MB = 8


def volunteer_for_oom_kill() -> None:
    """Has the kernel pick this process or a child of it, rather than a worker, the API or the store."""
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000")


class MemoryGuard:
    """Watches one job process, from a thread, because the worker itself may be waiting for Redis."""

    def __init__(self, job_pid: int) -> None:
        self.has_killed = False
        self._job_pid = job_pid
        groups = memory_groups()
        self._own_group = groups[0] if groups else None
        self._limited = [group for group in groups if group.room()]
        self._earlier_kills = self._recent_kills = 0
        self._kills_counted = 0.0
        self._watching, self._closed = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)
        if self._limited:
            self._thread.start()

    def watch(self) -> None:
        self._earlier_kills = self._recent_kills = self._oom_kills()
        self._watching.set()

    def rest(self) -> None:
        self._watching.clear()

    def close(self) -> None:
        self._closed.set()
        self._watching.set()
        if self._limited:
            self._thread.join()

    def fit_search_memory(self, wanted_mb: int, workers: int) -> int:
        """No more than each worker could take at once, since the others may start their jobs at any time."""
        if not (room := self._room()):
            return wanted_mb
        part_mb = max(_LEAST_SEARCH_MB, int(_SEARCH_SHARE * room.free / workers / MEGABYTE))
        # A power of two, so that a seeded run repeats although the free memory wavers.
        return wanted_mb if wanted_mb <= part_mb else 1 << (part_mb.bit_length() - 1)

    def note_alive(self) -> None:
        """Kills that the job has outlived were those of others."""
        if time.monotonic() - self._kills_counted > _KILL_RECALL_SECONDS:
            self._earlier_kills, self._recent_kills = self._recent_kills, self._oom_kills()
            self._kills_counted = time.monotonic()

    def ran_out(self) -> bool:
        """Whether want of memory explains a kill that has just happened, by this guard or by the kernel."""
        return self.has_killed or self._oom_kills() > self._earlier_kills

    def limit_in_words(self) -> str:
        if room := self._room():
            return f"{room.limit // MEGABYTE:,} MB for the worker's whole container"
        return "what the machine had free"

    def _oom_kills(self) -> int:
        return self._own_group.oom_kills() if self._own_group else 0

    def _room(self) -> Room | None:
        """Under the tightest limit, less the reserve."""
        rooms = filter(None, (group.room() for group in self._limited))
        usable = (Room(limit, free - max(_LEAST_RESERVE_BYTES, int(_RESERVE_SHARE * limit))) for limit, free in rooms)
        return min(usable, key=lambda room: room.free, default=None)

    def _free_bytes(self) -> float:
        return room.free if (room := self._room()) else float("inf")

    def _run(self) -> None:
        while self._watching.wait() and not self.has_killed:
            started, free = time.thread_time(), self._free_bytes()
            if free < 0 and self._is_hog():
                self._kill_unless_relieved(free)
            pause = min(max(free / _FASTEST_BYTES_A_SECOND, _SHORTEST_PAUSE_SECONDS), _LONGEST_PAUSE_SECONDS)
            if self._closed.wait(max(pause, _PAUSE_PER_LOOK * (time.thread_time() - started))):
                return

    def _is_hog(self) -> bool:
        sizes = _job_sizes()
        least = _heap_bytes(psutil.Process()) + _LEAST_HOG_BYTES  # the job process began as a copy of this one
        return sizes.get(self._job_pid, 0) >= max([least, *sizes.values()])

    def _kill_unless_relieved(self, free_before: float) -> None:
        """A dying hog shows no memory but still holds it, so for a moment the next largest job looks like the hog."""
        with _turn(self._limited[0].folder):
            if self._free_bytes() > free_before:
                return
            self.has_killed = True
            with suppress(ProcessLookupError):
                os.killpg(self._job_pid, signal.SIGKILL)
            deadline = time.monotonic() + _RELEASE_SECONDS
            while self._free_bytes() < 0 and time.monotonic() < deadline:
                time.sleep(_SHORTEST_PAUSE_SECONDS)


def _job_sizes() -> dict[int, int]:
    """By job process, for the whole pool. Its MIP solver or compilers have its title and its process group."""
    families: dict[int, dict[int, int]] = defaultdict(dict)
    for process in psutil.Process(os.getppid()).children(recursive=True):
        with suppress(psutil.Error, ProcessLookupError):
            if process.name() == title(JOB_ROLE):
                families[os.getpgid(process.pid)][process.pid] = _heap_bytes(process)
    sizes = {}
    for job_pid, heaps in families.items():
        own = heaps.get(job_pid, 0)
        sizes[job_pid] = own + sum(max(0, heap - own) for heap in heaps.values())  # a child shares what it inherited
    return sizes


def _heap_bytes(process: psutil.Process) -> int:
    """Exact figures take too long to read, and meanwhile keep the memory of a dying process from being freed."""
    memory = process.memory_info()
    return memory.rss - memory.shared


@contextmanager
def _turn(folder: Path) -> Iterator[None]:
    """One worker at a time. A folder can be locked even where it is read-only."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # a sandbox may have no locks there
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
