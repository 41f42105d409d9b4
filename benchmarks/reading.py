"""Times the reading of task tables in several forms, with this checkout and an earlier commit in turn.

    python -m benchmarks.reading 11a910d

Times are CPU seconds, validation included, and the least of three runs. A tenth of the tasks shows how they grow.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.validation import as_csv, as_xlsx, line
from scripts.releases import ROOT, checkout_of, python_of
from tests.files.formats.books import ods, xls
from tests.files.samples import text_table

TASKS = 10_000
_TIMER = """
import sys, time
try:
    from taktline.files import read_problem
except ImportError:
    from taktline.schemas.readers import read_problem
data, seconds = open(sys.argv[1], "rb").read(), []
for _ in range(3):
    start = time.process_time()
    try:
        count = len(read_problem(data, "line_balance", {}).problem["tasks"])
    except Exception:
        count = None
    seconds.append(time.process_time() - start)
print(f"{min(seconds):.2f}" if count == int(sys.argv[2]) else "misread" if count else "refused")
"""


def listed(tasks: int, header: str = "id,time,predecessors") -> list[list]:
    rows = ([task["id"], task["time"], " ".join(task.get("predecessors", ())) or None] for task in line(tasks)["tasks"])
    return [header.split(","), *rows]


def bulletin(tasks: int) -> bytes:
    rows: list[list] = [["Sl", "Operation", "Machine", "SMV", "Target"]]
    times = [task["time"] for task in line(tasks)["tasks"]]
    for place, time in enumerate(times, 1):
        rows.append([place, f"Seam {place} stitch", "SNLS", time, round(3600 / time)])
        if place % 25 == 0:
            rows.append([None, "Section", None, round(sum(times[place - 25 : place]), 1)])
    return text_table(rows).encode()


def study(tasks: int) -> bytes:
    rows = ([task["id"], *(round(task["time"] + more / 10, 1) for more in range(5))] for task in line(tasks)["tasks"])
    return text_table([["Task", "T1", "T2", "T3", "T4", "T5"], *rows]).encode()


FORMS: dict[str, Callable[[int], bytes]] = {
    "CSV": as_csv,
    "CSV, unknown headers": lambda tasks: text_table(listed(tasks, "Tunnus,Kesto,Ennen")).encode(),
    "CSV, a bulletin with subtotals": bulletin,
    "CSV, five readings": study,
    "XLSX": as_xlsx,
    "XLS": lambda tasks: xls(Tasks=listed(tasks)),
    "ODS": lambda tasks: ods(Tasks=listed(tasks)),
}


def seconds(checkout: Path, data: bytes, tasks: int) -> str:
    with tempfile.NamedTemporaryFile() as file:
        file.write(data)
        file.flush()
        return subprocess.check_output([*python_of(checkout), "-c", _TIMER, file.name, str(tasks)], text=True).strip()


def main() -> None:
    earlier = checkout_of(sys.argv[1])
    print(
        f"| Form | {TASKS // 10:,} tasks | {TASKS:,} tasks | The same at {sys.argv[1]} |\n| --- | ---: | ---: | ---: |"
    )
    for name, make in FORMS.items():
        small, large = make(TASKS // 10), make(TASKS)
        figures = seconds(ROOT, small, TASKS // 10), seconds(ROOT, large, TASKS), seconds(earlier, large, TASKS)
        print(f"| {name} | {' | '.join(figures)} |", flush=True)


if __name__ == "__main__":
    main()
