"""The page around the board: files in and out, scenarios, keys, and a user's texts."""

import csv
import io
import json
import re
import shlex
from pathlib import Path

from playwright.sync_api import expect

from tests.live import Client
from tests.reports.factory_samples import labelled_everywhere
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere
from tests.service.page.planner import (
    button,
    column,
    download,
    drag,
    drop,
    expect_board,
    open_line,
    opened,
    overflows,
    report,
    solve,
    task,
)

EXAMPLES = Path(__file__).parents[3] / "examples"
TABLE = "Task;Time;Predecessors;Supplier\n1;20,5;;Acme\n2;30;1;Acme\n3;25;1;Acme\n4;24,5;2 3;Acme\n"


def test_from_a_dropped_file_to_downloads_and_back_on_a_phone(page, service):
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto(service.url)
    drop(page, "line.csv", TABLE)
    expect(page.locator("#read-summary")).to_contain_text("4 tasks, 4 precedence links, 100 of work")
    expect(page.get_by_role("list", name="Warnings")).to_contain_text("Supplier")

    page.get_by_label("Layout").select_option("U line")
    page.get_by_label("Stations", exact=True).fill("2")
    page.keyboard.press("Enter")
    expect(page.locator("#status")).to_have_text("Proved optimal")
    expect(page.locator("#goals")).to_contain_text("Cycle time 50.5, proved.")
    expect(report(page).get_by_role("heading", name="The U")).to_be_visible()
    assert not overflows(page)

    name, content = download(page, "CSV")
    assert name == "line.csv"
    assert [row["station"] for row in csv.DictReader(io.StringIO(content.decode()))] == ["1", "1", "2", "2"]
    assert b"Proved optimal" in download(page, "HTML")[1]
    button(page, "Copy curl line").click()
    expect(page.locator("#copied")).to_have_text("Copied")
    assert '"stations":2' in page.evaluate("navigator.clipboard.readText()")

    job = page.url.partition("#")[2]
    page.once("dialog", lambda dialog: dialog.accept())
    button(page, "Close").click()
    page.locator(f'#jobs a[href="#{job}"]').click()
    expect(page.locator("#chart .slot")).to_have_count(2)


def test_an_edit_is_no_longer_called_optimal_and_is_saved_with_its_scenario(page, service):
    open_line(page, service, LAMP, LAMP_PLAN)
    solve(page)
    expect_board(page, "base arm", "cord test")
    button(page, "Duplicate").click()
    expect_board(page, "base arm", "cord test")
    button(page, "Lamp").click()
    expect_board(page, "base arm", "cord test")
    drag(page, task(page, "cord"), column(page, 1))
    expect(page.locator("#status")).to_be_hidden()
    assert b"optimal<" not in download(page, "HTML")[1]
    name, saved = download(page, "Plan as JSON")

    page.reload()
    expect_board(page, "base arm cord", "test")
    button(page, "Lamp (2)").click()
    expect_board(page, "base arm", "cord test")
    drop(page, name, saved.decode())
    expect_board(page, "base arm cord", "test")


def test_two_tabs_keep_each_others_edits(page, service):
    open_line(page, service, LAMP, LAMP_PLAN)
    other = page.context.new_page()
    other.goto(service.url)
    button(other, "Add a station").click()

    expect_board(page, "base arm", "cord test", "")


def test_a_browser_with_no_room_says_so_and_goes_on(page, service):
    page.add_init_script("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }")
    open_line(page, service, LAMP, LAMP_PLAN)

    expect(page.locator("#unstored")).to_be_visible()


def test_names_and_notes_stay_text_in_the_page_and_in_the_curl_line(page, service):
    text = "<img src=x onerror=f()> it's \"$(x)"
    for request, _ in labelled_everywhere(text), named_everywhere(text):
        open_line(page, service, request)
        solve(page)
        page.locator("#chart [data-task]").first.click()
        expect(page.locator("#chart")).to_contain_text(text)
        expect(report(page)).to_contain_text(text)
        expect(page.locator("main img")).to_have_count(0)

    expect(page.locator("#scenarios [aria-pressed=true]")).to_contain_text(text)
    expect(page.locator("#jobs span").first).to_have_text(text)
    *_, address, flag, body = shlex.split(page.locator("#curl").text_content())
    assert (address, flag, json.loads(body)) == (f"{service.url}/v1/line-balances?wait=60", "--data-binary", request)


def test_the_page_works_with_a_key_and_never_shows_it(page, start_service):
    service = start_service(api_keys="ann:open-sesame", workers=1)
    job = Client(service.url, "open-sesame").solve(LAMP)
    held = []
    page.route("**/request", lambda route: held.append(route), times=1)
    page.goto(f"{service.url}/#job={job['id']}")
    page.get_by_label("API key").fill("wrong")
    page.keyboard.press("Enter")
    expect(page.locator("#key-message")).to_have_text("The service refused that key.")
    page.get_by_label("API key").fill("open-sesame")
    page.keyboard.press("Enter")

    expect(page.locator("#recent")).to_be_visible()
    held[0].fulfill(status=401)  # a late refusal of the old key must not ask for another
    expect_board(page, "base arm", "cord test")
    expect(page.locator("#key-form")).to_be_hidden()

    solve(page)
    assert download(page, "CSV")[0] == "Lamp.csv"
    expect(opened(page, "Open report").get_by_role("heading", name="Lamp")).to_be_visible()
    expect(page.locator("#curl")).to_contain_text("Bearer $TAKTLINE_API_KEY")
    assert "open-sesame" not in page.content() + page.url

    button(page, "Forget my key").click()
    expect(page.locator("#key-message")).to_have_text("This service needs an API key.")


def test_the_examples_on_offer_are_those_of_the_repository(service):
    offered = re.findall(r'<option value="([^"]+\.(?:json|csv))"', service.get("/").text)

    assert len(offered) > 1
    for name in offered:
        assert service.get(f"/page/examples/{name}").content == (EXAMPLES / name).read_bytes()
