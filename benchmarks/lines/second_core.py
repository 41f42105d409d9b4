"""Measures how soon two threads reach the result that one thread has at its time limit.

    python -m benchmarks.lines.second_core FOLDER_OR_FILE... --seeds 3

Files are as for benchmarks.lines.compare. A run that one thread proves is left out. Two threads get the same time
limit, and stop once their first goal is as good.
"""

import argparse
import math
import statistics
import sys
from pathlib import Path
from typing import NamedTuple

from benchmarks.lines.cases import Case, entries_in, parse, select
from benchmarks.lines.scores import hardware, table_row
from benchmarks.lines.solvers import run_taktline
from taktline.engine.solve import warm_up

SOON = 0.6  # of the time limit
HEAD = "Runs", "Reached in time", "Reached at all", "Median seconds, one thread", "Two threads", "Median speed-up"


class Race(NamedTuple):
    """When each side first had one thread's final value."""

    one: float
    two: float


def race(case: Case, seed: int, time_limit: float) -> Race | None:
    one = run_taktline(case.problem, time_limit, seed=seed)
    if one.proved or one.value is None:
        return None
    two = run_taktline(case.problem, time_limit, threads=2, seed=seed, enough=one.value)
    found = Race(one.trace[-1][0], next((at for at, value in two.trace if value <= one.value), math.inf))
    print(
        f"{case.name}, seed {seed}: {one.value} at {found.one:.1f} s; {two.value} at {found.two:.1f} s", file=sys.stderr
    )
    return found


def summary(races: list[Race], time_limit: float) -> list:
    return [
        len(races),
        *(sum(each.two <= limit for each in races) for limit in (SOON * time_limit, 2 * time_limit)),
        *(f"{statistics.median(side):.1f}" for side in zip(*races, strict=True)),
        f"{statistics.median(each.one / each.two for each in races):.2f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER_OR_FILE")
    parser.add_argument("--only", default="", help="keep the cases with this in their name")
    parser.add_argument("--every", type=int, default=1, help="then keep every Nth")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=10)
    args = parser.parse_args()
    entries = select([entry for path in args.paths for entry in entries_in(path)], args.only, args.every)
    warm_up()
    runs = (race(parse(entry, {}), seed, args.time_limit) for entry in entries for seed in range(args.seeds))
    if not (races := [each for each in runs if each is not None]):
        sys.exit("One thread leaves no case unproved.")
    print(f"{hardware()}; in time is within {SOON * args.time_limit:g} s\n", table_row(HEAD), sep="\n")
    print(table_row(["---"] * len(HEAD)), table_row(summary(races, args.time_limit)), sep="\n")


if __name__ == "__main__":
    main()
