"""A doubled task is at two stations, and only so many are doubled."""

import mip

from taktline.engine.line.methods.mip.constraints.precedence import no_later
from taktline.engine.line.methods.mip.variables import Variables


def doubling(line: Variables) -> None:
    doubled = []
    for first, last in zip(line.first, line.last, strict=True):
        if first is last:
            continue
        doubled.append(line.model.add_var(var_type=mip.BINARY))
        no_later(line, first, last)
        for place in first:
            line.require(doubled[-1] >= first[place] - last[place])
            if place < (opposite := 2 * len(line.stations) - 1 - place) and opposite in last:
                line.require(first[place] + last[opposite] <= 1)  # the two sides of one station are not two stations
    line.require(mip.xsum(doubled) <= line.instance.max_doubled)
