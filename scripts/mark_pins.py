"""Gives the pins on standard input the environment markers of pyproject.toml, which `pip freeze` leaves out."""

import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


def main() -> None:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    markers = {canonicalize_name(each.name): each.marker for each in map(Requirement, project["dependencies"])}
    for pin in map(Requirement, sys.stdin.read().splitlines()):
        pin.marker = markers.get(canonicalize_name(pin.name))
        print(pin)


if __name__ == "__main__":
    main()
