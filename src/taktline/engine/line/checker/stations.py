"""The stations of a result, with their figures in the caller's units."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.features.uncertain_times import chance
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.timetables import Slot, Ticks, Timetable, end_of
from taktline.engine.line.plan import OPERATORS_SIDES, Plan
from taktline.engine.line.result import Station, StationTask, Workplace


def of_lone_operators(
    facts: Facts, plan: Plan, placed: Placed, burdens: Sequence[Burden], pace: Ticks
) -> Iterator[Station]:
    time = facts.as_time
    for planned, sides, burden in zip(plan, placed.tasks_at, burdens, strict=True):
        load, idle, spread = time(burden.load), time(pace - burden.load), math.sqrt(burden.variance)
        tasks = map(facts.station_task, sides, burden.times, burden.sharers, sides.values())
        yield Station(
            number=burden.station,
            worker=planned.worker,
            load=load,
            idle=idle,
            energy=_energy(facts, burden),
            tasks=tuple(map(_with_setup, tasks, map(time, burden.setups)) if burden.setups else tasks),
            model_loads=_model_loads(facts, burden),
            copies=burden.copies,
            workplaces=facts.like_workplaces(burden.copies, burden.load, burden.equipment),
            spread=spread if facts.variance else None,
            on_time=chance(idle, spread) if facts.variance else None,
        )


def of_teams(
    facts: Facts, plan: Plan, timetables: Sequence[Timetable], burdens: Sequence[Burden], pace: Ticks
) -> Iterator[Station]:
    time = facts.as_time
    for number, members in groupby(burdens, key=lambda burden: burden.station):
        team, slots, planned = list(members), timetables[number - 1], plan[number - 1]
        yield Station(
            number=number,
            worker=planned.worker,
            load=time(end_of(slots)),
            idle=time(pace - end_of(slots)),
            energy=max(_energy(facts, burden) for burden in team),
            tasks=tuple(_scheduled(facts, name, slot) for name, slot in slots.items()),
            model_loads={model: time(max(each.model_loads[model] for each in team)) for model in facts.model_time},
            copies=planned.copies,
            workplaces=tuple(_team_member(facts, burden) for burden in team),
            spread=math.sqrt(max(burden.variance for burden in team)) if facts.variance else None,
            on_time=math.prod(_on_time(facts, slots, burden, pace) for burden in team) if facts.variance else None,
        )


def _energy(facts: Facts, burden: Burden) -> Fraction:
    return Fraction(burden.energy, facts.energy_scale) if burden.energy else facts.as_time(0)


def _model_loads(facts: Facts, burden: Burden) -> dict[str, Fraction]:
    return {model: facts.as_time(ticks) for model, ticks in burden.model_loads.items()}


def _team_member(facts: Facts, burden: Burden) -> Workplace:
    load = facts.as_time(burden.load)
    return Workplace(burden.operator, load, burden.equipment, _energy(facts, burden), _model_loads(facts, burden))


def _with_setup(task: StationTask, setup: Fraction) -> StationTask:
    return replace(task, setup=setup)


def _scheduled(facts: Facts, name: str, slot: Slot) -> StationTask:
    side = OPERATORS_SIDES[min(slot.operator, 2) - 1] if facts.two_sided else "front"
    time = facts.as_time(facts.time[name])
    return StationTask(name, time, Fraction(1), side, None, slot.operator, facts.as_time(slot.start))


def _on_time(facts: Facts, slots: Timetable, burden: Burden, pace: Ticks) -> float:
    """Of one operator, whose waits are taken to last as planned."""
    end = max((slots[name].end for name in burden.tasks), default=0)
    return chance(facts.as_time(pace - end), math.sqrt(burden.variance))
