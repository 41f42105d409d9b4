"""Times Taktline on large generated lines: fewest stations or operators, then the most even loads.

    python -m benchmarks.lines.large [--sizes 1000 10000] [--count 3] [--time-limit 10]
        [--factory | --two-sided | --setups]

Each line has a process of its own, warmed up before the clock starts. The memory is the peak of that whole process.
"""

import argparse
import multiprocessing
import random
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from typing import get_args

from benchmarks.lines.cases import generate
from benchmarks.lines.scores import hardware, table_row
from taktline.engine.line.problem import Equipment, LineProblem, TaskSide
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


def as_two_sided(problem: LineProblem, seed: int) -> LineProblem:
    """With a quarter of the tasks on the left, a quarter on the right, and the rest on either side."""
    draw, sides = random.Random(seed), get_args(TaskSide)
    tasks = tuple(replace(task, side=draw.choices(sides, (1, 1, 2))[0]) for task in problem.tasks)
    return LineProblem(tasks, takt_time=problem.takt_time, layout="two_sided")


def with_setups(problem: LineProblem, seed: int) -> LineProblem:
    """With 50 groups, and setups between them of up to a quarter of the mean task time."""
    draw, groups = random.Random(seed), [f"group {number}" for number in range(1, 51)]
    tasks = tuple(replace(task, setup_group=draw.choice(groups)) for task in problem.tasks)
    most = int(sum(task.time for task in tasks) / len(tasks) / 4)
    setups = {here: {there: draw.randint(0, most) for there in groups if there != here} for here in groups}
    return replace(problem, tasks=tasks, setup_times=setups)


def measure(size: int, seed: int, options: Options, variant: Callable[[LineProblem, int], LineProblem] | None) -> list:
    case, first = generate(size, seed), []
    problem = variant(case.problem, seed) if variant else case.problem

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
        count, deviation = result.goals[0], float(result.evaluation.kpis["deviation"])
        figures = [*first, count.value, count.bound, f"{deviation:.1f}"]
    return [case.name, *figures, result.status, f"{seconds:.2f}", f"{megabytes:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 10_000], help="tasks")
    parser.add_argument("--count", type=int, default=3, help="lines of each size; three cover the mean task times")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    variants = parser.add_mutually_exclusive_group()
    for flag, variant, meaning in (
        ("--factory", as_factory, "with equipment and parallel stations"),
        ("--two-sided", as_two_sided, "with an operator on each side, and no levelling"),
        ("--setups", with_setups, "with setups between 50 groups"),
    ):
        variants.add_argument(flag, dest="variant", action="store_const", const=variant, help=meaning)
    args = parser.parse_args()
    options = Options(args.time_limit, threads=args.threads)
    print(f"{hardware()}; {args.time_limit:g} s a line\n\n{table_row(HEAD)}\n{table_row(['---'] * len(HEAD))}")
    for size in args.sizes:
        for seed in range(args.count):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                print(table_row(process.submit(measure, size, seed, options, args.variant).result()), flush=True)


if __name__ == "__main__":
    main()
