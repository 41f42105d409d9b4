"""Reading a container's memory limit, and fitting the search into it."""

import os

import pytest

from taktline.schemas.limits import MEGABYTE
from taktline.workers import cgroups
from taktline.workers.memory_guard import MemoryGuard
from tests.workers.laid_out_cgroups import Group, join

pytestmark = pytest.mark.usefixtures("laid_out")
both_versions = pytest.mark.parametrize("version", [1, 2])


@pytest.fixture
def laid_out(tmp_path, monkeypatch):
    monkeypatch.setattr(cgroups, "OWN_PROCESS", tmp_path / "proc")


@pytest.fixture
def new_guard():
    guards = []
    yield lambda: guards.append(MemoryGuard(os.getpid())) or guards[-1]
    for guard in guards:
        guard.close()


def rooms():
    """The limit and the free memory of each group, in MB."""
    return [(room := group.room()) and tuple(size // MEGABYTE for size in room) for group in cgroups.memory_groups()]


@both_versions
@pytest.mark.parametrize(
    ("path", "mounted"),
    [("/", "/"), ("/docker/a1", "/docker/a1"), (r"/my\x2dslice/a b:c", r"/my\134x2dslice/a\040b:c")],
    ids=["own namespace", "own mount", "odd name"],
)
def test_a_container_has_its_limit_and_its_page_cache_is_free(tmp_path, version, path, mounted):
    join(tmp_path, version, path, mounted)
    Group(tmp_path / "groups", version, limit=1000).use(300, cache=700)
    assert rooms() == [(1000, 700)]


@both_versions
def test_the_ancestor_with_the_least_free_memory_decides(tmp_path, version, new_guard):
    join(tmp_path, version, "/slice/service")
    Group(tmp_path / "groups", version)
    (ancestor := Group(tmp_path / "groups/slice", version, limit=4000)).use(100)
    Group(tmp_path / "groups/slice/service", version, limit=1000).use(100)
    assert rooms() == [(1000, 900), (4000, 3900), None]
    guard = new_guard()
    assert guard.limit_in_words().startswith("1,000 MB")
    ancestor.use(3500)
    assert guard.limit_in_words().startswith("4,000 MB")


def test_version_1_tells_the_limit_of_a_hidden_ancestor(tmp_path):
    join(tmp_path, 1, "/task/container", "/task/container")
    Group(tmp_path / "groups", 1).use(100, more_figures=f"\nhierarchical_memory_limit {512 * MEGABYTE}")
    assert rooms() == [(512, 412)]


@pytest.mark.parametrize("fault", ["no files", "no limit", "outside the mount", "outside the namespace", "garbled"])
def test_where_no_limit_can_be_read_the_settings_hold(tmp_path, new_guard, fault):
    Group(tmp_path / "groups", 2, limit=None if fault == "no limit" else 100)
    places = {"outside the mount": ("/ours", "/theirs"), "outside the namespace": ("/../ours", "/")}
    if fault != "no files":
        join(tmp_path, 2, *places.get(fault, ()))
    if fault == "garbled":
        (tmp_path / "groups/memory.stat").write_text("anon")
    guard = new_guard()
    assert guard.fit_search_memory(512, workers=2) == 512
    assert (guard.ran_out(), guard.limit_in_words()) == (False, "what the machine had free")


@pytest.mark.parametrize(
    ("limit", "held", "workers", "fitted"),
    [(2048, 200, 2, 500), (2048, 200, 8, 128), (512, 200, 1, 128), (512, 210, 1, 128), (512, 500, 1, 8)],
)
def test_the_search_gets_what_every_worker_could_take_at_once(tmp_path, new_guard, limit, held, workers, fitted):
    join(tmp_path, 2)
    Group(tmp_path / "groups", 2, limit).use(held)
    guard = new_guard()
    assert guard.fit_search_memory(500, workers) == fitted
    assert guard.fit_search_memory(3, workers) == 3


@both_versions
def test_a_kill_that_the_job_has_long_outlived_was_another_jobs(tmp_path, version, new_guard, monkeypatch):
    monkeypatch.setattr("taktline.workers.memory_guard._KILL_RECALL_SECONDS", -1)
    join(tmp_path, version)
    (group := Group(tmp_path / "groups", version)).count_kills(4)
    (guard := new_guard()).watch()
    assert not guard.ran_out()
    group.count_kills(5)
    guard.note_alive()
    assert guard.ran_out()  # its process may be dying still
    guard.note_alive()
    assert not guard.ran_out()
