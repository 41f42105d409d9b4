"""Many small jobs from three callers through two APIs and four workers, on this machine.

    python -m benchmarks.load [--jobs 2000] [--clients 50] [--faults yes|no|both] [--against COMMIT] [--repeats 3]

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
from itertools import count, takewhile
from pathlib import Path

from benchmarks.load_site import FAILOVERS, KEYS, KILLS, Site
from scripts.releases import checkout_of, python_of
from tests.live import eventually
from tests.problems import random_line, small_line

MOST_SECONDS = 900  # the run gives up after this
FAULT_EVERY_SECONDS = 1.5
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


def post_jobs(callers, arguments, go_on=lambda: False):
    """As many as were asked for, and more for as long as `go_on` says."""
    numbers = count()

    def be_client(_):
        return [callers.run_job(each) for each in takewhile(lambda each: each < arguments.jobs or go_on(), numbers)]

    with ThreadPoolExecutor(arguments.clients) as clients:
        return [job for jobs in clients.map(be_client, range(arguments.clients)) for job in jobs]


def post_jobs_among_faults(site, callers, arguments):
    draw, faults, done = random.Random(arguments.seed), Counter(), threading.Event()
    kinds = FAILOVERS + KILLS

    def sabotage():
        while True:
            for fault in draw.sample(kinds, len(kinds)):
                if done.wait(FAULT_EVERY_SECONDS):
                    return
                site.suffer(fault, draw)
                faults[fault] += 1

    with ThreadPoolExecutor(1) as thread:
        saboteur = thread.submit(sabotage)
        try:
            jobs = post_jobs(callers, arguments, lambda: len(faults) < len(kinds) and not saboteur.done())
        finally:
            done.set()
        saboteur.result()
    return jobs, f"{faults.total()} faults {dict(faults)}"


def run(title, arguments, **site_options):
    """Jobs a second, and whether the audit found nothing."""
    with ExitStack() as stack:
        site = Site(Path(stack.enter_context(tempfile.TemporaryDirectory())), stack, **site_options)
        callers, started = Callers(site), time.perf_counter()
        if "replicas" in site_options:
            jobs, remark = post_jobs_among_faults(site, callers, arguments)
        else:
            jobs = post_jobs(callers, arguments)
            remark = redis_costs(site.primary.client, len(jobs))
        seconds = time.perf_counter() - started
        findings = audit(site, callers, jobs)
        large = callers.call(KEYS[0], "POST", "/v1/line-balances?wait=30", LARGE_LINE)
        large_bytes = site.primary.client.memory_usage(f"taktline:job:{large['id']}", samples=0)
    resumed = sum(job["attempts"] > 1 for job in jobs)
    print(f"{title}: {len(jobs)} jobs from {arguments.clients} clients")
    print(f"  {seconds:.1f} s, {len(jobs) / seconds:.1f} jobs a second")
    print(f"  from post to result: {spread(callers.job_seconds)}")
    print(f"  reading a job: {spread(callers.read_seconds)}")
    print(f"  jobs {dict(Counter(job['status'] for job in jobs))}, {resumed} resumed")
    print(f"  answers {dict(Counter(callers.statuses))}")
    print(f"  {remark}")
    print(f"  a job of 1,000 tasks holds {large_bytes / 1000:.1f} kB")
    print(f"  {findings}", flush=True)
    return len(jobs) / seconds, not any(findings.values())


def compare_speeds(arguments):
    pythons = {"This checkout": (sys.executable,)}
    if arguments.against:
        pythons[arguments.against] = python_of(checkout_of(arguments.against))
    for python in pythons.values():
        subprocess.run([*python, "-c", "from taktline.engine.solve import warm_up; warm_up()"], check=True)
    runs = {name: [] for name in pythons}
    for name in list(pythons) * arguments.repeats:
        runs[name].append(run(f"{name}, without faults", arguments, python=pythons[name]))
    for name, results in runs.items():
        print(f"{name}: median {statistics.median(speed for speed, _ in results):.1f} jobs a second")
    return all(passed for results in runs.values() for _, passed in results)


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
    parser.add_argument("--repeats", type=int, default=1, help="of the runs without faults")
    arguments = parser.parse_args()
    passed = arguments.faults == "yes" or compare_speeds(arguments)
    if arguments.faults != "no":
        passed &= run("With faults", arguments, replicas=arguments.replicas)[1]
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
