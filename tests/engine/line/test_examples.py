"""The examples give the answers that their pages in docs/lines quote."""

import json
from pathlib import Path

import pytest

from taktline.engine.solve import solve
from taktline.schemas.evaluation import evaluate_document
from taktline.schemas.kinds import kind_of

pytestmark = pytest.mark.usefixtures("warm_solvers")

ROOT = Path(__file__).parents[3]


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))


def solved(document):
    kind = kind_of(document)
    request = kind.load({field: value for field, value in document.items() if value is not None})
    return kind.dump_result(solve(request.problem, request.options))


def quoted(page, field):
    """The block of JSON on a page that holds the field."""
    blocks = (ROOT / "docs" / "lines" / page).read_text(encoding="utf-8").split("```")
    return json.loads("{" + next(block for block in blocks if block.startswith(f'json\n"{field}"'))[4:] + "}")


@pytest.mark.parametrize(
    ("name", "change", "kpis"),
    [
        ("bicycle", {}, {"stations": 5, "total_work": 555, "cycle_time": 113}),
        ("u-line", {}, {"stations": 4}),
        ("u-line", {"layout": "straight"}, {"stations": 5}),
        ("walking", {}, {"stations": 3, "cycle_time": 84}),
        ("walking", {"setup_times": None}, {"stations": 3, "cycle_time": 80, "total_work": 236}),
        ("two-sided", {}, {"total_work": 350, "operators": 4, "stations": 2}),
        ("teams", {}, {"total_work": 138, "operators": 5, "stations": 3}),
        ("teams", {"max_station_operators": None}, {"stations": 5}),
        ("teams", {"goals": ["stations", "operators"]}, {"operators": 6, "stations": 2}),
        ("workers", {}, {"cycle_time": 80}),
        ("energy", {}, {"stations": 4, "peak_energy": 21.7}),
        ("energy", {"max_station_energy": None, "goals": None}, {"stations": 4, "peak_energy": 28.5}),
        ("zoning", {}, {"stations": 4}),
        ("parallel-tasks", {}, {"stations": 4}),
        ("equipment", {}, {"takt_time": 60, "stations": 4, "cost": 172}),
        ("parallel-stations", {}, {"total_work": 365, "operators": 10, "stations": 5}),
        ("parallel-stations", {"takt_time": None, "max_operators": 8}, {"cycle_time": 52}),
        ("uncertain-times", {}, {"stations": 5}),
        ("uncertain-times", {"min_on_time": None}, {"stations": 4, "on_time": pytest.approx(0.55, abs=0.005)}),
        ("mixed-models", {}, {"cycle_time": 87}),
        ("mixed-models", {"max_model_load": None}, {"cycle_time": 69.5}),
        ("rebalance", {}, {"moves": 2, "cycle_time": 58}),
        ("rebalance", {"max_moves": 0, "takt_time": None}, {"cycle_time": 72}),
    ],
)
def test_an_example_is_solved_as_its_page_says(name, change, kpis):
    result = solved(example(name) | change)
    assert result["status"] == "optimal"
    assert {kpi: result["kpis"][kpi] for kpi in kpis} == kpis


def test_the_example_with_no_plan_is_explained_as_its_page_says():
    result = solved(example("no-plan"))
    assert {field: result[field] for field in ("conflict", "remedies")} == quoted("conflicts.md", "conflict")


def test_the_evaluation_example_breaks_the_rules_that_its_page_says():
    answer = evaluate_document(example("evaluations/shelf"))
    assert answer["violations"] == quoted("evaluations.md", "violations")["violations"]
