import os
from pathlib import Path

import pytest
from numba import njit

from taktline.engine.side_compile import compiling_beside


def leave_process_id():
    Path(os.environ["MARK"]).write_text(str(os.getpid()))


@pytest.fixture
def mark(tmp_path, monkeypatch):
    monkeypatch.setenv("MARK", str(tmp_path / "mark"))
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    return tmp_path / "mark"


def test_another_process_loads_while_this_one_compiles(mark):
    with compiling_beside(leave_process_id):
        njit(lambda: 1)()
    assert int(mark.read_text()) != os.getpid()


def test_no_process_starts_if_nothing_is_compiled(mark):
    with compiling_beside(leave_process_id):
        pass
    assert not mark.exists()
