"""Many small jobs through two APIs and four workers on one Redis, on this machine, with and without random kills.

    python -m benchmarks.load [--jobs 2000] [--clients 50] [--faults yes|no|both]

Exit status 1 if a job is lost, doubled or changed after its end, or if any answer is a 500.
"""

import argparse
import http.client
import json
import random
import signal
import statistics
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from pathlib import Path

import psutil

from tests.live import Service, Valkey
from tests.problems import small_line

MOST_SECONDS = 900  # the run gives up after this
KILL_EVERY_SECONDS = 1.5


class Site:
    def __init__(self, folder, stack):
        self.valkey = Valkey(folder / "redis").start()
        stack.callback(self.valkey.kill)
        shared = {"redis_url": self.valkey.url, "api_processes": 1, "workers": 2}
        self.apis = [Service(folder / f"api{number}", "api", **shared) for number in (1, 2)]
        self.pools = [Service(folder / f"pool{number}", "worker", **shared) for number in (1, 2)]
        for service in self.apis + self.pools:
            stack.callback(service.start().end, signal.SIGKILL)
            service.await_ready()

    def kill_one(self, draw):
        """Kills a process that this script started, and starts again those that nothing supervises."""
        victim = draw.choice(["job", r"worker \d", "keeper", "workers", "api process", "api", "command", "Redis"])
        if victim == "Redis":
            self.valkey.kill()
            time.sleep(0.5)
            self.valkey.start()
        elif victim == "command":
            service = draw.choice(self.apis + self.pools)
            service.end(signal.SIGKILL)
            service.start().await_ready()
        elif found := [process for service in self.apis + self.pools for process in service.processes(victim)]:
            with suppress(psutil.NoSuchProcess):
                draw.choice(found).kill()
        return victim.removesuffix(r" \d")


class Callers:
    """Behave as an MES should: an idempotency key on every post, and another try after any failure."""

    def __init__(self, site):
        self.ports = [int(api.settings["port"]) for api in site.apis]
        self.deadline = time.monotonic() + MOST_SECONDS
        self.statuses, self.job_seconds, self.read_seconds = [], [], []

    def call(self, method, path, body=None, headers=None):
        while time.monotonic() < self.deadline:
            status = "no answer"
            connection = http.client.HTTPConnection("127.0.0.1", random.choice(self.ports), timeout=40)
            with suppress(OSError, http.client.HTTPException), closing(connection):
                connection.request(method, path, body, headers or {})
                answer = connection.getresponse()
                content, status = answer.read(), answer.status
            self.statuses.append(status)
            if status in (200, 202):
                return json.loads(content)
            if status not in ("no answer", 429, 503):
                raise SystemExit(f"{method} {path} answered {status}: {content[:300]}")
            time.sleep(0.3)
        raise SystemExit(f"Not finished after {MOST_SECONDS} s: a job may be lost.")

    def run_job(self, number):
        started = time.perf_counter()
        body = json.dumps(small_line(name=f"job {number}"))
        job = self.call("POST", "/v1/line-balances?wait=20", body, {"Idempotency-Key": str(number)})
        while job["status"] in ("queued", "running"):
            job = self.call("GET", f"/v1/jobs/{job['id']}?wait=20")
        ended = time.perf_counter()
        self.call("GET", f"/v1/jobs/{job['id']}")
        self.job_seconds.append(ended - started)
        self.read_seconds.append(time.perf_counter() - ended)
        return job

    def stored_jobs(self):
        page = self.call("GET", "/v1/jobs?limit=1000")
        yield from page["jobs"]
        while page["next"]:
            page = self.call("GET", f"/v1/jobs?limit=1000&cursor={page['next']}")
            yield from page["jobs"]


def audit(site, callers, jobs):
    """Counts that must all be 0. What callers were told is held against the store, its counters and the logs."""
    stored = list(callers.stored_jobs())
    by_id, names = {job["id"]: job for job in stored}, Counter(job["name"] for job in stored)
    endings = Counter(entry["job_id"] for pool in site.pools for entry in pool.logged("job ended"))
    counters = site.valkey.client.hgetall("taktline:metrics")
    ended = sum(int(count) for name, count in counters.items() if name.startswith("ended:"))
    return {
        "lost": sum(job["id"] not in by_id for job in jobs),
        "stored twice": sum(count > 1 for count in names.values()),
        "ended twice": sum(count > 1 for count in endings.values()) + abs(ended - len(jobs)),
        "changed after ending": sum(by_id.get(job["id"], {}) | {"result": job["result"]} != job for job in jobs),
        "wrong": sum(job["status"] == "succeeded" and job["result"]["kpis"]["stations"] != 4 for job in jobs),
        "500": callers.statuses.count(500),
    }


def spread(seconds):
    percentiles = statistics.quantiles(seconds, n=100)
    return f"median {1000 * percentiles[49]:.0f} ms, 99th percentile {1000 * percentiles[98]:.0f} ms"


def run(arguments, faults):
    with ExitStack() as stack:
        site = Site(Path(stack.enter_context(tempfile.TemporaryDirectory())), stack)
        callers, kills, done = Callers(site), Counter(), threading.Event()

        def kill_at_random():
            draw = random.Random(arguments.seed)
            while faults and not done.wait(KILL_EVERY_SECONDS):
                kills[site.kill_one(draw)] += 1

        started = time.perf_counter()
        with ThreadPoolExecutor(1) as saboteur, ThreadPoolExecutor(arguments.clients) as clients:
            killing = saboteur.submit(kill_at_random)
            try:
                jobs = list(clients.map(callers.run_job, range(arguments.jobs)))
            finally:
                done.set()
            seconds = time.perf_counter() - started
            killing.result()
        findings = audit(site, callers, jobs)
        print(f"{'With' if faults else 'Without'} faults: {len(jobs)} jobs from {arguments.clients} clients")
        print(f"  {seconds:.1f} s, {len(jobs) / seconds:.1f} jobs a second")
        print(f"  from post to result: {spread(callers.job_seconds)}")
        print(f"  reading a job: {spread(callers.read_seconds)}")
        print(
            f"  jobs {dict(Counter(job['status'] for job in jobs))}, {sum(job['attempts'] > 1 for job in jobs)} resumed"
        )
        print(f"  answers {dict(Counter(callers.statuses))}")
        print(f"  {kills.total()} kills {dict(kills)}" if faults else f"  {redis_costs(site.valkey.client, len(jobs))}")
        print(f"  {findings}")
        return not any(findings.values())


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
    parser.add_argument("--seed", type=int, default=1, help="of the kills")
    arguments = parser.parse_args()
    rounds = {"yes": [True], "no": [False], "both": [False, True]}[arguments.faults]
    passed = [run(arguments, faults) for faults in rounds]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
