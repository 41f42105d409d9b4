"""Solving from the page, and opening jobs."""

import shlex

from playwright.sync_api import expect

from taktline.files.templates import template_workbook
from tests.problems import hard_line
from tests.reports.factory_samples import as_first_released
from tests.reports.samples import LAMP, LAMP_PLAN, scored
from tests.service.page.planner import button, expect_board, open_job, open_line, report, solve
from tests.service.page.scripting import JOB, open_scripted, posted


def test_a_running_job_shows_its_plan_survives_a_reload_and_stops(page, service):
    open_line(page, service, hard_line())
    solve(page, "Running")
    try:
        expect(page.locator("#chart [data-task]")).to_have_count(len(hard_line()["tasks"]))
        page.reload()
        button(page, "Stop").click()
        expect(page.locator("#progress")).to_contain_text("Stopped after")
        expect(page.locator("#status")).to_have_text("Valid plan, not proved optimal")
        expect(page.locator("#status")).to_be_focused()
    finally:
        service.call("DELETE", f"/v1/jobs/{open_job(page)['id']}")


def test_the_board_follows_the_search_through_an_outage(page, service):
    """A real search improves when it will, so here the job's answers are scripted."""
    request, better = scored(LAMP, LAMP_PLAN)
    _, worse = scored(LAMP, [["base"], ["arm", "cord"], ["test"]])
    job = JOB | {"status": "running"}
    polls = []
    page.route("**/v1/jobs/1?wait=0.5", lambda route: polls.append(route))

    def next_poll():
        while not polls:
            page.wait_for_timeout(10)
        return polls.pop()

    page.clock.install()
    open_scripted(page, service, request, worse, status="running")
    expect_board(page, "base", "arm cord", "test")
    next_poll().fulfill(status=503, json={"detail": "The store is down."})
    expect(page.locator("#progress")).to_contain_text("trying again")
    page.clock.fast_forward(2000)
    next_poll().fulfill(json=job | {"result": better})
    expect_board(page, "base arm", "cord test")
    expect(button(page, "Stop")).to_be_visible()
    next_poll().fulfill(json=job | {"status": "failed", "result": better, "error": {"message": "Out of memory."}})
    expect(page.locator("#progress")).to_have_text("Out of memory.")
    expect(button(page, "Excel")).to_be_visible()


def test_a_job_of_the_first_release_opens_and_is_solved_again_without_its_callback(page, service):
    request, result = as_first_released()
    open_scripted(page, service, request | {"callback_url": f"{service.url}/nowhere"}, result)

    expect_board(page, "base arm", "cord test")
    assert posted(page) == request


def test_the_curl_line_of_a_large_job_does_not_call_its_sender_back(page, start_service):
    service = start_service(callback_hosts="127.0.0.1", callback_secret="A" * 32, workers=1)
    problem = LAMP | {"metadata": {"padding": "x" * 20_000}}
    job = service.solve(problem | {"callback_url": f"{service.url}/healthz"})
    page.goto(f"{service.url}/#job={job['id']}")
    expect(page.locator("#curl")).to_contain_text("callback_url=none")

    *_, address, _, _ = shlex.split(page.locator("#curl").text_content())
    stored = service.get(f"/v1/jobs/{job['id']}/request").content
    again = service.post(address.removeprefix(service.url), data=stored).json()
    assert (again["status"], again["callback"]) == ("succeeded", None)


def test_a_workload_file_is_recognised_and_planned(page, service):
    page.goto(service.url)
    file = {"name": "cells.xlsx", "mimeType": "", "buffer": template_workbook("workload_plan")}
    page.locator("#file").set_input_files(file)
    expect(page.locator("#read-summary")).to_contain_text("periods")
    solve(page)

    expect(report(page).get_by_role("heading", name="Hours by cell and period")).to_be_visible()
    expect(button(page, "Operator sheets")).to_be_hidden()


def test_a_remedy_is_a_button(page, service):
    tasks = [{"id": "load", "time": 20}, {"id": "cure", "time": 70, "predecessors": ["load"]}]
    open_line(page, service, {"takt_from": {"available_time": 700, "demand": 14}, "tasks": tasks})
    solve(page, "No plan exists")
    expect(page.locator("#reasons")).to_contain_text(service.job(open_job(page))["result"]["conflict"][0]["message"])
    expect(button(page, "CSV")).to_be_hidden()

    solve(page, by=".remedy:has-text('demand') button")
    expect_board(page, "load", "cure")
    assert service.get(f"/v1/jobs/{open_job(page)['id']}/request").json()["takt_from"]["demand"] == 10


def test_a_point_of_a_sweep_opens_its_plan(page, service):
    page.goto(service.url)
    page.get_by_label("Example").select_option("sweeps/chair.json")
    solve(page, "Every point proved")
    report(page).get_by_role("button", name="4 stations").first.click()

    expect(page.locator("#chart .slot")).to_have_count(4)
    expect(page.locator("#verdict")).to_contain_text("Keeps every rule")
    assert posted(page)["stations"] == 4
