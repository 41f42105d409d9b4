"""No more stations have a kind of worker than there are such workers."""

import mip

from taktline.engine.line.methods.mip.variables import Variables


def staffing(line: Variables) -> None:
    if line.instance.staffed:
        for kind, workers in line.kinds.items():
            line.require(mip.xsum(staff[kind] for staff in line.staff if kind in staff) <= len(workers))
