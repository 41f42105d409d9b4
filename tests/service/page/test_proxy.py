"""The API, the page and the explorer through a real nginx, under a prefix that it passes on and one that it strips."""

import json
import signal

import pytest
import yaml
from playwright.sync_api import expect

from tests.live import Client, Service
from tests.rigged import PROGRAM, cued
from tests.service.page.nginx import PASSED_ON, STRIPPED, nginx_before
from tests.service.page.planner import button, download, drop, opened, report, solve

KEY = "open-sesame"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    settings = {"url_prefix": PASSED_ON, "trusted_proxies": "127.0.0.1", "api_keys": f"ann:{KEY}"}
    site = Service(tmp_path_factory.mktemp("site"), program=PROGRAM, workers=1, api_processes=1, **settings).start()
    try:
        yield site.await_ready()
    finally:
        site.end(signal.SIGKILL)


@pytest.fixture(scope="module")
def proxy(site, tmp_path_factory):
    with nginx_before(site, tmp_path_factory.mktemp("nginx")) as url:
        yield Client(url, KEY)


@pytest.mark.parametrize("prefix", [PASSED_ON, STRIPPED])
def test_a_job_is_found_at_its_location(proxy, prefix):
    past_nginxs_own_limit = json.dumps(cued()) + " " * 2**20
    posted = proxy.post(f"{prefix}/v1/line-balances", data=past_nginxs_own_limit)
    location = posted.headers["Location"]

    assert location == f"{prefix}/v1/jobs/{posted.json()['id']}"
    assert proxy.get(f"{location}?wait=30").json()["status"] == "succeeded"
    assert Client(proxy.url).get(location).status_code == 401


def test_probes_need_no_prefix_and_script_name_does_not_outrank_the_settings(site):
    for path in "/healthz", "/readyz", "/metrics":
        assert site.get(path, headers={"SCRIPT_NAME": "/other"}).status_code == 200


def give_key(page):
    page.get_by_label("API key").fill(KEY)
    page.keyboard.press("Enter")


def test_the_page_stays_under_its_prefix_and_apart_from_another(page, proxy):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(proxy.url + STRIPPED)
    give_key(page)
    drop(page, "line.json", json.dumps(cued(name="North")))
    solve(page, "Valid plan, not proved optimal")
    expect(report(page).get_by_role("table").first).to_be_visible()
    assert download(page, "CSV")[0] == "North.csv"
    expect(opened(page, "Open report").get_by_role("heading", name="North")).to_be_visible()
    with page.expect_download() as template:
        page.get_by_role("link", name="line", exact=True).click()
    assert template.value.path().read_bytes().startswith(b"PK")
    expect(page.locator("#curl")).to_contain_text(f"'{proxy.url}{STRIPPED}/v1/line-balances?")
    assert [url for url in asked if not url.startswith((proxy.url + STRIPPED, "blob:"))] == []

    page.goto(proxy.url + PASSED_ON)
    expect(page.locator("#key-message")).to_have_text("This service needs an API key.")
    expect(page.locator("#welcome")).to_be_visible()

    page.goto(f"{proxy.url}{STRIPPED}/")
    expect(button(page, "North")).to_be_visible()
    expect(page.locator("#recent")).to_be_visible()


def test_try_it_out_calls_the_api_under_the_prefix(page, proxy):
    # The explorer takes seconds to resolve the whole document, so it gets the served one cut down to one route.
    served = yaml.load(proxy.get(f"{PASSED_ON}/openapi.yaml").text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    health = {"Health": served["components"]["schemas"]["Health"]}
    served |= {"paths": {"/healthz": served["paths"]["/healthz"]}, "components": {"schemas": health}}
    page.route(f"{proxy.url}{PASSED_ON}/openapi.yaml", lambda route: route.fulfill(json=served))
    page.goto(f"{proxy.url}{PASSED_ON}/docs#/Operations/health")
    button(page, "Try it out").click()
    button(page, "Execute").click()

    expect(page.locator(".request-url pre")).to_have_text(f"{proxy.url}{PASSED_ON}/healthz")
    expect(page.locator(".live-responses-table")).to_contain_text('"status": "ok"')
