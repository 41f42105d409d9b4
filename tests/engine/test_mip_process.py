"""The child process that a MIP solver runs in."""

import gc
import os
import signal
import subprocess
import sys
import time

import pytest

from taktline.engine.budget import Budget
from taktline.engine.mip_process import SolverCrashed, run_killable


def own_id_then_hang():
    yield os.getpid()
    time.sleep(60)


def assert_gone(pid):
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_items_arrive_in_order_however_large():
    items = [1, "two", b"3" * 1_000_000]
    assert list(run_killable(lambda: items, Budget(60))) == items


def test_a_stop_kills_the_child_and_keeps_what_it_had_sent():
    received = []
    received.extend(run_killable(own_id_then_hang, Budget(60, should_stop=lambda: bool(received))))
    assert_gone(*received)


def test_closing_the_iterator_kills_the_child():
    items = run_killable(own_id_then_hang, Budget(60))
    child = next(items)
    items.close()
    assert_gone(child)


def test_the_time_limit_ends_a_child_that_says_nothing():
    budget = Budget(0.05)
    assert list(run_killable(lambda: [time.sleep(60)], budget)) == []
    assert budget.stop_reason() == "time_limit"


@pytest.mark.parametrize("error", [ValueError("bad row"), MemoryError()])
def test_the_childs_exception_is_raised_in_the_parent(error):
    def produce():
        yield 1
        raise error

    items = run_killable(produce, Budget(60))
    assert next(items) == 1
    with pytest.raises(type(error)):
        next(items)


@pytest.mark.parametrize(
    ("last_words", "error", "message"),
    [(b"assertion failed", SolverCrashed, "Killed.*assertion failed"), (b"std::bad_alloc", MemoryError, "memory")],
)
def test_a_child_that_dies_is_an_error_and_not_an_empty_answer(last_words, error, message):
    def produce():
        os.write(2, last_words)
        os.kill(os.getpid(), signal.SIGKILL)

    with pytest.raises(error, match=message):
        list(run_killable(produce, Budget(60)))


def test_the_child_leaves_ctrl_c_and_the_output_to_its_parent(capfd):
    def produce():
        os.kill(os.getpid(), signal.SIGINT)
        os.write(1, b"solver chatter")
        yield "alive"

    assert list(run_killable(produce, Budget(60))) == ["alive"]
    assert capfd.readouterr().out == ""


def test_the_child_does_not_finalise_its_parents_garbage(monkeypatch):
    # Finalising a python-mip model in the middle of another call into CBC deadlocks.
    finalised, fork = [], os.fork

    class Cycle:
        def __del__(self):
            finalised.append(os.getpid())

    def fork_with_busy_hooks():
        garbage = Cycle()
        garbage.itself = garbage
        child = fork()
        del garbage
        _enough_to_start_a_collection = [[] for _ in range(10_000)]
        return child

    def produce():
        gc.collect()
        yield os.getpid() in finalised, gc.isenabled()

    monkeypatch.setattr(os, "fork", fork_with_busy_hooks)
    assert list(run_killable(produce, Budget(60))) == [(False, True)]
    assert gc.isenabled()


def test_the_child_ends_when_its_parent_is_killed():
    script = """
import os, signal, time
from taktline.engine.budget import Budget
from taktline.engine.mip_process import run_killable

def produce():
    yield "started"
    time.sleep(60)

kept_open_by_the_child = os.dup(1)
for item in run_killable(produce, Budget(60)):
    print(item, flush=True)
    os.kill(os.getpid(), signal.SIGKILL)
"""
    # The output ends only when the child has gone too.
    assert subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, timeout=30).stdout == b"started\n"
