"""The supervisor as process 1 of a namespace of its own, as in a container."""

import shutil
import subprocess
import sys

import pytest

AS_PROCESS_ONE = ["unshare", "--pid", "--fork", "--mount-proc", "--kill-child"]
SCRIPT = """
import os, sys, time
import psutil
from taktline.workers.processes import Child, Supervisor

def leave_orphans():
    for _ in range(3):
        if not os.fork():
            os._exit(0)
    sys.exit(7)

supervisor = Supervisor({"steady": lambda: time.sleep(60)})
parent = Child("parent", leave_orphans)
deadline = time.monotonic() + 30
supervisor.run(until=lambda: len(psutil.pids()) == 2 or time.monotonic() > deadline)
print(os.getpid(), len(psutil.pids()), parent.exit_code())
"""


def test_process_one_reaps_orphans_and_leaves_each_child_its_exit_code():
    if not shutil.which("unshare") or subprocess.run([*AS_PROCESS_ONE, "true"], capture_output=True).returncode:
        pytest.skip("this user may not make a process namespace")
    ended = subprocess.run([*AS_PROCESS_ONE, sys.executable, "-c", SCRIPT], capture_output=True, text=True, timeout=60)
    assert (ended.stdout, ended.stderr) == ("1 2 7\n", "")
