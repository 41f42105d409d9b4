"""One machine's workers and their housekeeper, forked from a process that has loaded the compiled solvers."""

import gc
import logging
import socket
from collections.abc import Callable
from functools import partial

from taktline.engine import solve as engine
from taktline.engine.compiling import compile_in_background
from taktline.workers.housekeeping import Housekeeper
from taktline.workers.probe import answer_probes
from taktline.workers.processes import Supervisor
from taktline.workers.settings import Settings
from taktline.workers.worker import Machine, run_worker

log = logging.getLogger(__name__)

_HAND_BACK_SECONDS = 3


def run_pool(
    settings: Settings, probe: socket.socket | None, on_compile: Callable[[], None], on_ready: Callable[[], None]
) -> None:
    """Returns when this process is told to stop, with the running jobs handed back."""
    compiler = None if engine.load_compiled() else compile_in_background(engine.all_kernels)
    if compiler:
        on_compile()
    gc.freeze()  # or each child's first collection would copy every page
    machine = Machine(settings.workers)
    roles: dict[str, Callable[[], object]] = {
        f"worker {seat + 1}": partial(run_worker, settings, machine, seat, on_ready) for seat in range(settings.workers)
    }
    roles["keeper"] = lambda: Housekeeper(settings).run()  # the title that operators know it by
    if probe:
        roles["probe"] = partial(answer_probes, probe, machine.is_ready)
    supervisor = Supervisor(roles)
    log.info("workers started", extra={"workers": settings.workers, "threads": settings.threads})
    if compiler and supervisor.run(until=compiler.has_ended):
        log.info("background compiling ended")
    supervisor.run()
    if compiler:
        compiler.kill()
    supervisor.stop(roles, _HAND_BACK_SECONDS)
