"""A real Chromium. Every test also fails on a script error, a policy violation or a request to another host."""

import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

# The shell has no windows to build, which halves the cost of a test.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")

expect.set_options(timeout=30_000)  # patience for a busy machine; nothing here is timed


@pytest.fixture(scope="package")
def browser():
    named = os.environ.get("TAKTLINE_TEST_BROWSER")
    path = next(filter(None, map(shutil.which, [named] if named else BROWSERS)), None)
    if path is None:
        refuse = pytest.fail if os.environ.get("CI") else pytest.skip
        refuse("No browser: install chromium, or give its path in TAKTLINE_TEST_BROWSER.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    faults = []

    def note_console(message):
        # Chromium also logs each 4xx answer, and some tests ask for those.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            faults.append(message.text)

    def note_request(request):
        if urlsplit(request.url.removeprefix("blob:")).hostname != "127.0.0.1":
            faults.append(request.url)

    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    context.on("console", note_console)
    context.on("request", note_request)
    context.on("weberror", lambda error: faults.append(error.error))
    yield context.new_page()
    context.close()
    assert faults == []
