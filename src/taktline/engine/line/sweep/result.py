"""What a sweep has found for each count."""

from dataclasses import dataclass
from fractions import Fraction

from taktline.engine.line.plan import Plan
from taktline.engine.line.result import Evaluation
from taktline.engine.line.sweep.problem import Counted
from taktline.engine.outcome import Conflict, Outcome, Status


@dataclass(frozen=True)
class SweepPoint:
    count: int
    status: Status
    evaluation: Evaluation | None = None  # None without a plan, like the three figures
    bound: Fraction | None = None
    conflict: tuple[Conflict, ...] = ()

    @property
    def settled(self) -> bool:
        return self.status in ("optimal", "infeasible")

    @property
    def cycle_time(self) -> Fraction | None:
        return self.evaluation.kpis["cycle_time"] if self.evaluation else None

    @property
    def efficiency(self) -> Fraction | None:
        return self.evaluation.kpis["efficiency"] if self.evaluation else None


@dataclass(frozen=True, kw_only=True)
class SweepResult(Outcome):
    counted: Counted
    points: tuple[SweepPoint, ...]


@dataclass(frozen=True)
class SavedPoint:
    """A point of an earlier run of the very same sweep. Its plan is checked again; its proof is trusted."""

    count: int
    status: Status
    plan: Plan | None
    conflict: tuple[Conflict, ...] = ()
