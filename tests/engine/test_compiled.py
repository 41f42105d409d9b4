"""The kernels' cache: complete after a warm-up, never stale, and never in need of a writable package."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from numba.core import event

from taktline.engine import compiled
from taktline.engine.line.problem import Worker
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.lines import jackson, line


@pytest.mark.usefixtures("warm_solvers")
def test_no_solve_compiles_after_the_warm_up():
    crew = tuple(Worker(f"w{n}", 1 + n / 10) for n in range(5))
    long_tasks = line({str(n): 260 + n * 37 % 240 for n in range(60)}, takt_time=1000)
    sequenced = jackson(stations=4, setup_times={"1": {"2": 1}}), jackson(stations=2, max_station_operators=3)
    with event.install_recorder("numba:compile") as recorder:
        for problem in (jackson(stations=4, workers=crew, layout="u", max_parallel_tasks=1), long_tasks, *sequenced):
            assert solve(problem, Options(iteration_limit=150)).evaluation
        assert solve(jackson(stations=4), Options(method="tabu", iteration_limit=5)).evaluation
        assert solve(jackson(stations=4, workers=crew), Options(method="genetic", iteration_limit=5)).evaluation
    assert recorder.buffer == []


@pytest.fixture
def engine(tmp_path):
    """A copy of the decorators, above a kernel whose routine and constant are in files of another folder."""
    folder = tmp_path / "toy"
    sources = {
        "compiled.py": Path(compiled.__file__).read_text(),
        "search/caller.py": "from toy.compiled import kernel\nfrom toy.shared import (\n    answer,\n)\n"
        "@kernel\ndef ask(): return answer()\n",
        "shared/__init__.py": "from .callee import answer\n",
        "shared/callee.py": "from toy.compiled import routine\nfrom toy.shared import columns\n"
        "@routine\ndef answer(): return columns.VALUE\n",
        "shared/columns.py": "import toy.shared.constants as constants\nVALUE = constants.VALUE\n",
    }
    for name, source in sources.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(source)

    def ask(value):
        (folder / "shared/constants.py").write_text(f"VALUE = {value}\n")
        environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}
        environment["TMPDIR"] = str(tmp_path)
        command = [sys.executable, "-B", "-c", "from toy.search.caller import ask; print(ask())"]
        return int(subprocess.check_output(command, cwd=tmp_path, env=environment))

    return folder / "search", ask


def test_an_edit_to_what_a_kernel_reads_reaches_the_kernel(engine):
    folder, ask = engine
    assert (ask(1), ask(2)) == (1, 2)
    assert len(list(folder.glob("__pycache__/kernels-*"))) == 1


def test_kernels_run_where_no_cache_folder_can_be_made(engine):
    folder, ask = engine
    (folder / "__pycache__").touch()
    (folder.parents[1] / "cache").touch()
    assert ask(3) == 3
