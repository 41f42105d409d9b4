"""The bulletin of docs/files.md, balanced by the command on that page."""

import csv
import json
import re
import shlex
from pathlib import Path

from click.testing import CliRunner

from taktline.files import read_problem
from taktline.service.cli import main

ROOT = Path(__file__).parents[3]
BULLETIN = ROOT / "examples" / "garment-bulletin.csv"


def solved(*arguments):
    run = CliRunner().invoke(main, [*map(str, arguments), "--json", "--time-limit=120"], catch_exceptions=False)
    assert run.exit_code == 0, run.output
    return json.loads(run.stdout)


def test_the_command_gives_what_the_page_says(monkeypatch, tmp_path):
    page = (ROOT / "docs" / "files.md").read_text(encoding="utf-8").replace("\\\n", "")
    command = re.search(r"^taktline (solve examples/garment-bulletin.csv.*)", page, re.MULTILINE)[1]
    monkeypatch.chdir(ROOT)
    result = solved(*shlex.split(command), "--xlsx", tmp_path / "line.xlsx")
    rows = {row["Op No"]: row for row in csv.DictReader(BULLETIN.read_text(encoding="utf-8").splitlines())}

    copies = [station["copies"] for station in result["stations"]]
    assert (result["status"], sum(copies), len(copies), max(copies)) == ("optimal", 27, 15, 3)
    assert "27 operators at 15 stations" in page
    for station in result["stations"]:
        own = [rows[task["id"]] for task in station["tasks"]]
        assert round(sum(float(row["SAM (min)"]) for row in own) / station["copies"], 9) <= 0.6
        assert len({row["Machine type"] for row in own} - {""}) <= 2

    again = read_problem((tmp_path / "line.xlsx").read_bytes(), None, {}).problem
    assert again["takt_from"] == {"available_time": 480, "demand": 680, "efficiency": 0.85}
    assert again["tasks"][22].items() > {"category": "Zip", "time": 1.45}.items()
    assert (again["tasks"][22]["equipment"], again["tasks"][22]["notes"]) == (
        ["Lockstitch"],
        {"Attachment": "Zipper foot"},
    )


def test_machines_and_notes_alone_leave_the_plan_as_it_was():
    def plan(*flags):
        result = solved("solve", BULLETIN, "--stations=4", "--threads=1", *flags)
        return [[task["id"] for task in station["tasks"]] for station in result["stations"]]

    assert plan() == plan("--equipment-column=none", "--notes-columns=none")
