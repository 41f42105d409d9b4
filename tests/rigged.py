"""The `taktline` command with a solver that misbehaves on cue. Everything around the solver is the real thing.

A line's `time_unit` names the behaviour. The solver's one plan has a task at each station, in random order, so an
equal plan after a crash shows that the saved one was resumed.
"""

import logging
import os
import random
import signal
import sys
import time
from pathlib import Path

from numba.core import event

from taktline.engine import solve as engine
from taktline.engine.budget import Budget
from taktline.engine.compiling import load
from taktline.engine.kernels import Kernels
from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.mip_process import run_killable

PROGRAM = (sys.executable, __file__)
_SAVE_SECONDS = 0.6  # ample for a plan to reach the store


def cued(behaviour="answer", **fields):
    tasks = [{"id": str(number), "time": 1} for number in range(20)]
    return {"takt_time": 10, "time_unit": behaviour, "tasks": tasks, "options": {"time_limit": 100}} | fields


def _hoard():
    hoard = []
    while len(hoard) < 60:  # bounded, should the cap fail
        hoard.append(b"x" * 10_000_000)
        time.sleep(0.01)
    time.sleep(20)
    yield


def _hold(budget):
    while budget.stop_reason() is None:
        time.sleep(0.005)


def _hold_memory(megabytes, budget):
    held = b"x" * (megabytes << 20)
    logging.getLogger("taktline.rigged").info("holding", extra={"megabytes": len(held) >> 20})
    _hold(budget)


_LATE_BEHAVIOURS = {
    "hang": lambda budget: time.sleep(60),
    "hoard": lambda budget: list(_hoard()),
    "hoard in a child": lambda budget: list(run_killable(_hoard, budget)),
    "hold 60 MB": lambda budget: _hold_memory(60, budget),
    "hold 120 MB": lambda budget: _hold_memory(120, budget),
    "hang in a child": lambda budget: list(run_killable(lambda: time.sleep(60), budget)),
    "raise": lambda budget: 1 / 0,
    "die": lambda budget: os.kill(os.getpid(), signal.SIGKILL),
    "kill the worker": lambda budget: os.kill(os.getppid(), signal.SIGKILL) or time.sleep(60),
}


def gated_kernels(folder, name="gated"):
    """Compiling them notes the process in `NAME.compilers`, and lasts until there is a file `gate`."""

    def call_each():
        if not (folder / f"{name}.cached").exists():
            with event.trigger_event("numba:compile"), (folder / f"{name}.compilers").open("a") as compilers:
                print(os.getpid(), file=compilers, flush=True)
                while not (folder / "gate").exists():
                    time.sleep(0.005)
                (folder / f"{name}.cached").touch()

    return Kernels(f"{name}-{os.stat(folder).st_ino}", call_each)


def compilers(folder, name="gated"):
    noted = folder / f"{name}.compilers"
    return list(map(int, noted.read_text().split())) if noted.exists() else []


def _solve(problem, options, on_improvement, should_stop, start):
    given = {name: getattr(options, name) for name in ("threads", "time_limit", "search_memory_mb")}
    logging.getLogger("taktline.rigged").info("solving", extra=given)
    if problem.time_unit == "hang with no plan":
        time.sleep(60)
    budget = Budget(options.time_limit, should_stop=should_stop)
    if problem.time_unit == "compile":
        load([gated_kernels(Path.cwd())], should_stop)
    incumbent = Incumbent(problem, "auto", budget, on_improvement)
    tasks = random.SystemRandom().sample(problem.tasks, len(problem.tasks))
    incumbent.offer(start or tuple(PlannedStation((Placement(task.id),)) for task in tasks))
    if problem.time_unit == "hold":
        _hold(budget)
    elif problem.time_unit not in ("answer", "compile"):
        time.sleep(0 if start else _SAVE_SECONDS)
        _LATE_BEHAVIOURS[problem.time_unit](budget)
    return incumbent.result(budget.stop_reason() or "stalled")


if __name__ == "__main__":
    from taktline.service.cli import main
    from taktline.workers import attempt, callbacks, cgroups, memory_guard

    engine.solve, engine.load_compiled = _solve, lambda: True
    # Shorter patience, for quicker tests.
    attempt._STOP_GRACE_SECONDS = attempt._TIME_LIMIT_GRACE_SECONDS = callbacks._TIMEOUT_SECONDS = 1.5
    callbacks.RETRY_SECONDS = (0.2, 0.4, 1.5)
    if Path("proc").exists():  # a container that a test has laid out, and whose memory it frees by hand
        cgroups.OWN_PROCESS, memory_guard._RELEASE_SECONDS = Path("proc"), 30
    main()
