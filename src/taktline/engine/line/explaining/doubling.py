"""The fewest doubled tasks that give the line a plan. No goal counts them, so each limit is a trial of its own."""

from dataclasses import replace
from typing import NamedTuple

from taktline.engine.line.explaining.droppable_rules import for_any_plan
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation

_SHORTEST_TRIAL_SECONDS = 0.05


class Doubling(NamedTuple):
    tasks: tuple[str, ...]  # those that a checked plan doubles
    fewest: bool  # proved: no plan doubles fewer


def most_doubled(problem: LineProblem) -> int:
    return sum(task.parallel for task in problem.tasks)


def least_doubling(problem: LineProblem, trials: Trials, seconds: float) -> Doubling | None:
    """For a problem that is proved to have no plan. A higher limit only adds plans, so the limits can be bisected."""
    end, most = max(0, trials.remaining - seconds), most_doubled(problem)
    long = _longer_than_takt(problem)
    too_few = max(problem.max_parallel_tasks, len(long) - 1)
    tried = too_few  # no plan was found up to here, but a trial that ran out of time proves nothing
    best: tuple[str, ...] = ()
    limit = tried + 1  # most often the answer
    while tried < limit <= most and (left := trials.remaining - end) > 0:
        is_last = len(best) == tried + 2 if best else tried + 1 == most
        variant = _variant(problem, limit, long)
        result = trials.solve(variant, left if is_last or left < 2 * _SHORTEST_TRIAL_SECONDS else left / 2)
        if result.evaluation is not None:
            best = _doubled(result.evaluation)
        else:
            tried = limit
            too_few = limit if result.status == "infeasible" else too_few
        limit = (tried + len(best)) // 2 if best else most
    return Doubling(best, len(best) == too_few + 1) if best else None


def _variant(problem: LineProblem, limit: int, long: set[str]) -> LineProblem:
    if limit == len(long):  # they use the limit up, and the search is much faster for knowing it
        tasks = tuple(task if task.id in long else replace(task, parallel=False) for task in problem.tasks)
        problem = replace(problem, tasks=tasks)
    return for_any_plan(replace(problem, max_parallel_tasks=limit))


def _longer_than_takt(problem: LineProblem) -> set[str]:
    """Every plan doubles these."""
    line = Line(problem)
    takt = line.facts.takt
    return {name for name, time in line.least_time.items() if takt is not None and time > takt}


def _doubled(evaluation: Evaluation) -> tuple[str, ...]:
    return tuple(dict.fromkeys(task.id for station in evaluation.stations for task in station.tasks if task.share < 1))
