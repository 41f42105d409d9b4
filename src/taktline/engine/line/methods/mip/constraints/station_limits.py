"""The limits on a station's load, energy and model loads."""

from collections.abc import Iterator

from taktline.engine.line.methods.mip.question import Question
from taktline.engine.line.methods.mip.variables import Scale, Variables
from taktline.engine.line.search.instance import Ints


def limits(line: Variables) -> None:
    for station in line.stations:
        for kind, shares in line.share_by[station].items():
            for amounts, most in limited_amounts(line.question, kind):
                if amounts[list(shares)].sum() > most:
                    scale = Scale.up_to(most)
                    room = most / scale.grain + scale.slack
                    line.require(scale.total(amounts, shares) <= room * line.staff[station][kind])


def limited_amounts(question: Question, worker: int) -> Iterator[tuple[Ints, int]]:
    """What each task adds to a station's load, energy and model loads under this worker, each with its limit."""
    instance = question.instance
    yield instance.time[worker], question.most_load
    yield instance.energy[worker], question.most_energy(worker)
    for times in instance.model_time:
        yield times, int(instance.model_limit[worker])
