"""Finds every fault of meaning in a workload problem. One that merely has no plan has no fault."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from taktline.engine.faults import Fault, pointer
from taktline.engine.options import Options, stop_faults
from taktline.engine.workload.problem import GOAL_NAMES, Cell, Part, WorkloadProblem

Path = tuple[str | int, ...]

_IN_HOURS = ("regular_hours", "overtime_hours")
_PER_PERSON = ("regular_hours_per_person", "overtime_hours_per_person")


def workload_faults(problem: WorkloadProblem) -> list[Fault]:
    cells = {cell.id for cell in problem.cells}
    faults = [*_list_faults(problem), *_rate_faults(problem), *_goal_faults(problem)]
    for index, cell in enumerate(problem.cells):
        faults += _cell_faults(cell, ("cells", index), len(problem.periods))
    for index, part in enumerate(problem.parts):
        faults += _part_faults(part, ("parts", index), len(problem.periods))
        faults += _reference_faults(part, ("parts", index), cells)
    return faults


def method_faults(options: Options) -> list[Fault]:
    faults = list(stop_faults(options))
    if options.method not in ("auto", "mip"):
        faults.append(Fault("/options/method", f'"{options.method}" balances lines only. Use "auto" or "mip".'))
    return faults


def _list_faults(problem: WorkloadProblem) -> Iterator[Fault]:
    for field in ("periods", "cells", "parts"):
        if not getattr(problem, field):
            yield Fault(pointer(field), "Must not be empty.")
    yield from _repeats("Period", problem.periods, ("periods",))
    yield from _repeats("Cell", (cell.id for cell in problem.cells), ("cells",), "id")
    yield from _repeats("Part", (part.id for part in problem.parts), ("parts",), "id")


def _rate_faults(problem: WorkloadProblem) -> Iterator[Fault]:
    costs = problem.costs
    for name, rate in vars(costs).items():
        yield from _range_faults(rate, ("costs", name))
    if not 0 < problem.alternative_cell_factor < inf:
        yield Fault("/alternative_cell_factor", "Must be more than 0.")
    if costs.overtime < costs.regular:
        yield Fault(
            "/costs/overtime",
            f"An overtime hour costs {costs.overtime:g}, less than a regular hour at {costs.regular:g}, so the "
            "cheapest plan would book overtime beside idle hours. Give the whole rate of an overtime hour.",
        )


def _goal_faults(problem: WorkloadProblem) -> Iterator[Fault]:
    yield from _repeats("Goal", problem.goals, ("goals",))
    for index, goal in enumerate(problem.goals):
        if goal not in GOAL_NAMES:
            yield Fault(pointer("goals", index), f'Unknown goal "{goal}". Choose from: {", ".join(GOAL_NAMES)}.')
    if problem.allow_backlog and "backlog" not in problem.goal_order:
        yield Fault("/goals", 'With allow_backlog, goals must include "backlog", or the best plan may make nothing.')


def _cell_faults(cell: Cell, path: Path, periods: int) -> Iterator[Fault]:
    given = {name: value for name, value in vars(cell).items() if name != "id" and value is not None}
    for name, value in given.items():
        yield from _range_faults(value, (*path, name))
        if isinstance(value, Sequence):
            yield from _length_faults(value, (*path, name), periods)
    for in_hours, per_person in zip(_IN_HOURS, _PER_PERSON, strict=True):
        if in_hours in given and per_person in given:
            yield Fault(pointer(*path, per_person), f"Give {in_hours} or {per_person}, not both.")
    by_headcount = [name for name in _PER_PERSON if name in given]
    if by_headcount and "headcount" not in given:
        yield Fault(pointer(*path, "headcount"), f"Is needed with {by_headcount[0]}.")
    if "headcount" in given and not by_headcount and "regular_hours" in given:
        yield Fault(pointer(*path, "headcount"), f"Has no effect without {' or '.join(_PER_PERSON)}.")
    if "regular_hours" not in given and "regular_hours_per_person" not in given:
        message = "Give regular_hours, or headcount with regular_hours_per_person."
        yield Fault(pointer(*path, "regular_hours"), message)


def _part_faults(part: Part, path: Path, periods: int) -> Iterator[Fault]:
    for name in ("hours", "demand", "initial_stock"):
        yield from _range_faults(getattr(part, name), (*path, name))
    for cell, hours in part.cell_hours.items():
        yield from _range_faults(hours, (*path, "cell_hours", cell))
    yield from _length_faults(part.demand, (*path, "demand"), periods)
    if part.allowed_cells is not None and not part.allowed_cells:
        yield Fault(pointer(*path, "allowed_cells"), "Must not be empty. Leave it out to allow every cell.")


def _reference_faults(part: Part, path: Path, cells: set[str]) -> Iterator[Fault]:
    references: list[tuple[Path, str]] = [(("home_cell",), part.home_cell)]
    references += [(("cell_hours", cell), cell) for cell in part.cell_hours]
    references += [(("allowed_cells", index), cell) for index, cell in enumerate(part.allowed_cells or ())]
    for field, cell in references:
        if cells and cell not in cells:
            yield Fault(pointer(*path, *field), f'Part "{part.id}" names cell "{cell}", which is not among the cells.')


def _repeats(noun: str, names: Iterable[str], path: Path, *field: str) -> Iterator[Fault]:
    first: dict[str, int] = {}
    for index, name in enumerate(names):
        if first.setdefault(name, index) != index:
            message = f'{noun} "{name}" is listed twice; the first is at {pointer(*path, first[name])}.'
            yield Fault(pointer(*path, index, *field), message)


def _length_faults(values: Sequence[float], path: Path, periods: int) -> Iterator[Fault]:
    if periods and len(values) != periods:
        yield Fault(pointer(*path), f"Needs one number a period, {periods} in all, not {len(values)}.")


def _range_faults(value: float | Sequence[float], path: Path) -> Iterator[Fault]:
    if isinstance(value, Sequence):
        for index, number in enumerate(value):
            if not 0 <= number < inf:
                yield from _range_faults(number, (*path, index))
    elif not 0 <= value < inf:
        yield Fault(pointer(*path), f"Must be a finite number, 0 or more, not {value}.")
