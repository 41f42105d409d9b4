"""Working on a plan by hand."""

import random

import pytest
from playwright.sync_api import expect

from taktline.schemas.evaluation import evaluate_document
from tests.problems import random_line
from tests.reports.samples import LAMP, LAMP_PLAN
from tests.reports.timed_samples import VAN, VAN_PLAN
from tests.service.page.planner import (
    button,
    column,
    drag,
    expect_board,
    open_line,
    overflows,
    report,
    scenario,
    solve,
    spot,
    task,
)
from tests.service.page.scripting import posted


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def test_a_task_is_moved_ordered_and_pinned_by_keyboard(page, service):
    open_line(page, service, LAMP, LAMP_PLAN)
    page.locator("#chart").focus()
    press(page, "ArrowRight ArrowRight Space ArrowLeft")
    expect(page.locator("#news")).to_have_text("Carrying cord: station 1, last, allowed.")
    press(page, "Escape Space ArrowLeft ArrowDown Space")
    expect_board(page, "base cord arm", "test")

    press(page, "Space ArrowDown Space")
    expect(page.locator("#news")).to_have_text("cord stays where it was. It has to come after base.")
    press(page, "p")
    expect(page.locator("#chart .pin")).to_have_count(1)
    assert [each.get("allowed_stations") for each in posted(page)["tasks"]] == [None, None, [1], None]


def test_a_finger_moves_a_task_to_the_other_side_on_a_tablet(page, service):
    page.set_viewport_size({"width": 820, "height": 700})
    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(kind, *points):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]})

    open_line(page, service, VAN, VAN_PLAN)
    expect_board(page, "tank filler", "clips pipe", "", "door")
    assert not overflows(page)
    for ending in ("touchCancel", "touchEnd"):
        touch("touchStart", spot(task(page, "filler")))
        expect(page.locator("#chart .lit")).to_have_count(1)  # the scan holds it at station 1, and it is a left task
        touch("touchMove", spot(column(page, 2, 1)))
        touch("touchMove", spot(column(page, 2, 2), 0.95))
        touch(ending)
        expect(page.locator("#chart .lit")).to_have_count(0)

    expect_board(page, "tank", "clips pipe", "", "door filler")
    expect(page.locator("#violations")).to_contain_text("left")
    button(page, "Undo").click()
    expect(button(page, "Undo")).to_be_disabled()


def test_with_setups_the_order_is_the_plan(page, service):
    open_line(page, service, LAMP | {"setup_times": {"arm": {"base": 4}}}, LAMP_PLAN)
    drag(page, task(page, "arm"), task(page, "base"), height=0.1)

    expect_board(page, "arm base", "cord test")
    expect(page.locator("#verdict")).to_contain_text("Breaks 1 rule")
    page.get_by_label("Move the task to").select_option("Station 2 ✓")
    expect_board(page, "base", "cord arm test")  # with no turn chosen, it takes one that keeps precedence


def test_stations_and_copies_are_added_and_removed(page, service):
    open_line(page, service, LAMP | {"stations": 2}, [["base", "arm"], ["test"]])
    drag(page, page.locator("#unplaced button"), column(page, 1))
    expect_board(page, "base arm cord", "test")
    button(page, "Add a copy").click()
    expect(column(page, 1)).to_have_attribute("data-load", "27.75")
    expect(page.locator("#verdict")).to_contain_text("Keeps every rule")

    button(page, "Remove a copy").click()
    button(page, "Pin station").click()
    button(page, "Insert a station before").click()
    expect_board(page, "", "base arm cord", "test")
    problem = posted(page)
    assert problem["stations"] == 3 and "max_station_copies" not in problem
    assert [each["allowed_stations"] for each in problem["tasks"]] == [[2], [2], [2], [1, 3]]

    page.get_by_label("Move the task to").select_option("Station 1")
    expect_board(page, "cord", "base arm", "test")
    button(page, "Remove station").click()
    expect_board(page, "base arm cord", "test")


def test_a_pinned_station_keeps_its_tasks_in_their_order_and_takes_no_other(page, service):
    times = {"a": 10, "b": 10, "c": 10, "d": 25, "e": 25, "f": 5}
    problem = {"takt_time": 60, "tasks": [{"id": name, "time": time} for name, time in times.items()]}
    open_line(page, service, problem, [["c", "a", "b"], ["d"], ["e"], ["f"]])
    page.mouse.click(*spot(column(page, 1), 0.02))
    button(page, "Pin station").click()
    expect(page.locator("#solve")).to_have_text("Solve the rest")
    solve(page, "Proved optimal for these pins")

    expect_board(page, "c a b", "d e f")


def test_a_pinned_station_keeps_its_copies_at_the_price_of_the_proof(page, service):
    open_line(page, service, LAMP | {"max_station_copies": 2}, [{"copies": 2, "tasks": LAMP_PLAN[0]}, LAMP_PLAN[1]])
    task(page, "base").click()
    button(page, "Pin station").click()
    solve(page, "Valid plan, not proved optimal")

    expect(column(page, 1)).to_have_attribute("data-load", "22.75")
    expect(page.locator("#goals")).not_to_contain_text("proved")


def test_a_repair_tells_of_every_change_and_its_job_does_not_pass_for_todays_line(page, service):
    open_line(page, service, LAMP | {"max_station_copies": 2}, [["base", "arm", "cord"], ["test"]])
    solve(page, "Repaired with the fewest moves", by="#repair")
    expect(page.locator("#progress")).to_have_text("Moved 0 tasks. Operators: from 2 to 3. Station 1 has 2 copies.")

    page.evaluate("localStorage.clear()")
    page.reload()
    expect(page.locator("#warnings")).to_contain_text("repaired a hand-made plan")
    assert not any("current_station" in each for each in scenario(page)["problem"]["tasks"])


def test_a_doubled_task_cannot_be_pinned(page, service):
    open_line(page, service, LAMP | {"max_parallel_tasks": 1}, [["base", "arm"], ["arm", "cord", "test"]])
    task(page, "arm").first.click()
    page.keyboard.press("p")
    page.locator("#solve").click()

    expect(page.locator("#error")).to_contain_text("Task arm is doubled")


def test_a_model_over_the_takt_shows_on_the_board_and_under_it(page, service):
    models = [{"id": "plain", "demand": 9}, {"id": "tall", "demand": 1}]
    tasks = [each | {"model_times": {"tall": 45}} if each["id"] == "arm" else each for each in LAMP["tasks"]]
    open_line(page, service, LAMP | {"models": models, "tasks": tasks}, LAMP_PLAN)

    expect(page.locator("#chart")).to_contain_text("▲ 65")
    expect(report(page).get_by_role("heading", name="Loads by model")).to_be_visible()
    expect(report(page).get_by_role("heading", name="Station loads")).to_be_hidden()


def test_a_plan_that_cannot_be_scored_is_not_shown_with_old_figures(page, service):
    open_line(page, service, LAMP, LAMP_PLAN)
    page.route("**/v1/line-evaluations?*", lambda route: route.abort())
    drag(page, task(page, "cord"), column(page, 1))
    expect(page.locator("#unscored")).to_contain_text("cannot be reached")
    expect(page.locator("#chart")).to_be_hidden()

    page.unroute("**/v1/line-evaluations?*")
    button(page, "Try again").click()
    expect_board(page, "base arm cord", "test")


@pytest.mark.parametrize("layout", ["straight", "u"])
def test_the_stations_that_light_up_are_those_that_the_checker_allows(page, service, layout):
    def keeps_precedence(problem, plan):
        return evaluate_document(problem | {"plan": plan})["feasible"]

    def moved(plan, name, station):
        others = [[each for each in entry["tasks"] if each["id"] != name] for entry in plan]
        return [{"tasks": tasks + [{"id": name}] * (index == station)} for index, tasks in enumerate(others)]

    page.goto(service.url)
    draw, problem = random.Random(1), random_line(12, takt_time=10**4, layout=layout)
    plan = [{"tasks": [{"id": str(3 * station + turn)} for turn in range(3)]} for station in range(4)]
    lights = """async ([id, problem, plan]) => {
        const isAllowed = (await import("./page/board/precedence.js")).allowedFor(id, problem, plan);
        return plan.map((_, index) => isAllowed({ station: index + 1 }));
    }"""
    for _ in range(40):
        name = draw.choice(problem["tasks"])["id"]
        allowed = [keeps_precedence(problem, moved(plan, name, station)) for station in range(4)]
        assert page.evaluate(lights, [name, problem, plan]) == allowed
        plan = moved(plan, name, draw.choice([station for station in range(4) if allowed[station]]))
