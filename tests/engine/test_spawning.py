"""MIP solvers and compilers in child processes, where those cannot be forked."""

import os
import pickle
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

from taktline.engine import compiling, mip_process
from taktline.engine.budget import Budget
from taktline.engine.kernels import Kernels
from taktline.engine.mip_process import SolverCrashed, run_killable
from taktline.engine.solve import all_kernels
from tests.engine.spawned_work import compile_once, die, own_id, own_id_then_hang
from tests.live import eventually, is_gone


@pytest.fixture(autouse=True)
def no_fork(monkeypatch):
    for module in compiling, mip_process:
        monkeypatch.setattr(module, "CAN_FORK", False)
    monkeypatch.delattr(os, "fork")
    yield
    mip_process._end_idle_solvers()


def test_a_child_that_has_finished_is_used_again_unless_it_has_died(monkeypatch):
    monkeypatch.setattr(mip_process, "_LAST_WORD_SECONDS", 60)
    items = run_killable(own_id, Budget(60))
    child = next(items)
    items.close()
    large = [1, "two", b"3" * 1_000_000]
    assert list(run_killable(partial(iter, large), Budget(60))) == large
    assert list(run_killable(own_id, Budget(60))) == [child] != [os.getpid()]
    assert os.getsid(child) != os.getsid(0)  # out of the reach of Ctrl-C
    psutil.Process(child).kill()
    eventually(mip_process._idle[0].process.has_ended)
    assert list(run_killable(own_id, Budget(60))) not in ([], [child])


def test_a_stop_kills_the_child():
    received = []
    received.extend(run_killable(own_id_then_hang, Budget(60, should_stop=lambda: bool(received))))
    assert not psutil.pid_exists(*received)


def test_closing_the_iterator_kills_a_child_that_still_works():
    items = run_killable(own_id_then_hang, Budget(60))
    child = next(items)
    items.close()
    assert not psutil.pid_exists(child)


def test_the_time_limit_ends_a_child_that_says_nothing():
    budget = Budget(0.05)
    assert list(run_killable(partial(time.sleep, 60), budget)) == []
    assert budget.stop_reason() == "time_limit"


def test_the_warm_up_is_on_no_clock_and_can_be_stopped():
    seen = []

    def has_lasted():
        seen.append(budget.elapsed)
        return len(seen) > 4

    budget = Budget(60, should_stop=has_lasted)
    assert list(run_killable(own_id, budget, warm_up=partial(time.sleep, 60))) == []
    assert len(set(seen[1:])) == 1


@pytest.mark.parametrize(
    ("produce", "error", "message"),
    [(partial(int, "bad row"), ValueError, "bad row"), (die, SolverCrashed, "assertion failed")],
)
def test_the_childs_failure_is_raised_in_the_parent(produce, error, message):
    with pytest.raises(error, match=message):
        list(run_killable(produce, Budget(60)))


def test_the_child_ends_when_its_parent_is_killed():
    script = """
import functools, time
from taktline.engine.spawning import Spawn

child = Spawn(functools.partial(time.sleep, 600))
print(flush=True)
input()
"""
    with psutil.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        (child,) = parent.children()
        parent.kill()
    eventually(lambda: is_gone(child))


def test_kernels_are_compiled_in_another_process(tmp_path):
    note = tmp_path / "compiler"
    assert compiling.load([Kernels("toy", partial(compile_once, note))])
    assert int(note.read_text()) != os.getpid()


def test_every_package_of_kernels_can_be_sent_to_another_process():
    assert [each.call_each for each in pickle.loads(pickle.dumps(all_kernels()))] == [
        each.call_each for each in all_kernels()
    ]
