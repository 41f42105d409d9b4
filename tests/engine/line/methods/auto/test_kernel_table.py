"""A kernel that the table lacks, or does not give to a line that calls it, would be compiled on the job's clock."""

import sys
from dataclasses import replace

import pytest
from numba.core import event
from numba.core.dispatcher import Dispatcher
from numba.core.registry import CPUDispatcher

from taktline.engine.line.methods import auto
from taktline.engine.line.methods.auto.kernel_table import KERNELS
from taktline.engine.line.problem import Worker
from taktline.engine.options import Options
from taktline.engine.solve import all_kernels, solve
from tests.engine.line.lines import jackson, line
from tests.engine.line.random_lines import random_line, seeds
from tests.engine.line.random_sequenced_lines import KINDS, sequenced_line

pytestmark = pytest.mark.usefixtures("warm_solvers")


def called_by(action):
    called = set()

    def call(kernel, *arguments):
        called.add(kernel)
        return Dispatcher.__call__(kernel, *arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(CPUDispatcher, "__call__", call, raising=False)
        action()
    return called


def test_the_warm_up_leaves_out_no_kernel():
    modules = [module for name, module in sys.modules.items() if name.startswith("taktline.engine.")]
    compiled = {each for module in modules for each in vars(module).values() if isinstance(each, Dispatcher)}
    kernels = {each for each in compiled if not each.targetoptions.get("no_cpython_wrapper")}
    assert called_by(lambda: [each.call_each() for each in all_kernels()]) == kernels


def test_a_line_calls_only_the_kernels_that_it_waits_for(monkeypatch):
    calls_of = {kernels: called_by(kernels.call_each) for kernels in KERNELS}
    awaited, ever_awaited = set(), set()

    def needed_by(context):
        needed = [kernels for kernels, is_needed in KERNELS.items() if is_needed(context)]
        awaited.update(*map(calls_of.get, needed))
        ever_awaited.update(needed)
        return needed

    monkeypatch.setattr(auto, "needed_by", needed_by)
    long_tasks = line({str(n): 260 + n * 37 % 240 for n in range(120)}, takt_time=1000)
    tasks = long_tasks.tasks[:20]
    crew = tuple(
        Worker(f"w{n}", task_times={each.id: 1 + each.time * (n + 3) % 47 for each in tasks}) for n in range(4)
    )
    running = tuple(replace(task, current_station=1 + number % 5) for number, task in enumerate(tasks))
    problems = [
        long_tasks,
        replace(long_tasks, tasks=tasks, takt_time=None, stations=4, workers=crew),
        replace(long_tasks, tasks=running, takt_time=None, stations=6, max_moves=5),
        jackson(stations=4),
        *(random_line(seed, size) for seed in seeds(2) for size in (12, 35)),
        *(sequenced_line(seed, 18, kind) for seed in seeds(1) for kind in KINDS),
    ]
    with event.install_recorder("numba:compile") as recorder:
        for problem in problems:
            awaited.clear()
            assert called_by(lambda problem=problem: solve(problem, Options(iteration_limit=40))) <= awaited
    assert ever_awaited == set(KERNELS) and recorder.buffer == []


def test_a_solve_that_is_stopped_while_it_waits_calls_no_kernel(monkeypatch):
    monkeypatch.setattr(auto, "load", lambda needed, should_stop: not should_stop())
    results = []
    assert called_by(lambda: results.append(solve(jackson(stations=4), should_stop=lambda: True))) == set()
    assert (results[0].status, results[0].stop_reason) == ("unknown", "stopped")
