"""Random tiny problems against optima from exhaustive search and from an exact simplex method."""

from dataclasses import replace

import pytest

from taktline.engine.options import Options
from taktline.engine.workload.solve import solve_workload
from tests.engine.workload.reference import best_fractions, best_whole_units, random_problem


def best(problem, goals):
    return (best_whole_units if problem.whole_units else best_fractions)(problem, goals)


@pytest.mark.parametrize("whole_units", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_plans_proofs_and_bounds_agree_with_the_reference(seed, whole_units):
    problem, on_the_way = random_problem(seed, whole_units), []
    with_tie_break = tuple(dict.fromkeys((*problem.goals, "cost")))
    expected = best(problem, with_tie_break)

    result = solve_workload(problem, Options(time_limit=60), on_the_way.append)

    assert result.stop_reason == "proved"
    assert result.status == ("infeasible" if expected is None else "optimal")
    if expected is None:
        assert_names_the_first_period(problem, result.conflict)
        return
    assert [result.evaluation.kpis[goal] for goal in with_tie_break] == pytest.approx(expected, abs=1e-5)
    assert_is_presentable(problem, result.evaluation)
    for earlier in on_the_way:
        for goal, optimum in zip(earlier.goals, expected, strict=False):
            assert goal.bound <= optimum + 1e-5
            if goal.value > optimum + 1e-5:
                break  # later bounds are for another value of this goal


def assert_names_the_first_period(problem, conflict):
    assert conflict[-1].rule == "allow_backlog"
    if conflict[0].rule == "demand":
        end = problem.periods.index(conflict[0].ids[0])
        assert best(up_to(problem, end + 1), ("cost",)) is None
        assert end == 0 or best(up_to(problem, end), ("cost",)) is not None


def up_to(problem, end):
    """Later demand is put off to one last period, which has hours to spare."""
    parts = [replace(part, demand=(*part.demand[:end], sum(part.demand[end:]))) for part in problem.parts]
    cells = [replace(cell, regular_hours=(*cell.regular_hours[:end], 1000)) for cell in problem.cells]
    return replace(problem, periods=(*problem.periods[:end], "later"), parts=tuple(parts), cells=tuple(cells))


def assert_is_presentable(problem, evaluation):
    parts = {part.id: part for part in problem.parts}
    idle = {(load.cell, load.period): load.idle_hours for load in evaluation.cells}
    for row in evaluation.plan:
        assert row.regular + row.overtime > 0
        assert all(quantity == 0 or quantity > 1e-4 for quantity in (row.regular, row.overtime))
        smallest_step = problem.unit_hours(parts[row.part], row.cell) if problem.whole_units else 1e-6
        assert not row.overtime or idle[row.cell, row.period] < smallest_step
