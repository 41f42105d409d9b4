"""The OpenAPI document is current, and the live service keeps to it."""

import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin

import pytest
import schemathesis
import yaml

from taktline.service.api.app import openapi_text
from taktline.service.api.spec import OCTETS, XLSX
from tests.problems import hard_line, small_line, sweep_of

ROOT = Path(__file__).parents[3]
COMMITTED = (ROOT / "openapi.yaml").read_text()
SPEC = yaml.load(COMMITTED, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def test_the_committed_file_is_current():
    assert openapi_text() == COMMITTED, "run `make openapi`"


def test_it_is_valid_openapi_3_1():
    assert SPEC["openapi"].startswith("3.1")
    schemathesis.openapi.from_dict(SPEC).validate()


def test_it_has_no_aliases_of_which_openapi_generator_takes_only_50():
    assert not any(isinstance(event, yaml.AliasEvent) for event in yaml.parse(COMMITTED))


@pytest.mark.parametrize("name", ["balance_line_file", "plan_workload_file", "import_line", "import_workload"])
def test_a_generator_that_keeps_only_the_first_media_type_can_post_a_file(name):
    (post,) = (path["post"] for path in SPEC["paths"].values() if path.get("post", {}).get("operationId") == name)
    assert next(iter(post["requestBody"]["content"])) == "application/octet-stream"
    # A client may send every default, and a parameter outranks the file.
    assert {each["name"] for each in post["parameters"] if "default" in each["schema"]} <= {"wait"}


def test_alternatives_are_written_as_openapi_generator_reads_them():
    schemas = SPEC["components"]["schemas"]
    assert "oneOf" in schemas["Job"]["properties"]["result"]
    hours = schemas["Cell"]["properties"]["regular_hours"]
    assert [way["type"] for way in hours["anyOf"]] == ["number", "array", "null"] and "type" not in hours


@pytest.mark.parametrize(
    ("accept", "media_type"), [("*/*", XLSX), ("application/json", XLSX), (f"{XLSX}, {OCTETS}", XLSX), (OCTETS, OCTETS)]
)
def test_a_workbook_comes_as_plain_bytes_only_if_asked(service, accept, media_type):
    answer = service.get("/v1/line-imports/template.xlsx", headers={"Accept": accept})
    assert answer.headers["Content-Type"] == media_type


def test_every_operation_and_field_is_described():
    operations = [each for path in SPEC["paths"].values() for name, each in path.items() if name != "parameters"]
    assert all(operation["summary"] for operation in operations)
    for schema, body in SPEC["components"]["schemas"].items():
        assert all("description" in field for field in body["properties"].values()), schema


@pytest.mark.parametrize("path", ["/v1/line-balances", "/v1/line-sweeps", "/v1/workload-plans", "/v1/line-evaluations"])
def test_the_examples_work(service, path):
    example = SPEC["paths"][path]["post"]["requestBody"]["content"]["application/json"]["example"]
    answer = service.post(path, json=example).json()
    assert answer["feasible"] if "plan" in example else service.job(answer, wait=30)["result"]["status"] == "optimal"


def test_real_jobs_of_every_sort_keep_to_it(service):
    """Generated problems are seldom well-formed, so schemathesis alone would see few results."""
    api = schemathesis.openapi.from_dict(SPEC)
    problems = [json.loads(path.read_text()) for path in sorted((ROOT / "examples").glob("*.json"))]
    ranges = {"min_stations": 2, "max_stations": 4}, {"min_operators": 2, "max_operators": 4}
    sweeps = [service.submit(sweep_of(small_line(), **ends), 60, "line-sweeps") for ends in ranges]
    running = service.with_plan(hard_line())
    try:
        solved = [service.solve(problem | {"options": {"time_limit": 0.3}}) for problem in problems]
        for job in [running, *solved, *sweeps]:
            for route in "/v1/jobs/{id}", "/v1/jobs/{id}/request", "/v1/jobs":
                api[route]["GET"].validate_response(service.get(route.format_map(job)))
    finally:
        service.stop(running)


def test_the_explorer_loads_only_what_the_service_serves(service):
    page = service.get("/docs")
    assets = re.findall(r'(?:src|href)="([^"]+)"', page.text)
    assert len(assets) == 4 and page.headers["Content-Security-Policy"].startswith("default-src 'self'")
    assert all(service.get(urljoin("/docs", asset)).ok for asset in assets)
    assert service.get("/openapi.yaml").content.decode() == COMMITTED


def test_schemathesis_finds_no_fault(start_service, tmp_path):
    site = start_service(max_time_limit=0.2)
    refusals = [400, 404, 405, 409, 413, 414, 422]
    (tmp_path / "schemathesis.toml").write_text(f"[checks.negative_data_rejection]\nexpected-statuses = {refusals}\n")
    arguments = [
        *("run", f"{site.url}/openapi.yaml", "--seed=1", "--max-examples=8", "--generation-database=none"),
        *("--phases=examples,fuzzing", "--suppress-health-check=all", "--no-color", "--no-shrink"),
        # A problem can fit the schema and still be malformed: a precedence loop, for one.
        "--exclude-checks=positive_data_acceptance",
    ]
    run = subprocess.run([Path(sys.executable).parent / "st", *arguments], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert '"level": "error"' not in site.log_text
