"""What the quick proofs know of a line, and the statements that several of them make."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

from taktline.engine.line.checker.facts import facts_of
from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.numbers import exact
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import amount, counted, listed, sentence

Reasons = tuple[Conflict, ...]


def reason(rule: str, ids: Iterable[str], text: str) -> Conflict:
    return Conflict(rule, tuple(ids), sentence(text))


class Line:
    """Times and energies are in the checker's whole numbers."""

    def __init__(self, problem: LineProblem) -> None:
        self.problem = problem
        self.facts = facts_of(problem)
        self.workers = sorted(problem.workers, key=lambda worker: worker.time_factor)
        self.fewest = problem.stations or problem.min_stations or 1
        caps = [problem.stations, problem.max_stations, len(problem.workers)]
        self.most = min(filter(None, caps), default=None)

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

    def open_to(self, holder: Task | Worker) -> list[int] | None:
        """The allowed stations that the line can have, rising; None if all are allowed."""
        if holder.allowed_stations is None:
            return None
        return sorted({number for number in holder.allowed_stations if number <= (self.most or number)})

    def duration(self, ticks: int | Fraction) -> str:
        return amount(Fraction(ticks, self.facts.time_scale), self.problem.time_unit)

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
        workers = len(self.workers)
        text = f"the line has {counted(workers, 'worker')}, so at most {counted(workers, 'station')}"
        return reason("workers", (), text)

    def why_confined(self, holders: Iterable[Task | Worker]) -> Reasons:
        """The allowed stations of those who have them, and the end of the line if it rules some out."""
        confined = [holder for holder in holders if holder.allowed_stations is not None]
        reasons = tuple(map(confinement, confined))
        if self.most is not None and any(max(holder.allowed_stations or ()) > self.most for holder in confined):
            return (*reasons, self.why_no_more_stations())
        return reasons


def station_limit(problem: LineProblem) -> Conflict:
    if problem.stations is not None:
        return reason("stations", (), f"the line has {counted(problem.stations, 'station')}")
    return reason("max_stations", (), f"the line may have at most {counted(problem.max_stations or 0, 'station')}")


def station_minimum(problem: LineProblem) -> Conflict:
    if problem.stations is not None:
        return station_limit(problem)
    return reason("min_stations", (), f"the line must have at least {counted(problem.min_stations or 1, 'station')}")


def confinement(holder: Task | Worker) -> Conflict:
    who = f"task {holder.id} may be only at" if isinstance(holder, Task) else f"worker {holder.id} may staff only"
    return reason("allowed_stations", [holder.id], f"{who} station {listed(holder.allowed_stations or (), 'or')}")


def doubling_limit(problem: LineProblem, ids: Iterable[str] = ()) -> Conflict:
    most = problem.max_parallel_tasks
    who = f"at most {counted(most, 'task')}" if most else "no task"
    return reason("max_parallel_tasks", ids, f"{who} may be doubled over two stations")
