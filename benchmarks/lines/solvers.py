"""Runs one solver on one line, and records when it found what."""

import json
import math
import subprocess
import time
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.options import Options
from taktline.engine.solve import solve

ROOT = Path(__file__).resolve().parents[2]
PEER_NAMES = {"cabs": "DIDPPy CABS", "cpsat": "OR-Tools CP-SAT"}
PEER_LAYOUTS = {"cabs": ("straight", "u"), "cpsat": ("straight",)}
SECONDS_TO_HANG = 120  # past the time limit


class Run(NamedTuple):
    trace: list[tuple[float, float]]  # seconds and the first goal's value, at each better plan
    proved: bool
    seconds: float

    @property
    def value(self) -> float | None:
        return self.trace[-1][1] if self.trace else None


def run_taktline(
    problem: LineProblem, time_limit: float, threads: int = 1, seed: int = 0, enough: float = -math.inf
) -> Run:
    """Stops early if the first goal gets down to `enough`."""
    trace = []

    def note(result) -> None:
        if result.goals and (not trace or result.goals[0].value < trace[-1][1]):
            trace.append((time.perf_counter() - start, result.goals[0].value))

    start = time.perf_counter()
    result = solve(
        problem, Options(time_limit, seed=seed, threads=threads), note, lambda: bool(trace) and trace[-1][1] <= enough
    )
    return Run(trace, result.status in ("optimal", "infeasible"), time.perf_counter() - start)


def peer_takes(peer: str, problem: LineProblem) -> bool:
    """The peers' models know fewest stations, precedence and a takt time, in whole numbers, and no other rule."""
    tasks = tuple(Task(task.id, task.time, task.name, task.predecessors) for task in problem.tasks)
    plain = LineProblem(
        tasks, problem.takt_time, layout=problem.layout, goals=("stations",), time_unit=problem.time_unit
    )
    if problem != plain or problem.takt_time is None or problem.layout not in PEER_LAYOUTS[peer]:
        return False
    times = [problem.takt_time, *(task.time for task in tasks)]
    return all(each % 1 == 0 for each in times) and max(times) == problem.takt_time and sum(times) < 2**31


def run_peer(peer: str, python: str, problem: LineProblem, time_limit: float) -> Run:
    """In a process of the peers' own environment: OR-Tools carries a CBC that may clash with ours."""
    tasks = _in_precedence_order(problem)
    index = {task.id: number for number, task in enumerate(tasks)}
    question = {
        "takt": int(problem.takt_time),
        "times": [int(task.time) for task in tasks],
        "predecessors": [[index[name] for name in task.predecessors] for task in tasks],
        "u_shaped": problem.layout == "u",
        "time_limit": time_limit,
    }
    command = [python, "-m", f"benchmarks.lines.peers.{peer}"]
    output = subprocess.check_output(
        command, input=json.dumps(question), text=True, cwd=ROOT, timeout=time_limit + SECONDS_TO_HANG
    )
    answer = json.loads(output)
    trace = [
        (seconds, checked_stations(problem, [[tasks[number].id for number in station] for station in stations]))
        for seconds, stations in answer["plans"]
    ]
    return Run(trace, answer["proved"], answer["seconds"])


def checked_stations(problem: LineProblem, stations: list[list[str]]) -> int:
    evaluation = evaluate(problem, tuple(PlannedStation(tuple(map(Placement, names))) for names in stations))
    if not evaluation.feasible:
        raise ValueError(f"a peer's plan breaks a rule: {evaluation.violations[0].message}")
    return len(stations)


def _in_precedence_order(problem: LineProblem) -> list[Task]:
    """The given order if it is one already: solvers break ties by it."""
    position = {task.id: number for number, task in enumerate(problem.tasks)}
    if all(position[name] < position[task.id] for task in problem.tasks for name in task.predecessors):
        return list(problem.tasks)
    order = TopologicalSorter({task.id: task.predecessors for task in problem.tasks}).static_order()
    return [problem.tasks[position[name]] for name in order]
