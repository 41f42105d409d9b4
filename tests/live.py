"""Real Taktline processes on loopback, for tests and benchmarks."""

import json
import os
import re
import signal
import socket
import sys
import time
from contextlib import suppress

import psutil
import requests

START_SECONDS = 400  # a cold cache has to compile first


def eventually(condition, seconds=30):
    """The first true value of `condition()`. The patience is far above what is needed: this is no timed test."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        return holder.getsockname()[1]


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
    except psutil.NoSuchProcess:
        return True


def clean_environment():
    """Without the developer's own settings, and with cached bytecode, which shortens every start."""
    unwanted = ("TAKTLINE_", "PYTHONDONTWRITEBYTECODE")
    return {name: value for name, value in os.environ.items() if not name.startswith(unwanted)}


class Client:
    def __init__(self, url, key=None):
        self.url = url
        self.headers = {"Authorization": f"Bearer {key}"} if key else {}

    def call(self, method, path, headers=None, **arguments):
        with requests.Session() as session:
            session.trust_env = False
            headers = self.headers | (headers or {})
            return session.request(method, self.url + path, headers=headers, timeout=90, **arguments)

    def get(self, path, **arguments):
        return self.call("GET", path, **arguments)

    def post(self, path, **arguments):
        return self.call("POST", path, **arguments)

    def submit(self, problem, wait=0, route=None):
        route = route or ("workload-plans" if "parts" in problem else "line-balances")
        answer = self.post(f"/v1/{route}?wait={wait}", json=problem)
        assert answer.status_code in (200, 202), answer.text
        return answer.json()

    def solve(self, problem):
        return self.submit(problem, wait=60)

    def job(self, job, wait=0):
        answer = self.get(f"/v1/jobs/{job['id']}?wait={wait}")
        assert answer.status_code == 200, answer.text
        return answer.json()

    def job_when(self, job, condition):
        return eventually(lambda: condition(seen := self.job(job)) and seen)

    def with_plan(self, problem):
        """A job that runs and has saved a plan."""
        return self.job_when(self.submit(problem), lambda job: job["result"] and job["result"]["stations"])

    def stop(self, job):
        assert self.post(f"/v1/jobs/{job['id']}/stop").status_code == 200
        return self.job(job, wait=30)

    def metric(self, name):
        """The sum of the samples whose name and labels start with `name`."""
        samples = [line.rpartition(" ") for line in self.get("/metrics").text.splitlines()]
        return sum(float(value) for sample, _, value in samples if sample.startswith(name))


class Service(Client):
    """One `taktline serve`, `api` or `worker`. Settings are given by their names, and passed as variables."""

    def __init__(self, folder, command="serve", program=(sys.executable, "-m", "taktline"), **settings):
        super().__init__(url=None)
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self._command = folder, [*program, command]
        self.settings = {"port": 0, "data_dir": folder / "data", "workers": 2} | settings

    def start(self):
        variables = {f"TAKTLINE_{name.upper()}": str(value) for name, value in self.settings.items()}
        with (self.folder / "out").open("w") as out, (self.folder / "log").open("a") as log:
            self.process = psutil.Popen(
                self._command, env=clean_environment() | variables, cwd=self.folder, stdout=out, stderr=log
            )
        return self

    def await_ready(self):
        def failed():
            return self.process.poll() is not None or "process crashed" in self.log_text

        eventually(lambda: "is ready" in self.output or failed(), START_SECONDS)
        assert not failed(), self.log_text
        if address := re.search(r"http://\S+:(\d+)", self.output):
            self.url, self.settings["port"] = address[0], address[1]  # a restart keeps the port
        return self

    @property
    def output(self):
        return (self.folder / "out").read_text()

    @property
    def log_text(self):
        return (self.folder / "log").read_text()

    def logged(self, message, **fields):
        entries = map(json.loads, self.log_text.split("\n")[:-1])
        return [entry for entry in entries if entry["message"] == message and fields.items() <= entry.items()]

    def processes(self, role=""):
        """Its own descendants whose title, less "taktline: ", matches the pattern `role`."""
        found = []
        for child in self.process.children(recursive=True):
            with suppress(psutil.Error):
                if not role or re.fullmatch(f"taktline: {role}", " ".join(child.cmdline()).strip(" .")):
                    found.append(child)
        return found

    def worker_of(self, job):
        """The worker that last started this job, and its job process."""
        worker = psutil.Process(self.logged("job started", job_id=job["id"])[-1]["pid"])
        return worker, worker.children()[0]

    def end(self, how=signal.SIGTERM):
        """Signals the top process alone, waits until none of its processes is left, and gives its exit code."""
        family = self.processes() if self.process.poll() is None else []
        with suppress(psutil.NoSuchProcess):
            self.process.send_signal(how)
        eventually(lambda: self.process.poll() is not None and all(map(is_gone, family)))
        return self.process.returncode
