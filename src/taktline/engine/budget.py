"""The rules that end a search early."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from fractions import Fraction

from taktline.engine.numbers import exact
from taktline.engine.options import Options
from taktline.engine.outcome import StopReason


def is_within(gap: float, value: Fraction | float, bound: Fraction | float) -> bool:
    """The gap is a fraction of the bound, so over a bound of 0 it allows nothing."""
    return exact(value) <= exact(bound) * (1 + exact(gap)) if gap else value <= bound


class _Clock:
    def __init__(self) -> None:
        self._lost = 0.0
        self._paused_at: float | None = None

    def now(self) -> float:
        return time.monotonic() - self._lost if self._paused_at is None else self._paused_at

    @contextmanager
    def paused(self) -> Iterator[None]:
        self._paused_at = paused_at = self.now()
        try:
            yield
        finally:
            self._lost, self._paused_at = time.monotonic() - paused_at, None


class _ThisThread(threading.local):
    def __init__(self) -> None:
        self.clock = _Clock()


_this_thread = _ThisThread()


def off_the_clock() -> AbstractContextManager[None]:
    """Time stands still for each budget that this thread has made: a solve's, and those of its parts."""
    return _this_thread.clock.paused()


class Budget:
    """Wall time, iterations, the caller's stop and patience, shared by all goals of one solve."""

    def __init__(
        self,
        time_limit: float,
        iteration_limit: int | None = None,
        should_stop: Callable[[], bool] | None = None,
        gap: float = 0,
        stall_time: float | None = None,
    ) -> None:
        self.time_limit = time_limit
        self.iteration_limit = iteration_limit
        self.iterations = 0
        self.gap = gap
        self.is_gap_reached = False  # the incumbent keeps this up to date
        self._should_stop = should_stop
        self._stall_time = stall_time
        self._stalls_at = math.inf  # never before the first plan
        self._clock = _this_thread.clock
        self._started = self._clock.now()

    @classmethod
    def of(cls, options: Options, should_stop: Callable[[], bool] | None, reserve: float = 0) -> "Budget":
        """For a whole solve, less the seconds that it needs to finish."""
        return cls(options.time_limit - reserve, options.iteration_limit, should_stop, options.gap, options.stall_time)

    @property
    def elapsed(self) -> float:
        return self._clock.now() - self._started

    @property
    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.elapsed)

    def note_better_plan(self) -> None:
        if self._stall_time is not None:
            self._stalls_at = self.elapsed + self._stall_time

    def stop_reason(self) -> StopReason | None:
        """Why the search must end now, or None if it may go on."""
        if self._should_stop is not None and self._should_stop():
            return "stopped"
        if self.is_gap_reached:
            return "gap"
        if self.iteration_limit is not None and self.iterations >= self.iteration_limit:
            return "iteration_limit"
        if self.elapsed < min(self._stalls_at, self.time_limit):
            return None
        return "stall_time" if self._stalls_at < self.time_limit else "time_limit"

    def portion(self, seconds: float) -> "Budget":
        """A shorter budget for a side search, which also ends when this one does."""
        return Budget(min(seconds, self.remaining), should_stop=lambda: self.stop_reason() is not None)
