"""The limits on a workplace's load, energy and model loads."""

from collections.abc import Iterator

import mip

from taktline.engine.line.methods.mip.question import Question
from taktline.engine.line.methods.mip.variables import Scale, Variables
from taktline.engine.line.search.instance import Ints


def limits(line: Variables) -> None:
    # Copies share whole tasks, so the rows can count in the tasks' own larger unit, and stay exact more often.
    unit = line.instance.parts if line.instance.max_copies > 1 else 1
    for station in line.stations:
        for kind, shares in line.share_by[station].items():
            posts = {post.operators: on for post, on in line.posts[station].items() if post.kind == kind}
            for amounts, most in limited_amounts(line.question, kind):
                if (total := int(amounts[list(shares)].sum())) > most:
                    rooms = {copies: min(copies * most, total) // unit for copies in posts if copies}
                    scale = Scale.up_to(max(rooms.values()))
                    room = mip.xsum(
                        (each / scale.grain + scale.slack) * posts[copies] for copies, each in rooms.items()
                    )
                    line.require(scale.total(amounts // unit, shares) <= room)


def limited_amounts(question: Question, worker: int) -> Iterator[tuple[Ints, int]]:
    """What each task adds to a station's load, energy and model loads under this worker, each with its limit."""
    instance = question.instance
    yield instance.time[worker], question.most_load
    yield instance.energy[worker], question.most_energy(worker)
    for times in instance.model_time:
        yield times, int(instance.model_limit[worker])
