"""The settings form, judged by what Solve posts."""

import json

from playwright.sync_api import expect

from taktline.engine.line.problem import LineProblem
from tests.reports.factory_samples import APRON
from tests.reports.samples import LAMP
from tests.reports.timed_samples import van
from tests.service.page.scripting import fill, posted, without

LIMITS = [
    size | sharing
    for size in ({"takt_time": 9}, {"takt_time": 9, "stations": 2}, {"stations": 2}, {"max_stations": 2})
    for sharing in ({}, {"max_operators": 4}, {"max_station_copies": 2}, {"max_station_operators": 2})
]
WORKLOAD = {
    "periods": ["W1"],
    "cells": [{"id": "pumps", "regular_hours": 40}],
    "parts": [{"id": "P", "hours": 1, "home_cell": "pumps", "demand": [30]}],
    "goals": ["cost"],
}


def open_problem(page, problem):
    tabs = page.locator("#scenarios button")
    count = tabs.count()
    file = {"name": "problem.json", "mimeType": "application/json", "buffer": json.dumps(problem).encode()}
    page.locator("#file").set_input_files(file)
    expect(tabs).to_have_count(count + 1)


def button(page, name):
    return page.locator("#settings").get_by_role("button", name=name, exact=True)


def goals(page):
    return page.locator("#goal-list span")


def default_goals(page, limits):
    """In one call, since a round trip for each field would be slow."""
    return page.evaluate(
        """([names, limits]) => {
            for (const name of names) document.forms.settings[name].value = limits[name] ?? "";
            document.forms.settings.dispatchEvent(new Event("input"));
            return [...document.querySelectorAll("#goal-list li")].map((goal) => goal.id.replace("goal-", ""));
        }""",
        [list(set().union(*LIMITS)), limits],
    )


def test_a_number_is_read_with_either_decimal_mark_or_refused_at_its_field(page, service):
    page.goto(service.url)
    open_problem(page, LAMP | {"takt_time": 51.125})
    takt = page.get_by_label("Takt time")
    assert posted(page) == LAMP | {"takt_time": 51.125}  # shown again, it is not taken for 51125

    takt.fill("87,5")
    assert posted(page) == LAMP | {"takt_time": 87.5}

    solved = []
    page.on("request", lambda request: "line-balances" in request.url and solved.append(request.post_data_json))
    for text, fault in {
        "1,200": "1,200 can be read in two ways. Write 1200 or 1,2.",
        "1.200,5": "Write 1.200,5 without the marks between thousands.",
        "60 s": "“60 s” is not a number. Write it like 87.5 or 87,5.",
        "0": "Must be above 0.",
        "": "Give a takt time, a number of stations, or both.",
    }.items():
        takt.fill(text)
        takt.press("Enter")
        expect(takt).to_have_accessible_description(fault)

    page.route("**/v1/line-balances", lambda route: route.fulfill(status=429, json={"detail": "Busy."}))
    takt.fill("0,125")
    with page.expect_response("**/v1/line-balances"):
        takt.press("Enter")
    assert solved == [LAMP | {"takt_time": 0.125}]

    page.locator("#undo").click()
    page.locator("#undo").click()
    expect(takt).to_have_value("87.5")


def test_a_takt_comes_from_demand_and_outlives_a_sweep(page, service):
    line = APRON | {"min_on_time": 0.8, "goals": ["cost"], "stations": 3}
    page.goto(service.url)
    open_problem(page, line)
    expect(page.get_by_label("Shift time")).to_have_value("7.5")
    expect(page.get_by_label("Unit of the shift")).to_have_value("h")
    expect(page.locator("#takt-from")).to_have_text("The takt is 30 s.")
    assert posted(page) == line

    fill(page, {"Shift time": "7,4", "units a shift": 666, "Efficiency, up to 1": ""})
    expect(page.locator("#takt-from")).to_have_text("The takt is 40 s.")
    line["takt_from"] = {"available_time": 26640, "demand": 666}
    assert posted(page) == line

    page.get_by_label("Start from").select_option("A range of stations")
    fill(page, {"First count": 2, "Last count": 4})
    swept = without(line, "takt_from", "min_on_time", "goals", "stations")
    assert posted(page, "line-sweeps") == swept | {"min_stations": 2, "max_stations": 4}
    page.get_by_label("Start from").select_option("A range of operators")
    assert posted(page, "line-sweeps") == swept | {"min_operators": 2, "max_operators": 4, "stations": 3}

    page.reload()
    page.get_by_label("Start from").select_option("Demand")
    assert posted(page) == line

    page.get_by_label("Start from").select_option("takt")
    fill(page, {"Takt time": 40})
    assert posted(page) == without(line, "takt_from") | {"takt_time": 40}


def test_every_limit_shows_and_reaches_its_field(page, service):
    tasks = [task | {"current_station": 1} for task in LAMP["tasks"]]
    line = {"tasks": tasks, "layout": "straight", "max_stations": 5, "options": {"gap": 0.001, "seed": 3}}
    page.goto(service.url)
    open_problem(page, line)
    expect(page.get_by_label("Most stations")).to_be_visible()
    expect(page.get_by_label("Gap")).to_have_value("0.001")
    stations = page.get_by_label("Stations", exact=True)
    stations.fill("3")
    stations.blur()
    expect(page.locator("#fault-stations")).to_contain_text("not both")
    page.locator("#toggle-side").click()
    page.locator("#solve").click()
    expect(stations).to_be_focused()

    stations.fill("")
    fill(page, {"Most stations": ""})
    expect(stations).to_have_attribute("placeholder", "1")
    assert posted(page) == without(line, "max_stations") | {"stations": 1}

    page.get_by_text("Equipment, costs and varying times").click()
    fill(page, {"Takt time": 50, "Most operators": 9, "Most moves": 0, "Most copies": 3, "Limit on doubled": 1})
    fill(page, {"Operators a station": 1, "Most kinds": 2, "Least chance": "0,95", "Cost of an operator": 30.5})
    fill(page, {"Cost of a station": 5, "Time limit": 2, "Gap": "", "Stall time": 1})
    button(page, "Set the goals for the cheapest line").click()
    assert posted(page) == without(line, "max_stations") | {
        **{"takt_time": 50, "max_operators": 9, "max_moves": 0, "max_station_copies": 3, "max_parallel_tasks": 1},
        **{"max_equipment_kinds": 2, "min_on_time": 0.95, "operator_cost": 30.5, "station_cost": 5},
        **{"goals": ["cost", "operators", "deviation"], "options": {"seed": 3, "time_limit": 2, "stall_time": 1}},
    }

    cab, _ = van()
    open_problem(page, cab)
    page.get_by_label("Layout").select_option("Straight")
    expect(page.locator("#sides-note")).to_be_visible()
    assert posted(page) == without(cab, "layout") | {"tasks": [without(task, "side") for task in cab["tasks"]]}
    page.get_by_label("Layout").select_option("Two-sided")
    assert posted(page) == cab


def test_goals_are_ordered_by_keyboard_and_weights_are_kept_until_given_up(page, service):
    weighted = LAMP | {"goal_weights": {"deviation": 0.5, "stations": 100}}
    page.goto(service.url)
    open_problem(page, weighted)
    expect(page.locator("#goal-weights")).to_have_text("The least sum of 100 × stations + 0.5 × deviation.")
    fill(page, {"Takt time": 60})
    assert posted(page) == weighted | {"takt_time": 60}

    button(page, "Put them in order instead").click()
    page.get_by_label("Goal to add").select_option("Shortest cycle time")
    button(page, "Add the goal").press("Enter")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    expect(button(page, "Move down: Shortest cycle time")).to_be_focused()
    button(page, "Remove: Most level loads").click()
    assert posted(page) == LAMP | {"takt_time": 60, "goals": ["cycle_time", "stations"]}

    button(page, "Use the default goals").click()
    expect(goals(page)).to_have_text(["Fewest stations", "Most level loads"])
    assert posted(page) == LAMP | {"takt_time": 60}
    for limits in LIMITS:
        assert default_goals(page, limits) == [goal.name for goal in LineProblem((), **limits).goal_order], limits

    open_problem(page, WORKLOAD)
    page.get_by_label("Allow backlog").check()
    page.get_by_label("Whole units").check()
    changes = {"allow_backlog": True, "whole_units": True, "goals": ["backlog", "cost"]}
    assert posted(page, "workload-plans") == WORKLOAD | changes
    page.get_by_label("Allow backlog").uncheck()
    assert posted(page, "workload-plans") == WORKLOAD | {"whole_units": True}
