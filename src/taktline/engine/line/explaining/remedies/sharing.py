"""More workplaces for the same work: doubled tasks, copies of a station, or larger teams. No line has two of them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.remedies.dial import Dial, least_setting
from taktline.engine.line.explaining.remedies.offers import Clash, Search, offer
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import LARGEST_TEAM, MOST_COPIES, LineProblem
from taktline.engine.line.result import Evaluation, Remedy
from taktline.engine.phrases import named

_LOAD_LIMITS = {"takt_time", "takt_from", "max_station_energy", "max_energy", "max_model_load"}


def searches(problem: LineProblem, clash: Clash) -> Iterator[Search]:
    if problem.team_size > 1:
        if "max_station_operators" in clash:
            yield partial(_larger_teams, problem)
        return
    is_overloaded, has_copies = not _LOAD_LIMITS.isdisjoint(clash), problem.max_station_copies > 1
    # A doubled task can also keep its current station while it joins another.
    if not (has_copies or problem.has_setups) and (is_overloaded or "max_moves" in clash):
        yield partial(_more_doubling, problem)
    if not problem.max_parallel_tasks and ("max_station_copies" in clash if has_copies else is_overloaded):
        yield partial(_more_copies, problem)


def _more_doubling(problem: LineProblem, trials: Trials, seconds: float) -> Iterator[Remedy]:
    long = _turns(problem)  # every plan doubles these

    def variant(limit: int) -> LineProblem:
        tasks = problem.tasks
        if limit == len(long):  # they use the limit up, and the search is much faster for knowing it
            tasks = tuple(task if task.id in long else replace(task, parallel=False) for task in tasks)
        return replace(problem, tasks=tasks, max_parallel_tasks=limit)

    too_low, highest = max(problem.max_parallel_tasks, len(long) - 1), sum(task.parallel for task in problem.tasks)
    if found := least_setting(Dial(too_low, highest, variant, lambda plan: len(_doubled(plan))), trials, seconds):
        change = f"the limit on doubled tasks is {found.value}"
        note = f"one such plan has {named('task', _doubled(found.plan))} at two stations"
        yield offer("max_parallel_tasks", found.value, found.is_least, change, note=note)


def _more_copies(problem: LineProblem, trials: Trials, seconds: float) -> Iterator[Remedy]:
    turns = _turns(problem)
    alike = max((worker.count for worker in problem.workers), default=MOST_COPIES)
    dial = Dial(
        too_low=max(problem.max_station_copies, max(turns.values(), default=0) - 1),
        highest=min(MOST_COPIES, alike, problem.max_operators or MOST_COPIES),
        variant=lambda copies: replace(problem, max_station_copies=copies),
        needed_by=lambda plan: max(station.copies for station in plan.stations),
    )
    if found := least_setting(dial, trials, seconds):
        copies = found.value
        longest = [name for name, count in turns.items() if count == copies]
        whose = "its station" if len(longest) == 1 else "their stations"
        note = f"for {named('task', longest)}, allow {copies} copies of {whose}" if longest else ""
        change = f"the limit on copies of a station is {copies}"
        yield offer("max_station_copies", copies, found.is_least, change, note=note)


def _larger_teams(problem: LineProblem, trials: Trials, seconds: float) -> Iterator[Remedy]:
    dial = Dial(
        too_low=problem.max_station_operators,
        highest=min(LARGEST_TEAM, len(problem.tasks), problem.max_operators or LARGEST_TEAM),
        variant=lambda size: replace(problem, max_station_operators=size),
        needed_by=lambda plan: max(len(station.workplaces) for station in plan.stations),
    )
    if found := least_setting(dial, trials, seconds):
        change = f"up to {found.value} operators may share a station"
        yield offer("max_station_operators", found.value, found.is_least, change)


def _turns(problem: LineProblem) -> dict[str, int]:
    """For each task that is longer than the takt, the fewest workplaces that must share it."""
    line = Line(problem)
    takt = line.facts.takt
    return {name: -(-time // takt) for name, time in line.least_time.items() if takt is not None and time > takt}


def _doubled(plan: Evaluation) -> tuple[str, ...]:
    return tuple(dict.fromkeys(task.id for station in plan.stations for task in station.tasks if task.share < 1))
