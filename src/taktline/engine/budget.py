"""The rules that end a search early."""

import time
from collections.abc import Callable

from taktline.engine.outcome import StopReason


class Budget:
    """Wall time, iterations and the caller's stop, shared by all goals of one solve."""

    def __init__(
        self, time_limit: float, iteration_limit: int | None = None, should_stop: Callable[[], bool] | None = None
    ) -> None:
        self.time_limit = time_limit
        self.iteration_limit = iteration_limit
        self.iterations = 0
        self._should_stop = should_stop
        self._started = time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.elapsed)

    def stop_reason(self) -> StopReason | None:
        """Why the search must end now, or None if it may go on."""
        if self._should_stop is not None and self._should_stop():
            return "stopped"
        if self.iteration_limit is not None and self.iterations >= self.iteration_limit:
            return "iteration_limit"
        return None if self.remaining > 0 else "time_limit"

    def portion(self, seconds: float) -> "Budget":
        """A shorter budget for a side search, which also ends when this one does."""
        return Budget(min(seconds, self.remaining), should_stop=lambda: self.stop_reason() is not None)
