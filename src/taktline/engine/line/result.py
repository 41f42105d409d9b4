"""A checked plan with its figures, and the result of a solve."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from taktline.engine.line.plan import Placement, Plan, PlannedStation, Side
from taktline.engine.outcome import Outcome


@dataclass(frozen=True)
class StationTask:
    id: str
    time: Fraction  # what it adds to this station's load
    share: Fraction
    side: Side
    setup: Fraction | None = None  # with setups: before it, and for a first task the return from the last
    operator: int | None = None  # both are None unless several operators share a unit
    start: Fraction | None = None

    @property
    def placement(self) -> Placement:
        return Placement(self.id, self.side, self.operator, self.start)


@dataclass(frozen=True)
class Workplace:
    operator: int
    load: Fraction
    equipment: tuple[str, ...]
    energy: Fraction | None = None  # both are None unless several operators share a unit
    model_loads: Mapping[str, Fraction] | None = None


@dataclass(frozen=True)
class Station:
    """Its figures are those of each of its copies. With several operators, each is the worst of theirs."""

    number: int
    worker: str | None
    load: Fraction
    idle: Fraction
    energy: Fraction
    tasks: tuple[StationTask, ...]  # in a workable order
    model_loads: Mapping[str, Fraction]
    copies: int
    workplaces: tuple[Workplace, ...]
    spread: float | None  # both are None unless some task's time varies
    on_time: float | None


@dataclass(frozen=True)
class Move:
    id: str
    from_station: int
    to_stations: tuple[int, ...]


@dataclass(frozen=True)
class Violation:
    rule: str  # the name of the field that is broken
    station: int | None
    ids: tuple[str, ...]
    message: str


@dataclass(frozen=True)
class Evaluation:
    violations: tuple[Violation, ...]
    stations: tuple[Station, ...]
    kpis: Mapping[str, Fraction]  # exact, but for smoothness_index and on_time
    moves: tuple[Move, ...]
    work_by_category: Mapping[str, Fraction] = field(default_factory=dict)

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def plan(self) -> Plan:
        return tuple(
            PlannedStation(tuple(task.placement for task in each.tasks), each.worker, each.copies)
            for each in self.stations
        )


@dataclass(frozen=True)
class Remedy:
    """A change to one field of an infeasible problem for which a plan was found."""

    field: str
    value: float
    nearest: bool  # proved: no smaller change of this field works
    message: str


@dataclass(frozen=True, kw_only=True)
class LineResult(Outcome):
    evaluation: Evaluation | None = None  # None without a plan
    remedies: tuple[Remedy, ...] = ()
