"""Draws the curves given on standard input. Like the peers, it runs in the environment of requirements.txt."""

import json
import sys
from itertools import cycle

from matplotlib import rcParams
from matplotlib.figure import Figure

# Told apart without colour too.
STYLES = (("#0072b2", "-"), ("#d55e00", "--"), ("#009e73", "-."), ("#555555", ":"))


def draw(path: str, title: str, seconds: list[float], gaps: dict[str, list[float]]) -> None:
    rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(7.5, 4.2), dpi=130, layout="constrained")
    axes = figure.subplots()
    for (solver, curve), (colour, dashes) in zip(gaps.items(), cycle(STYLES)):
        axes.step(seconds, curve, where="post", label=solver, color=colour, linestyle=dashes, linewidth=2)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=0.1, linscale=0.5)  # logarithmic, but with a place for zero
    axes.set(title=title, xlabel="Seconds", ylabel="Mean gap to the best known, %\n(100 until the first plan)")
    axes.set(xlim=(seconds[0], seconds[-1]), ylim=(-0.01, 130))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.grid(color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    figure.savefig(path)


if __name__ == "__main__":
    draw(**json.load(sys.stdin))
