import pytest

from tests.reports.factory_samples import sweep
from tests.reports.html.reading import rows, sections, texts, words

CURVES = "Cycle time and efficiency by number of stations"


def test_the_curves_mark_bounds_unproved_points_and_counts_without_a_plan():
    times, shares = sections(*sweep())[CURVES].iter("figure")
    heights = [float(point.get("cy")) for point in times.iter("circle")]

    assert (texts(times, "caption"), texts(shares, "caption")) == (["45.5", "35.5", "30"], ["94", "80.3", "71.2"])
    assert (heights[1] - heights[0]) / (heights[2] - heights[0]) == pytest.approx(10 / 15.5, abs=0.005)
    assert [point.get("fill") == "#fff" for point in times.iter("circle")] == [False, True, False]
    assert [group.find("path") is not None for group in times.iter("g")] == [False, False, True, False, True]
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

    assert list(report) == ["", "Points"]
    assert "No plan exists" in words(report[""])
