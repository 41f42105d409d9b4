"""What the solver's process reports, and how goal values in floating point are compared."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from taktline.engine.outcome import Conflict
from taktline.engine.workload.tables import Values


@dataclass(frozen=True)
class Bound:
    """No plan whose first goals are at most `given` is below `value` in the next goal."""

    given: Values
    value: float
    # The dual prices of `given` in a linear programme. They carry the bound over to any other values of those goals.
    prices: Values | None = None

    def for_plan(self, values: Values) -> float:
        changes = [value - given for value, given in zip(values, self.given, strict=False)]
        if self.prices is not None:
            return self.value + sum(price * change for price, change in zip(self.prices, changes, strict=True))
        covered = all(change <= tolerance(given) for change, given in zip(changes, self.given, strict=True))
        return self.value if covered else 0


@dataclass(frozen=True)
class Finding:
    quantities: np.ndarray | None = None
    bounds: tuple[Bound, ...] = ()
    conflict: tuple[Conflict, ...] = ()  # only with a proof that no plan exists
    iterations: int = 1  # runs of the solver that it took


def tolerance(value: float) -> float:
    return 2e-6 + 1e-8 * abs(value)


def worse(values: Values, than: Values) -> bool:
    """In the order of the goals."""
    for value, other in zip(values, than, strict=True):
        if abs(value - other) > tolerance(other):
            return value > other
    return False


def best_bound(bounds: Iterable[Bound], values: Values, goal: int) -> float:
    """The highest bound on a plan's goal; exactly its value if that is proved."""
    value = values[goal]
    claims = (bound.for_plan(values) for bound in bounds if len(bound.given) == goal)
    # A claim that this very plan refutes is the solver's numerical error, and proves nothing.
    highest = max([0, *(claim for claim in claims if claim <= value + tolerance(value))])
    return value if highest >= value - tolerance(value) else highest
