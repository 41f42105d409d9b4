"""A client that openapi-python-client generates from `openapi.yaml` works against the live service."""

import importlib
import io
import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

ROOT = Path(__file__).parents[3]
PACKAGE = "generated_taktline_client"
LINE = {
    "Tasks": [("Task", "Time", "Predecessors"), ("load", 20), ("cure", 40, "load"), ("pack", 25, "cure")],
    "Settings": [("Setting", "Value"), ("takt_time", 45), ("layout", "u"), ("time_limit", 7), ("seed", 3)],
}


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    """Imports a module of the client by its name."""
    folder = tmp_path_factory.mktemp("client")
    (folder / "config.yaml").write_text("post_hooks: []")  # they only format the code
    arguments = ["--path", ROOT / "openapi.yaml", "--output-path", PACKAGE, "--meta", "none", "--config", "config.yaml"]
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning", *arguments]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield lambda name: importlib.import_module(f"{PACKAGE}.{name}")


@pytest.fixture
def call(generated, service):
    """Calls an operation, such as `jobs.read_job`, and gives the parsed answer."""
    with generated("client").Client(service.url, httpx_args={"trust_env": False}, timeout=90) as client:
        yield lambda name, **arguments: generated(f"api.{name}").sync(client=client, **arguments)


@pytest.fixture
def line_file(generated):
    book, content = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in LINE.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return generated("types").File(io.BytesIO(content.getvalue()))


def test_it_imports_a_line(call, line_file):
    problem = call("problems.import_line", body=line_file).problem
    assert [(task["id"], task["time"]) for task in problem["tasks"]] == [("load", 20), ("cure", 40), ("pack", 25)]


@pytest.mark.parametrize("operation", ["balance_line_file", "balance_line"])
def test_it_solves_a_line_with_the_files_own_settings(call, line_file, operation):
    job = call(f"problems.{operation}", body=line_file, wait=60)
    assert (job.result.status, job.result.kpis.stations, job.warnings) == ("optimal", 2, [])  # 3 on a straight line
    request = call("jobs.read_job_request", id=job.id).to_dict()
    assert (request["takt_time"], request["layout"], request["options"]) == (45, "u", {"time_limit": 7, "seed": 3})


def test_a_parameter_that_is_given_outranks_the_file(call, line_file):
    job = call("problems.balance_line_file", body=line_file, takt_time=85, wait=60)
    assert (job.result.kpis.takt_time, job.result.kpis.stations) == (85, 1)


@pytest.mark.parametrize("file_name", ["line.xlsx", None])
def test_it_posts_a_workbook_in_a_form(generated, call, line_file, file_name):
    line_file.file_name = file_name
    job = call("problems.balance_line", body=generated("models").BalanceLineFilesBody(line_file), wait=60)
    assert job.result.kpis.total_work == 85


def test_it_fetches_imports_and_solves_a_workload(call):
    problem = call("problems.import_workload", body=call("problems.workload_template")).problem
    job = call("problems.plan_workload_file", body=call("problems.workload_template"), wait=60)
    assert job.result.status == "optimal"
    assert {row.part for row in job.result.production} == {part["id"] for part in problem["parts"]}
    assert "Summary" in openpyxl.load_workbook(call("jobs.read_workbook", id=job.id).payload).sheetnames


@pytest.mark.parametrize(
    ("example", "operation", "model", "status"),
    [
        ("parallel-tasks", "balance_line", "LineRequest", "optimal"),
        ("no-plan", "balance_line", "LineRequest", "infeasible"),
        ("workload", "plan_workload", "WorkloadRequest", "optimal"),
    ],
)
def test_it_posts_json(generated, call, example, operation, model, status):
    problem = json.loads((ROOT / "examples" / f"{example}.json").read_text())
    job = call(f"problems.{operation}", body=getattr(generated("models"), model).from_dict(problem), wait=60)
    assert job.result.status == status
    assert call("jobs.read_job_request", id=job.id).to_dict() == problem


def test_it_parses_a_refusal(call, line_file):
    error = call("problems.balance_line_file", body=line_file, takt_time=-1)
    assert (error.status, [fault.pointer for fault in error.errors]) == (422, ["/takt_time"])
