"""What every result says about itself, whatever the kind of problem."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
StopReason = Literal["proved", "time_limit", "stalled", "iteration_limit", "stopped", "gap", "stall_time"]


@dataclass(frozen=True)
class GoalResult:
    name: str
    value: float
    bound: float  # proved, given the values of the goals before it
    optimal: bool


@dataclass(frozen=True)
class Conflict:
    """One of a few rules that cannot hold together."""

    rule: str
    ids: tuple[str, ...]
    message: str


@dataclass(frozen=True, kw_only=True)
class Outcome:
    status: Status
    stop_reason: StopReason | None  # None while the search runs
    method: str
    seconds: float
    goals: tuple[GoalResult, ...] = ()
    conflict: tuple[Conflict, ...] = ()
