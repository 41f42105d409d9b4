"""Times Taktline on large generated lines: fewest stations, then the most even loads.

    python -m benchmarks.lines.large [--sizes 1000 10000] [--count 3] [--time-limit 10]

Each line has a process of its own, warmed up before the clock starts. The memory is the peak of that whole process.
"""

import argparse
import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from benchmarks.lines.cases import generate
from benchmarks.lines.scores import hardware, table_row
from taktline.engine.options import Options
from taktline.engine.solve import solve, warm_up

HEAD = ("Line", "First plan, s", "Its stations", "Stations", "Bound", "Deviation", "Status", "Wall time, s", "Peak MB")


def measure(size: int, seed: int, options: Options) -> list:
    case, first = generate(size, seed), []

    def note(result) -> None:
        if not first:
            first.extend((f"{time.perf_counter() - start:.2f}", result.goals[0].value))

    warm_up()
    start = time.perf_counter()
    result = solve(case.problem, options, note)
    seconds = time.perf_counter() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    figures = ["none"] * 5
    if result.goals:
        stations, deviation = result.goals
        figures = [*first, stations.value, stations.bound, f"{deviation.value:.1f}"]
    return [case.name, *figures, result.status, f"{seconds:.2f}", f"{megabytes:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 10_000], help="tasks")
    parser.add_argument("--count", type=int, default=3, help="lines of each size; three cover the mean task times")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    args = parser.parse_args()
    options = Options(args.time_limit, threads=args.threads)
    print(f"{hardware()}; {args.time_limit:g} s a line\n\n{table_row(HEAD)}\n{table_row(['---'] * len(HEAD))}")
    for size in args.sizes:
        for seed in range(args.count):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                print(table_row(process.submit(measure, size, seed, options).result()), flush=True)


if __name__ == "__main__":
    main()
