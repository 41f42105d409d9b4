"""More equipment, more room for it, or more workers of a kind."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, Literal

from taktline.engine.line.explaining.droppable_rules import for_any_plan, useful_stations
from taktline.engine.line.explaining.remedies.dial import Dial, least_setting
from taktline.engine.line.explaining.remedies.offers import Clash, Search, offer
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import Equipment, LineProblem, Worker
from taktline.engine.line.result import Evaluation, Remedy, Station
from taktline.engine.phrases import counted, sentence

# A search for each of very many kinds would leave none of them enough time.
_MOST_KINDS = 6


def searches(problem: LineProblem, clash: Clash) -> Iterator[Search]:
    def named(rule: str, kinds: Sequence[Equipment | Worker]) -> Iterator[int]:
        ids = clash.get(rule, ())
        found = (index for index, kind in enumerate(kinds) if kind.id in ids and getattr(kind, rule) is not None)
        return islice(found, _MOST_KINDS)

    if "max_equipment_kinds" in clash:
        yield partial(_more_kinds, problem)
    yield from (partial(_more_units, problem, index) for index in named("max_units", problem.equipment))
    yield from (partial(_another_station, problem, index) for index in named("allowed_stations", problem.equipment))
    yield from (partial(_more_workers, problem, index) for index in named("count", problem.workers))


def _more_kinds(problem: LineProblem, trials: Trials, seconds: float) -> Iterator[Remedy]:
    dial = Dial(
        too_low=problem.max_equipment_kinds or 0,
        highest=len(problem.equipment),
        variant=lambda kinds: replace(problem, max_equipment_kinds=kinds),
        needed_by=lambda plan: max(len(place.equipment) for station in plan.stations for place in station.workplaces),
    )
    if found := least_setting(dial, trials, seconds):
        change = f"a workplace may hold {found.value} kinds of equipment"
        yield offer("max_equipment_kinds", found.value, found.is_least, change)


def _more_units(problem: LineProblem, index: int, trials: Trials, seconds: float) -> Iterator[Remedy]:
    kind = problem.equipment[index]
    users = sum(kind.id in task.equipment for task in problem.tasks)
    dial = Dial(
        too_low=kind.max_units or 0,
        highest=users * problem.max_station_copies + min(users, problem.max_parallel_tasks),
        variant=lambda units: _changed(problem, "equipment", index, max_units=units),
        needed_by=lambda plan: sum(kind.id in place.equipment for each in plan.stations for place in each.workplaces),
    )
    if found := least_setting(dial, trials, seconds):
        change = f"the line has {counted(found.value, 'unit')} of equipment {kind.id}"
        yield offer(f"equipment/{index}/max_units", found.value, found.is_least, change)


def _another_station(problem: LineProblem, index: int, trials: Trials, seconds: float) -> Iterator[Remedy]:
    kind, end = problem.equipment[index], max(0, trials.remaining - seconds)
    allowed = kind.allowed_stations or ()

    def plan_with(stations: tuple[int, ...] | None) -> Evaluation | None:
        variant = for_any_plan(_changed(problem, "equipment", index, allowed_stations=stations))
        return trials.solve(variant, (trials.remaining - end) / 2).evaluation

    if (free := plan_with(None)) is None:
        return
    used = [station.number for station in _stations_with(kind, free) if station.number not in allowed]
    last = problem.stations or problem.max_stations or useful_stations(problem)
    for number in dict.fromkeys([*used, *(number for number in range(1, last + 1) if number not in allowed)]):
        if used != [number] and trials.remaining <= end:
            return
        if used == [number] or plan_with((*allowed, number)):
            message = sentence(f"there is a plan if equipment {kind.id} may also be at station {number}")
            yield Remedy(f"equipment/{index}/allowed_stations/-", number, True, message)
            return


def _more_workers(problem: LineProblem, index: int, trials: Trials, seconds: float) -> Iterator[Remedy]:
    worker = problem.workers[index]
    dial = Dial(
        too_low=worker.count,
        highest=(problem.stations or problem.max_stations or useful_stations(problem)) * problem.max_station_copies,
        variant=lambda count: _changed(problem, "workers", index, count=count),
        needed_by=lambda plan: sum(station.copies for station in plan.stations if station.worker == worker.id),
    )
    if found := least_setting(dial, trials, seconds):
        change = f"the line has {found.value} of worker {worker.id}"
        yield offer(f"workers/{index}/count", found.value, found.is_least, change)


def _changed(problem: LineProblem, field: Literal["equipment", "workers"], index: int, **values: Any) -> LineProblem:
    kinds = list(getattr(problem, field))
    kinds[index] = replace(kinds[index], **values)
    changes: dict[str, Any] = {field: tuple(kinds)}
    return replace(problem, **changes)


def _stations_with(kind: Equipment, plan: Evaluation) -> list[Station]:
    return [station for station in plan.stations if any(kind.id in place.equipment for place in station.workplaces)]
