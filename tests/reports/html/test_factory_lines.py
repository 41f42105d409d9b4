import re

import pytest

from taktline.reports import render_report
from tests.reports.factory_samples import (
    APRON,
    APRON_PLAN,
    apron,
    as_first_released,
    graded,
    labelled_everywhere,
    sewing_line,
)
from tests.reports.html.reading import blocks, box, rows, sections, texts, words
from tests.reports.samples import LAMP, LAMP_PLAN, scored


def paths(section, style):
    return [path.get("d") for path in section.iterfind(f".//figure//path[@class='{style}']")]


def test_copies_are_lanes_and_not_doubled_tasks():
    report = sections(*apron(layout="u"))
    chart = report["Station loads (s)"]

    assert [path.count("M") + 1 for path in paths(chart, "lanes")] == [3, 2]
    assert "Station 2 3 copies 100 % lockstitch" in words(chart)
    assert "hem Hem all round: 72 s / 3 copies = 24 s, value added" in blocks(chart)
    assert "2 copies · lockstitch" in words(report["The U"])
    assert report[""].find(".//*[@class='doubled']") is None
    assert "½" not in words(report[""])


def test_a_takt_from_demand_is_called_a_takt():
    shown = words(sections(*apron())[""])

    assert "takt from a demand of 810 in 27,000 s at 90 %" in shown
    assert "Operators 6 Takt time (s) 30 Cycle time (s) 27" in shown
    assert "Takt 30" in shown


def test_equipment_is_drawn_by_station_and_counted_against_its_limit():
    section = sections(*apron())["Equipment needed"]

    assert set(blocks(section)) == {"Station 1: 1 × overlock", "Station 2: 3 × lockstitch", "Station 3: 2 × lockstitch"}
    assert "lockstitch 5 of 6" in words(section)
    assert rows(section) == [["lockstitch", "5", "6", "2, 3"], ["overlock", "1", "", "1"], ["bartack", "0", "1", ""]]


def test_a_long_line_has_every_unit_in_the_drawing():
    request, result = sewing_line(60)
    drawn = blocks(sections(request, result)["Equipment needed"])
    units = [kind for station in result["stations"] for place in station["workplaces"] for kind in place["equipment"]]

    assert sum(int(name.split()[2]) for name in drawn) == len(units)
    assert all(box(rect)[2] < 900 for rect in drawn.values())


def test_long_kinds_that_differ_only_at_their_ends_stay_apart():
    kinds = [f"Single needle lockstitch machine with a trimmer, no. {n}" for n in range(3)]
    shown = set(texts(sections(*sewing_line(20, kinds=kinds))["Equipment needed"], "end"))

    assert {(name[:13], name[-5:]) for name in shown} == {("Single needle", f"no. {n}") for n in range(3)}


def test_the_costs_add_up_and_an_empty_station_has_none():
    costs = rows(sections(*scored(APRON | {"stations": 4}, [*APRON_PLAN, []]))["Costs"])

    assert costs == [
        ["Stations", "3", "5", "15"],
        ["Operators", "6", "30", "180"],
        ["Equipment lockstitch", "5", "4", "20"],
        ["Equipment overlock", "1", "7", "7"],
        ["Total", "", "", "222"],
    ]


def test_workers_are_counted_by_kind():
    report = sections(*graded())

    assert rows(report["People needed"])[1:] == [["trainee", "5", "8", "2, 3"], ["spare", "0", "1", ""]]
    assert rows(report["Costs"])[1:3] == [["Worker expert", "1", "50", "50"], ["Worker trainee", "5", "30", "150"]]


def test_the_chance_of_missing_the_takt_is_drawn_under_its_limit():
    report = sections(*apron(min_on_time=0.8))
    chances, loads = report["Chance of missing the takt (%)"], report["Station loads (s)"]
    _, top, _, bottom = box(blocks(loads)["edge: 21 s, value added"])
    foot, tip = map(float, re.match(r"M[\d.]+ ([\d.]+)V([\d.]+)", paths(loads, "whisker")[0]).groups())

    assert texts(chances, "caption") == ["15.9", "2.3", "0"]  # one spread to spare, two, and no spread
    assert "Limit 20 %" in words(chances)
    assert 21 * (foot - tip) / (bottom - top) == pytest.approx(0.8416 * 3, abs=0.03)  # z of 80 %, × the spread


def test_without_a_takt_the_chance_is_of_missing_the_cycle_time():
    tasks = [task | {"time_sd": 0.1} for task in LAMP["tasks"]]
    report = sections(*scored({"stations": 2, "tasks": tasks}, LAMP_PLAN))

    assert texts(report["Chance of missing the cycle time (%)"], "caption") == ["50", "<0.1"]


def test_work_by_category_counts_a_whole_unit():
    assert rows(sections(*apron())["Work by category"]) == [
        ["value added", "133", "88.7\xa0%"],
        ["walking", "6", "4\xa0%"],
        ["(no category)", "11", "7.3\xa0%"],
    ]


def test_categories_differ_in_hatching_as_well_as_in_colour():
    tasks = [{"id": str(n), "time": 20 - n, "category": f"c{n}"} for n in range(10)] + [{"id": "none", "time": 5}]
    report = sections(*scored({"stations": 1, "tasks": tasks}, [[task["id"] for task in tasks]]))
    fills = [[rect.get("fill") for rect in group.iter("rect")] for group in report["Station loads"].iter("g")]
    hatchings = {hatching for _, *rest in fills for hatching in rest}

    # Seven have a fill of their own, the rest share one, and the task with no category has another.
    assert len({fill[0] for fill in fills}) == len({tuple(fill[1:]) for fill in fills}) == 9
    assert hatchings == {f"url(#{pattern.get('id')})" for pattern in report[""].iter("pattern")}


def test_the_tasks_table_has_whole_times_and_notes():
    assert rows(sections(*apron())["Tasks in working order"])[2] == [
        *("2", "hem", "Hem all round", "72", "24", "9"),
        *("lockstitch", "value added", "Thread: T-40; Needle: 90/14"),
    ]


def test_a_rebalance_divides_the_new_loads_by_the_copies():
    tasks = [task | {"current_station": 1} for task in APRON["tasks"]]
    before, after = sections(*apron(tasks=tasks))["Before and after (s)"].iter("figure")

    assert (texts(before, "caption"), texts(after, "caption")) == (["150"], ["27", "24", "25.5"])


def test_a_result_of_the_first_release_is_drawn_as_a_new_one():
    assert render_report(*as_first_released()) == render_report(*scored(LAMP, LAMP_PLAN))


@pytest.mark.parametrize("text", ['"><img src=x onerror=f()>', "</title></svg><script>"])
def test_markup_in_equipment_categories_and_notes_stays_text(text):
    report = sections(*labelled_everywhere(text))

    assert rows(report["Tasks in working order"])[0][-3:] == [text, text, f"{text}: {text}"]
    assert not re.search("<(img|script)", render_report(*labelled_everywhere(text)))
