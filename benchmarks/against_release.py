"""Solves the same requests with this checkout and with an earlier commit, side by side, through HTTP.

    python -m benchmarks.against_release 11a910d SUITE.jsonl.gz... --repeats 3
    python -m benchmarks.against_release 11a910d SUITE.jsonl.gz... --iterations 500 --time-limit 60

A suite is a folder of JSON requests, or JSON lines as for benchmarks.lines.compare. The two services take turns, one
job at a time on one thread. A case's time is the least of its repeats: as the solver reports it, and as the caller
waits over HTTP.

A case that ends at the time limit takes as long on any code, so --iterations gives both the same work instead. After a
change that should leave the search as it was, every answer is then the same.
"""

import argparse
import json
import signal
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from benchmarks.lines.cases import entries_in, select
from benchmarks.lines.scores import hardware, table_row, worse
from scripts.releases import ROOT, checkout_of, commit_of, python_of
from tests.live import Service

CLOCKS = "seconds", "waited"
HEAD = (
    *("Suite", "Cases", "Same answer", "Better", "Worse"),
    *("Proved then", "Proved now", "Seconds then", "Seconds now", "Ratio"),
    *("Over HTTP then", "Over HTTP now", "Ratio"),
)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("revision", help="the commit to compare with")
    add("suites", nargs="+", type=Path, metavar="SUITE")
    add("--only", default="", help="keep the cases with this in their name")
    add("--every", type=int, default=1, help="then keep every Nth")
    add("--repeats", type=int, default=1)
    add("--method", default="auto")
    add("--time-limit", type=float, default=10)
    add("--iterations", type=int, help="an iteration_limit for each line")
    return parser.parse_args()


@contextmanager
def serving(checkout: Path) -> Iterator[Service]:
    with tempfile.TemporaryDirectory() as folder:
        service = Service(Path(folder), program=(*python_of(checkout), "-m", "taktline"), workers=1).start()
        try:
            yield service.await_ready()
        finally:
            service.end(signal.SIGTERM)


def result_of(service: Service, request: dict) -> dict:
    start = time.perf_counter()
    job = service.solve(request)
    while job["status"] in ("queued", "running"):
        job = service.job(job, wait=60)
    if job["status"] != "succeeded":
        sys.exit(f"{request.get('name')}: {job['error']}")
    return job["result"] | {"waited": time.perf_counter() - start}


def quickest_results(services: Sequence[Service], request: dict, repeats: int) -> list[dict]:
    rounds = [[result_of(service, request) for service in services] for _ in range(repeats)]
    return [
        results[0] | {clock: min(result[clock] for result in results) for clock in CLOCKS}
        for results in zip(*rounds, strict=True)
    ]


def is_same(then: object, now: object) -> bool:
    """But for the time taken, and for fields that were added since."""
    if isinstance(then, dict) and isinstance(now, dict):
        return all(is_same(value, now.get(name)) for name, value in then.items() if name not in CLOCKS)
    if isinstance(then, list) and isinstance(now, list):
        return len(then) == len(now) and all(map(is_same, then, now))
    return then == now


def is_worse(result: dict, other: dict) -> bool:
    """By the first goal in which they differ."""
    ours, theirs = ([goal["value"] for goal in each["goals"]] or [None] for each in (result, other))
    pairs = zip(ours, theirs, strict=False)
    return next((worse(one, two) for one, two in pairs if worse(one, two) or worse(two, one)), False)


def summary(pairs: Sequence[Sequence[dict]]) -> list:
    """The columns of HEAD after the first. A pair is a case's results, then and now."""
    sides = list(zip(*pairs, strict=True))
    times = [[sum(result[clock] for result in side) for side in sides] for clock in CLOCKS]
    return [
        len(pairs),
        sum(is_same(then, now) for then, now in pairs),
        sum(is_worse(then, now) for then, now in pairs),
        sum(is_worse(now, then) for then, now in pairs),
        *(sum(result["status"] in ("optimal", "infeasible") for result in side) for side in sides),
        *(cell for then, now in times for cell in (f"{then:.2f}", f"{now:.2f}", f"{now / then:.3f}")),
    ]


def compare(services: Sequence[Service], suite: Path, args: argparse.Namespace) -> Iterator[list[dict]]:
    options = {"time_limit": args.time_limit, "method": args.method, "threads": 1}
    for entry in select(list(entries_in(suite)), args.only, args.every):
        request = json.loads(entry.content)
        request["options"] = options | ({"iteration_limit": args.iterations} if "tasks" in request else {})
        then, now = quickest_results(services, request, args.repeats)
        if not is_same(then, now):
            endings = (f"{[goal['value'] for goal in each['goals']]} {each['stop_reason']}" for each in (then, now))
            print(f"{entry.name} differs: {', now '.join(endings)}", file=sys.stderr)
        yield [then, now]


def main() -> None:
    args = arguments()
    with serving(checkout_of(args.revision)) as then, serving(ROOT) as now:
        print(f"{hardware()}; against {commit_of(args.revision)}\n", table_row(HEAD), sep="\n")
        print(table_row(["---"] * len(HEAD)))
        for suite in args.suites:
            if pairs := list(compare((then, now), suite, args)):
                print(table_row([suite.name.partition(".")[0], *summary(pairs)]), flush=True)


if __name__ == "__main__":
    main()
