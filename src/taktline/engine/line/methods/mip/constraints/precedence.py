"""Each task stands no earlier than its predecessors."""

import mip

from taktline.engine.line.methods.mip.variables import Choice, Variables

# One row a place is the tighter way to say "no later than", but its size grows with the square of the window.
_WIDEST_TIGHT_WINDOW = 12


def order(line: Variables) -> None:
    """Along the unit's path, which on a U line is Urban's model with the back of each station as a later place."""
    for task, predecessors in enumerate(line.instance.predecessors):
        for predecessor in predecessors:
            no_later(line, line.last[predecessor], line.first[task])


def no_later(line: Variables, early: Choice, late: Choice) -> None:
    contested = [place for place in late if place < max(early)]
    if len(contested) > _WIDEST_TIGHT_WINDOW:
        line.require(_place(early) <= _place(late))
        return
    for place in contested:
        after = mip.xsum(chosen for other, chosen in early.items() if other > place)
        line.require(after + mip.xsum(chosen for other, chosen in late.items() if other <= place) <= 1)


def _place(choice: Choice) -> mip.LinExpr:
    return mip.xsum(place * chosen for place, chosen in choice.items() if place)
