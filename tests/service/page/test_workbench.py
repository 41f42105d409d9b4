"""The whole loop, as a new user would walk it."""

import io
import re

import openpyxl
from playwright.sync_api import expect

from tests.service.page.planner import (
    button,
    carry,
    column,
    download,
    drop,
    expect_board,
    opened,
    report,
    solve,
    task,
)

TODAY = """\
Task;Name;Time;Predecessors;Station;Category
base;Load the base;20,5;;1;handling
motor;Fit the motor;30;base;1;value added
feet;Press in the feet;12;base;1;value added
gear;Fit the gears;35;motor;2;value added
shell;Close the shell;20;gear;2;value added
pack;Pack;30;shell feet;3;handling
"""
AS_IT_RUNS = "base motor feet", "gear shell", "pack"


def test_from_todays_line_to_the_sheets_on_the_floor(page, service):
    verdict, broken = page.locator("#verdict"), page.locator("#violations li")
    page.goto(service.url)
    drop(page, "grinder.csv", TODAY)
    expect_board(page, *AS_IT_RUNS)
    expect(page.locator("#chart .figures")).to_contain_text("Value added65.8")

    page.get_by_label("Takt time").fill("57,5")
    page.keyboard.press("Tab")
    expect(broken).to_have_text(["Station 1 has a load of 62.5, which is 5 over the takt of 57.5."])
    expect(task(page, "motor")).to_contain_text("over the takt")

    carry(page, task(page, "motor"), column(page, 3))
    assert [light.get_attribute("data-lights") for light in page.locator("#chart .lit").all()] == ["1", "2"]
    page.mouse.up()
    expect_board(page, "base feet", "gear shell", "pack motor")
    expect(broken.first).to_have_text("Task gear at station 2 comes before its predecessor motor at station 3.")
    expect(task(page, "gear")).to_contain_text("comes before its predecessor")
    expect(verdict).to_contain_text("Breaks 2 rules")
    assert "Broken rules" in openpyxl.load_workbook(io.BytesIO(download(page, "Excel")[1])).sheetnames

    button(page, "Undo").click()
    expect_board(page, *AS_IT_RUNS)
    page.keyboard.press("Control+y")
    expect_board(page, "base feet", "gear shell", "pack motor")
    page.keyboard.press("Control+z")
    expect_board(page, *AS_IT_RUNS)

    # Unpinned, the feet alone would go to station 3.
    task(page, "feet").click()
    button(page, "Pin task").click()
    solve(page, "Repaired with the fewest moves for these pins", by="#repair")
    expect(verdict).to_contain_text("Keeps every rule")
    expect(task(page, "feet")).to_have_attribute("data-station", "1")
    button(page, "Undo").click()
    expect_board(page, *AS_IT_RUNS)
    button(page, "Remove 1 pin").click()
    solve(page, "Repaired with the fewest moves", by="#repair")
    expect(page.locator("#progress")).to_have_text("Moved 1 task: feet to station 3.")

    page.reload()
    expect_board(page, "base motor", "gear shell", "feet pack")
    expect(report(page).get_by_role("row", name="feet Press in the feet 1 3")).to_be_visible()

    button(page, "Compare").click()
    expect(page.locator("#comparison").get_by_role("row", name=re.compile("^Cycle time"))).to_contain_text("7.5")
    expect(page.locator("#comparison").get_by_role("row", name=re.compile("^feet"))).to_be_visible()

    button(page, "Board").click()
    sheets = opened(page, "Operator sheets")
    expect(sheets.get_by_role("row", name="Press in the feet").last).to_contain_text(re.compile("new", re.IGNORECASE))
    assert len(re.findall(rb"/Type /Page\b", sheets.pdf())) == 3
