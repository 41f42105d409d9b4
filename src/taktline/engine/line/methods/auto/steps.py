"""The form in which a strategy hands over its work."""

from collections.abc import Callable, Generator
from typing import Any, TypeVar

Result = TypeVar("Result")

# A strategy is a generator. It yields calls of compiled code, which run outside the lock that guards
# everything else, and gets each call's answer back. A call returns its answer and the work that it did.
Call = Callable[[], tuple[Any, int]]
Steps = Generator[Call, Any, Result]

# Work is counted, not timed, so that a run repeats exactly. A unit is about ten nanoseconds.
WORK_PER_SECOND = 100_000_000
