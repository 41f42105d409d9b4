"""The report of a planner's own plan."""

from tests.reports.hand_made_samples import hand_made
from tests.reports.html.reading import blocks, box, rows, sections, words
from tests.reports.reading import csv_rows, opened
from tests.reports.samples import LAMP, LAMP_PLAN

PAIR = LAMP | {"max_station_operators": 2}


def test_a_valid_plan_claims_no_more_than_that():
    report = sections(*hand_made(LAMP, LAMP_PLAN))
    assert "Hand-made plan that keeps every rule" in words(report[""])
    assert "Broken rules" not in report and "Breaks" not in words(report[""]) and "Lower bound" not in words(report[""])


def test_the_rows_concerned_are_marked_in_words():
    documents = hand_made(LAMP, [["base", "cord", "test"], ["arm"]])
    report = sections(*documents)
    assert report["Broken rules"].get("id") == "violations"
    assert [row[:2] for row in rows(report["Broken rules"])] == [["Precedence", "1"], ["Takt", "1"]]
    assert [row[1] for row in rows(report["Stations"])] == ["precedence, takt", ""]
    marks = {row[1]: row[3] for row in rows(report["Tasks in working order"])}
    assert marks == {"base": "takt", "cord": "takt", "test": "precedence, takt", "arm": "precedence"}
    graph = report["Precedence"]
    assert [node.findtext("text") for node in graph.iterfind(".//g/rect[@class='flagged']/..")] == ["test"]
    assert [row[1] for row in opened(*documents)["Station loads"].values] == ["Breaks", "precedence, takt", None]
    assert [row[-1] for row in csv_rows(*documents)[3:]] == ["predecessors; takt_time", "predecessors"]


def test_a_task_with_no_station_is_listed_and_still_drawn_where_it_was():
    line = LAMP | {"tasks": [task | {"current_station": 1} for task in LAMP["tasks"]]}
    report = sections(*hand_made(line, [["base", "arm"], ["test"]]))
    assert rows(report["Tasks with no station"]) == [["cord", "10"]]
    assert rows(report["Before and after (s)"]) == [["cord", "1", "none"], ["test", "1", "2"]]
    assert "cord" in blocks(report["Before and after (s)"].find(".//figure"))


def test_only_the_operator_at_fault_is_marked_and_tasks_at_once_do_not_hide_each_other():
    starts = (("base", 1, 0), ("arm", 2, 20), ("cord", 2, 25))
    plan = [[{"id": name, "operator": operator, "start": start} for name, operator, start in starts], ["test"]]
    report = sections(*hand_made(PAIR, plan))
    assert [row[2] for row in rows(report["Stations"])] == ["", "one task at a time", ""]
    drawn = {tip.split(":")[0]: box(rect) for tip, rect in blocks(report["Timing at each station (s)"]).items()}
    assert drawn["arm"][3] <= drawn["cord"][1] and drawn["cord"][3] <= drawn["test"][1]
