"""What a planner does on the page, and sees there."""

import base64
import json

from playwright.sync_api import expect


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def drop(page, name, content):
    dropped = """([name, bytes]) => {
        const files = new DataTransfer();
        files.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt())], name));
        return files;
    }"""
    data = base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
    page.dispatch_event("#drop", "drop", {"dataTransfer": page.evaluate_handle(dropped, [name, data])})


def scenario(page):
    return page.evaluate("import('./page/scenarios.js').then((all) => JSON.parse(JSON.stringify(all.current())))")


def open_line(page, service, problem, plan=None):
    """`plan` is an evaluation's: a station an entry, or just its list of tasks."""
    stations = [each if isinstance(each, dict) else {"tasks": each} for each in plan or ()]
    page.goto(service.url)
    drop(page, "line.json", json.dumps(problem | ({"plan": stations} if plan else {})))
    expect(page.locator("#chart" if plan else "#bench")).to_be_visible()


def solve(page, verdict="Proved optimal", by="#solve"):
    with page.expect_response(lambda answer: answer.request.method == "POST" and "location" in answer.headers):
        page.locator(by).click()
    expect(page.locator("#status")).to_have_text(verdict)


def task(page, name):
    return page.locator(f'#chart [data-task="{name}"]')


def column(page, station, operator=None):
    return page.locator(
        f'#chart .slot[data-station="{station}"]' + (f'[data-operator="{operator}"]' if operator else "")
    )


def spot(target, height=0.5):
    """A point in it, so far up from its foot."""
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] * (1 - height)


def carry(page, source, target, height=0.95):
    """Drags with the mouse, and does not let go."""
    page.mouse.move(*spot(source))
    page.mouse.down()
    page.mouse.move(*spot(target, height), steps=3)


def drag(page, source, target, height=0.95):
    carry(page, source, target, height)
    page.mouse.up()


def expect_board(page, *columns):
    """Each column's tasks from the foot up, parted by spaces."""
    read = """() => {
        const chart = document.getElementById("chart").shadowRoot;
        const at = ({ dataset }) => `${dataset.station} ${dataset.operator}`;
        const stacks = Map.groupBy(chart?.querySelectorAll("[data-task]") ?? [], at);
        const ids = (slot) => (stacks.get(at(slot)) ?? []).map((block) => block.dataset.task).join(" ");
        return document.getElementById("plan").ariaBusy === "false" && [...chart.querySelectorAll(".slot")].map(ids);
    }"""
    for _ in range(1500):
        if (seen := page.evaluate(read)) == list(columns):
            return
        page.wait_for_timeout(20)
    assert seen == list(columns)


def download(page, name):
    with page.expect_download() as arrival:
        button(page, name).click()
    return arrival.value.suggested_filename, arrival.value.path().read_bytes()


def opened(page, name):
    with page.context.expect_page() as arrival:
        button(page, name).click()
    # This is the style sheet's doing, so the content security policy has let it through.
    expect(arrival.value.locator("body")).to_have_css("color", "rgb(28, 39, 51)")
    return arrival.value


def report(page):
    """It is fetched once it comes into sight."""
    page.locator("#downloads").scroll_into_view_if_needed()
    expect(page.locator("#report")).to_have_attribute("aria-busy", "false")
    return page.locator("#report")


def open_job(page):
    return {"id": page.url.rpartition("#job=")[2]}


def overflows(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
