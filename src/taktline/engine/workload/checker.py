"""Checks a workload plan and works out its figures. It shares no code with the solver."""

from collections import defaultdict
from collections.abc import Iterator
from math import fsum, inf

from taktline.engine.workload.problem import Part, WorkloadProblem
from taktline.engine.workload.result import CellLoad, Evaluation, Plan, Stock, Transfer

# Quantities such as a third of a unit are not exact, so a limit holds to one part in a million.
_TOLERANCE = 1e-6
_DECIMALS = 6
_DUST = 1e-7

Parts = dict[str, Part]
Totals = defaultdict[tuple[str, str], float]  # by cell or part, and period


def evaluate(problem: WorkloadProblem, plan: Plan) -> Evaluation:
    parts = {part.id: part for part in problem.parts}
    if violations := tuple(_row_violations(problem, parts, plan)):
        return Evaluation(violations, plan, cells=(), stock=(), transfers=(), kpis={}, cell_efficiency={})
    cells, stock = list(_cell_loads(problem, parts, plan)), list(_stock(problem, plan))
    transfers = list(_transfers(problem, parts, plan))
    kpis = _kpis(problem, parts, cells, stock, transfers)
    return Evaluation(
        violations=(*_capacity_violations(cells), *_stock_violations(problem, parts, stock)),
        plan=plan,
        cells=tuple(CellLoad._make(_rounded(load)) for load in cells),
        stock=tuple(Stock(part, period, round(quantity, _DECIMALS)) for part, period, quantity in stock),
        transfers=tuple(Transfer._make(_rounded(transfer)) for transfer in transfers),
        kpis={name: round(value, _DECIMALS) for name, value in kpis.items()},
        cell_efficiency=_cell_efficiency(problem, parts, plan),
    )


def _row_violations(problem: WorkloadProblem, parts: Parts, plan: Plan) -> Iterator[str]:
    cells, periods = {cell.id for cell in problem.cells}, set(problem.periods)
    for row in plan:
        if row.part not in parts or row.cell not in cells or row.period not in periods:
            yield f"part {row.part}, cell {row.cell} or period {row.period} is not in the problem"
        elif row.cell not in (parts[row.part].allowed_cells or cells):
            yield f"part {row.part} is not allowed in cell {row.cell}"
        elif not (0 <= row.regular < inf and 0 <= row.overtime < inf):
            yield f"part {row.part} has a negative or endless quantity in {row.period}"
        elif problem.whole_units and (row.regular % 1 or row.overtime % 1):
            yield f"part {row.part} has a fraction of a unit in {row.period}"


def _capacity_violations(cells: list[CellLoad]) -> Iterator[str]:
    for load in cells:
        if _exceeds(load.regular_hours, load.regular_capacity):
            yield f"cell {load.cell} is over its regular hours in {load.period}"
        if _exceeds(load.overtime_hours, load.overtime_capacity):
            yield f"cell {load.cell} is over its overtime hours in {load.period}"


def _stock_violations(problem: WorkloadProblem, parts: Parts, stock: list[Stock]) -> Iterator[str]:
    for name, period, quantity in stock:
        part = parts[name]
        if quantity < 0 and not problem.allow_backlog and -quantity > _stock_tolerance(part):
            yield f"part {name} is short in {period}"
        if period == problem.periods[-1]:
            never_needed = max(0, part.initial_stock - fsum(part.demand))
            if quantity - never_needed > _stock_tolerance(part):
                yield f"more of part {name} is made than is needed"


def _cell_loads(problem: WorkloadProblem, parts: Parts, plan: Plan) -> Iterator[CellLoad]:
    regular: Totals = defaultdict(float)
    overtime: Totals = defaultdict(float)
    for row in plan:
        hours = problem.unit_hours(parts[row.part], row.cell)
        regular[row.cell, row.period] += row.regular * hours
        overtime[row.cell, row.period] += row.overtime * hours
    before = _hours_before(problem)
    for cell in problem.cells:
        for index, period in enumerate(problem.periods):
            slot, capacity = (cell.id, period), cell.regular_capacity(index)
            worked = regular[slot] + overtime[slot]
            yield CellLoad(
                cell=cell.id,
                period=period,
                regular_capacity=capacity,
                overtime_capacity=cell.overtime_capacity(index),
                hours_before=before[slot],
                hours_worked=worked,
                regular_hours=regular[slot],
                overtime_hours=overtime[slot],
                idle_hours=_without_dust(max(0, capacity - regular[slot])),
                utilisation=worked / capacity if capacity else None,
            )


def _hours_before(problem: WorkloadProblem) -> Totals:
    """Each part made at home in the period in which it is due, once its initial stock is used up."""
    hours: Totals = defaultdict(float)
    for part in problem.parts:
        in_stock, unit_hours = part.initial_stock, problem.unit_hours(part, part.home_cell)
        for period, demand in zip(problem.periods, part.demand, strict=True):
            hours[part.home_cell, period] += max(0, demand - in_stock) * unit_hours
            in_stock = max(0, in_stock - demand)
    return hours


def _stock(problem: WorkloadProblem, plan: Plan) -> Iterator[Stock]:
    made: Totals = defaultdict(float)
    for row in plan:
        made[row.part, row.period] += row.regular + row.overtime
    for part in problem.parts:
        quantity = part.initial_stock
        for period, demand in zip(problem.periods, part.demand, strict=True):
            quantity += made[part.id, period] - demand
            yield Stock(part.id, period, _without_dust(quantity))


def _transfers(problem: WorkloadProblem, parts: Parts, plan: Plan) -> Iterator[Transfer]:
    for row in plan:
        part, quantity = parts[row.part], row.regular + row.overtime
        if row.cell != part.home_cell:
            hours, at_home = (quantity * problem.unit_hours(part, cell) for cell in (row.cell, part.home_cell))
            yield Transfer(part.id, row.period, part.home_cell, row.cell, quantity, hours, hours - at_home)


def _kpis(
    problem: WorkloadProblem, parts: Parts, cells: list[CellLoad], stock: list[Stock], transfers: list[Transfer]
) -> dict[str, float]:
    overtime_hours = fsum(load.overtime_hours for load in cells)
    hours_in_stock = fsum(parts[level.part].hours * level.quantity for level in stock if level.quantity > 0)
    costs = {
        "regular_cost": problem.costs.regular * fsum(load.regular_hours for load in cells),
        "overtime_cost": problem.costs.overtime * overtime_hours,
        "holding_cost": problem.costs.holding * hours_in_stock,
    }
    return {
        "demand_deviation": fsum(abs(level.quantity) for level in stock),
        "backlog": fsum(-level.quantity for level in stock if level.quantity < 0),
        "idle_hours": fsum(load.idle_hours for load in cells),
        "overtime_hours": overtime_hours,
        "cost": fsum(costs.values()),
        **costs,
        "hours_worked": fsum(load.hours_worked for load in cells),
        "transferred_hours": fsum(transfer.hours for transfer in transfers),
    }


def _cell_efficiency(problem: WorkloadProblem, parts: Parts, plan: Plan) -> dict[str, float | None]:
    earned = dict.fromkeys((cell.id for cell in problem.cells), 0.0)
    worked = dict(earned)
    for row in plan:
        part, quantity = parts[row.part], row.regular + row.overtime
        earned[row.cell] += quantity * problem.unit_hours(part, part.home_cell)
        worked[row.cell] += quantity * problem.unit_hours(part, row.cell)
    return {cell: round(earned[cell] / hours, _DECIMALS) if hours else None for cell, hours in worked.items()}


def _exceeds(value: float, limit: float) -> bool:
    return value > limit + _TOLERANCE * max(1, limit)


def _stock_tolerance(part: Part) -> float:
    """A millionth of a unit, and what floating point loses on a very large demand."""
    return _TOLERANCE + 1e-12 * (part.initial_stock + fsum(part.demand))


def _without_dust(value: float) -> float:
    return value if abs(value) >= _DUST else 0


def _rounded(row: CellLoad | Transfer) -> Iterator[object]:
    return (round(value, _DECIMALS) if isinstance(value, float) else value for value in row)
