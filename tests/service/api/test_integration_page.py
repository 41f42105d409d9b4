"""The examples of docs/integration.md, run as they are written."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.live import Client, free_port
from tests.receiver import SECRET

ROOT = Path(__file__).parents[3]


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_examples_submit_poll_and_receive_a_callback(start_service):
    page = (ROOT / "docs/integration.md").read_text()
    curl, python, receiver, curl_with_callback = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    site = start_service(api_keys="mes:key", callback_hosts="127.0.0.1", callback_secret=SECRET)
    port = free_port()
    variables = {"TAKTLINE_URL": site.url, "TAKTLINE_KEY": "key", "TAKTLINE_CALLBACK_SECRET": SECRET, "PORT": str(port)}
    setting = {"cwd": ROOT, "env": os.environ | variables | {"no_proxy": "*"}, "text": True}

    assert len(subprocess.check_output(["sh", "-ec", curl], timeout=60, **setting).splitlines()) > 10
    assert subprocess.check_output([sys.executable, "-c", python], timeout=60, **setting).startswith("optimal\n1 ")

    with subprocess.Popen([sys.executable, "-c", receiver], stdout=subprocess.PIPE, **setting) as listener:
        try:
            subprocess.check_output(["sh", "-ec", curl_with_callback], timeout=60, **setting)
            caller = Client(site.url, "key")
            job = caller.get("/v1/jobs").json()["jobs"][0]
            caller.job_when(job, lambda job: job["callback"]["status"] == "delivered")
        finally:
            listener.kill()
        assert f"{job['id']} succeeded" in listener.stdout.read()
