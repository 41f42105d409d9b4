import re
from itertools import combinations

import pytest

from taktline.reports import colours, render_report
from taktline.reports.html.precedence_graph import MOST_TASKS
from tests.reports.html.reading import blocks, box, rows, sections, words
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere, random_line, scored, without_plan, workload


def test_a_plain_line_has_its_figures_and_no_section_for_features_it_lacks():
    report = sections(*scored(LAMP, LAMP_PLAN))

    assert list(report) == ["", "Station loads (s)", "Precedence", "Stations", "Tasks in working order"]
    assert "Efficiency 85.5 %" in words(report[""])  # 85.5 s of work in 2 × 50 s
    assert rows(report["Stations"]) == [
        ["1", "45.5", "4.5", "91\xa0%", "base, arm"],
        ["2", "40", "10", "80\xa0%", "cord, test"],
    ]


def test_tasks_are_stacked_to_scale_under_the_takt_line():
    chart = sections(*scored(LAMP, LAMP_PLAN))["Station loads (s)"]
    _, base_top, _, floor = box(blocks(chart)["base Set the base: 20 s"])
    _, arm_top, _, arm_bottom = box(blocks(chart)["arm: 25.5 s"])
    takt = float(re.match(r"M[\d.]+ ([\d.]+)", chart.find(".//path[@class='limit']").get("d"))[1])

    assert arm_bottom == pytest.approx(base_top, abs=0.2)
    assert (floor - arm_top) / (floor - takt) == pytest.approx(45.5 / 50, abs=0.002)


def test_the_distance_from_proved_is_given_for_each_goal():
    request, result = scored(LAMP, LAMP_PLAN)
    result["goals"][1] = {"name": "cycle_time", "value": 50, "bound": 45, "optimal": False}
    report = sections(request, result)[""]

    assert "not proved optimal" in words(report)
    assert rows(report)[:2] == [
        ["Stations", "2", "2", "proved"],
        ["Cycle time", "50", "45", "at most 5 (11.1\xa0%) above the best possible"],
    ]


def test_the_u_has_fronts_on_the_way_in_and_backs_on_the_way_out():
    request, result = scored(LAMP | {"layout": "u"}, [["base", "test"], ["arm", "cord"]])
    chips = {name: box(rect) for name, rect in blocks(sections(request, result)["The U"]).items()}

    assert chips["base Set the base"][2] < 450 < chips["test"][0]
    assert chips["base Set the base"][1] == chips["test"][1] < chips["arm"][1]


def test_a_rebalance_shows_both_lines_and_the_moves():
    tasks = [task | {"current_station": now} for task, now in zip(LAMP["tasks"], (1, 1, 1, 2), strict=True)]
    section = sections(*scored(LAMP | {"tasks": tasks}, LAMP_PLAN))["Before and after (s)"]
    loads = [[text.text for text in chart.iterfind(".//text[@class='caption']")] for chart in section.iter("figure")]

    assert loads == [["55.5", "30"], ["45.5", "40"]]
    assert rows(section) == [["cord", "1", "2"]]


def test_each_feature_has_its_section():
    request, result = random_line(4, 3, "u", extras=True)
    report = sections(request, result)

    assert "Without a station: w5, w6." in words(report["Workers"])
    assert [row[-1] for row in rows(report["Workers"])] == [
        str(min(25, worker["max_energy"])) for worker in request["workers"][:4]
    ]
    assert len(report["Energy per cycle"].findall(".//g")) == 4
    assert len(report["Loads by model (s)"].findall(".//g")) == 4 * 2
    assert len(report["Station loads (s)"].findall(".//g/rect[@class='doubled']")) == 2


@pytest.mark.parametrize(("stations", "per_station"), [(5, 4), (60, 5)])
def test_the_graph_has_every_task_in_its_colour_and_no_two_overlap(stations, per_station):
    request, result = random_line(stations, per_station)
    nodes = {name.split(":")[0]: rect for name, rect in blocks(sections(request, result)["Precedence"]).items()}
    boxes = {name: box(rect) for name, rect in nodes.items()}
    along = 0 if stations == 5 else 1  # the small graph runs to the right, the large one down

    assert {name: rect.get("fill") for name, rect in nodes.items()} == {
        task["id"]: colours.station_colour(station["number"])
        for station in result["stations"]
        for task in station["tasks"]
    }
    assert all(left >= 0 and top >= 0 and right <= 900 for left, top, right, _ in boxes.values())
    assert not any(
        a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes.values(), 2)
    )
    assert all(boxes[p][along] < boxes[task["id"]][along] for task in request["tasks"] for p in task["predecessors"])


def test_the_graph_leaves_out_an_arrow_that_others_imply():
    graph = sections(*scored(LAMP, LAMP_PLAN))["Precedence"]

    # Of the five arcs, base to test goes through arm anyway.
    assert sum(path.get("d").count("M") for path in graph.iterfind(".//path[@class='arc']")) == 4


def test_a_long_line_wraps_into_strips_that_name_every_task():
    request, result = random_line(60, 5)
    chart = sections(request, result)["Station loads (s)"]

    captions = [caption.text for caption in chart.iter("figcaption")]
    assert captions == ["The whole line", "Stations 1 to 20", "Stations 21 to 40", "Stations 41 to 60"]
    assert {text.text for text in chart.iterfind(".//text[@class='task']")} == {task["id"] for task in request["tasks"]}


def test_a_graph_too_large_to_follow_is_left_out_with_a_word():
    report = sections(*random_line(MOST_TASKS // 10 + 1, 10))

    assert words(report["Precedence"]) == "Precedence The graph is drawn for lines of up to 1,000 tasks."


def test_a_graph_with_too_many_arrows_is_left_out_with_a_word():
    feeders = [{"id": f"a{number}", "time": 1} for number in range(210)]
    fed = [{"id": f"b{number}", "time": 1, "predecessors": [task["id"] for task in feeders]} for number in range(210)]
    report = sections(*scored({"stations": 1, "tasks": feeders + fed}, [[task["id"] for task in feeders + fed]]))

    assert words(report["Precedence"]) == "Precedence The graph has too many arrows to draw."


def test_a_line_without_work_and_with_an_empty_station_is_drawn():
    report = sections(*scored({"stations": 2, "layout": "u", "tasks": [{"id": "a", "time": 0}]}, [["a"], []]))

    assert [row[-1] for row in rows(report["Stations"])] == ["a", ""]


def test_a_line_with_no_plan_gives_its_conflict_and_remedy():
    report = sections(*without_plan("infeasible"))

    assert "No plan exists" in words(report[""])
    assert rows(report["Rules that cannot hold together"]) == [["takt_time", "Task test takes 30 s; takt is 20 s."]]
    assert rows(report["Changes that give a plan"]) == [["takt_time", "A takt of 30 s works."]]


def test_an_open_question_is_not_called_infeasible():
    assert "No plan found, and none ruled out" in words(sections(*without_plan("unknown"))[""])


def test_a_workload_shows_each_cell_before_and_after():
    report = sections(*workload())
    charts = {
        chart.findtext("figcaption"): list(blocks(chart)) for chart in report["Hours by cell and period"].iter("figure")
    }

    june = "June, regular time: 30 h"
    assert charts == {
        "North, before": ["May, regular time: 40 h", "May, overtime: 10 h", "May, beyond capacity: 10 h", june],
        "North, after": ["May, regular time: 40 h", "May, overtime: 10 h", june],
        "South, before": [],
        "South, after": ["May, regular time: 12 h"],
    }
    assert rows(report["Work that went to other cells"]) == [["North", "South", "1", "10", "12", "2"]]
    assert rows(report["Units to make"]) == [["pump", "North", "50", "30"], ["pump", "South", "10", ""]]


@pytest.mark.parametrize("text", ['"><img src=x onerror=f()>', "</title></svg><script>", "{{ 7 * 7 }} &amp;"])
def test_markup_in_a_name_stays_text(text):
    for request, result in (named_everywhere(text), workload(text, text, text)):
        body = sections(request, result)[""]

        assert any(text in row for row in rows(body))
        assert not re.search("<(img|script)", render_report(request, result))


def test_the_report_refers_to_nothing_outside_itself():
    page = render_report(*random_line(4, 3, "u", extras=True))

    assert not re.search(r"\b(src|href)=|url\(|@import|<script|<link", page)
