"""Scenarios side by side."""

from playwright.sync_api import expect

from tests.reports.samples import LAMP, LAMP_PLAN, scored
from tests.service.page.scripting import JOB
from tests.service.page.test_settings import open_problem


def running(problem, *stations):
    """The problem with these stations as today's line, and no other task."""
    number_of = {name: number for number, names in enumerate(stations, 1) for name in names}
    tasks = [task | {"current_station": number_of[task["id"]]} for task in problem["tasks"] if task["id"] in number_of]
    return problem | {"tasks": tasks}


def figure(page, name):
    heading = page.get_by_role("rowheader", name=name, exact=True)
    return page.locator("#compare-figures tr").filter(has=heading).locator("td")


def peaks(page):
    return page.locator("#compare-charts svg[data-peak]").evaluate_all("all => all.map(svg => +svg.dataset.peak)")


def test_a_solved_line_is_compared_with_todays(page, service):
    page.goto(service.url)
    line = running(LAMP, ["base", "arm", "cord"], ["test"])
    open_problem(page, line)
    page.locator("#view-comparison").click()
    expect(page.locator("#compare-advice")).to_contain_text("Press Duplicate")

    job = JOB | {"result": scored(line, LAMP_PLAN)[1]}
    page.route("**/v1/line-balances", lambda route: route.fulfill(json=job))
    page.locator("#solve").click()
    expect(page.locator("#board")).to_be_visible()
    page.locator("#view-comparison").click()
    expect(figure(page, "Rules")).to_have_text(["✗ 1 broken rule", "✓ Valid"])
    expect(figure(page, "Cycle time")).to_have_text(["55.5 s", "45.5 s −10 s, better"])
    expect(figure(page, "Stations")).to_have_text(["2", "2 same"])
    expect(page.locator("#compare-moves tbody tr > *")).to_have_text(["cord", "Station 1", "Station 2 moved"])
    assert peaks(page) == [62.5, 62.5]  # a quarter above the takt

    page.get_by_label("Baseline").select_option("Lamp")
    expect(figure(page, "Cycle time")).to_have_text(["45.5 s", "55.5 s +10 s, worse"])

    page.emulate_media(media="print")
    expect(page.locator("#compare-moves")).to_be_visible()
    expect(page.locator("#settings")).to_be_hidden()


def test_other_tasks_other_units_and_a_refused_line_are_told(page, service):
    markup = "<img src=x onerror=f()>"
    page.goto(service.url)
    open_problem(page, running(LAMP, ["base", "arm"], ["cord"]) | {"name": markup})
    tasks = [{"id": "base", "time": 20}, {"id": "arm", "time": 25.5}, {"id": markup, "time": 60}]
    other = running(LAMP | {"name": "Other", "tasks": tasks}, ["base"], ["arm", markup])
    open_problem(page, other)
    page.locator("#view-comparison").click()

    expect(page.locator("#compare-counts")).to_have_text("Other: 1 task moved, 1 task added, 1 task removed.")
    # Other is the more efficient only because it is overloaded.
    expect(figure(page, "Efficiency")).to_have_text(["55.5 %", "105.5 % +50 points"])
    expect(page.locator("#comparison img")).to_have_count(0)

    open_problem(page, other | {"name": "Slow", "time_unit": "min"})
    page.locator("#view-comparison").click()
    page.locator("#compare-choices").get_by_label(markup).check()
    expect(figure(page, "Cycle time")).to_have_text(["45.5 s", "85.5 s +40 s, worse", "85.5 min another unit"])
    expect(page.locator("#compare-warnings")).to_contain_text("The time units differ")

    page.get_by_label("Layout").select_option("U line")
    page.get_by_label("Operators a station").fill("2")
    page.get_by_label("Operators a station").blur()
    expect(page.locator("#compare-warnings")).to_contain_text("“Slow” could not be scored. max_station_operators")
    expect(figure(page, "Stations")).to_have_count(2)
