"""Tables and curves from the raw runs."""

import math
import os
import platform
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import psutil

from benchmarks.lines.solvers import Run

GAP_WITHOUT_PLAN = 100.0
TOLERANCE = 1e-6


class Contest(NamedTuple):
    """All the runs on one case, by solver. The first is the one that the others are compared with."""

    name: str
    recorded: float | None
    runs: dict[str, Run]

    @property
    def best(self) -> float | None:
        """The recorded value, or a better one from these runs."""
        values = (self.recorded, *(run.value for run in self.runs.values()))
        return min((value for value in values if value is not None), default=None)

    def gap(self, value: float | None) -> float:
        if not worse(value, self.best):
            return 0.0
        return GAP_WITHOUT_PLAN if value is None or not self.best else 100 * (value / self.best - 1)


def worse(value: float | None, other: float | None) -> bool:
    """None stands for no plan."""
    if value is None or other is None:
        return other is not None
    return value > other and not math.isclose(value, other, rel_tol=TOLERANCE, abs_tol=TOLERANCE)


def false_proofs(contests: Iterable[Contest]) -> Iterator[str]:
    for contest in contests:
        for solver, run in contest.runs.items():
            if run.proved and worse(run.value, contest.best):
                yield f"{contest.name}: {solver} proved {run.value}, but {contest.best} is known"


def by_solvers(contests: Iterable[Contest]) -> list[list[Contest]]:
    """Totals compare only over the same cases, and a peer does not take every case. Most solvers first."""
    groups = {}
    for contest in contests:
        groups.setdefault(tuple(contest.runs), []).append(contest)
    return [groups[solvers] for solvers in sorted(groups, key=len, reverse=True)]


def table(contests: list[Contest]) -> str:
    solvers = list(contests[0].runs)
    head = ["Solver", "Cases", "At best known", "Proved", "No plan", "Sum of values", "Mean gap, %", "Seconds"]
    head += [f"{solvers[0]} is worse", f"{solvers[0]} is better"]
    rows = [head, ["---"] * len(head), *(_totals(contests, solver, solvers[0]) for solver in solvers)]
    return "\n".join(map(table_row, rows))


def _totals(contests: list[Contest], solver: str, first: str) -> list:
    runs = [contest.runs[solver] for contest in contests]
    gaps = [contest.gap(contest.runs[solver].value) for contest in contests]
    pairs = [(contest.runs[first].value, contest.runs[solver].value) for contest in contests]
    duels = [sum(worse(ours, theirs) for ours, theirs in pairs), sum(worse(theirs, ours) for ours, theirs in pairs)]
    return [
        solver,
        len(runs),
        gaps.count(0),
        sum(run.proved for run in runs),
        sum(run.value is None for run in runs),
        f"{sum(run.value or 0 for run in runs):,.10g}",
        f"{fmean(gaps):.3f}",
        f"{sum(run.seconds for run in runs):.2f}",
        *(["", ""] if solver == first else duels),
    ]


def table_row(cells: Iterable) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def mean_gap_at(contests: list[Contest], solver: str, seconds: float) -> float:
    return fmean(
        contest.gap(min((value for found, value in contest.runs[solver].trace if found <= seconds), default=None))
        for contest in contests
    )


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    processor, memory = next(names, platform.machine()), psutil.virtual_memory().total / 2**30
    return (
        f"{processor}, {os.cpu_count()} cores, {memory:.0f} GB, {platform.system()}, Python {platform.python_version()}"
    )
