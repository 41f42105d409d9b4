import csv
import io
import json
import re
import shlex
from pathlib import Path

import openpyxl
from playwright.sync_api import expect

from taktline.files.templates import template_workbook
from tests.live import Client
from tests.problems import hard_line
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere, scored

EXAMPLES = Path(__file__).parents[3] / "examples"
TABLE = "Task;Time;Predecessors;Supplier\n1;20,5;;Acme\n2;30;1;Acme\n3;25;1;Acme\n4;24,5;2 3;Acme\n"


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def drop(page, name, text):
    files = page.evaluate_handle(
        "([name, text]) => { const t = new DataTransfer(); t.items.add(new File([text], name)); return t; }",
        [name, text],
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": files})


def solve(page, verdict="Proved optimal"):
    button(page, "Solve").click()
    expect(page.locator("#status:visible")).to_have_text(verdict)


def download(page, link):
    with page.expect_download() as arrival:
        page.get_by_role("link", name=link, exact=True).click()
    return arrival.value.suggested_filename, arrival.value.path().read_bytes()


def open_report(page):
    with page.context.expect_page() as arrival:
        page.get_by_role("link", name="Open report").click()
    report = arrival.value
    # This colour is the style sheet's, so the content security policy has let it through.
    expect(report.locator(".verdict")).to_have_css("background-color", "rgb(217, 240, 223)")
    return report


def open_job(page):
    return {"id": page.url.rpartition("#job=")[2]}


def overflows(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")


def test_from_a_dropped_file_to_downloads_and_back(page, service):
    page.goto(service.url)
    drop(page, "line.csv", TABLE)
    expect(page.locator("#read-summary")).to_contain_text("4 tasks, 4 precedence links, 100 of work")
    expect(page.get_by_role("list", name="Warnings")).to_contain_text("Supplier")
    expect(page.get_by_role("cell", name="20.5")).to_be_visible()

    page.get_by_label("Takt time").fill("46")
    solve(page)
    expect(page.locator(".station")).to_have_count(3)  # 100 s of work do not fit in 2 × 46
    first = page.url

    page.get_by_label("Takt time").fill("")
    page.get_by_label("Stations", exact=True).fill("2")
    page.get_by_label("Layout").select_option("U line")
    solve(page)
    assert sorted(page.locator(".station .load").all_text_contents()) == ["49.5", "50.5"]  # {3, 4} and {1, 2}

    name, content = download(page, "CSV")
    assert name.endswith(".csv")
    assert [row["station"] for row in csv.DictReader(io.StringIO(content.decode()))] == ["1", "1", "2", "2"]
    assert "Summary" in openpyxl.load_workbook(io.BytesIO(download(page, "Excel")[1])).sheetnames
    assert b"<h2>The U</h2>" in download(page, "HTML")[1]
    expect(open_report(page).get_by_role("heading", name="Precedence")).to_be_visible()

    page.goto(service.url)
    page.locator(f'#jobs a[href="#{first.partition("#")[2]}"]').click()
    expect(page.locator(".station")).to_have_count(3)
    expect(page.get_by_label("Takt time")).to_have_value("46")


def test_a_running_job_shows_its_plan_survives_a_reload_and_stops(page, service):
    page.goto(service.url)
    drop(page, "hard.json", json.dumps(hard_line()))
    solve(page, "Running")
    try:
        expect(page.locator("#chart .task")).to_have_count(len(hard_line()["tasks"]))
        page.reload()
        button(page, "Stop").click()
        expect(page.locator("#progress")).to_contain_text("Stopped after")
        expect(page.locator("#status")).to_have_text("Valid plan, not proved optimal")
        expect(page.locator("#result-title")).to_be_focused()
    finally:
        service.call("DELETE", f"/v1/jobs/{open_job(page)['id']}")


def test_a_gap_from_the_file_is_shown_and_can_be_changed(page, service):
    page.goto(service.url)
    drop(page, "hard.json", json.dumps(hard_line(gap=0.001) | {"goals": ["stations"]}))
    expect(page.get_by_label("Gap")).to_have_value("0.001")
    page.get_by_label("Gap").fill("0.5")
    solve(page, "Valid plan, not proved optimal")
    expect(page.locator("#progress")).to_contain_text("Came within the allowed gap")


def test_the_chart_follows_the_search_through_an_outage(page, service):
    """A real search improves when it will, so here the job's answers are scripted."""
    request, better = scored(LAMP, LAMP_PLAN)
    _, worse = scored(LAMP, [["base"], ["arm", "cord"], ["test"]])
    job = {"id": "1", "kind": "line_balance", "name": None, "status": "running"}
    polls = []
    page.route("**/v1/jobs/1/request", lambda route: route.fulfill(json=request))
    page.route("**/v1/jobs/1?wait=0", lambda route: route.fulfill(json=job | {"result": worse}))
    page.route("**/v1/jobs/1?wait=0.5", lambda route: polls.append(route))

    def next_poll():
        while not polls:
            page.wait_for_timeout(10)
        return polls.pop()

    page.clock.install()
    page.goto(f"{service.url}/#job=1")
    expect(page.locator(".station .load")).to_have_text(["20", "35.5", "30"])
    next_poll().fulfill(status=503, json={"detail": "The store is down."})
    expect(page.locator("#progress")).to_contain_text("trying again")
    page.clock.fast_forward(2000)
    next_poll().fulfill(json=job | {"result": better})
    expect(page.locator(".station .load")).to_have_text(["45.5", "40"])
    expect(button(page, "Stop")).to_be_visible()
    next_poll().fulfill(json=job | {"status": "failed", "result": better, "error": {"message": "Out of memory."}})
    expect(page.locator("#progress")).to_have_text("Out of memory.")
    expect(page.get_by_role("link", name="Excel")).to_be_visible()


def test_solving_a_reopened_job_again_calls_nobody_back(page, service):
    job = service.solve(LAMP)
    page.route("**/request", lambda route: route.fulfill(json=LAMP | {"callback_url": f"{service.url}/nowhere"}))
    page.goto(f"{service.url}/#job={job['id']}")
    with page.expect_request("**/v1/line-balances") as posted:
        solve(page)

    assert posted.value.post_data_json == LAMP | {"layout": "straight"}


def test_the_whole_path_by_keyboard_on_a_phone(page, service):
    def tab_to(target):
        for _ in range(20):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {target}")

    page.set_viewport_size({"width": 340, "height": 640})
    page.goto(service.url)
    tab_to(page.get_by_label("Example"))
    page.keyboard.press("ArrowDown")
    expect(page.locator("#read")).to_be_visible()
    assert not overflows(page)
    tab_to(page.locator("#file"))
    tab_to(page.get_by_label("Takt time"))
    page.keyboard.type("200\n")
    expect(page.locator("#status")).to_have_text("Proved optimal")
    assert not overflows(page)
    tab_to(page.get_by_role("link", name="Excel"))
    tab_to(button(page, "Copy curl line"))
    page.keyboard.press("Enter")
    expect(page.locator("#copied")).to_have_text("Copied")

    assert '"takt_time":200' in page.evaluate("navigator.clipboard.readText()")
    assert not overflows(open_report(page))


def test_names_stay_text_in_the_page_and_in_the_curl_line(page, service):
    text = "<img src=x onerror=f()> it's $(x)"
    request, _ = named_everywhere(text)
    page.goto(service.url)
    drop(page, "odd.json", json.dumps(request))
    solve(page)

    expect(page.locator("#read-title")).to_have_text(text)
    expect(page.locator("#jobs span").first).to_have_text(text)
    expect(page.locator("#chart")).to_contain_text(text)
    expect(page.locator("main img")).to_have_count(0)
    *_, address, flag, body = shlex.split(page.locator("#curl").text_content())
    assert (address, flag, json.loads(body)) == (f"{service.url}/v1/line-balances?wait=60", "--data-binary", request)


def test_the_curl_line_of_a_large_job_does_not_call_its_sender_back(page, start_service):
    service = start_service(callback_hosts="127.0.0.1", callback_secret="A" * 32, workers=1)
    problem = LAMP | {"metadata": {"padding": "x" * 20_000}}
    job = service.solve(problem | {"callback_url": f"{service.url}/healthz"})
    page.goto(f"{service.url}/#job={job['id']}")
    expect(page.locator("#curl")).to_contain_text("/request")

    *_, address, _, _ = shlex.split(page.locator("#curl").text_content())
    stored = service.get(f"/v1/jobs/{job['id']}/request").content
    again = service.post(address.removeprefix(service.url), data=stored).json()
    assert (again["status"], again["callback"]) == ("succeeded", None)


def test_a_workload_file_is_recognised_and_planned(page, service):
    page.goto(service.url)
    file = {"name": "cells.xlsx", "mimeType": "", "buffer": template_workbook("workload_plan")}
    page.locator("#file").set_input_files(file)
    expect(page.locator("#read-summary")).to_contain_text("periods")
    page.get_by_label("Allow backlog").check()
    solve(page)

    result = service.job(open_job(page))["result"]
    assert result["goals"][0]["name"] == "backlog"
    expect(page.locator(".period")).to_have_count(len(result["cells"]))


def test_a_file_that_cannot_be_read_says_why_and_can_be_told_its_columns(page, service):
    page.goto(service.url)
    drop(page, "line.csv", "Task,Early,Late\na,10,11\nb,20,22\n")
    expect(page.get_by_role("alert").filter(has_text="time_column")).to_be_visible()
    expect(button(page, "Solve")).to_be_hidden()

    page.get_by_label("Time column").fill("Late")
    button(page, "Read again").click()
    expect(page.locator("#read-summary")).to_contain_text("33 of work")
    expect(page.locator("#error")).to_be_hidden()


def test_a_line_with_no_plan_shows_its_conflict(page, service):
    page.goto(service.url)
    page.get_by_label("Example").select_option("no-plan.json")
    solve(page, "No plan exists")

    expect(page.locator("#plan")).to_contain_text(service.job(open_job(page))["result"]["conflict"][0]["message"])
    expect(page.get_by_role("link", name="CSV")).to_be_hidden()


def test_the_remedy_of_doubling_can_be_applied_on_the_page(page, service):
    page.goto(service.url)
    drop(page, "oven.csv", "Task,Time,Predecessors\nload,20,\ncure,70,load\npack,25,cure\n")
    page.get_by_label("Takt time").fill("50")
    solve(page, "No plan exists")
    expect(page.locator("#plan")).to_contain_text("There is a plan if the limit on doubled tasks is 1;")

    page.get_by_label("Limit on doubled tasks").fill("1")
    solve(page)
    assert service.job(open_job(page))["result"]["kpis"]["stations"] == 4


def test_the_page_works_with_a_key_and_never_shows_it(page, start_service):
    service = start_service(api_keys="ann:open-sesame", workers=1)
    job = Client(service.url, "open-sesame").solve(LAMP)
    page.goto(f"{service.url}/#job={job['id']}")
    page.get_by_label("API key").fill("wrong")
    page.keyboard.press("Enter")
    expect(page.locator("#key-message")).to_have_text("The service refused that key.")
    page.get_by_label("API key").fill("open-sesame")
    page.keyboard.press("Enter")

    solve(page)
    assert download(page, "CSV")[0] == "Lamp.csv"
    expect(open_report(page).get_by_role("heading", name="Lamp")).to_be_visible()
    expect(page.locator("#curl")).to_contain_text("Bearer $TAKTLINE_API_KEY")
    assert "open-sesame" not in page.content() + page.url

    button(page, "Forget my key").click()
    expect(page.locator("#key-message")).to_have_text("This service needs an API key.")


def test_a_late_refusal_of_the_old_key_does_not_ask_for_another(page, start_service):
    service = start_service(api_keys="ann:open-sesame", workers=1)
    job = Client(service.url, "open-sesame").solve(LAMP)
    held = []
    page.route("**/request", lambda route: held.append(route), times=1)
    page.goto(f"{service.url}/#job={job['id']}")
    page.get_by_label("API key").fill("open-sesame")
    page.keyboard.press("Enter")
    expect(page.locator("#recent")).to_be_visible()

    held[0].fulfill(status=401)

    expect(page.locator("#status")).to_have_text("Proved optimal")
    expect(page.locator("#key-form")).to_be_hidden()


def test_the_examples_on_offer_are_those_of_the_repository(service):
    offered = re.findall(r'<option value="([^"]+\.(?:json|csv))"', service.get("/").text)

    assert len(offered) > 1
    for name in offered:
        assert service.get(f"/page/examples/{name}").content == (EXAMPLES / name).read_bytes()
