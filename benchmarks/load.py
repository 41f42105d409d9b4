"""Many small jobs from three callers through two APIs and four workers, on this machine.

    python -m benchmarks.load [--jobs 2000] [--clients 50] [--faults yes|no|both] [--against COMMIT]

Without faults it measures speed, in turns with an earlier commit if one is given. With faults, Redis has a replica and
Sentinels; it fails over in two ways, and processes are killed, until the jobs are done and each fault has come once.
Exit status 1 if a job is lost, doubled or changed after its end, or if any answer is a 500.
"""

import argparse
import http.client
import json
import random
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from itertools import chain, count, takewhile
from pathlib import Path

from benchmarks.load_site import FAILOVERS, KEYS, KILLS, Site
from scripts.releases import checkout_of, python_of
from tests.live import eventually
from tests.problems import random_line, small_line

MOST_SECONDS = 900  # the run gives up after this
FAULT_EVERY_SECONDS = 1.5
TURNS = 10  # short ones, since a machine's speed drifts by more than two commits differ
LARGE_LINE = json.dumps(random_line(1000, options={"time_limit": 1}))


class Callers:
    """Behave as an MES should: an idempotency key on every post, and another try after any failure."""

    def __init__(self, site):
        self.ports = [int(api.settings["port"]) for api in site.apis]
        self.deadline = time.monotonic() + MOST_SECONDS
        self.statuses, self.job_seconds, self.read_seconds = [], [], []

    def call(self, caller, method, path, body=None, headers=None):
        headers = {"Authorization": f"Bearer {caller}-key"} | (headers or {})
        while time.monotonic() < self.deadline:
            status = "no answer"
            connection = http.client.HTTPConnection("127.0.0.1", random.choice(self.ports), timeout=40)
            with suppress(OSError, http.client.HTTPException), closing(connection):
                connection.request(method, path, body, headers)
                answer = connection.getresponse()
                content, status = answer.read(), answer.status
            self.statuses.append(status)
            if status in (200, 202):
                return json.loads(content)
            if status == 404:
                return {"id": "lost", "status": "lost", "attempts": 0, "result": None}
            if status not in ("no answer", 429, 503):
                raise SystemExit(f"{method} {path} answered {status}: {content[:300]}")
            time.sleep(0.3)
        raise SystemExit(f"Not finished after {MOST_SECONDS} s: a job may be lost.")

    def run_job(self, number):
        started = time.perf_counter()
        caller, body = KEYS[number % len(KEYS)], json.dumps(small_line(name=f"job {number}"))
        job = self.call(caller, "POST", "/v1/line-balances?wait=20", body, {"Idempotency-Key": str(number)})
        while job["status"] in ("queued", "running"):
            job = self.call(caller, "GET", f"/v1/jobs/{job['id']}?wait=20")
        ended = time.perf_counter()
        self.call(caller, "GET", f"/v1/jobs/{job['id']}")
        self.job_seconds.append(ended - started)
        self.read_seconds.append(time.perf_counter() - ended)
        return job

    def stored_jobs(self, caller):
        page = self.call(caller, "GET", "/v1/jobs?limit=1000")
        yield from page["jobs"]
        while page["next"]:
            page = self.call(caller, "GET", f"/v1/jobs?limit=1000&cursor={page['next']}")
            yield from page["jobs"]


def audit(site, callers, jobs):
    """Counts that must all be 0. What callers were told is held against the store, its counters and the logs."""
    eventually(lambda: not site.primary.client.zcard("taktline:leases"), 60)  # an ending may have to be repeated
    stored = [job for caller in KEYS for job in callers.stored_jobs(caller)]
    by_id, names = {job["id"]: job for job in stored}, Counter(job["name"] for job in stored)
    endings = Counter(entry["job_id"] for pool in site.pools for entry in pool.logged("job ended"))
    counters = site.primary.client.hgetall("taktline:metrics")
    ended = sum(int(times) for name, times in counters.items() if name.startswith("ended:"))
    return {
        "lost": sum(job["id"] not in by_id for job in jobs),
        "stored twice": sum(times > 1 for times in names.values()),
        "ended twice": sum(times > 1 for times in endings.values()) + abs(ended - len(jobs)),
        "changed after ending": sum(by_id.get(job["id"], {}) | {"result": job["result"]} != job for job in jobs),
        "wrong": sum(job["status"] == "succeeded" and job["result"]["kpis"]["stations"] != 4 for job in jobs),
        "500": callers.statuses.count(500),
    }


def spread(seconds):
    percentiles = statistics.quantiles(seconds, n=100)
    return f"median {1000 * percentiles[49]:.0f} ms, 99th percentile {1000 * percentiles[98]:.0f} ms"


class Run:
    """One site under load, with all that its callers were told."""

    def __init__(self, title, stack, clients, **site_options):
        self.site = Site(Path(stack.enter_context(tempfile.TemporaryDirectory())), stack, **site_options)
        self.jobs, self.seconds = [], 0.0
        self._title, self._clients, self._callers = title, clients, Callers(self.site)

    @property
    def speed(self):
        return len(self.jobs) / self.seconds

    def post(self, jobs, go_on=lambda: False):
        """That many, and more for as long as `go_on` says."""
        numbers, end, started = count(len(self.jobs)), len(self.jobs) + jobs, time.perf_counter()

        def be_client(_):
            return list(map(self._callers.run_job, takewhile(lambda number: number < end or go_on(), numbers)))

        with ThreadPoolExecutor(self._clients) as clients:
            self.jobs += chain(*clients.map(be_client, range(self._clients)))
        self.seconds += time.perf_counter() - started

    def report(self, remark):
        """Whether the audit found nothing."""
        callers, jobs = self._callers, self.jobs
        findings = audit(self.site, callers, jobs)
        large = callers.call(KEYS[0], "POST", "/v1/line-balances?wait=30", LARGE_LINE)
        large_bytes = self.site.primary.client.memory_usage(f"taktline:job:{large['id']}", samples=0)
        resumed = sum(job["attempts"] > 1 for job in jobs)
        print(f"{self._title}: {len(jobs)} jobs from {self._clients} clients")
        print(f"  {self.seconds:.1f} s, {self.speed:.1f} jobs a second")
        print(f"  from post to result: {spread(callers.job_seconds)}")
        print(f"  reading a job: {spread(callers.read_seconds)}")
        print(f"  jobs {dict(Counter(job['status'] for job in jobs))}, {resumed} resumed")
        print(f"  answers {dict(Counter(callers.statuses))}")
        print(f"  {remark}")
        print(f"  a job of 1,000 tasks holds {large_bytes / 1000:.1f} kB")
        print(f"  {findings}", flush=True)
        return not any(findings.values())


def run_with_faults(arguments):
    draw, faults, done = random.Random(arguments.seed), Counter(), threading.Event()
    kinds = FAILOVERS + KILLS

    def sabotage(site):
        while True:
            for fault in draw.sample(kinds, len(kinds)):
                if done.wait(FAULT_EVERY_SECONDS):
                    return
                site.suffer(fault, draw)
                faults[fault] += 1

    with ExitStack() as stack, ThreadPoolExecutor(1) as thread:
        run = Run("With faults", stack, arguments.clients, replicas=arguments.replicas)
        saboteur = thread.submit(sabotage, run.site)
        try:
            run.post(arguments.jobs, lambda: len(faults) < len(kinds) and not saboteur.done())
        finally:
            done.set()
        saboteur.result()
        return run.report(f"{faults.total()} faults {dict(faults)}")


def compare_speeds(arguments):
    pythons = {"This checkout": (sys.executable,)}
    if arguments.against:
        pythons[arguments.against] = python_of(checkout_of(arguments.against))
    for python in pythons.values():
        subprocess.run([*python, "-c", "from taktline.engine.solve import warm_up; warm_up()"], check=True)
    with ExitStack() as stack:
        runs = [Run(name, stack, arguments.clients, python=python) for name, python in pythons.items()]
        for turn in range(TURNS):
            for run in runs if turn % 2 else reversed(runs):
                run.post(arguments.jobs // TURNS)
        passed = [run.report(redis_costs(run.site.primary.client, len(run.jobs))) for run in runs]
    if arguments.against:
        print(f"This checkout has {runs[0].speed / runs[1].speed:.0%} of the speed of {arguments.against}.")
    return all(passed)


def redis_costs(redis, jobs):
    info = redis.info()
    cpu = 1000 * (info["used_cpu_sys"] + info["used_cpu_user"]) / jobs
    memory, disk = (info[name] / jobs / 1000 for name in ("used_memory_dataset", "aof_current_size"))
    return f"Redis, for each job: {cpu:.2f} ms of CPU, {memory:.1f} kB of memory, {disk:.1f} kB written to disk"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=2000)
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--faults", choices=["yes", "no", "both"], default="both")
    parser.add_argument("--seed", type=int, default=1, help="of the faults")
    parser.add_argument("--replicas", type=int, choices=[0, 1], default=1, help="0 shows what a failover can lose")
    parser.add_argument("--against", metavar="COMMIT")
    arguments = parser.parse_args()
    passed = arguments.faults == "yes" or compare_speeds(arguments)
    if arguments.faults != "no":
        passed &= run_with_faults(arguments)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
