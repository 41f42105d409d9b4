"""Times workload plans on generated problems, with CBC and with HiGHS (pip install highsbox).

    python benchmarks/workload.py [--sizes 96x4x10 1000x10x26] [--solvers CBC HiGHS] [--time-limit 60]

Each run has a process of its own. The time covers all goals, breaking ties and checking each plan; the memory is
the peak of that process plus the peak of the solver's, so what they share counts twice.
"""

import argparse
import multiprocessing
import random
import resource
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

from taktline.engine.options import Options
from taktline.engine.workload.problem import Cell, Part, WorkloadProblem
from taktline.engine.workload.solve import solve_workload

GOAL_ORDERS = (
    ("demand_deviation", "overtime_hours", "cost"),
    ("overtime_hours", "demand_deviation", "cost"),
    ("idle_hours", "demand_deviation", "cost"),
)
WHOLE_UNITS_SIZE, WHOLE_UNITS_SECONDS = "96x4x10", 10


def generate(size: str, seed: int = 1) -> WorkloadProblem:
    """Cells are unevenly loaded and demand has peaks, so work must move between cells, periods and shifts."""
    part_count, cell_count, period_count = map(int, size.split("x"))
    draw = random.Random(seed)
    names = [f"C{number}" for number in range(1, cell_count + 1)]
    popularity = [draw.uniform(0.6, 1.4) for _ in names]
    season = [0.7, 0.9, *(draw.uniform(0.7, 1.4) for _ in range(period_count))][:period_count]
    parts = tuple(
        Part(
            f"P{number}",
            hours=round(draw.uniform(0.3, 2), 2),
            home_cell=draw.choices(names, popularity)[0],
            demand=tuple(round(draw.randint(0, 8) * level) for level in season),
            initial_stock=draw.choice([0, 0, 0, 3]),
        )
        for number in range(1, part_count + 1)
    )
    mean_load = sum(part.hours * sum(part.demand) for part in parts) / cell_count / period_count
    cells = tuple(
        Cell(name, tuple(round(mean_load * draw.uniform(0.85, 1.05), 1) for _ in season), round(0.3 * mean_load, 1))
        for name in names
    )
    return WorkloadProblem(tuple(f"W{number}" for number in range(1, period_count + 1)), cells, parts)


def measure(problem: WorkloadProblem, solver: str, time_limit: float, repeats: int) -> str:
    first_plans: list[float] = []
    results = [
        solve_workload(problem, Options(time_limit), lambda result: first_plans.append(result.seconds), solver=solver)
        for _ in range(repeats)
    ]
    peak = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    last, seconds = results[-1], statistics.median(result.seconds for result in results)
    first = f"{first_plans[0]:.2f}" if first_plans else "none"
    goals = ", ".join(f"{goal.value:.1f}" + ("" if goal.optimal else f" (≥ {goal.bound:.1f})") for goal in last.goals)
    return f"{last.status}, {last.stop_reason} | {first} | {seconds:.2f} | {megabytes:.0f} | {goals}"


def report(label: str, problem: WorkloadProblem, solvers: list[str], time_limit: float, repeats: int) -> None:
    for goals in GOAL_ORDERS:
        for solver in solvers:
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                row = process.submit(measure, replace(problem, goals=goals), solver, time_limit, repeats).result()
            print(f"| {label} | {goals[0]} | {solver} | {row} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", nargs="*", default=["96x4x10", "1000x10x26"], help="parts x cells x periods")
    parser.add_argument("--solvers", nargs="+", default=["CBC", "HiGHS"], choices=["CBC", "HiGHS"])
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--whole-units", action=argparse.BooleanOptionalAction, default=True)
    args = parser.parse_args()
    print("| Size | First goal | Solver | Result | First plan, s | All goals, s | MB | Goal values (bounds) |")
    print("| --- " * 8 + "|")
    for size in args.sizes:
        problem = generate(size)
        report(size, problem, args.solvers, args.time_limit, repeats=5 if len(problem.parts) <= 100 else 1)
    if args.whole_units:
        problem = replace(generate(WHOLE_UNITS_SIZE), whole_units=True)
        report(f"{WHOLE_UNITS_SIZE}, whole units", problem, args.solvers, WHOLE_UNITS_SECONDS, repeats=1)


if __name__ == "__main__":
    main()
