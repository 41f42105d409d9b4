"""Tasks that must be apart or together. Allowed stations need no row: the windows leave the others out."""

from itertools import pairwise

import mip

from taktline.engine.line.methods.mip.variables import Variables


def apart(line: Variables) -> None:
    for group in line.instance.apart:
        for station in line.stations:
            line.require(mip.xsum(line.present(task, station) for task in group if task in line.share[station]) <= 1)


def together(line: Variables) -> None:
    nothing = mip.LinExpr()
    for group in line.instance.together:
        for shares in line.share:
            for one, other in pairwise(group):
                line.require(shares.get(one, nothing) - shares.get(other, nothing) == 0)
