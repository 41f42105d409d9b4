"""Operator sheets as a browser prints them."""

import re

from taktline.reports import render_operator_sheets
from tests.reports.hand_made_samples import hand_made


def line_of(*sizes):
    """A station for each size, with so many tasks."""
    details = {"name": "Fit the left bracket", "time": 1, "current_station": 2, "equipment": ["driver"]}
    plan = [[f"{station}-{index}" for index in range(size)] for station, size in enumerate(sizes)]
    tasks = [{"id": name, **details, "notes": {"Torque": "4 Nm"}} for names in plan for name in names]
    for task in tasks[3:]:
        task["current_station"] = int(task["id"].split("-")[0]) + 1
    return hand_made({"takt_time": 100, "tasks": tasks, "equipment": [{"id": "driver"}]}, plan)


def printed_pages(page, documents, paper):
    page.set_content(render_operator_sheets(*documents))
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def test_a_workplace_takes_one_page_until_that_would_be_illegible(page):
    sizes = (4, 9, 13, 18, 24, 30, 38)
    assert [printed_pages(page, line_of(*sizes), paper) for paper in ("A4", "Letter")] == [len(sizes)] * 2
    assert printed_pages(page, line_of(70, 2), "A4") == 3
