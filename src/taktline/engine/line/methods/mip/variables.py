"""The model's decisions: where each task's copies stand, and how many of what kind of worker staff each station."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, repeat
from typing import NamedTuple, TypeVar

import mip
import numpy as np

from taktline.engine.line.methods.mip.question import Question
from taktline.engine.line.methods.mip.windows import task_windows
from taktline.engine.line.search.instance import NONE, Assignment, Instance, Ints

# The solver's tolerances are about 1e-6. Rows are scaled so that no number is above LARGEST, and then loosened by
# SLACK: no valid plan is lost to rounding. A plan that gets in through the slack is caught by an exact check.
LARGEST = 100_000
SLACK = 0.25

Option = TypeVar("Option")
Choice = dict[int, mip.Var]  # a binary for each place; exactly one is set


class Post(NamedTuple):
    """One way to staff a station. An empty one has no operator, but still takes a worker."""

    kind: int
    operators: int

    @property
    def copies(self) -> int:
        return max(1, self.operators)


@dataclass(frozen=True)
class Scale:
    """How many of the instance's units one unit of a row is."""

    grain: float

    @classmethod
    def up_to(cls, most: float) -> "Scale":
        return cls(max(1.0, most / LARGEST))

    @property
    def exact(self) -> bool:
        return self.grain == 1

    @property
    def slack(self) -> float:
        return 0 if self.exact else SLACK

    def total(self, amounts: Ints, shares: dict[int, mip.LinExpr]) -> mip.LinExpr:
        return self.weighted((int(amounts[task]), share) for task, share in shares.items())

    def weighted(self, terms: Iterable[tuple[int, mip.LinExpr | mip.Var]]) -> mip.LinExpr:
        scaled = ((amount / self.grain, share) for amount, share in terms)
        # An amount above twice the limit cannot be taken at all, and one far below the tolerance adds nothing.
        return mip.xsum(min(amount, 3 * LARGEST) * share for amount, share in scaled if amount > 1e-6)


class Variables:
    """A task has a first and a last copy; they are the same unless it is doubled.

    Workers who differ in nothing form one kind, named by its first worker, which spares trying them in every order.
    """

    def __init__(self, model: mip.Model, question: Question) -> None:
        instance = question.instance
        self.model, self.question, self.instance = model, question, instance
        self.stations = range(question.stations)
        self.time_scale = Scale.up_to(question.most_load * question.most_copies)
        windows = task_windows(question)
        self.first = [self._choice(window) for window in windows]
        self.last = [
            self._choice(list(first)) if doubles else first
            for first, doubles in zip(self.first, instance.may_double, strict=True)
        ]
        self.kinds = _kinds_of_worker(instance)
        self.posts = [self._choice(self._posts_allowed(station)) for station in self.stations]
        # [station][task]: 1, a half or 0; then the same for each kind of worker, which is 0 unless that kind is there.
        self.share = [self._shares(station) for station in self.stations]
        self.share_by = [self._shares_by_kind(station) for station in self.stations]
        self._present: dict[tuple[int, int], mip.Var] = {}

    def copies_at(self, choice: Choice, station: int) -> mip.LinExpr:
        return mip.xsum(choice[place] for place in (station, 2 * len(self.stations) - 1 - station) if place in choice)

    def copies(self, station: int) -> mip.LinExpr:
        """The station's own copies."""
        return mip.xsum(post.copies * chosen for post, chosen in self.posts[station].items())

    def present(self, task: int, station: int) -> mip.LinExpr | mip.Var:
        """At least 1 if the task has a copy at the station."""
        if not self.instance.may_double[task]:
            return self.share[station][task]
        if (task, station) not in self._present:
            self._present[task, station] = present = self.model.add_var(ub=1)
            for choice in (self.first[task], self.last[task]):
                self.require(present >= self.copies_at(choice, station))
        return self._present[task, station]

    def require(self, row: mip.LinExpr) -> None:
        """Adds a row. One without variables is settled here, since the solvers do not take it reliably."""
        if any(row.expr.values()):
            self.model.add_constr(row)
        elif (row.const > 0 and row.sense != mip.GREATER_OR_EQUAL) or (
            row.const < 0 and row.sense != mip.LESS_OR_EQUAL
        ):
            raise NoPlan

    def assignment(self) -> Assignment:
        """The solver's plan."""
        first, last, posts = np.array(_chosen(self.first)), np.array(_chosen(self.last)), _chosen(self.posts)
        headcount = self.instance.resources.headcount
        free = {kind: chain(*(repeat(w, headcount[w]) for w in workers)) for kind, workers in self.kinds.items()}
        workers, copies = np.array([(next(free[post.kind]), post.copies) for post in posts]).T
        return Assignment(first, np.where(first == last, NONE, last), workers, copies)

    def _choice(self, options: list[Option]) -> dict[Option, mip.Var]:
        choice = {option: self.model.add_var(var_type=mip.BINARY) for option in options}
        self.require(mip.xsum(choice.values()) == 1)
        return choice

    def _posts_allowed(self, station: int) -> list[Post]:
        allowed, headcount = self.instance.worker_stations, self.instance.resources.headcount
        fewest = 0 if self.question.gains_if_empty(station) else 1
        return [
            Post(kind, operators)
            for kind in self.kinds
            if (stations := allowed[kind]) is None or station in stations
            for operators in range(fewest, min(self.question.most_copies, headcount[kind]) + 1)
        ]

    def _shares(self, station: int) -> dict[int, mip.LinExpr]:
        shares = {}
        for task, (first, last) in enumerate(zip(self.first, self.last, strict=True)):
            if (here := self.copies_at(first, station)).expr:
                shares[task] = here if first is last else (here + self.copies_at(last, station)) * 0.5
        return shares

    def _shares_by_kind(self, station: int) -> dict[int, dict[int, mip.LinExpr]]:
        posts = self.posts[station]
        staff = {post.kind: mip.LinExpr() for post in posts}  # 1 if that kind is at work here
        for post, chosen in posts.items():
            if post.operators:
                staff[post.kind].add_var(chosen)
        by_kind: dict[int, dict[int, mip.LinExpr]] = {kind: {} for kind in staff}
        for task, share in self.share[station].items():
            able = [kind for kind in staff if self._is_able(kind, task)]
            if able and len(staff) == 1:
                by_kind[able[0]][task] = share
                if Post(able[0], 0) in posts:
                    self.require(share <= staff[able[0]])
                continue
            for kind in able:
                by_kind[kind][task] = part = mip.xsum([self.model.add_var(ub=1)])
                self.require(part <= staff[kind])
            self.require(mip.xsum(by_kind[kind][task] for kind in able) == share)
        return by_kind

    def _is_able(self, worker: int, task: int) -> bool:
        copies = 2 if self.instance.may_double[task] else self.question.most_copies
        return (
            self.instance.can_do[worker, task] and self.instance.time[worker, task] <= copies * self.question.most_load
        )


class NoPlan(Exception):
    """Building the model has already shown that no plan answers the question."""


def _chosen(choices: Iterable[dict[Option, mip.Var]]) -> list[Option]:
    return [max(choice.items(), key=lambda option: option[1].x)[0] for choice in choices]


def _kinds_of_worker(instance: Instance) -> dict[int, list[int]]:
    if instance.max_copies > 1:  # a station's copies cannot mix two workers, however alike
        return {worker: [worker] for worker in range(len(instance.time))}
    alike: dict[object, list[int]] = {}
    limits = instance.energy_limit, instance.model_limit
    tables = instance.time, instance.can_do, instance.energy, *limits, instance.resources.wage
    for worker, stations in enumerate(instance.worker_stations):
        alike.setdefault((stations, *(table[worker].tobytes() for table in tables)), []).append(worker)
    return {workers[0]: workers for workers in alike.values()}
