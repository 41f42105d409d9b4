"""The sheet at each workplace."""

import re

import pytest

from taktline.reports import NoSheets, render_operator_sheets, render_report
from tests.reports.hand_made_samples import hand_made
from tests.reports.html.reading import sheets, words
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere, scored, without_plan, workload


def lamp(changes=None, **fields):
    return LAMP | {"tasks": [task | (changes or {}).get(task["id"], {}) for task in LAMP["tasks"]]} | fields


def column(sheet, heading):
    index = [cell.text for cell in sheet.iterfind(".//thead/tr/th")].index(heading)
    return [words(row[index]) for row in sheet.iterfind(".//tbody/tr")]


def figures(sheet):
    return {tile.findtext("dt"): words(tile.find("dd")) for tile in sheet.iterfind(".//dl/div")}


def test_a_sheet_has_its_tasks_in_order_and_its_load_against_the_takt():
    line = lamp({"arm": {"equipment": ["driver"], "notes": {"Torque": "4 Nm"}}}, equipment=[{"id": "driver"}])
    pages = sheets(*scored(line, [["arm", "base"], [], ["cord", "test"]]))
    assert list(pages) == ["Station 1", "Station 3"]
    first = pages["Station 1"]
    assert column(first, "Task") == ["base · Set the base", "arm", "In all"]
    assert column(first, "Time (s)") == ["20", "25.5", "45.5"]
    assert (column(first, "Equipment")[1], column(first, "Notes")[1]) == ("driver", "Torque: 4 Nm")
    assert figures(first) == {"Load": "45.5 s", "Takt": "50 s", "Busy": "91 %", "To spare": "4.5 s"}
    assert not re.search("current plan|Do not work|Draft", words(first))


def test_it_tells_what_is_new_and_what_has_gone():
    line = lamp({"base": {"current_station": 1}, "cord": {"current_station": 1}, "arm": {"current_station": 3}})
    first, second = sheets(*scored(line, LAMP_PLAN)).values()
    assert (column(first, "New"), column(second, "New")) == (["", "New, from 3", ""], ["New, from 1", "New", ""])
    assert "Gone from this station, to station 2: cord." in words(first) and "No task has left" in words(second)


def test_each_copy_has_a_sheet_with_whole_times_and_the_setups():
    line = lamp(max_station_copies=2, setup_times={"arm": {"cord": 4}}, return_times={"test": {"base": 6}})
    pages = sheets(*scored(line, [{"copies": 2, "tasks": ["base", "arm", "cord", "test"]}]))
    assert list(pages) == ["Station 1 · Copy 1 of 2", "Station 1 · Copy 2 of 2"]
    for page in pages.values():
        assert column(page, "Setup first") == ["", "", "4", "", "", ""]
        assert column(page, "Start") == ["0", "20", "49.5", "59.5", "89.5", ""]
        assert column(page, "Time (s)") == ["20", "25.5", "10", "30", "6", "95.5"]
        assert (figures(page)["Time for a unit"], figures(page)["To spare"]) == ("100 s", "4.5 s")


def test_a_doubled_task_has_its_whole_time_and_names_its_other_station():
    pages = sheets(*scored(lamp(max_parallel_tasks=1), [["base", "arm"], ["cord", "test"], ["test"]]))
    second = pages["Station 2"]
    assert (column(second, "Time (s)"), column(second, "In the load")) == (["10", "30", ""], ["10", "15", "25"])
    assert column(second, "Notes")[1] == "Every other unit: shared with station 3."


@pytest.mark.parametrize("others", [1, 5])
def test_times_are_the_workers_own_for_each_model(others):
    models = [{"id": "tall", "demand": others}, *({"id": f"m{index}", "demand": 1} for index in range(others))]
    workers = [{"id": "new", "time_factor": 1.2}, {"id": "old"}]
    line = lamp({"base": {"model_times": {"tall": 30}}}, models=models, workers=workers, takt_time=62)
    plan = [{"worker": worker["id"], "tasks": tasks} for worker, tasks in zip(workers, LAMP_PLAN, strict=True)]
    first, second = sheets(*scored(line, plan)).values()
    assert (column(first, "Time (s)"), column(first, "Standard")) == (["30", "30.6", "60.6"], ["25", "25.5", ""])
    assert "Longer than the 62 s for a unit: model tall (66.6 s)." in words(first)
    if others == 1:
        assert column(first, "Model tall") == ["36", "30.6", "66.6"]
    else:
        assert column(first, "Notes")[0] == "By model: tall 36, others 24."
    assert not re.search("Standard|[Mm]odel", words(second))


def test_a_u_station_gives_each_tasks_side():
    plan = [["base", {"id": "test", "side": "back"}], ["arm", "cord"]]
    assert column(sheets(*scored(lamp(layout="u"), plan))["Station 1"], "Side") == ["front", "back", ""]


def test_each_side_has_a_sheet_that_says_whom_it_waits_for():
    sides = {"base": {"side": "left"}, "arm": {"side": "left"}, "cord": {"side": "right"}, "test": {"side": "right"}}
    pages = sheets(*scored(lamp(sides, layout="two_sided"), [["base", "arm", "cord"], ["test"]]))
    assert list(pages) == ["Station 1 · Left", "Station 1 · Right", "Station 2 · Right"]
    right = pages["Station 1 · Right"]
    assert [column(right, name)[0] for name in ("Wait first", "Start", "Notes")] == [
        "20",
        "20",
        "Only after base (left).",
    ]
    assert [figures(right)[name] for name in ("Load", "Waiting", "To spare")] == ["10 s", "20 s", "20 s"]


def test_every_sheet_of_a_broken_plan_warns_and_says_where_the_fault_is():
    first, second = sheets(*hand_made(LAMP, [["base", "arm", "cord"], ["test"]])).values()
    assert all("Do not work to this sheet: the plan breaks 1 rule." in words(page) for page in (first, second))
    assert figures(first)["Over by"] == "5.5 s" and column(first, "Breaks")[0] == "takt"
    assert "Elsewhere: Station 1 has a load of 55.5 s" in words(second)


def test_the_plan_of_a_running_search_is_a_draft():
    request, result = scored(LAMP, LAMP_PLAN)
    assert "Draft: the search had not ended" in words(sheets(request, result | {"stop_reason": None})["Station 1"])


def test_names_stay_text_and_the_style_sheet_is_the_reports():
    documents = named_everywhere('<b onclick="x">&')
    first = sheets(*documents)["Station 1"]
    assert '<b onclick="x">&' in words(first) and first.find(".//*[@onclick]") is None
    styles = {
        re.search("<style>.*</style>", write(*documents), re.S)[0] for write in (render_report, render_operator_sheets)
    }
    assert len(styles) == 1


def test_a_result_with_no_workplaces_is_refused():
    for documents, cause in ((without_plan("unknown"), "No plan found"), (workload(), "a workload plan")):
        with pytest.raises(NoSheets, match=cause):
            render_operator_sheets(*documents)
