"""The image, compose.yaml and kubernetes/, as far as they can be checked with no Docker engine and no cluster."""

import re
import signal
import socket
from dataclasses import fields
from pathlib import Path

import kubernetes_validate
import pytest
import yaml

from scripts import health_check
from taktline.workers.settings import Settings
from tests.live import Client, Service, eventually, free_port
from tests.rigged import PROGRAM

ROOT = Path(__file__).parents[1]
MANIFESTS = sorted((ROOT / "kubernetes").glob("*.yaml"))
RESOURCES = {
    f"{resource['kind']}/{resource['metadata']['name']}": resource
    for path in MANIFESTS
    for resource in yaml.safe_load_all(path.read_text())
}
READERS = {f"TAKTLINE_{setting.name.upper()}": setting.metadata["parts"] for setting in fields(Settings)}
PORT_VARIABLES = {"api": "TAKTLINE_PORT", "worker": "TAKTLINE_PROBE_PORT"}
both_parts = pytest.mark.parametrize("part", PORT_VARIABLES)


def pod(part):
    return RESOURCES[f"Deployment/taktline-{part}"]["spec"]["template"]["spec"]


def container(part):
    return pod(part)["containers"][0]


def variables(part):
    own = {variable["name"]: variable["value"] for variable in container(part)["env"]}
    return RESOURCES["ConfigMap/taktline"]["data"] | own


@pytest.fixture
def running(tmp_path, valkey):
    """The port of each part, started with the variables of its manifest and with its secrets in a folder."""
    secrets = {"redis-url": valkey.url, "api-keys": "mes:key", "callback-secret": "whsec_" + "A" * 32}
    ports, services = {part: free_port() for part in PORT_VARIABLES}, []
    try:
        for part, port in ports.items():
            (mount,) = (each["mountPath"] for each in container(part)["volumeMounts"] if each["name"] == "secrets")
            (volume,) = (each["projected"] for each in pod(part)["volumes"] if each["name"] == "secrets")
            given = variables(part) | {PORT_VARIABLES[part]: str(port)}
            settings = {
                name.removeprefix("TAKTLINE_").lower(): text.replace(mount, ".") for name, text in given.items()
            }
            services.append(service := Service(tmp_path / part, *container(part)["args"], PROGRAM, **settings))
            for item in volume["sources"][0]["secret"]["items"]:
                (service.folder / item["path"]).write_text(secrets[item["key"]])
            service.start()
        for service in services:
            service.await_ready()
        eventually(lambda: services[0].get("/readyz").ok)
        yield ports
    finally:
        for service in services:
            service.end(signal.SIGKILL)


@pytest.mark.parametrize("version", ["1.30", "1.37"])
@pytest.mark.parametrize("name", RESOURCES)
def test_each_resource_fits_the_schema_of_kubernetes(name, version):
    assert kubernetes_validate.validate(RESOURCES[name], version, strict=True) == version


@pytest.mark.parametrize(
    "path",
    [*MANIFESTS, *(ROOT / name for name in ("Dockerfile", "compose.yaml", "scripts/health_check.py"))],
    ids=lambda path: path.name,
)
def test_every_variable_is_a_setting(path):
    named = {name.removesuffix("_FILE") for name in re.findall(r"TAKTLINE_\w+", path.read_text())}
    assert named <= READERS.keys()


@both_parts
def test_each_part_reads_the_variables_that_it_is_given(part):
    composed = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"][part]
    assert composed["command"] == container(part)["args"] == [part]
    assert all(part in READERS[name.removesuffix("_FILE")] for name in variables(part) | composed["environment"])


@both_parts
def test_a_read_only_root_comes_with_a_temporary_folder(part):
    composed = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"][part]
    assert composed["read_only"] and "/tmp" in composed["tmpfs"]
    assert container(part)["securityContext"]["readOnlyRootFilesystem"]
    assert {"name": "tmp", "mountPath": "/tmp"} in container(part)["volumeMounts"]


def test_parts_that_start_as_in_the_manifests_answer_all_that_is_asked_of_them(running):
    """One test, since starting them is what takes the time."""
    for part, port in running.items():
        assert_probes_are_answered(part, Client(f"http://127.0.0.1:{port}"))
    assert_autoscaler_finds_its_metrics(Client(f"http://127.0.0.1:{running['api']}"))
    assert_health_check_asks_the_api_or_else_the_workers(running)


def assert_probes_are_answered(part, client):
    (port,) = container(part)["ports"]
    assert str(port["containerPort"]) == variables(part)[PORT_VARIABLES[part]]
    for kind in ("startupProbe", "livenessProbe", "readinessProbe"):
        probe = container(part)[kind]["httpGet"]
        assert probe["port"] == port["name"]
        assert client.get(probe["path"]).status_code == 200


def assert_autoscaler_finds_its_metrics(api):
    scaler = RESOURCES["HorizontalPodAutoscaler/taktline-worker"]["spec"]
    targets = {each["external"]["metric"]["name"]: each["external"]["target"] for each in scaler["metrics"]}
    scraped = RESOURCES["Deployment/taktline-api"]["spec"]["template"]["metadata"]["annotations"]["prometheus.io/path"]
    samples = api.get(scraped).text.splitlines()
    assert targets.keys() <= {sample.partition(" ")[0] for sample in samples}
    assert targets["taktline_jobs_running"]["averageValue"] == variables("worker")["TAKTLINE_WORKERS"]
    assert "{kind}/{name}".format(**scaler["scaleTargetRef"]) in RESOURCES


def assert_health_check_asks_the_api_or_else_the_workers(running):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        no_api = deaf.getsockname()[1]
        assert health_check.fault([running["api"]]) is None
        assert health_check.fault([no_api, running["worker"]]) is None
        assert "TAKTLINE_PROBE_PORT" in health_check.fault([no_api])


def test_the_health_check_ignores_the_address_of_a_neighbour():
    assert health_check.ports({"TAKTLINE_PORT": "tcp://10.0.0.7:80"}) == [Settings().port]
    assert health_check.ports({"TAKTLINE_PORT": "9000", "TAKTLINE_PROBE_PORT": "8001"}) == [9000, 8001]
