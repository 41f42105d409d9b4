"""`taktline solve`. Most tests call it in this process, where the solvers are loaded once."""

import json
import os
import pty
import signal
import subprocess
import sys

import openpyxl
import pytest
from click.testing import CliRunner

from taktline.files.templates import template_workbook
from taktline.service.cli import main
from tests.problems import hard_line, small_line, small_workload

FILES = {
    "json": '{"tasks": [{"id": 1, "time": 30}, {"id": 2, "time": 25, "predecessors": [1]}, '
    '{"id": 3, "time": 40, "predecessors": [2]}]}',
    "csv": "Task;Time;Predecessors\n1;30;\n2;25;1\n3;40;2\n",
    "tsv": "Task\tTime\tPredecessors\n1\t30\t\n2\t25\t1\n3\t40\t2\n",
    "alb": "<number of tasks>\n3\n<task times>\n1 30\n2 25\n3 40\n<precedence relations>\n1,2\n2,3\n<end>\n",
    "IN2": "3\n30\n25\n40\n1,2\n2,3\n-1,-1\n",
    "worker times": "3\n30 30\n25 25\n40 Inf\n1 2\n2 3\n-1 -1\n",
}


def solve(content, *arguments):
    data = json.dumps(content) if isinstance(content, dict) else content
    return CliRunner().invoke(main, ["solve", "-", *map(str, arguments)], input=data, catch_exceptions=False)


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_plan(name):
    run = solve(FILES[name], "--takt-time", 60, "--json")
    assert run.exit_code == 0, run.output
    assert [station["load"] for station in json.loads(run.stdout)["stations"]] == [55, 40]


def test_the_remedy_of_doubling_is_shown_and_works_as_a_flag(tmp_path):
    table = "Task,Time,Predecessors\nload,20,\ncure,70,load\npack,25,cure\n"
    run = solve(table, "--takt-time", 50, "--report", tmp_path / "r.html", "--xlsx", tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    cells = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    for shown in " ".join(run.stdout.split()), (tmp_path / "r.html").read_text(encoding="utf-8"), cells:
        assert "max_parallel_tasks" in shown and "There is a plan if the limit on doubled tasks is 1;" in shown
    assert (run.exit_code, solve(table, "--takt-time", 50, "--max-parallel-tasks", 1).exit_code) == (3, 0)


def test_it_prints_a_station_table():
    run = solve(small_line())
    assert run.exit_code == 0 and "Station" in run.stdout and all(f"t{number}" in run.stdout for number in range(11))


def test_it_tells_a_workload_from_a_line():
    assert json.loads(solve(small_workload(), "--json").stdout)["kpis"]["overtime_hours"] == 30


@pytest.mark.parametrize("kind", ["line_balance", "workload_plan"])
def test_it_reads_a_workbook_and_writes_all_three_files(tmp_path, kind):
    outputs = [part for name in ("report", "csv", "xlsx") for part in (f"--{name}", tmp_path / f"plan.{name}")]
    assert solve(template_workbook(kind), *outputs).exit_code == 0
    assert "<svg" in (tmp_path / "plan.report").read_text()
    assert len((tmp_path / "plan.csv").read_text().splitlines()) > 2
    assert len(openpyxl.load_workbook(tmp_path / "plan.xlsx").sheetnames) > 1


def test_operator_sheets_are_written_only_for_a_line_with_a_plan(tmp_path):
    file = tmp_path / "sheets.html"
    run = solve(small_workload(), "--operator-sheets", file)
    assert (run.exit_code, run.stdout) == (2, "") and "have no operator sheets" in run.stderr
    run = solve(small_line(takt_time=24), "--operator-sheets", file, "--csv", tmp_path / "plan.csv")
    assert run.exit_code == 3 and "is not written" in run.stderr and list(tmp_path.iterdir()) == [tmp_path / "plan.csv"]
    assert solve(FILES["csv"], "--takt-time", 60, "--operator-sheets", file).exit_code == 0
    assert file.read_text(encoding="utf-8").count("<article") == 2


@pytest.mark.parametrize("command", ["solve", "evaluate"])
def test_the_help_fits_one_screen_and_the_full_help_has_every_flag(command):
    short, full = (CliRunner().invoke(main, [command, flag], terminal_width=78).stdout for flag in ("-h", "--help-all"))
    assert len(short.splitlines()) <= 60 and max(map(len, short.splitlines())) <= 80
    assert short.count(f"  taktline {command} ") == 2 and "--help-all" in short and "--operator-sheets FILE" in short
    flags = {flag for option in main.commands[command].params for flag in option.opts} - {"file"}
    assert flags <= set(full.replace(",", " ").split())


def test_no_plan_is_exit_code_3_with_the_conflict():
    run = solve(small_line(takt_time=24))
    assert run.exit_code == 3 and "t3" in run.stdout


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        (small_line(cycle_time=5), [], "/cycle_time"),
        ("{", [], "JSON"),
        (small_line(), ["--takt-time", "fast"], "takt_time"),
        (small_line(), ["--max-tasks", 3], "limit is 3"),
        (small_line(), ["--csv", "no/such/folder.csv"], "no/such"),
    ],
)
def test_bad_input_is_exit_code_2_with_its_cause(content, arguments, cause):
    run = solve(content, *arguments)
    assert (run.exit_code, run.stdout) == (2, "") and cause in run.stderr


def test_it_will_not_overwrite_its_input(tmp_path):
    (tmp_path / "tasks.csv").write_text(FILES["csv"])
    run = CliRunner().invoke(main, ["solve", str(tmp_path / "tasks.csv"), "--csv", str(tmp_path / "tasks.csv")])
    assert run.exit_code == 2 and "is the input" in run.stderr


def test_warnings_go_to_standard_error():
    run = solve("Task,Time,Colour\na,1,red\n", "--takt-time", 1, "--json")
    assert "Colour" in run.stderr and json.loads(run.stdout)["status"] == "optimal"


def test_a_terminal_shows_progress_and_ctrl_c_gives_the_best_plan(tmp_path):
    (tmp_path / "line.json").write_text(json.dumps(hard_line()))
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "taktline", "solve", tmp_path / "line.json", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as run:
        os.close(terminal)
        shown = b""
        while b"stations " not in shown:
            shown += os.read(screen, 4096)
        run.send_signal(signal.SIGINT)
        result = json.load(run.stdout)
    os.close(screen)
    assert (run.returncode, result["status"], result["stop_reason"]) == (0, "feasible", "stopped")


@pytest.mark.parametrize(
    ("flags", "counted"),
    [("--sweep --min-stations 1 --max-stations 3", "stations"), ("--min-operators 1 --max-operators 3", "operators")],
)
def test_it_sweeps_a_range(flags, counted):
    result = json.loads(solve(FILES["csv"], *flags.split(), "--json").stdout)
    assert (result["counted"], [point["cycle_time"] for point in result["points"]]) == (counted, [95, 55, 40])


def test_a_sweep_is_no_other_kind():
    run = solve(small_workload(), "--sweep", "--kind", "workload_plan")
    assert run.exit_code == 2 and "Give one of the two" in run.stderr


def test_flags_for_two_kinds_of_team_are_refused_together():
    run = solve(FILES["csv"], "--takt-time", 60, "--layout", "two_sided", "--max-station-operators", 3)
    assert run.exit_code == 2
    assert 'max_station_operators cannot be combined with layout "two_sided"' in " ".join(run.output.split())
