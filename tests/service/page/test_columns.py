"""Pointing at a file's columns."""

from playwright.sync_api import expect

from tests.service.api.test_previews import AMBIGUOUS, workbook
from tests.service.page.planner import drop, scenario


def holds(page, letter):
    return page.get_by_label(f"Column {letter} holds")


def read_again(page):
    with page.expect_response("**/line-imports/preview*"):
        page.get_by_role("button", name="Read again").click()
    expect(page.locator("#unread-choices")).to_be_hidden()


def test_a_file_that_can_be_read_in_two_ways_is_settled_by_pointing(page, service):
    page.goto(service.url)
    drop(page, "two.csv", AMBIGUOUS.replace("Old", "<b>Old</b>"))
    expect(page.locator("#error")).to_contain_text("could each be it")
    expect(page.locator("#first-rows .headers")).to_contain_text("<b>Old</b>")
    expect(holds(page, "D")).to_have_value("predecessors_column")
    holds(page, "B").select_option("Time")
    holds(page, "C").select_option("Time")
    page.get_by_role("button", name="Read again").click()
    expect(page.locator("#error")).to_contain_text("Keep one of them")
    holds(page, "C").select_option("")
    read_again(page)
    expect(page.locator("#read-summary")).to_contain_text("3 tasks, 2 precedence links, 67 of work")

    page.evaluate("import('./page/scenarios.js').then((s) => s.edit({problem: {...s.current().problem, stations: 2}}))")
    holds(page, "C").select_option("Time")
    expect(holds(page, "B")).to_have_value("")
    holds(page, "D").select_option("Leave out")
    read_again(page)
    expect(page.locator("#read-summary")).to_contain_text("3 tasks, 0 precedence links, 76 of work")
    expect(page.locator("#scenarios button")).to_have_count(1)
    assert scenario(page)["problem"]["stations"] == 2


def test_it_opens_for_a_guess_or_a_choice_of_sheets_and_else_on_request(page, service):
    page.goto(service.url)
    drop(page, "guess.csv", "Task,Zzz\na,5.5\nb,6.5\n")
    expect(page.locator("#first-rows th.guessed select")).to_have_value("time_column")

    drop(page, "book.xlsx", workbook(May=[["Task", "Time"], ["a", 5]], June=[["Task", "Time"], ["a", 8]]))
    expect(page.locator("#first-rows caption")).to_have_text(["May", "June"])
    page.get_by_label("Sheet of tasks").select_option("June")
    expect(page.locator("#read-summary")).to_contain_text("8 of work")

    with page.expect_response("**/line-imports/preview*"):
        drop(page, "plain.csv", "Task,Time\na,1.250\nb,2.500\n")
    expect(page.locator("#read-summary")).to_contain_text("3.75 of work")
    expect(page.locator("#columns")).to_be_hidden()
    page.locator("#show-columns").click()
    page.get_by_label("Decimal mark").select_option("comma")
    read_again(page)
    expect(page.locator("#read-summary")).to_contain_text("3,750 of work")
    drop(page, "models.csv", "Task,A,B\nx,5,7\ny,6,3\nz,20,1\nw,9,2\n")
    expect(page.locator("#columns-title")).to_have_text("How to read models.csv")
    for letter in "BC":
        holds(page, letter).select_option("A model's times")
    page.get_by_label("Demand of each model").fill("A:1,B:2")
    read_again(page)
    expect(page.locator("#read-summary")).to_contain_text("2 models, 22 of work")  # (40 + 2 × 13) / 3

    page.locator("#scenarios button").first.click()
    expect(page.locator("#columns")).to_be_hidden()
    page.locator("#show-columns").click()
    expect(page.locator("#columns-title")).to_have_text("How to read guess.csv")
