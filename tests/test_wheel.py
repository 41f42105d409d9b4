"""The wheel holds everything that the service needs."""

import shutil
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.live import Service, eventually
from tests.rigged import PROGRAM, cued

ROOT = Path(__file__).parents[1]


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    source, unpacked = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("unpacked")
    shutil.copytree(ROOT / "src/taktline", source / "src/taktline", ignore=shutil.ignore_patterns("__pycache__"))
    for name in "pyproject.toml", "README.md":
        shutil.copy(ROOT / name, source)
    sources = files_in(source / "src")
    build = "from setuptools.build_meta import build_wheel; build_wheel('.')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("*.whl"))) as wheel:
        wheel.extractall(unpacked)
    assert sources - files_in(unpacked) == set()
    return unpacked


@pytest.fixture(autouse=True)
def installed(unpacked, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(unpacked))
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)


def test_it_serves_outside_the_checkout(start_service):
    site = start_service(program=PROGRAM, workers=1)
    job = site.solve(cued())
    assert all(site.get(path).ok for path in ("/", "/docs", f"/v1/jobs/{job['id']}/report"))


def test_its_first_start_says_that_it_compiles_and_can_be_stopped_meanwhile(tmp_path):
    site = Service(tmp_path).start()
    try:
        eventually(lambda: "Compiling" in site.output)
    finally:
        assert site.end(signal.SIGINT) == 0
