"""Copies, equipment, costs, uncertain times and sweeps on the page. Most jobs are scripted."""

from playwright.sync_api import expect

from tests.files.samples import workbook
from tests.reports.factory_samples import apron, as_first_released, labelled_everywhere, sweep, sweep_just_begun
from tests.reports.samples import LAMP, LAMP_PLAN, scored
from tests.service.page.scripting import JOB, STRAIGHT, fill, open_scripted, posted, without


def test_copies_equipment_categories_and_chances_are_shown(page, service):
    open_scripted(page, service, *apron())

    expect(page.locator("#read-summary")).to_contain_text("3 kinds of equipment")
    expect(page.locator("#read-tables")).to_contain_text("Thread: T-40")
    expect(page.locator(".station .who")).to_have_text(
        ["1 overlock", "2 (3 copies) lockstitch", "3 (2 copies) lockstitch"]
    )
    expect(page.locator("#equipment")).to_have_text("Equipment: 1 × overlock, 5 × lockstitch")
    expect(page.locator(".station .chance").first).to_have_text("84.1 % on time")
    expect(page.locator(".figures")).to_contain_text("Operators6")
    expect(page.locator("#chart .key")).to_have_text(["value added", "walking", "No category", "Takt 30 s"])
    expect(page.locator(".bar .category-0")).to_have_text(["edge", "hem", "ties"])
    expect(page.locator(".doubled")).to_have_count(0)


def test_markup_in_equipment_categories_and_notes_stays_text(page, service):
    text = "<img src=x onerror=f()>"
    open_scripted(page, service, *labelled_everywhere(text))

    expect(page.locator("#chart .key").first).to_have_text(text)
    expect(page.locator("main img")).to_have_count(0)


def test_a_result_of_the_first_release_is_shown(page, service):
    open_scripted(page, service, *as_first_released())

    expect(page.locator(".station .who")).to_have_text(["1", "2"])
    expect(page.locator(".figures dt")).to_have_text(["Stations", "Cycle time", "Efficiency", "Idle time"])


def test_a_takt_comes_from_demand_or_is_typed(page, service):
    request, result = apron(min_on_time=0.8, max_equipment_kinds=2, max_operators=9)
    open_scripted(page, service, request, result)
    expect(page.locator("#aim")).to_have_text("The takt is 30 s. Finds the fewest operators for this takt.")
    assert posted(page) == request | STRAIGHT

    fill(page, {"Available time": 900, "Units in that time": 20, "Efficiency": ""})
    assert posted(page)["takt_from"] == {"available_time": 900, "demand": 20}

    page.get_by_label("Start from").select_option("takt")
    fill(page, {"Takt time": 40})
    assert posted(page) == without(request, "takt_from") | STRAIGHT | {"takt_time": 40}


def test_every_setting_reaches_its_field(page, service):
    open_scripted(page, service, *scored(LAMP | {"goals": ["stations"]}, LAMP_PLAN))
    page.get_by_text("Equipment, costs and varying times").click()
    fill(page, {"Most operators": 9, "Most copies": 3, "Most kinds": 2, "Least chance": 0.95})
    fill(page, {"Cost of an operator": 30.5, "Cost of a station": 5})
    page.get_by_label("Find the cheapest line").check()

    expect(page.get_by_label("Keep its goals")).to_be_hidden()
    assert posted(page) == LAMP | STRAIGHT | {
        **{"max_operators": 9, "max_station_copies": 3, "max_equipment_kinds": 2, "min_on_time": 0.95},
        **{"operator_cost": 30.5, "station_cost": 5, "goals": ["cost", "operators", "deviation"]},
    }


def test_a_number_of_operators_is_enough(page, service):
    problem = {"tasks": LAMP["tasks"], "max_operators": 3}
    open_scripted(page, service, *scored(problem, LAMP_PLAN))

    expect(page.locator("#aim")).to_have_text("Finds the shortest cycle time for up to 3 operators.")
    assert posted(page) == problem | STRAIGHT


def test_a_line_is_swept_without_its_takt_and_goals(page, service):
    request, result = apron(min_on_time=0.8, goals=["cost"])
    open_scripted(page, service, request, result)
    page.get_by_label("Start from").select_option("A range of operators")
    fill(page, {"First count": 8, "Last count": 10})

    line = without(request, "takt_from", "min_on_time", "goals") | STRAIGHT
    assert posted(page, "line-sweeps") == line | {"min_operators": 8, "max_operators": 10}


def test_the_bulletin_on_offer_is_read_and_can_be_told_its_categories(page, service):
    page.goto(service.url)
    page.get_by_label("Example").select_option("garment-bulletin.csv")
    expect(page.locator("#read-summary")).to_contain_text("6 kinds of equipment")

    page.get_by_text("How to read the file").click()
    fill(page, {"Category column": "Section"})
    page.get_by_role("button", name="Read again").click()
    expect(page.get_by_role("columnheader", name="Category")).to_be_visible()


def test_a_file_can_be_told_its_spreads_and_its_sheet_of_equipment(page, service):
    tasks = [["Task", "Time", "Machine", "Hajonta"], ["a", 4, "press", 1], ["b", 5, "press", 2]]
    file = workbook(S=tasks, Machines=[["Machine", "Available"], ["press", 2]])
    page.goto(service.url)
    page.locator("#file").set_input_files({"name": "line.xlsx", "mimeType": "application/zip", "buffer": file})
    expect(page.locator("#warnings")).to_contain_text("name the sheet with equipment_sheet")

    page.get_by_text("How to read the file").click()
    fill(page, {"Equipment sheet": "Machines", "SD column": "Hajonta"})
    page.get_by_role("button", name="Read again").click()
    expect(page.locator("#warnings")).not_to_contain_text("equipment_sheet")
    fill(page, {"Takt time": 9})
    problem = posted(page)
    assert (problem["equipment"], problem["tasks"][1]["time_sd"]) == ([{"id": "press", "max_units": 2}], 2)


def test_the_sweep_on_offer_is_solved(page, service):
    page.goto(service.url)
    page.get_by_label("Example").select_option("sweeps/chair.json")
    page.locator("#solve").click()

    expect(page.locator("#status")).to_have_text("Every point proved")
    expect(page.locator("#points tbody tr").last).to_contain_text("758 s")  # 7 stations, and the longest task


def test_a_sweep_is_drawn_as_its_points_come_and_can_be_solved_again(page, service):
    request, result = sweep()
    polls = []
    page.route("**/v1/jobs/1?wait=0.5", lambda route: polls.append(route))
    with page.expect_request("**/v1/jobs/1?wait=0.5"):
        open_scripted(page, service, *sweep_just_begun(), kind="line_sweep", status="running")
    expect(page.locator("#points tbody tr")).to_have_text([f"{count}no plan yet" for count in range(1, 6)])

    polls[0].fulfill(json=JOB | {"kind": "line_sweep", "result": result})
    times = page.get_by_role("img", name="Cycle time by number of stations")
    expect(times.locator("circle")).to_have_text(["2: 45.5 s", "3: 35.5 s", "4: 30 s"])
    expect(times.locator(".planless")).to_have_text(["×", "?"])
    expect(times.locator(".bound")).to_have_attribute("y1", "40%")  # 30 s, on an axis up to 50
    expect(page.locator("#status")).to_have_text("Valid plans, not every point proved")
    expect(page.locator("#points")).to_contain_text("Base and test must be apart.")
    expect(page.locator("#curl")).to_contain_text("/v1/line-sweeps?")
    assert posted(page, "line-sweeps") == request | STRAIGHT

    page.get_by_label("Start from").select_option("takt")
    fill(page, {"Takt time": 40})
    assert posted(page) == without(request, "min_stations", "max_stations") | STRAIGHT | {"takt_time": 40}
