import pytest

from taktline.engine.workload.checker import evaluate
from taktline.engine.workload.problem import Cell, Costs
from taktline.engine.workload.result import CellLoad, Production, Stock, Transfer
from tests.engine.workload.shops import shop


def plan(*rows):
    return tuple(Production("p", *row) for row in rows)


def test_the_figures_of_a_plan():
    cells = (Cell("A", 10, 4), Cell("B", headcount=(0, 2), regular_hours_per_person=7.5), Cell("C", 0))
    problem = shop((3, 14), cells, hours=2, initial_stock=1, costs=Costs(10, 20, 0.5))
    checked = evaluate(problem, plan(("A", "W1", 4, 0), ("A", "W2", 5, 2), ("B", "W2", 5, 0)))
    assert checked.feasible
    # Before, A would make 3 − 1 and 14 units of 2 hours. In B a unit takes 2.4.
    assert checked.cells[:4] == (
        CellLoad("A", "W1", 10, 4, 4, 8, 8, 0, 2, 0.8),
        CellLoad("A", "W2", 10, 4, 28, 14, 10, 4, 0, 1.4),
        CellLoad("B", "W1", 0, 0, 0, 0, 0, 0, 0, None),
        CellLoad("B", "W2", 15, 0, 0, 12, 12, 0, 3, 0.8),
    )
    assert checked.stock == (Stock("p", "W1", 2), Stock("p", "W2", 0))
    assert checked.transfers == (Transfer("p", "W2", "A", "B", 5, 12, 2),)
    assert checked.cell_efficiency == {"A": 1, "B": 0.833333, "C": None}
    assert checked.kpis == {
        "demand_deviation": 2,
        "backlog": 0,
        "idle_hours": 5,
        "overtime_hours": 4,
        "cost": 382,
        "regular_cost": 10 * 30,
        "overtime_cost": 20 * 4,
        "holding_cost": 0.5 * 2 * 2,
        "hours_worked": 34,
        "transferred_hours": 12,
    }


def test_cell_hours_outrank_the_factor_at_home_too():
    checked = evaluate(shop((2,), cell_hours={"A": 2, "B": 4}), plan(("B", "W1", 2, 0)))
    assert (checked.cells[0].hours_before, checked.cell_efficiency["B"]) == (4, 0.5)


@pytest.mark.parametrize(
    ("fields", "rows", "violation"),
    [
        ({}, [("A", "W1", 12, 0)], "cell A is over its regular hours in W1"),
        ({}, [("A", "W1", 6, 6)], "cell A is over its overtime hours in W1"),
        ({}, [("A", "W1", 3, 0), ("B", "W1", 9, 0)], "cell B is over its regular hours in W1"),
        ({}, [("A", "W1", 5, 0), ("A", "W2", 7, 0)], "part p is short in W1"),
        ({}, [("A", "W1", 10, 0), ("A", "W2", 2.001, 0)], "more of part p is made than is needed"),
        ({"initial_stock": 20}, [("A", "W1", 1, 0)], "more of part p is made than is needed"),
        ({"allowed_cells": ("A",)}, [("B", "W1", 6, 0)], "part p is not allowed in cell B"),
        ({"whole_units": True}, [("A", "W1", 6, 0.5)], "part p has a fraction of a unit in W1"),
        ({}, [("A", "W1", -1, 0)], "part p has a negative or endless quantity in W1"),
        ({}, [("A", "W1", float("nan"), 0)], "part p has a negative or endless quantity in W1"),
        ({}, [("A", "W9", 1, 0)], "part p, cell A or period W9 is not in the problem"),
    ],
)
def test_each_rule_is_checked(fields, rows, violation):
    assert evaluate(shop((6, 6), **fields), plan(*rows)).violations == (violation,)


def test_backlog_is_counted_in_each_period_that_it_lasts():
    checked = evaluate(shop((6, 6), allow_backlog=True), plan(("A", "W2", 10, 0)))
    assert (checked.feasible, checked.kpis["backlog"], checked.kpis["holding_cost"]) == (True, 6 + 2, 0)
