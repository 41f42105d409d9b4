"""Rows that are kept as tasks, but that the caller should look at."""

from collections.abc import Iterator
from itertools import dropwhile, takewhile
from math import isclose

from taktline.files.line.row_labels import hints_at_total
from taktline.files.line.rows.shapes import Shape, work_of


def find_doubts(kept: list[Shape], set_apart: list[Shape]) -> Iterator[tuple[Shape, str]]:
    """Each with its reason. Of several reasons for one row, the last is the most telling."""
    timed = [shape for shape in kept if shape.time]
    plain = {shape for shape in timed if not (shape.is_linked or shape.is_regular)}
    strays = takewhile(lambda shape: shape.has_odd_id, reversed(timed))
    figures = (shape for shape in timed if shape.names_a_figure)
    for shape in plain.intersection([*strays, *figures, *dropwhile(lambda shape: shape.is_regular, set_apart)]):
        yield shape, "it is unlike the rows above"
    work, above = work_of(timed), 0.0
    longest = max((shape.time or 0 for shape in timed if shape.is_regular), default=work)
    for place, shape in enumerate(timed):
        time = shape.time or 0
        if shape in plain and shape.is_odd and time > longest:
            yield shape, "it lacks what the others have, and takes longer than any"
        if shape in plain and place > 2 and time > above:
            yield shape, "it takes longer than all the rows above together"
        is_near = len(timed) > 4 and place in (0, len(timed) - 1) and isclose(2 * time, work, rel_tol=0.11)
        if not shape.is_linked and (is_near or (not shape.has_code and hints_at_total(shape.label))):
            yield shape, "it may be a total that is out of date"
        above += time
    if len(heads := _section_heads(timed)) > 1 or plain.issuperset(heads):
        yield from ((shape, "its time is the sum of the rows below") for shape in heads)


def _section_heads(timed: list[Shape]) -> list[Shape]:
    """Sums above their sections, from the top for as long as they go on."""
    heads, rows = [], iter(timed)
    for head in rows:
        terms, total = 0, 0.0
        while total < (head.time or 0) - 1e-9 and (shape := next(rows, None)):
            terms, total = terms + 1, total + (shape.time or 0)
        if head.is_linked or terms < 2 or not isclose(total, head.time or 0):
            break
        heads.append(head)
    return heads
