"""Rows with no time: headings, notes, and what is left of a template."""

from itertools import pairwise, takewhile

from taktline.files.line.header_words import hints
from taktline.files.line.rows.shapes import NOTES, UNUSED, Shape


def find_untimed(shapes: list[Shape]) -> dict[Shape, str]:
    """Each with the reason to leave it out."""
    found, headings = {}, _section_headings(shapes)
    for shape, after in pairwise([*shapes, *shapes[:1]]):
        is_remark = shape.has_odd_id and shape.label  # a number in its note may look like a predecessor
        if shape.time or shape.is_task or (shape.lists_tasks and not is_remark):
            continue
        if shape.is_bare and (not shape.label or (shape.has_code and shape.lacks)):
            found[shape] = UNUSED
        elif shape in headings or (shape.time is None and _is_heading(shape, after)):
            found[shape] = NOTES
    return found


def unused_ids(shapes: list[Shape]) -> list[Shape]:
    """Ids that were filled down further than the tasks."""

    def is_unused(shape: Shape) -> bool:
        return shape.is_bare and shape.has_code and not (shape.has_time_cell or shape.is_linked)

    unused = list(takewhile(is_unused, reversed(shapes)))
    return unused if len(unused) < len(shapes) else []


def _section_headings(shapes: list[Shape]) -> set[Shape]:
    """Words alone on the first row, and on others further down, each with rows under it."""
    lone = [place for place, each in enumerate(shapes) if each.is_bare and not (each.has_time_cell or each.has_code)]
    have_rows = all(later > place + 1 for place, later in pairwise([*lone, len(shapes)]))
    return {shapes[place] for place in lone} if len(lone) > 1 and lone[0] == 0 and have_rows else set()


def _is_heading(shape: Shape, after: Shape) -> bool:
    """Or a task whose time was forgotten, which must be a fault."""
    label = shape.label
    if shape.has_code:
        return shape.is_bare and label.startswith("#")
    if shape.is_named and shape.has_time_cell and after.row > shape.row and after.has_code and not label.isupper():
        return False
    if shape.has_odd_id or shape.names_a_figure or label.startswith("#") or ": " in f"{label} ":
        return not (shape.has_time_cell and shape.is_described and not shape.lacks)
    stands_out = (label.isupper() and not after.label.isupper()) or shape.follows_gap or "station" in hints(label)
    return not shape.has_time_cell and not shape.is_described and (shape.lacks or stands_out)
