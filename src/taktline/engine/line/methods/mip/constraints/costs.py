"""What a plan takes: its operators, their limit, and the cost of it all."""

import mip

from taktline.engine.line.methods.mip.constraints.equipment import Units
from taktline.engine.line.methods.mip.variables import Scale, Variables


def operator_limit(line: Variables) -> None:
    if line.question.limits_operators:
        line.require(operators(line) <= line.instance.resources.max_operators)


def operators(line: Variables) -> mip.LinExpr:
    return mip.xsum(post.operators * on for posts in line.posts for post, on in posts.items() if post.operators)


def total(line: Variables, units: Units, scale: Scale) -> mip.LinExpr:
    resources = line.instance.resources
    staff = (
        (resources.station_cost + post.operators * int(resources.wage[post.kind]), chosen)
        for posts in line.posts
        for post, chosen in posts.items()
        if post.operators
    )
    return scale.weighted(staff) + scale.total(resources.unit_cost, units)
