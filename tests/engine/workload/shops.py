"""Small workload problems, and a quick way to solve them."""

from taktline.engine.options import Options
from taktline.engine.workload.problem import Cell, Part, WorkloadProblem
from taktline.engine.workload.solve import solve_workload


def shop(demand=(10, 30), cells=None, hours=1, **fields):
    """One part, at home in cell A. A and B each have 10 regular hours and 5 of overtime a period."""
    part = {name: fields.pop(name) for name in ("initial_stock", "cell_hours", "allowed_cells") if name in fields}
    return WorkloadProblem(
        periods=tuple(f"W{number}" for number in range(1, len(demand) + 1)),
        cells=cells or (Cell("A", 10, 5), Cell("B", 10, 5)),
        parts=(Part("p", hours, "A", demand, **part),),
        **fields,
    )


def solve(problem, start=None, **options):
    return solve_workload(problem, Options(**{"time_limit": 60} | options), start=start)


def rows(result):
    return {(row.cell, row.period): (row.regular, row.overtime) for row in result.evaluation.plan}


def values(result):
    return [goal.value for goal in result.goals]
