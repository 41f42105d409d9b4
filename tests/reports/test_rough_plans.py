"""Whatever plan the evaluation takes, every writer gives a true account of it."""

import re

import pytest

from taktline.files import read_problem
from taktline.reports import NoSheets, write_workbook
from tests.engine.line.random_lines import seeds
from tests.reports.hand_made_samples import rough_plan
from tests.reports.html.reading import board, box, rows, sections, sheets, words
from tests.reports.reading import csv_rows, opened


def placements(evaluation):
    return [(station["number"], task["id"]) for station in evaluation["stations"] for task in station["tasks"]]


def drawings(report, title):
    return [
        svg for name, section in report.items() if name.startswith(title) for svg in section.iterfind(".//figure/svg")
    ]


@pytest.mark.parametrize("seed", seeds(60))
def test_the_report_lists_every_broken_rule_and_draws_all_within_its_frames(seed):
    request, evaluation = rough_plan(seed)
    report, messages = sections(request, evaluation), [each["message"] for each in evaluation["violations"]]
    assert ([row[-1] for row in rows(report["Broken rules"])] if "Broken rules" in report else []) == messages
    assert ("keeps every rule" in words(report[""].find("header"))) == evaluation["feasible"]
    assert not re.search(r"optimal|[Pp]roved|\bnan\b|\bNone\b", words(report[""]))

    marked = {int(row[0].text) for row in report["Stations"].iterfind(".//tr[@class='broken']")}
    assert marked >= {each["station"] for each in evaluation["violations"]} - {None}
    if (costs := report.get("Costs")) is not None:
        *items, total = (float(row[-1].replace(",", "")) for row in rows(costs))
        assert sum(items) == pytest.approx(total, rel=2e-3)
    if (shares := report.get("Work by category")) is not None and evaluation["kpis"]["total_work"]:
        assert sum(float(row[-1][:-2]) for row in rows(shares)) == pytest.approx(100, abs=0.3)
    if (graph := report.get("Precedence")) is not None:
        drawn = {node.findtext("text") for node in graph.iterfind(".//g[@class='node']")}
        assert drawn == {task["id"] for task in request["tasks"]}
    for title in ("Timing at each station", "Station loads", "Before and after"):
        for drawing in drawings(report, title):
            _, _, width, height = map(float, drawing.get("viewBox").split())
            for left, top, right, bottom in map(box, drawing.iter("rect")):
                assert 0 <= left <= right <= width and 0 <= top <= bottom <= height, title


@pytest.mark.parametrize("seed", seeds(60))
def test_the_board_has_a_column_for_every_station_and_a_block_for_every_task_that_takes_time(seed):
    request, evaluation = rough_plan(seed)
    drawn, stations = board(request, evaluation), evaluation["stations"]
    slots = {int(slot.get("data-station")) for slot in drawn.iterfind(".//rect[@class='slot']")}
    blocks = [(int(block.get("data-station")), block.get("data-task")) for block in drawn.iterfind(".//g[@data-task]")]
    assert slots == {station["number"] for station in stations}
    assert sorted(blocks) == sorted((s["number"], task["id"]) for s in stations for task in s["tasks"] if task["time"])


@pytest.mark.parametrize("seed", seeds(60))
def test_the_csv_has_every_task_and_a_mark_only_for_a_broken_rule(seed):
    request, evaluation = rough_plan(seed)
    header, *lines = csv_rows(request, evaluation)
    assert header[-1] == "violations" and all(len(line) == len(header) for line in lines)
    assert [(int(line[0]), line[3]) for line in lines if line[0]] == placements(evaluation)
    assert {line[3] for line in lines} == {task["id"] for task in request["tasks"]}
    assert all("tasks" in line[-1].split("; ") for line in lines if not line[0])
    marks = {rule for line in lines if line[-1] for rule in line[-1].split("; ")}
    assert marks <= {each["rule"] for each in evaluation["violations"]}


@pytest.mark.parametrize("seed", seeds(20))
def test_the_workbook_lists_the_broken_rules_and_imports_as_this_plan(seed):
    request, evaluation = rough_plan(seed)
    book = opened(request, evaluation)
    listed = [row[-1] for row in book["Broken rules"].values][1:] if "Broken rules" in book else []
    assert listed == [each["message"] for each in evaluation["violations"]]
    again = read_problem(write_workbook(request, evaluation), "line_balance", {}).problem
    current = {task["id"]: task["current_station"] for task in again["tasks"] if "current_station" in task}
    assert current == {name: number for number, name in reversed(placements(evaluation))}


@pytest.mark.parametrize("seed", seeds(60))
def test_each_operator_has_a_sheet_with_their_tasks_and_any_warning(seed):
    request, evaluation = rough_plan(seed)
    if not placements(evaluation):
        with pytest.raises(NoSheets, match="gives no station any"):
            sheets(request, evaluation)
        return
    pages = sheets(request, evaluation)
    assert len(pages) == evaluation["kpis"]["operators"]
    listed = {
        (int(heading.split()[1]), row[1].split()[0]) for heading, page in pages.items() for row in rows(page) if row[0]
    }
    assert listed == set(placements(evaluation))
    assert {"Do not work to this sheet" in words(page) for page in pages.values()} == {not evaluation["feasible"]}
    late = {each["station"] for each in evaluation["violations"] if each["rule"] in ("takt_time", "takt_from")}
    assert {int(heading.split()[1]) for heading, page in pages.items() if "Over by" in words(page)} == late
