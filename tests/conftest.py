"""A live service for any test: `service` is shared by a test process, `start_service` gives one of your own."""

import gc
import signal

import pytest

from tests.live import Service
from tests.receiver import receiving
from tests.stores import Valkey

QUICK_FOLDERS = "tests/reports/", "tests/schemas/", "tests/files/"


def pytest_collection_modifyitems(items):
    """Quick files go last, so that no process is still in a slow one when the others have finished."""
    items.sort(key=lambda item: item.nodeid.startswith(QUICK_FOLDERS))


def pytest_collection_finish():
    """Modules and test items last the whole run, so the garbage collector need not walk them again and again."""
    gc.freeze()


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """`taktline serve` with its default settings and two workers, at `service.url`. Leave no job running on it."""
    service = Service(tmp_path_factory.mktemp("service")).start()
    try:
        yield service.await_ready()
    finally:
        service.end(signal.SIGKILL)


@pytest.fixture
def start_service(tmp_path_factory):
    """Called as `start_service(api_keys="ann:secret")`, or `start_service("api", redis_url=...)`."""
    started = []

    def start(command="serve", **settings):
        started.append(Service(tmp_path_factory.mktemp(command), command, **settings).start())
        return started[-1].await_ready()

    yield start
    for service in started:
        service.end(signal.SIGKILL)


@pytest.fixture
def valkey(tmp_path_factory):
    valkey = Valkey(tmp_path_factory.mktemp("valkey")).start()
    yield valkey
    valkey.kill()


@pytest.fixture(scope="module")
def receiver():
    with receiving() as server:
        yield server
