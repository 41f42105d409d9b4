import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.workload import generate
from taktline.engine.budget import Budget
from taktline.engine.faults import InvalidProblem
from taktline.engine.options import Options
from taktline.engine.workload.findings import Bound, Finding, best_bound
from taktline.engine.workload.incumbent import Incumbent, SolverFault
from taktline.engine.workload.problem import Cell, Costs, Part
from taktline.engine.workload.result import Production
from taktline.engine.workload.solve import solve_workload
from taktline.engine.workload.tables import tabulate
from tests.engine.workload.shops import rows, shop, solve, values

ONE_CELL = (Cell("A", 10, 5),)


def test_the_order_of_the_goals_decides_between_stock_and_overtime():
    problem = shop((6, 14), ONE_CELL)
    on_time = solve(replace(problem, goals=("demand_deviation", "overtime_hours")))
    in_hours = solve(replace(problem, goals=("overtime_hours", "demand_deviation")))
    assert (values(on_time), rows(on_time)) == ([0, 4], {("A", "W1"): (6, 0), ("A", "W2"): (10, 4)})
    assert (values(in_hours), rows(in_hours)) == ([0, 4], {("A", "W1"): (10, 0), ("A", "W2"): (10, 0)})
    assert (on_time.status, on_time.stop_reason) == ("optimal", "proved")


def test_cost_breaks_ties_so_another_cells_regular_hours_come_before_overtime():
    # 5 units more than A's regular hours: 6 in B at 1.2 hours each, against 7.5 in A's overtime.
    result = solve(shop((15,), goals=("demand_deviation",)))
    assert rows(result) == {("A", "W1"): (10, 0), ("B", "W1"): (5, 0)}
    assert [goal.name for goal in result.goals] == ["demand_deviation"]


@pytest.mark.parametrize("whole_units", [False, True])
def test_where_cost_ties_too_work_stays_at_home_on_time_and_in_regular_hours(whole_units):
    free = {"costs": Costs(0, 0, 0), "alternative_cell_factor": 1, "whole_units": whole_units}
    result = solve(shop((3, 8), (Cell("B", 10, 5), Cell("A", 10, 5)), goals=("cost",), **free))
    assert rows(result) == {("A", "W1"): (3, 0), ("A", "W2"): (8, 0)}


def test_idle_hours_can_be_filled_by_sending_work_to_a_slower_cell():
    assert rows(solve(shop((5,), goals=("idle_hours",)))) == {("B", "W1"): (5, 0)}


def test_a_whole_unit_is_not_split_between_regular_time_and_overtime():
    # 3 hours a unit: 3 fit the 10 regular hours and 1 the 5 of overtime, although 5 would fit the sum.
    assert rows(solve(shop((4,), ONE_CELL, hours=3, whole_units=True))) == {("A", "W1"): (3, 1)}
    assert solve(shop((5,), ONE_CELL, hours=3, whole_units=True)).status == "infeasible"


def test_backlog_is_made_up_later_and_leads_the_default_goals():
    result = solve(shop((20, 0), ONE_CELL, allow_backlog=True))
    assert (result.goals[0].name, values(result)) == ("backlog", [5, 5, 5, 22.5])
    assert [level.quantity for level in result.evaluation.stock] == [-5, 0]


def test_stock_that_covers_all_demand_gives_an_empty_plan():
    result = solve(shop((2, 3), initial_stock=9))
    assert (result.status, result.evaluation.plan, values(result)) == ("optimal", (), [7 + 4, 0, 11])


@pytest.mark.parametrize(("hours", "units", "rate"), [(1e-4, 1e8, 1e-3), (4000, 3, 1e6)])
def test_the_scale_of_hours_units_and_money_does_not_matter(hours, units, rate):
    cell = Cell("A", hours * units, hours * units)
    problem = shop((units / 3, units * 2), (cell,), hours, costs=Costs(rate, 2 * rate, rate / 2), goals=("cost",))
    # Holding a unit costs half of what its overtime would, so W1 fills up: 2 regular, 1/3 overtime, 2/3 held.
    result = solve(problem)
    assert (result.status, values(result)) == ("optimal", [pytest.approx(3 * rate * hours * units)])


def test_demand_that_cannot_be_met_names_the_first_period_the_cells_and_the_hours():
    # By W2, A can give 30 hours and is asked for 37. B is free, but may not help.
    result = solve(shop((12, 25, 90), allowed_cells=("A",)))
    assert (result.status, result.stop_reason, result.evaluation) == ("infeasible", "proved", None)
    assert [(each.rule, each.ids) for each in result.conflict] == [
        ("demand", ("W2",)),
        ("regular_hours", ("A",)),
        ("allow_backlog", ()),
    ]
    assert "cell A lacks 7 hours" in result.conflict[1].message
    assert "allow_backlog" in result.conflict[2].message


def test_cells_that_could_help_each_other_are_named_together():
    # A makes 15 and B 12.5, which leaves 2.5 units: 2.5 hours, in A.
    assert "cells A and B together lack 2.5 hours" in solve(shop((30,))).conflict[1].message


def test_whole_units_cannot_meet_a_fractional_demand():
    conflict = solve(shop((1, 1.5), whole_units=True)).conflict
    assert (conflict[0].rule, conflict[0].ids) == ("whole_units", ("p",))
    assert values(solve(shop((0.5, 1.5), whole_units=True)))[0] == 0.5


def test_a_resumed_solve_starts_from_its_plan_and_improves_on_it():
    start, seen = (Production("p", "B", "W1", 0, 4),), []
    result = solve_workload(shop((4,)), Options(), seen.append, start=start)
    assert (seen[0].evaluation.plan, seen[0].stop_reason) == (start, None)
    assert rows(result) == {("A", "W1"): (4, 0)}


def test_a_start_that_breaks_a_rule_is_not_used():
    result = solve_workload(shop((4,)), Options(), should_stop=lambda: True, start=(Production("p", "A", "W1", 1, 0),))
    assert (result.status, result.stop_reason) == ("unknown", "stopped")


def test_a_stop_keeps_the_best_plan_so_far():
    seen = []
    result = solve_workload(shop((6, 14)), Options(), seen.append, should_stop=lambda: bool(seen))
    assert (result.status, result.stop_reason) == ("feasible", "stopped")
    assert result.evaluation == seen[0].evaluation


def test_the_time_limit_ends_a_search_that_has_no_proof():
    result = solve(replace(generate("96x4x10"), whole_units=True, goals=("idle_hours",)), time_limit=0.2)
    assert result.stop_reason == "time_limit"


def test_a_hundred_parts_in_whole_units_get_a_plan_close_to_an_honest_bound():
    problem = replace(generate("96x4x10"), goals=("overtime_hours",))
    fractional = solve(problem).goals[0].value
    whole = solve(replace(problem, whole_units=True), iteration_limit=8)
    assert (whole.status, whole.stop_reason) == ("feasible", "iteration_limit")
    assert whole.goals[0].bound == pytest.approx(fractional)
    assert fractional < whole.goals[0].value < 1.1 * fractional


def test_a_run_with_an_iteration_limit_repeats_for_its_seed():
    problem = replace(generate("20x3x4"), whole_units=True, goals=("overtime_hours", "cost"))
    first, again, other = (solve(problem, seed=seed, iteration_limit=10).evaluation.plan for seed in (1, 1, 2))
    assert first == again != other


def test_line_methods_and_malformed_problems_are_refused_together():
    with pytest.raises(InvalidProblem) as caught:
        solve(replace(shop(), parts=(Part("p", 1, "Z", (1, 1)),)), method="tabu")
    assert [fault.pointer for fault in caught.value.faults] == ["/parts/0/home_cell", "/options/method"]


def test_a_solvers_plan_that_breaks_a_rule_is_never_kept():
    problem = shop((4,))
    tables = tabulate(problem)
    with pytest.raises(SolverFault, match="short in W1"):
        Incumbent(problem, tables, "auto", Budget(1)).take(Finding(np.zeros_like(tables.nothing())))


def test_a_bound_holds_only_for_the_earlier_goals_that_it_was_given():
    assert best_bound([Bound((5,), 20)], (4, 30), goal=1) == 20
    assert best_bound([Bound((5,), 20)], (6, 30), goal=1) == 0
    assert best_bound([Bound((5,), 20, prices=(-3,))], (6, 30), goal=1) == 17
    assert best_bound([Bound((), 1.8e308)], (6,), goal=0) == 0  # as CBC reports after a time-out


def test_importing_the_solver_loads_neither_cbc_nor_numba():
    code = "import sys, taktline.engine.workload.solve; print(sorted({'mip', 'numba'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
