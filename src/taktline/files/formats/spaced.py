"""Tables with no separator but spaces: one column, or several that are lined up or not."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from statistics import median_low

from taktline.files.formats.single_spaces import NUMBER, SAVE_AS_CSV, word_by_word
from taktline.schemas.errors import Unreadable

_WIDEST = 400  # characters of a line that is lined up
_GUTTER = re.compile(r"\S {2,}\S")
# 2,5 and A, B are a number and a list; a comma after a word or a space separates columns.
_SEPARATES = re.compile(r"(?:^|\s|[^\W\d_]{3}|[)\"])[,;]|[,;](?:[^\W\d_]{3}|[,;\"]|\s*$)")


def is_one_column(sample: list[str]) -> bool:
    """A list of times, perhaps under a header. A comma is a decimal mark only if the header has none."""
    numbers = list(takewhile(NUMBER.fullmatch, (line.strip() for line in reversed(sample))))
    above = sample[: len(sample) - len(numbers)]
    if len(numbers) <= len(above) or (above and re.search("[,;\t|]", above[-1])):
        return False
    if not all("," in number for number in numbers):
        return True
    wholes = [int(number.partition(",")[0][:20] or 0) for number in reversed(numbers)]
    could_be_ids = all(whole < later for whole, later in pairwise(wholes))
    return wholes.count(0) > 1 or (bool(above) and not could_be_ids)


def is_spaced(sample: list[str], delimiter: str | None) -> bool:
    """`delimiter` is the one that fits best otherwise. It loses if it is only inside numbers and lists."""
    lines = [line[:_WIDEST] for line in sample]
    rows = [line for line in lines if any(map(NUMBER.fullmatch, line.split()))]
    if len(lines) < 2 or len(rows) < len(lines) / 2:
        return False
    if delimiter is None:
        return True
    if delimiter in "\t|" or median_low(len(line.split()) for line in rows) < 2:
        return False
    is_in_header = any(delimiter in line and line not in rows for line in lines[:3])
    is_in_rows = sum(delimiter in line for line in rows) >= len(rows) * (0.6 if is_in_header else 1)
    if is_in_rows and (is_in_header or delimiter == ";"):  # a decimal comma may be on every row too
        return False
    return sum(bool(_SEPARATES.search(line) and not _GUTTER.search(line)) for line in rows) < len(rows) / 4


def spaced_fields(sample: list[str], lines: Iterator[str]) -> Iterator[list[str]]:
    if starts := _column_starts(sample):
        return _lined_up(starts, set(sample), lines)
    if sum(bool(_GUTTER.search(line)) for line in sample) > 0.75 * len(sample):
        return (re.split(r"\s{2,}", line.strip()) for line in lines)
    return word_by_word(sample, lines)


def _column_starts(sample: list[str]) -> list[int]:
    """Where each column begins, if runs of spaces line them up."""
    lines = [line.rstrip() for line in sample if _GUTTER.search(line[:_WIDEST])]
    # An ideograph is two characters wide.
    if len(lines) < max(2, len(sample) / 2) or any(len(line) > _WIDEST or max(line) >= "\u2e80" for line in lines):
        return []
    used = {place for line in lines for place, letter in enumerate(line) if letter != " "}
    outline = "".join("x" if place in used else " " for place in range(max(used) + 1))
    starts = [0, *(match.end() for match in re.finditer(r"(?<=x) {2,}", outline))]
    cells = (line[start:end].strip() for line in lines for start, end in pairwise([*starts, len(line)]))
    return starts if len(starts) > 1 and not any("  " in cell for cell in cells) else []


def _lined_up(starts: list[int], sample: set[str], lines: Iterator[str]) -> Iterator[list[str]]:
    for number, line in enumerate(lines, 1):
        if not any(line[start - 1 : start].strip() and line[start : start + 1].strip() for start in starts[1:]):
            yield [line[start:end] for start, end in pairwise([*starts, len(line)])]
        elif line in sample:
            yield [line]  # a title or a note
        else:
            raise Unreadable(f"Line {number} is out of line with the columns above. {SAVE_AS_CSV}")
