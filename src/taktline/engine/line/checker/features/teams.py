"""Several operators on one unit: who may do a task, and that nobody and no zone has two at once."""

from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.timetables import Timetable, end_of
from taktline.engine.line.checker.violations import Violations, excess_over, violation, workplace
from taktline.engine.line.plan import OPERATORS_SIDES, Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import amount, counted, listed, named


def operators(problem: LineProblem, plan: Plan) -> Violations:
    most = problem.team_size
    for number, planned in enumerate(plan, 1):
        for task in planned.tasks:
            if task.operator is not None and task.operator > most:
                text = f"task {task.id} has operator {task.operator}, but a station has {counted(most, 'operator')}"
                yield violation(problem.team_field, number, [task.id], text + " at most")


def schedules(problem: LineProblem, facts: Facts, plan: Plan, timetables: Sequence[Timetable]) -> Violations:
    for number, slots in enumerate(timetables, 1):
        if facts.two_sided:
            yield from _sides(facts, number, {task.id: task.side for task in plan[number - 1].tasks}, slots)
        yield from _waits(problem, facts, number, slots)
        yield from _overlaps(problem, facts, number, slots)
        if facts.takt is not None and (late := [name for name, slot in slots.items() if slot.end > facts.takt]):
            excess = excess_over(facts.as_time(end_of(slots)), "the takt", facts.as_time(facts.takt), problem.time_unit)
            yield violation(problem.takt_field, number, late, f"station {number} ends at {excess}")


def together(problem: LineProblem, facts: Facts, timetables: Sequence[Timetable]) -> Violations:
    """`zoning` sees to their stations."""
    station_of = {name: number for number, slots in enumerate(timetables, 1) for name in slots}
    for group in problem.together:
        if len(stations := {station_of[name] for name in group if name in station_of}) != 1:
            continue
        slots = timetables[(number := stations.pop()) - 1]
        if len(sharing := sorted({slots[name].operator for name in group if name in slots})) > 1:
            where = listed(workplace(facts, number, operator) for operator in sharing)
            yield violation("together", number, group, f"{named('task', group)} must be together, but are with {where}")


def _sides(facts: Facts, number: int, stated: dict[str, str | None], slots: Timetable) -> Violations:
    for name, slot in slots.items():
        side = OPERATORS_SIDES[min(slot.operator, 2) - 1]
        if (needed := facts.tasks[name].side) not in (side, "either"):
            yield violation("side", number, [name], f"task {name} is on the {side} side, but must be on the {needed}")
        elif stated[name] in OPERATORS_SIDES and stated[name] != side:
            text = f"task {name} is on the {stated[name]} side, but its operator {slot.operator} stands on the {side}"
            yield violation("side", number, [name], text)


def _waits(problem: LineProblem, facts: Facts, number: int, slots: Timetable) -> Violations:
    for name, slot in slots.items():
        for before in facts.predecessors[name]:
            if before in slots and slots[before].end > slot.start:
                start, end = (amount(facts.as_time(at), problem.time_unit) for at in (slot.start, slots[before].end))
                text = f"task {name} at station {number} starts at {start}, but its predecessor {before} ends at {end}"
                yield violation("predecessors", number, [before, name], text)


def _overlaps(problem: LineProblem, facts: Facts, number: int, slots: Timetable) -> Violations:
    longest: dict[int | str, str] = {}  # of each operator and each zone, the task that ends last so far
    for name, slot in slots.items():
        for taken in (slot.operator, facts.tasks[name].zone) if slot.end > slot.start else ():
            if taken is None:
                continue
            other = longest.setdefault(taken, name)
            if other != name and slots[other].end > slot.start:
                both = f"tasks {other} and {name} at once, from {amount(facts.as_time(slot.start), problem.time_unit)}"
                if isinstance(taken, str):
                    yield violation("zone", number, [other, name], f"zone {taken} of station {number} has {both}")
                else:
                    yield violation("start", number, [other, name], f"{workplace(facts, number, taken)} has {both}")
            if slot.end > slots[other].end:
                longest[taken] = name
