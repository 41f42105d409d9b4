"""The chart that the evaluation route draws for the board."""

import pytest

from taktline.reports.html.marks import BROKEN, MOVED, OVER
from tests.reports.html.reading import body_of, words
from tests.reports.samples import LAMP
from tests.reports.timed_samples import PRESS, VAN

ROUTE = "/v1/line-evaluations"
CATEGORIES = {"base": "handling", "arm": "Value-added", "cord": "non value added", "test": "checking"}


def chart(service, problem, plan, **query):
    body = problem | {"plan": [{"tasks": tasks} for tasks in plan]}
    return body_of(service.post(ROUTE, json=body, params={"chart_width": 900} | query).json()["chart"])


def lamp(field, values):
    return LAMP | {"tasks": [task | {field: values[task["id"]]} for task in LAMP["tasks"]]}


def test_each_fault_and_move_has_its_sign_and_its_words(service):
    problem = lamp("current_station", {"base": 1, "arm": 1, "cord": 2, "test": 2})
    drawn = chart(service, problem, [["base", "cord", "test"], ["arm"]])

    signs = [path.get("d") for path in drawn.iterfind(".//path[@class='mark']")]
    assert signs == [mark.path for mark in (OVER, OVER, MOVED, BROKEN, OVER, MOVED, BROKEN, MOVED)]
    assert drawn.findtext(".//g[@data-task='arm']/title") == (
        "arm: 25.5 s. Moved from station 1. Task test at station 1 comes before its predecessor arm at station 2."
    )


def test_a_worker_or_a_machine_does_not_mark_the_task_of_its_name(service):
    tasks = [task | {"equipment": ["base"] if task["id"] == "cord" else []} for task in LAMP["tasks"]]
    problem = LAMP | {"tasks": tasks, "equipment": [{"id": "base", "allowed_stations": [1]}]}
    drawn = chart(service, problem, [["base", "arm"], ["cord", "test"]])

    marked = [
        block.get("data-task") for block in drawn.iterfind(".//g[@data-task]") if "station 2" in words(block).lower()
    ]
    assert marked == ["cord"]


@pytest.mark.parametrize(
    ("query", "shares"),
    [({}, ("29.8", "56", "0")), ({"value_added": "checking"}, ("35.1", "0", "75"))],
)
def test_the_share_of_value_added_work_is_given_for_the_line_and_each_station(service, query, shares):
    text = words(chart(service, lamp("category", CATEGORIES), [["base", "arm"], ["cord", "test"]], **query))

    assert f"Value added {shares[0]} %" in text
    assert "Station 1 {1} % Station 2 {2} %".format(*shares) in text


@pytest.mark.parametrize(
    ("problem", "places"),
    [(VAN, ["1.1", "1.2", "2.1", "2.2"]), (PRESS, ["1.1", "1.2", "2.1"])],
)
def test_a_vacant_workplace_has_a_column(service, problem, places):
    drawn = chart(service, problem, [[{"id": problem["tasks"][1]["id"], "operator": 2}], []])

    slots = drawn.iterfind(".//rect[@class='slot']")
    assert [f"{slot.get('data-station')}.{slot.get('data-operator')}" for slot in slots] == places


def test_charts_can_share_a_scale(service):
    plans = [["base", "arm", "cord", "test"]], [["base"], ["arm", "cord"], ["test"]]
    charts = [chart(service, LAMP, plan, chart_peak=100, chart_height=200) for plan in plans]

    assert [each.find(".//g[@data-task='test']/rect").get("height") for each in charts] == ["60", "60"]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"chart_peak": 5}, "add chart_width"),
        ({"chart_width": 900, "value_added": "toil"}, "No task has the category"),
        ({"chart_width": 10}, "300"),
    ],
)
def test_a_parameter_is_honoured_or_refused(service, query, cause):
    body = LAMP | {"plan": [{"tasks": ["base"]}]}
    answer = service.post(ROUTE, json=body, params=query)

    assert answer.status_code == 422 and cause in answer.json()["errors"][0]["message"]
    assert "chart" not in service.post(ROUTE, json=body).json()
