"""Opens a job whose answers are scripted, and reads what the page would post."""

from playwright.sync_api import expect

JOB = {"id": "1", "kind": "line_balance", "name": "Scripted", "status": "succeeded", "created_at": "2026-01-05T08:00Z"}


def open_scripted(page, service, request, result, **changes):
    job = JOB | changes
    page.route("**/v1/jobs?limit=10", lambda route: route.fulfill(json={"jobs": [job]}))
    page.route("**/v1/jobs/1/request", lambda route: route.fulfill(json=request))
    page.route("**/v1/jobs/1?wait=0", lambda route: route.fulfill(json=job | {"result": result}))
    page.goto(f"{service.url}/#job=1")
    expect(page.locator("#status")).to_be_visible()


def posted(page, path="line-balances"):
    """What Solve sends."""
    page.route(f"**/v1/{path}", lambda route: route.fulfill(status=429, json={"detail": "Busy."}), times=1)
    with page.expect_response(f"**/v1/{path}") as answer:
        page.locator("#solve").click()
    expect(page.locator("#error")).to_contain_text("Busy.")
    return answer.value.request.post_data_json


def fill(page, values):
    for label, value in values.items():
        page.get_by_label(label).fill(str(value))


def without(problem, *fields):
    return {name: value for name, value in problem.items() if name not in fields}
