"""Compares Taktline's `auto` with DIDPPy CABS and OR-Tools CP-SAT, on each line's first goal.

    python -m venv ../peers && ../peers/bin/pip install -r benchmarks/lines/requirements.txt
    python -m benchmarks.lines.compare FOLDER_OR_FILE... --python ../peers/bin/python --plot gaps.svg
    python -m benchmarks.lines.compare FOLDER_OR_FILE... --peers --threads 1 2

A file is a problem in any format that Taktline reads, or JSON lines (.jsonl, .jsonl.gz) in which a row is a request
or {"request": ..., "best": [goal values]}. Without files, the lines are generated.

One solver runs at a time. Each clock starts with the libraries loaded and the file read, and covers building the
model. Taktline's also covers checking its plans; the peers' plans are checked afterwards. The best known value is the
recorded one, or the best of this run if that is better. A case without a plan has a gap of 100 %.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.lines.cases import Case, entries_in, first_goal_only, generate, parse, select
from benchmarks.lines.scores import Contest, by_solvers, false_proofs, hardware, mean_gap_at, table
from benchmarks.lines.solvers import PEER_NAMES, ROOT, Run, peer_takes, run_peer, run_taktline
from taktline.engine.solve import warm_up

PACKAGES = {"cabs": "didppy", "cpsat": "ortools"}


def arguments(argv: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="FOLDER_OR_FILE")
    add("--set", action="append", default=[], metavar="FIELD=VALUE", help="for every file, such as takt_time=10")
    add("--tasks", type=int, default=100, help="of a generated line")
    add("--count", type=int, default=30, help="of generated lines; the seeds count from 0")
    add("--only", default="", help="keep the cases with this in their name")
    add("--offset", type=int, default=0, help="then skip this many")
    add("--every", type=int, default=1, help="then keep every Nth")
    add("--time-limit", type=float, default=10)
    add("--threads", type=int, nargs="+", default=[1], help="Taktline runs once with each; a peer has one")
    add("--peers", nargs="*", choices=list(PEER_NAMES), default=list(PEER_NAMES), help="name none to run none")
    add("--python", default=sys.executable, help="of the environment that has the peers and matplotlib")
    add("--save", type=Path, help="write the raw results as JSON, after each case")
    add("--load", type=Path, help="report saved results, and solve nothing")
    add("--plot", type=Path, help="draw mean gap against time, as .svg or .png")
    args = parser.parse_args(argv)
    if min(args.every, args.tasks, args.time_limit, *args.threads) <= 0 or args.offset < 0:
        parser.error("--every, --tasks, --time-limit and --threads must be positive, and --offset not negative")
    if args.load and (args.paths or args.save):
        parser.error("--load takes neither cases nor --save")
    if args.set and not args.paths:
        parser.error("--set is for files")
    if missing := [path for path in (*args.paths, args.load) if path and not path.exists()]:
        parser.error(f"{missing[0]} does not exist")
    if not (python := shutil.which(args.python)):
        parser.error(f"{args.python} is not a program")
    args.python = os.path.abspath(python)  # resolving its link would lead out of the environment
    return args


def chosen_cases(args: argparse.Namespace) -> list[Case]:
    selection = args.only, args.every, args.offset
    if not args.paths:
        cases = select([generate(args.tasks, seed) for seed in range(args.count)], *selection)
        return [replace(case, problem=first_goal_only(case.problem)) for case in cases]
    entries = select([entry for path in args.paths for entry in entries_in(path)], *selection)
    fields = dict(setting.partition("=")[::2] for setting in args.set)
    return [parse(entry, fields) for entry in entries]


def version_of(package: str, python: str) -> str:
    code = f"import importlib.metadata as m; print(m.version({package!r}))"
    found = subprocess.run([python, "-c", code], capture_output=True, text=True)
    if found.returncode:
        sys.exit(f"{python} has no {package}: install benchmarks/lines/requirements.txt, and name it with --python")
    return f"{package} {found.stdout.strip()}"


def hold_contest(case: Case, args: argparse.Namespace) -> Contest:
    runs = {}
    for threads in args.threads:
        name = "Taktline" if threads == 1 else f"Taktline, {threads} threads"
        runs[name] = run_taktline(case.problem, args.time_limit, threads)
    for peer in args.peers:
        if peer_takes(peer, case.problem):
            runs[PEER_NAMES[peer]] = run_peer(peer, args.python, case.problem, args.time_limit)
    outcomes = (f"{name} {run.value}{' proved' * run.proved} {run.seconds:.2f} s" for name, run in runs.items())
    print(f"{case.name}: {'; '.join(outcomes)}", file=sys.stderr)
    return Contest(case.name, case.best, runs)


def measure(args: argparse.Namespace) -> dict:
    if not (cases := chosen_cases(args)):
        sys.exit("No case is selected.")
    setup = ", ".join([hardware(), *(version_of(PACKAGES[peer], args.python) for peer in args.peers)])
    results = {"setup": setup, "time_limit": args.time_limit, "contests": []}
    warm_up()
    for case in cases:
        results["contests"].append(hold_contest(case, args))
        if args.save:
            args.save.write_text(json.dumps(results))
    return results


def reload(path: Path) -> dict:
    results = json.loads(path.read_text())
    contests = [
        Contest(name, recorded, {solver: Run(*run) for solver, run in runs.items()})
        for name, recorded, runs in results["contests"]
    ]
    return results | {"contests": contests}


def plot(contests: list[Contest], time_limit: float, path: Path, python: str) -> None:
    seconds = np.geomspace(min(0.001, time_limit / 100), time_limit, 300).tolist()
    gaps = {solver: [mean_gap_at(contests, solver, moment) for moment in seconds] for solver in contests[0].runs}
    title = f"Gap against time on {len(contests)} lines"
    curves = {"path": str(path.resolve()), "title": title, "seconds": seconds, "gaps": gaps}
    subprocess.run([python, "-m", "benchmarks.lines.plot"], input=json.dumps(curves), text=True, cwd=ROOT, check=True)


def main(argv: list[str] | None = None) -> None:
    args = arguments(argv)
    if args.plot:
        version_of("matplotlib", args.python)  # fail now, not after the runs
    results = reload(args.load) if args.load else measure(args)
    groups = by_solvers(results["contests"])
    print(f"{results['setup']}; {results['time_limit']:g} s a case", *map(table, groups), sep="\n\n")
    if args.plot:
        plot(groups[0], results["time_limit"], args.plot, args.python)
    if faults := list(false_proofs(results["contests"])):
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
