"""No more workplaces have a kind of worker than there are such workers."""

import mip

from taktline.engine.line.methods.mip.variables import Variables


def staffing(line: Variables) -> None:
    if line.instance.staffed:
        for kind, workers in line.kinds.items():
            needed = (post.copies * on for posts in line.posts for post, on in posts.items() if post.kind == kind)
            line.require(mip.xsum(needed) <= int(line.instance.resources.headcount[workers].sum()))
