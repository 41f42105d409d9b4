"""Times Taktline on large generated lines: fewest stations or operators, then the most even loads.

    python -m benchmarks.lines.large [--sizes 1000 10000] [--count 3] [--time-limit 10] [--factory]

Each line has a process of its own, warmed up before the clock starts. The memory is the peak of that whole process.
"""

import argparse
import multiprocessing
import random
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

from benchmarks.lines.cases import generate
from benchmarks.lines.scores import hardware, table_row
from taktline.engine.line.problem import Equipment, LineProblem
from taktline.engine.options import Options
from taktline.engine.solve import solve, warm_up

HEAD = ("Line", "First plan, s", "Its value", "First goal", "Bound", "Deviation", "Status", "Wall time, s", "Peak MB")


def as_factory(problem: LineProblem, seed: int) -> LineProblem:
    """At a takt of the mean task time, with up to four copies, and two of eight kinds of equipment at a workplace.

    Half of the kinds have only 60 % more units than their work needs.
    """
    draw = random.Random(seed)
    tasks = tuple(replace(task, equipment=(str(draw.randrange(8)),)) for task in problem.tasks)
    takt = max(sum(task.time for task in tasks) // len(tasks), 1 + max(task.time for task in tasks) // 4)
    work = (sum(task.time for task in tasks if str(kind) in task.equipment) for kind in range(8))
    equipment = tuple(
        Equipment(str(kind), max_units=2 + int(1.6 * time / takt) if kind % 2 else None)
        for kind, time in enumerate(work)
    )
    return LineProblem(tasks, takt_time=takt, equipment=equipment, max_equipment_kinds=2, max_station_copies=4)


def measure(size: int, seed: int, options: Options, is_factory: bool) -> list:
    case, first = generate(size, seed), []
    problem = as_factory(case.problem, seed) if is_factory else case.problem

    def note(result) -> None:
        if not first:
            first.extend((f"{time.perf_counter() - start:.2f}", result.goals[0].value))

    warm_up()
    start = time.perf_counter()
    result = solve(problem, options, note)
    seconds = time.perf_counter() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    figures = ["none"] * 5
    if result.goals:
        count, *_, deviation = result.goals
        figures = [*first, count.value, count.bound, f"{deviation.value:.1f}"]
    return [case.name, *figures, result.status, f"{seconds:.2f}", f"{megabytes:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 10_000], help="tasks")
    parser.add_argument("--count", type=int, default=3, help="lines of each size; three cover the mean task times")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--factory", action="store_true", help="with equipment and parallel stations")
    args = parser.parse_args()
    options = Options(args.time_limit, threads=args.threads)
    print(f"{hardware()}; {args.time_limit:g} s a line\n\n{table_row(HEAD)}\n{table_row(['---'] * len(HEAD))}")
    for size in args.sizes:
        for seed in range(args.count):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                print(table_row(process.submit(measure, size, seed, options, args.factory).result()), flush=True)


if __name__ == "__main__":
    main()
