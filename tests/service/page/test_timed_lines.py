"""Two-sided lines, teams and setups on the page. The jobs are scripted."""

import pytest
from playwright.sync_api import expect

from tests.reports.timed_samples import FRIDGE, fridge, press, van
from tests.service.page.scripting import STRAIGHT, fill, open_scripted, posted, without


def span(block, takt):
    """Its start and end, measured against its bar."""
    inner, bar = block.bounding_box(), block.locator("..").bounding_box()
    edges = (inner["x"], inner["x"] + inner["width"])
    return pytest.approx([takt * (x - bar["x"]) / bar["width"] for x in edges], abs=0.3)


def test_a_two_sided_line_has_a_bar_a_workplace_and_keeps_its_sides(page, service):
    request, result = van()
    open_scripted(page, service, request, result)

    expect(page.locator(".station .who")).to_have_text(["1 left", "1 right", "2 right"])
    expect(page.locator(".station .load")).to_have_text(["52", "34", "45"])
    expect(page.locator("#chart .key")).to_have_text(["Waiting", "Takt 60 s"])
    assert span(page.locator(".bar .wait"), 60) == [14, 24]
    expect(page.locator(".figures")).to_contain_text("Operators3")
    expect(page.locator("#timing tbody tr").nth(3).locator("td")).to_have_text(["1", "right", "pipe", "24 s", "20 s"])
    assert posted(page) == request

    page.get_by_label("Layout").select_option("straight")
    expect(page.locator("#sides-note")).to_be_visible()
    assert posted(page) == request | STRAIGHT | {"tasks": [without(task, "side") for task in request["tasks"]]}


def test_a_teams_size_is_a_setting(page, service):
    request, result = press()
    open_scripted(page, service, request, result)

    expect(page.locator(".station .who")).to_have_text([f"1 operator {number}" for number in (1, 2, 3)])
    expect(page.locator("#aim")).to_have_text("Finds the fewest operators for this takt, then the fewest stations.")
    assert posted(page) == request | STRAIGHT

    fill(page, {"Operators a station": ""})
    page.get_by_label("Layout").select_option("Two-sided")
    assert posted(page) == without(request, "max_station_operators") | {"layout": "two_sided"}


def test_setups_and_the_return_are_drawn_and_passed_on(page, service):
    request, result = fridge()
    open_scripted(page, service, request, result)

    assert span(page.locator(".bar .setup").first, 50) == [18, 22]
    assert span(page.locator(".bar .return").first, 50) == [42, 48]
    expect(page.locator(".figures")).to_contain_text("Setups and walking16 s")
    expect(page.locator("#timing tbody tr").nth(2).locator("td")).to_have_text(["1", "coil", "4 s", "22 s", "20 s"])
    expect(page.locator("#read-tables")).to_contain_text("rear → front: 6, front → rear: 2")
    assert posted(page) == FRIDGE | STRAIGHT
