"""Waiting for kernels, with stand-ins whose compiling lasts as long as a test likes."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from numba import njit

from taktline.engine import compiling
from taktline.engine.budget import Budget
from taktline.engine.compiling import compile_in_background, load, reporting_waits
from taktline.engine.kernels import Kernels
from tests.live import eventually, is_gone
from tests.rigged import compilers, gated_kernels


@pytest.fixture(autouse=True)
def two_cores(monkeypatch, tmp_path):
    monkeypatch.setattr(compiling, "cores", lambda: 2)
    monkeypatch.setattr(compiling, "lock_folder", lambda: tmp_path)


@pytest.fixture
def gate(tmp_path):
    return tmp_path / "gate"


def opening(gate, condition):
    """A `should_stop` that never stops, and lets the compiling end once the condition holds."""
    return lambda: gate.touch() if condition() else None


def test_a_look_at_the_cache_compiles_nothing():
    answer = njit(lambda: 42)
    kernels = Kernels("toy", answer)
    assert not kernels.load_if_compiled() and not answer.signatures
    assert answer() == 42 and kernels.load_if_compiled()


def test_packages_compile_side_by_side_in_order_and_no_more_than_there_are_cores(tmp_path, gate):
    packages, rounds = [gated_kernels(tmp_path, name) for name in "abc"], []

    def two_have_run_for_a_while():
        if compilers(tmp_path, "a") and compilers(tmp_path, "b") and not gate.exists():
            rounds.append(compilers(tmp_path, "c"))
        return len(rounds) == 3

    assert load(packages, opening(gate, two_have_run_for_a_while))
    assert rounds == [[], [], []] and all(each.is_loaded for each in packages)
    assert len({os.getpid(), *(pid for name in "abc" for pid in compilers(tmp_path, name))}) == 4


def test_one_core_compiles_them_all(tmp_path, gate, monkeypatch):
    monkeypatch.setattr(compiling, "cores", lambda: 1)
    gate.touch()
    assert load([gated_kernels(tmp_path, name) for name in "ab"])
    assert [len(compilers(tmp_path, name)) for name in "ab"] == [1, 1]


def test_a_wait_is_reported_and_is_on_no_clock(tmp_path, gate):
    budget, waits, seen = Budget(100), [], []

    def has_lasted():
        seen.append(budget.elapsed)
        return len(seen) > 3

    with reporting_waits(waits.append):
        assert load([gated_kernels(tmp_path)], opening(gate, has_lasted))
        assert load([gated_kernels(tmp_path)])  # from the cache
    assert waits == [True, False] and len(set(seen)) == 1 and budget.elapsed > seen[0]


def test_a_stop_ends_the_wait_and_the_compiler(tmp_path):
    kernels = gated_kernels(tmp_path)
    assert not load([kernels], lambda: compilers(tmp_path))
    assert not kernels.is_loaded and not psutil.pid_exists(*compilers(tmp_path))


def test_what_several_wait_for_is_compiled_once(tmp_path, gate):
    waits = []

    def wait(_):
        with reporting_waits(waits.append):
            return load([gated_kernels(tmp_path)], opening(gate, lambda: len(waits) == 3))

    with ThreadPoolExecutor(3) as threads:
        assert all(threads.map(wait, range(3)))
    assert len(compilers(tmp_path)) == 1


def test_a_killed_compiler_is_made_up_for(tmp_path, gate):
    def kill():
        if compilers(tmp_path) and not gate.exists():
            os.kill(*compilers(tmp_path), signal.SIGKILL)
            gate.touch()

    assert load([gated_kernels(tmp_path)], kill)
    assert compilers(tmp_path)[1:] == [os.getpid()]


def test_it_works_where_no_lock_can_be_made(tmp_path, gate, monkeypatch):
    monkeypatch.setattr(compiling, "lock_folder", lambda: tmp_path / "gone")
    gate.touch()
    assert load([gated_kernels(tmp_path)]) and len(compilers(tmp_path)) == 1


def test_the_background_has_low_priority_and_leaves_no_process(tmp_path):
    background = compile_in_background(lambda: [gated_kernels(tmp_path, name) for name in "ab"])
    try:
        first, second = (psutil.Process(*eventually(lambda name=name: compilers(tmp_path, name))) for name in "ab")
        assert os.nice(0) <= first.nice() <= second.nice() == 19
    finally:
        background.kill()
    eventually(lambda: is_gone(first) and is_gone(second))


def test_a_starved_background_gives_way_only_to_a_solve_that_waits(tmp_path, gate, monkeypatch):
    monkeypatch.setattr(compiling, "_STARVED_SECONDS", 0.02)
    background = compile_in_background(lambda: [gated_kernels(tmp_path, name) for name in "ab"])
    try:
        eventually(lambda: compilers(tmp_path, "a") and compilers(tmp_path, "b"))
        assert load([gated_kernels(tmp_path, "a")], opening(gate, lambda: len(compilers(tmp_path, "a")) == 2))
        eventually(background.has_ended)
    finally:
        background.kill()
    assert (tmp_path / "b.cached").exists() and len(compilers(tmp_path, "b")) == 1
