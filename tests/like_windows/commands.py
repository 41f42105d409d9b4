"""Runs each command line of the JSON list on standard input, all in one process, and prints how they ended."""

import json
import signal
import sys
from dataclasses import replace

from click.testing import CliRunner

from taktline.engine import solve as engine
from taktline.service.cli import main

solve = engine.solve


def solve_on_cue(problem, options, on_improvement, should_stop):
    """Has two threads on any machine, and presses Ctrl-C at the first plan of a line with that `time_unit`."""
    presses = [signal.SIGINT] if getattr(problem, "time_unit", "") == "Ctrl-C" else []

    def improved(best):
        on_improvement(best)
        while presses and best.status == "feasible":
            signal.raise_signal(presses.pop())

    return solve(problem, replace(options, threads=2), improved, should_stop)


engine.solve = solve_on_cue
runs = [CliRunner(charset="cp1252").invoke(main, words, catch_exceptions=False) for words in json.load(sys.stdin)]
json.dump([(run.exit_code, run.output) for run in runs], sys.stdout)
