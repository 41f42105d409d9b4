"""Runs the code of an earlier commit, with the libraries that are installed now."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def commit_of(revision: str) -> str:
    return subprocess.check_output(
        ["git", "rev-parse", "--short", f"{revision}^{{commit}}"], cwd=ROOT, text=True
    ).strip()


def checkout_of(revision: str) -> Path:
    """Kept under build/, so that its solvers are compiled only once."""
    commit = commit_of(revision)
    folder = ROOT / "build" / "releases" / commit
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def python_of(checkout: Path) -> tuple[str, ...]:
    """A command for a Python in which `import taktline` finds this checkout."""
    return "env", f"PYTHONPATH={checkout / 'src'}", sys.executable
