import pytest

from tests.reports.factory_samples import sweep, sweep_just_begun
from tests.reports.html.reading import blocks, rows, sections, texts, words
from tests.reports.samples import LAMP

CURVES = "Cycle time and efficiency by number of stations"
CLASHES = "Rules that cannot hold together"


def test_the_curves_mark_bounds_unproved_points_and_counts_without_a_plan():
    times, shares = sections(*sweep())[CURVES].iter("figure")
    heights = [float(point.get("cy")) for point in times.iter("circle")]

    assert (texts(times, "caption"), texts(shares, "caption")) == (["45.5", "35.5", "30"], ["94", "80.3", "71.2"])
    assert (heights[1] - heights[0]) / (heights[2] - heights[0]) == pytest.approx(10 / 15.5, abs=0.005)
    assert [point.get("fill") == "#fff" for point in times.iter("circle")] == [False, True, False]
    assert [group.find("path") is not None for group in times.iter("g")] == [False, False, True, False, False]
    assert texts(times, "limit-label") == ["×", "?"]


def test_the_table_says_how_far_each_point_is_from_proved():
    report = sections(*sweep())

    assert "Valid plans, not every point proved" in words(report[""])
    assert rows(report["Points"])[:3] == [
        ["1", "", "", "", "no plan exists"],
        ["2", "45.5", "45.5", "94\xa0%", "proved"],
        ["3", "35.5", "30", "80.3\xa0%", "at most 5.5 (18.3\xa0%) above the best possible"],
    ]


def test_a_sweep_with_costs_gives_each_point_its_own():
    assert [row[-2] for row in rows(sections(*sweep(operator_cost=30))["Points"])] == ["", "60", "90", "120", ""]


def test_a_sweep_with_no_plan_has_no_curve():
    request, result = sweep()
    report = sections(request, result | {"status": "infeasible", "points": result["points"][:1]})

    assert list(report) == ["", "Points", CLASHES]
    assert "No plan exists" in words(report[""])


def test_a_rule_that_clashes_at_many_counts_is_named_once():
    request, result = sweep()
    points = [result["points"][0] | {"count": count} for count in (1, 2, 3, 5)]

    assert rows(sections(request, result | {"points": points})[CLASHES]) == [
        ["1 to 3, 5", "apart", "Base and test must be apart."]
    ]


def test_a_running_sweep_does_not_give_up_on_its_points():
    report = sections(*sweep_just_begun())

    assert rows(report["Points"]) == [[str(count), "no plan yet"] for count in range(1, 6)]
    assert "still running" in words(report[""])
    assert "longer time limit" not in words(report[""])


def test_each_plan_is_drawn_with_its_categories_and_listed():
    report = sections(*sweep(tasks=[task | {"category": "fitting"} for task in LAMP["tasks"]]))
    plan = report["Plan for 3 stations"]

    assert list(report)[-3:] == [f"Plan for {count} stations" for count in (2, 3, 4)]
    assert "arm: 25.5 s, fitting" in blocks(plan)
    assert "efficiency 80.3 %. fitting" in words(plan)
    assert [row[-1] for row in rows(plan)] == ["base", "arm, cord", "test"]


def test_very_many_plans_are_left_to_the_workbook():
    request, result = sweep()
    points = [result["points"][1] | {"count": count} for count in range(1, 27)]

    assert list(sections(request, result | {"points": points})) == ["", CURVES, "Points", "Plans"]


def test_a_sweep_over_operators_says_so():
    request, result = sweep(min_operators=1, max_operators=5)

    assert "1 to 5 operators" in words(sections(request, result)[""])
    assert "Cycle time and efficiency by number of operators" in sections(request, result)
