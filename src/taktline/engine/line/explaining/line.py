"""What the quick proofs know of a line."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from statistics import NormalDist
from typing import NamedTuple

from taktline.engine.line.checker.facts import facts_of
from taktline.engine.line.explaining.reasons import (
    Reasons,
    confinement,
    equipment_need,
    operator_limit,
    reason,
    station_limit,
    worker_counts,
    workplace_limit,
)
from taktline.engine.line.problem import Equipment, LineProblem, Task, Worker
from taktline.engine.numbers import exact
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import amount, counted

# The checker lets a reserve pass the takt by a hair, so a proof needs more than ten such hairs.
_CLEAR_EXCESS = Fraction(1, 10**11)

Holder = Task | Worker | Equipment


class Cap(NamedTuple):
    """The most that a line can have of something."""

    most: int
    why: Reasons


def tightest(caps: Iterable[Cap]) -> Cap | None:
    return min(caps, key=lambda cap: cap.most, default=None)


def has_grades(problem: LineProblem) -> bool:
    """Whether its workers are kinds, of which there could be more, rather than people."""
    return problem.headcount > len(problem.workers) or (bool(problem.workers) and problem.max_station_copies > 1)


def quantile(problem: LineProblem) -> Fraction:
    return Fraction(NormalDist().inv_cdf(problem.min_on_time or 0.5))


def clearly_over(need: int | Fraction, room: int | Fraction) -> bool:
    """For a need that includes a reserve."""
    return need - room > room * _CLEAR_EXCESS


class Line:
    """Times and energies are in the checker's whole numbers."""

    def __init__(self, problem: LineProblem) -> None:
        self.problem = problem
        self.facts = facts_of(problem)
        self.workers = sorted(problem.workers, key=lambda worker: worker.time_factor)
        self.fewest = problem.stations or problem.min_stations or 1
        # Not max_operators: an empty station has no operator.
        self.most = min(filter(None, [problem.stations, problem.max_stations, problem.headcount]), default=None)
        self.places_a_station = problem.max_station_copies * problem.team_size
        self.place = "station" if self.places_a_station == 1 else "workplace"
        self._open: dict[tuple[tuple[int, ...] | None, tuple[str, ...]], list[int] | None] = {}

    @cached_property
    def busy_stations(self) -> Cap | None:
        """The most stations with tasks."""
        caps = [] if self.most is None else [Cap(self.most, (self.why_no_more_stations(),))]
        return tightest([*caps, *self._operators()])

    @cached_property
    def workplaces(self) -> Cap | None:
        """The most workplaces with tasks."""
        problem = self.problem
        if self.places_a_station == 1:
            return self.busy_stations
        caps = [Cap(problem.headcount, (worker_counts(problem.workers),))] if problem.workers else []
        if stations := problem.stations or problem.max_stations:
            caps.append(Cap(stations * self.places_a_station, (station_limit(problem), *workplace_limit(problem))))
        return tightest([*self._operators(), *caps])

    def _operators(self) -> list[Cap]:
        most = self.problem.max_operators
        return [] if most is None else [Cap(most, (operator_limit(self.problem),))]

    def places(self, count: int) -> str:
        return counted(count, self.place)

    def time(self, worker: Worker, name: str) -> int:
        if name in worker.task_times:
            return self.facts.ticks[worker.task_times[name]]
        return self.paced(worker, self.facts.time[name])

    def paced(self, worker: Worker, ticks: int) -> int:
        slower, faster = self.facts.factor[worker.id].as_integer_ratio() if self.workers else (1, 1)
        return ticks * slower // faster

    @cached_property
    def least_time(self) -> dict[str, int]:
        """Each task's time in the fastest hands."""
        if not self.workers:
            return self.facts.time
        least: dict[str, int] = {}
        unseen = set(self.facts.tasks)  # not yet timed at a worker's factor; later workers' factors are no better
        for worker in self.workers:
            at_factor = unseen.difference(worker.task_times)
            unseen -= at_factor
            for name in (*at_factor, *worker.task_times):
                if (time := self.time(worker, name)) < least.get(name, math.inf):
                    least[name] = time
        return {name: least[name] for name in self.facts.tasks}

    @cached_property
    def least_model_time(self) -> dict[str, dict[str, int]]:
        """For each model, each task's time in the fastest hands."""
        if not self.workers:
            return self.facts.model_time
        return {
            model: {name: self.paced(self.workers[0], time) for name, time in times.items()}
            for model, times in self.facts.model_time.items()
        }

    def reserve(self, names: Iterable[str], worker: Worker | None = None) -> int:
        """What `min_on_time` keeps free beside these tasks, rounded down; by default in the fastest hands.

        However they are split over workplaces, the reserves add up to no less (Minkowski's inequality).
        """
        if self.problem.min_on_time is None or self.facts.takt is None:
            return 0
        variance = sum(self.facts.variance.get(name, 0) for name in names)
        factor = self.facts.factor[(worker or self.workers[0]).id] if self.workers else 1
        return math.isqrt(math.floor(variance * (quantile(self.problem) * factor * self.facts.time_scale) ** 2))

    def users(self, names: Iterable[str]) -> dict[str, list[str]]:
        """The tasks among these that need each kind of equipment."""
        users = defaultdict(list)
        for name in names:
            for kind in dict.fromkeys(self.facts.tasks[name].equipment):
                users[kind].append(name)
        return users

    def open_to(self, holder: Holder) -> list[int] | None:
        """The stations that the line can have and that it and its equipment allow, rising; None if all are allowed."""
        key = holder.allowed_stations, holder.equipment if isinstance(holder, Task) else ()
        if key not in self._open:
            each = [set(limited.allowed_stations or ()) for limited in self._confined([holder])]
            numbers = sorted(set.intersection(*each)) if each else None
            self._open[key] = numbers and [number for number in numbers if number <= (self.most or number)]
        return self._open[key]

    def _confined(self, holders: list[Holder]) -> list[Holder]:
        """Those with allowed stations, among them and the equipment that they need."""
        kinds = dict.fromkeys(kind for holder in holders if isinstance(holder, Task) for kind in holder.equipment)
        everyone = *holders, *(self.facts.equipment[kind] for kind in kinds)
        return [holder for holder in everyone if holder.allowed_stations is not None]

    def duration(self, ticks: int | Fraction) -> str:
        return amount(Fraction(ticks, self.facts.time_scale), self.problem.time_unit)

    def roughly(self, ticks: int, digits: int = 4) -> str:
        """A time with a reserve in it, whose digits never end."""
        return amount(float(f"{ticks / self.facts.time_scale:.{digits}g}"), self.problem.time_unit)

    def energy(self, whole: int | Fraction) -> str:
        return amount(Fraction(whole, self.facts.energy_scale))

    def time_limit(self, limit: float) -> Fraction:
        return exact(limit) * self.facts.time_scale

    def energy_limit(self, limit: float) -> Fraction:
        return exact(limit) * self.facts.energy_scale

    @property
    def at_best(self) -> str:
        return " even for the fastest workers" if self.workers else ""

    def why_no_more_stations(self) -> Conflict:
        if self.most in (self.problem.stations, self.problem.max_stations):
            return station_limit(self.problem)
        if has_grades(self.problem):
            return worker_counts(self.problem.workers)
        workers = len(self.workers)
        text = f"the line has {counted(workers, 'worker')}, so at most {counted(workers, 'station')}"
        return reason("workers", (), text)

    def confinements(self, holders: list[Holder]) -> Iterator[Conflict]:
        users = self.users(holder.id for holder in holders if isinstance(holder, Task))
        for holder in self._confined(holders):
            if isinstance(holder, Equipment) and holder.id in users:
                yield equipment_need(holder.id, users[holder.id])
            yield confinement(holder)

    def why_confined(self, holders: Iterable[Holder]) -> Reasons:
        """The allowed stations of those who have them, and the end of the line if it rules some out."""
        holders = list(holders)
        reasons, most = tuple(self.confinements(holders)), self.most
        if most is not None and any(max(holder.allowed_stations or ()) > most for holder in self._confined(holders)):
            return (*reasons, self.why_no_more_stations())
        return reasons
