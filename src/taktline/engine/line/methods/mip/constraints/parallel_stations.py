"""The copies of the stations add up to the size's workplaces, and an empty station has one."""

import mip

from taktline.engine.line.methods.mip.variables import Variables


def copies(line: Variables) -> None:
    question = line.question
    if question.instance.max_copies == 1:
        return
    workplaces = mip.xsum(line.copies(station) for station in line.stations)
    line.require(workplaces >= question.size.workplaces)
    line.require(workplaces <= question.stations + question.most_extra_copies)
    for posts, shares in zip(line.posts, line.share, strict=True):
        line.require(mip.xsum(chosen for post, chosen in posts.items() if post.copies > 1) <= mip.xsum(shares.values()))


def times_copies(line: Variables, station: int, value: mip.LinExpr | mip.Var, most: float) -> mip.LinExpr | mip.Var:
    """A value from 0 to `most`, times the station's copies: it is split into a part for each count, all but one 0."""
    counts = sorted({post.copies for post in line.posts[station]})
    if counts == [1]:
        return value
    parts = {count: line.model.add_var() for count in counts}
    for count, part in parts.items():
        line.require(part <= most * mip.xsum(on for post, on in line.posts[station].items() if post.copies == count))
    line.require(mip.xsum(parts.values()) == value)
    return mip.xsum(count * part for count, part in parts.items())
