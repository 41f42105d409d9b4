"""The task table: typing, pasting, and the rest of the problem kept in step."""

import json

from playwright.sync_api import expect

from tests.service.page.planner import drop, scenario

ID, NAME, TIME, PREDECESSORS, STATION, CATEGORY, FURTHER = range(7)
MARKUP = "<img src=x onerror=alert(1)>"


def cell(page, row, column):
    return page.locator("#task-grid .tabulator-row").nth(row).locator(f"[tabulator-field=c{column}]")


def type_keys(page, text):
    """A tab or a new line is its key."""
    for letter in text:
        page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(letter, letter))


def enter(page, row, column, text):
    cell(page, row, column).click()
    type_keys(page, f"{text}\n")


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def tasks(page):
    return scenario(page)["problem"]["tasks"]


def test_a_line_is_typed_and_pasted_from_nothing(page, service):
    page.goto(service.url)
    page.locator("#new-line").click()
    enter(page, 0, ID, "op1\tFrame\t87,5")
    type_keys(page, "op2\tMotor\t1,200\n")
    expect(page.locator("#task-refusal")).to_contain_text("Row 2, Time: 1,200 can be read in two ways")
    expect(page.get_by_label("Time, row 2")).to_have_value("1,200")
    page.keyboard.press("Escape")
    expect(page.locator("#row-faults")).to_have_text("Row 2, Time: The task needs a time.")
    type_keys(page, "12\top1\n")
    typed = [
        {"id": "op1", "name": "Frame", "time": 87.5},
        {"id": "op2", "name": "Motor", "time": 12, "predecessors": ["op1"]},
    ]
    assert tasks(page) == typed

    cell(page, 2, NAME).click()
    paste(page, "Wire\t5\top2\r\nTest\tsoon\top3\r\n")
    expect(page.locator("#task-refusal")).to_contain_text("Row 4, Time: “soon” is not a number")
    assert tasks(page) == typed
    paste(page, f'{MARKUP}\t1.320\top2\r\n"Test\n""it"""\t0.24\top3; op9\r\n')
    expect(page.locator("#row-faults")).to_contain_text('Row 4, Predecessors: Unknown task: no task has the id "op9"')
    expect(cell(page, 2, NAME)).to_have_text(MARKUP)
    assert tasks(page)[2:] == [
        {"id": "op3", "name": MARKUP, "time": 1.32, "predecessors": ["op2"]},
        {"id": "op4", "name": 'Test\n"it"', "time": 0.24, "predecessors": ["op3", "op9"]},
    ]
    enter(page, 0, PREDECESSORS, "op3")
    expect(cell(page, 0, PREDECESSORS).get_by_role("img", name="Fault")).to_be_visible()
    expect(page.locator("#row-faults")).to_contain_text("form a loop")

    page.keyboard.press("ControlOrMeta+z")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#task-grid .tabulator-row")).to_have_count(3)
    expect(page.locator("#row-faults")).to_be_hidden()
    cell(page, 0, ID).click()
    cell(page, 1, TIME).click(modifiers=["Shift"])
    page.keyboard.press("ControlOrMeta+c")
    assert page.evaluate("navigator.clipboard.readText()") == "op1\tFrame\t87.5\nop2\tMotor\t12"
    paste(page, "op2\tMotor\t12\nop1\tFrame\t87.5")
    expect(page.locator("#task-refusal")).to_contain_text("Row 2 has the id “op2”")
    assert tasks(page) == typed

    cell(page, 0, CATEGORY).click()
    page.keyboard.press("Tab")
    expect(page.locator("#task-grid :focus")).to_have_count(0)


def test_renaming_and_deleting_mend_every_reference(page, service):
    line = {
        "takt_time": 60,
        "metadata": {"order": 7},
        "tasks": [
            {"id": "a", "time": 5, "notes": {MARKUP: "M8"}},
            {"id": "b", "time": 6, "predecessors": ["a"]},
            {"id": 3, "time": 7, "predecessors": ["b"]},
        ],
        "apart": [["a", "b"], ["a", "b", "3"]],
        "workers": [{"id": "w", "count": 3, "task_times": {"b": 4, "a": 2}}, {"id": "v", "cannot_do": ["b"]}],
        "setup_times": {"a": {"b": 1, "3": 2}, "b": {"a": 3}},
    }
    page.goto(service.url)
    drop(page, "line.json", json.dumps(line | {"plan": [{"worker": "w", "tasks": ["a", {"id": "b"}, 3]}]}))
    page.locator("#view-tasks").click()
    expect(page.locator("#task-grid .tabulator-col-title").last).to_have_text(f"Note: {MARKUP}")
    enter(page, 1, ID, "x")
    as_given = json.dumps(line).replace('"id": 3', '"id": "3"')
    assert scenario(page)["problem"] == json.loads(as_given.replace('"b"', '"x"'))
    assert [task["id"] for task in scenario(page)["plan"][0]["tasks"]] == ["a", "x", "3"]

    page.get_by_label("Further column").select_option("Equipment")
    page.get_by_role("button", name="Add column").click()
    enter(page, 0, FURTHER, "pres")
    enter(page, 0, FURTHER, "press, oven")
    enter(page, 2, FURTHER, "Press")
    cell(page, 1, NAME).click()
    page.locator("#delete-tasks").click()
    assert scenario(page)["problem"] == line | {
        "tasks": [
            line["tasks"][0] | {"equipment": ["press", "oven"]},
            {"id": "3", "time": 7, "predecessors": ["a"], "equipment": ["press"]},
        ],
        "equipment": [{"id": "press"}, {"id": "oven"}],
        "apart": [["a", "3"]],
        "workers": [{"id": "w", "count": 3, "task_times": {"a": 2}}, {"id": "v"}],
        "setup_times": {"a": {"3": 2}},
    }


def test_a_whole_table_pasted_into_an_empty_line_is_read_as_a_file(page, service):
    page.goto(service.url)
    page.locator("#new-line").click()
    expect(cell(page, 0, ID)).to_be_visible()
    rows = (f"{number},5\tT{number}\t{f'T{number - 1}' * (number > 1)}" for number in range(1, 1001))
    paste(page, "\n".join(["Dauer (s)\tVorgang\tVorgänger", *rows]))
    expect(page.locator("#read-summary")).to_contain_text("1,000 tasks, 999 precedence links")
    assert tasks(page)[1] == {"id": "T2", "time": 2.5, "predecessors": ["T1"]}
    assert page.locator("#task-grid .tabulator-row").count() < 100
    cell(page, 0, TIME).click()
    page.keyboard.press("ControlOrMeta+ArrowDown")
    type_keys(page, "9\n")
    assert tasks(page)[-1]["time"] == 9
