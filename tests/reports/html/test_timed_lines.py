import re

import pytest

from taktline.reports import render_report
from taktline.reports.html.section import strips
from tests.reports.html.reading import blocks, box, rows, sections, texts, words
from tests.reports.samples import LAMP, LAMP_PLAN, scored
from tests.reports.timed_samples import (
    FRIDGE,
    PRESS,
    PRESS_PLAN,
    VAN,
    VAN_PLAN,
    fridge,
    long_line,
    press,
    van,
    van_sweep,
)

TIMING = "Timing at each station (s)"


def spans(section, takt):
    """Each block of a Gantt chart as its start and end, read off the drawing against the takt line."""
    zero = float(section.find(".//line[@class='axis']").get("x1"))
    limit = float(re.match(r"M([\d.]+)", section.find(".//figure//path[@class='limit']").get("d"))[1])
    drawn = {name: box(rect) for name, rect in blocks(section).items() if rect is not None}
    return {name: [round(takt * (x - zero) / (limit - zero), 1) for x in edges[::2]] for name, edges in drawn.items()}


def legend(section):
    return [words(key) for key in section.iterfind(".//li")]


def test_a_two_sided_station_has_a_row_a_side_with_its_waits():
    chart = sections(*van())[TIMING]

    assert spans(chart, 60) == {
        "tank Hang the fuel tank: 24 s, starts at 0 s": [0, 24],
        "filler Fit the filler neck: 28 s, starts at 24 s": [24, 52],
        "clips Press in the clips: 14 s, starts at 0 s": [0, 14],
        "pipe waits for tank: 10 s": [14, 24],
        "pipe Lay the fuel pipe: 20 s, starts at 24 s": [24, 44],
        "door Hang the sliding door: 45 s, starts at 0 s": [0, 45],
    }
    assert texts(chart, "start") == ["Left", "Right", "Right"]
    assert "scan Scan the label: 0 s, starts at 52 s" in blocks(chart)
    assert legend(chart) == ["Waiting for another operator", "A task of no time"]


def test_a_wait_for_a_zone_names_the_task_that_is_in_it():
    chart = sections(*press())["Timing at each station"]

    assert spans(chart, 30)["guard waits for ram: 12"] == [0, 12]
    assert texts(chart, "start") == ["Operator 1", "Operator 2", "Operator 3"]


def test_a_wait_that_nothing_forces_blames_no_task():
    plan = [
        [
            {"id": name, "operator": at, "start": start}
            for name, at, start in [("ram", 1, 0), ("feet", 2, 0), ("guard", 1, 15)]
        ]
    ]

    assert spans(sections(*scored(PRESS, plan))["Timing at each station"], 30)["Wait before guard: 3"] == [12, 15]


def test_noise_in_a_sum_of_times_is_no_wait():
    tasks = [{"id": "a", "time": 0.1}, {"id": "b", "time": 0.7}, {"id": "c", "time": 0.1}]  # 0.1 + 0.7 < 0.8 in floats
    line = {"stations": 1, "max_station_operators": 2, "tasks": tasks}
    report = sections(*scored(line, [[{"id": task["id"], "operator": 1} for task in tasks]]))

    assert legend(report["Timing at each station"]) == []


def test_a_tour_ends_with_its_return_and_copies_divide_it():
    chart = sections(*fridge())[TIMING]

    assert list(spans(chart, 50).items())[2:] == [
        ("Setup from lamp (front) to coil (rear): 4 s", [18, 22]),
        ("coil: 20 s", [22, 42]),
        ("Return from coil (rear) to shelf (front): 6 s", [42, 48]),
        ("gas: 50 s / 2 copies = 25 s", [0, 25]),
        ("Setup from gas (rear) to door (front): 4 s / 2 copies = 2 s", [25, 27]),
        ("door: 30 s / 2 copies = 15 s", [27, 42]),
        ("Return from door (front) to gas (rear): 2 s / 2 copies = 1 s", [42, 43]),
    ]
    assert texts(chart, "start") == ["2 copies"]


@pytest.mark.parametrize(("sample", "count"), [(van, 1), (fridge, 2)])
def test_setups_returns_and_waits_each_have_a_pattern(sample, count):
    report = sections(*sample())
    fills = {rect.get("fill") for rect in report[TIMING].iterfind(".//figure//rect")}
    patterns = {f"url(#{pattern.get('id')})" for pattern in report[""].iter("pattern")}

    assert len(patterns) == count
    assert patterns <= fills


def test_from_above_the_left_is_over_the_path_and_the_right_under_it():
    section = sections(*van())["The line from above"]
    path = float(re.match(r"M0 ([\d.]+)", section.find(".//path[@class='track']").get("d"))[1])
    [left], right = (section.findall(f".//g[@class='{side}']") for side in ("left", "right"))

    assert box(left.find("rect"))[3] < path < min(box(place.find("rect"))[1] for place in right)
    assert [[text.text for text in place.iter("text")] for place in (left, *right)] == [
        ["52 s", "86.7\xa0%", "tank", "filler"],
        ["34 s", "56.7\xa0%", "clips", "pipe", "scan"],
        ["45 s", "75\xa0%", "door"],
    ]
    assert words(section).count("No operator") == 1


def test_only_lines_that_need_them_get_the_new_charts():
    assert TIMING not in sections(*scored(LAMP, LAMP_PLAN))
    assert "The line from above" not in sections(*press())


def test_loads_are_stacked_by_workplace_with_setups_and_waits():
    sided, walking = (sections(*sample())["Station loads (s)"] for sample in (van, fridge))
    drawn = {name: box(rect) for name, rect in blocks(walking).items()}
    scale = 20 / (drawn["coil: 20 s"][3] - drawn["coil: 20 s"][1])

    assert texts(sided, "caption") == ["52", "34+10", "45"]
    assert (drawn["shelf: 10 s"][3] - drawn["Return: 6 s"][1]) * scale == pytest.approx(48, abs=0.1)


def test_the_figures_count_operators_waits_and_setups():
    sided, walking = (words(sections(*sample())[""]) for sample in (van, fridge))

    assert "Two-sided line, 6 tasks" in sided
    assert "Stations 2 Operators 3" in sided
    assert "Total work (s) 131 Idle time (s) 49 Of which waiting (s) 10" in sided
    assert "Total work (s) 134 Of which setups (s) 16" in walking


def test_the_stations_table_has_a_row_a_workplace():
    assert rows(sections(*van())["Stations"]) == [
        ["1", "left", "52", "0", "8", "86.7\xa0%", "tank at 0; filler at 24"],
        ["1", "right", "34", "10", "26", "56.7\xa0%", "clips at 0; pipe at 24; scan at 52"],
        ["2", "right", "45", "0", "15", "75\xa0%", "door at 0"],
    ]
    assert rows(sections(*fridge())["Stations"])[0] == [
        *("1", "1", "48", "10", "2", "96\xa0%"),
        "shelf, lamp, (setup 4), coil, (return 6)",
    ]


def test_the_tasks_table_has_the_setups_and_starts_of_a_whole_unit():
    assert rows(sections(*fridge())["Tasks in working order"])[3:] == [
        ["2", "gas", "2", "0", "50", "25", "rear"],
        ["", "door", "4", "54", "30", "15", "front"],
    ]


def test_energy_models_spread_equipment_and_costs_are_each_operators():
    each = {"energy_rate": 0.5, "time_sd": 1, "equipment": ["driver"], "model_times": {"long": 10}}
    models = [{"id": "short", "demand": 1}, {"id": "long", "demand": 1}]
    fields = {"models": models, "equipment": [{"id": "driver", "cost": 2}], "operator_cost": 10}
    report = sections(*van(lambda task: each if task["id"] in ("tank", "clips", "pipe") else {}, **fields))

    # The three tasks take the mean of their time and 10: 17 on the left, 12 and 15 on the right.
    assert texts(report["Energy per cycle"], "caption") == ["8.5", "13.5", "0"]
    assert list(blocks(report["Loads by model (s)"]))[:4] == ["short: 52", "long: 38", "short: 34", "long: 20"]
    assert [row[6] for row in rows(report["Stations"])] == ["1", "1.414", "0"]
    assert rows(report["Tasks by station"])[0] == ["1", "left", "tank at 0; filler at 17"]
    assert rows(report["Costs"]) == [
        ["Operators", "3", "10", "30"],
        ["Equipment driver", "2", "2", "4"],
        ["Total", "", "", "34"],
    ]


def test_setups_complete_the_shares_of_the_categories():
    section = sections(*fridge(lambda task: {"category": "fit"}))["Work by category"]

    assert rows(section) == [["fit", "118", "88.1\xa0%"], ["(setups and walking)", "16", "11.9\xa0%"]]
    assert max(box(rect)[2] for rect in blocks(section).values()) == pytest.approx(900, abs=0.2)


def test_a_rebalance_has_the_new_setups_and_holds_no_team_to_one_takt():
    walking, sided = (
        sections(*sample(lambda task: {"current_station": 1}))["Before and after (s)"] for sample in (fridge, van)
    )

    assert [texts(chart, "caption") for chart in walking.iter("figure")] == [["118"], ["48", "43"]]
    assert [texts(chart, "caption") for chart in sided.iter("figure")] == [["131"], ["86", "45"]]
    assert sided.find(".//path[@class='limit']") is None


def test_the_graph_names_each_tasks_side():
    nodes = sections(*van())["Precedence"].iterfind(".//g[@class='node']")
    places = dict([text.text for text in node.iter("text")] for node in nodes)

    assert (places["tank"], places["pipe"], places["door"]) == ("S1L", "S1R", "S2R")


def test_a_sweep_draws_the_timing_of_its_plans():
    assert spans(sections(*van_sweep())["Plan for 2 stations"], 52)["pipe waits for tank: 10 s"] == [14, 24]


@pytest.mark.parametrize(
    ("line", "plan"),
    [(VAN, VAN_PLAN), (PRESS, PRESS_PLAN), (FRIDGE | {"takt_time": 200}, [["shelf", "lamp", "coil", "gas", "door"]])],
)
def test_an_empty_station_keeps_its_row(line, plan):
    report = sections(*scored(line | {"stations": len(plan) + 1, "time_unit": "s"}, [[], *plan]))

    assert "Station 1 No tasks 0 Station 2" in words(report[TIMING])


def test_a_line_of_no_time_at_all_is_drawn():
    line = {"stations": 1, "layout": "two_sided", "tasks": [{"id": "a", "time": 0}]}

    assert list(blocks(sections(*scored(line, [["a"]]))["Timing at each station"])) == ["a: 0, starts at 0"]


@pytest.mark.parametrize(
    "fields", [{"layout": "two_sided"}, {"max_station_operators": 12}, {"setup_times": {"a": {"b": 1}}}]
)
def test_a_long_line_has_every_task_once_on_the_page(fields):
    report = sections(*long_line(30, 10, "a-task-with-a-very-long-id-", **fields))
    drawn = [box(rect) for name, rect in blocks(report["Timing at each station"]).items() if re.match(r"a-\S+:", name)]

    assert len(drawn) == 300
    assert all(0 < left < right < 900 and bottom < 1000 for left, _, right, bottom in drawn)


def test_tasks_stay_inside_their_workplace_from_above():
    section = sections(*long_line(9, 14, "a-task-with-a-very-long-id-", layout="two_sided"))["The line from above"]
    places = [place for side in ("left", "right") for place in section.iterfind(f".//g[@class='{side}']")]

    assert len(blocks(section).keys() - {None}) == 126
    for place in places:
        left, top, right, bottom = box(place.find("rect"))
        assert right < 900
        assert all(
            left < x0 < x1 < right and top < y0 < y1 < bottom for x0, y0, x1, y1 in map(box, place.iterfind("g/rect"))
        )


def test_a_strip_never_cuts_a_station():
    teams = ["ab", "c", "defg", "hijklm", "n"]
    cut = strips(teams, 5, len)

    assert [run for _, run in cut] == [["ab", "c"], ["defg"], ["hijklm"], ["n"]]
    assert [caption for caption, _ in cut[:2]] == ["Stations 1 to 2", "Station 3"]


def test_markup_in_ids_zones_and_groups_stays_text():
    text = "</title></svg><script>"
    tasks = [{"id": name, "time": 2, "zone": text, "setup_group": text} for name in (text, "b")]
    for fields in ({"layout": "two_sided"}, {"setup_times": {text: {text: 1}}}):
        request, result = scored({"stations": 1, "tasks": tasks} | fields, [[text, {"id": "b"}]])

        assert rows(sections(request, result)["Tasks in working order"])[0][-2:] == [text, text]
        assert "<script" not in render_report(request, result)
