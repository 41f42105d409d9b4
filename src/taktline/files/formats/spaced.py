"""Tables whose columns are separated by spaces: lined up, or as they come out of a PDF."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from statistics import median_low

from taktline.schemas.errors import Unreadable

_NUMBER = re.compile(r"\d*[.,]?\d+|\d+(:\d\d){1,2}")
_WORD = re.compile(r'"[^"]*+"|(?:[^\s,;]*+[,;] ?+)*+[^\s,;]++[,;]?|\S++')  # "2, 3" is one list
_WIDEST = 400  # characters of a line that is lined up


def is_one_column(sample: list[str]) -> bool:
    """A list of times, perhaps under a header. A comma is a decimal mark only if the header has none."""
    numbers = list(takewhile(_NUMBER.fullmatch, (line.strip() for line in reversed(sample))))
    above = sample[: len(sample) - len(numbers)]
    if above and re.search("[,;\t|]", above[-1]):
        return False
    return len(numbers) > len(above) and (bool(above) or not all("," in number for number in numbers))


def is_spaced(sample: list[str], delimiter: str | None) -> bool:
    """`delimiter` is the one that fits best otherwise. It loses if it is only in some lines, as a list's comma is."""
    with_numbers = [line for line in sample if any(_NUMBER.fullmatch(word) for word in line[:_WIDEST].split())]
    if len(sample) < 2 or len(with_numbers) < len(sample) / 2:
        return False
    if delimiter is None:
        return True
    if delimiter in "\t|" or median_low(len(line.split()) for line in with_numbers) < 2:
        return False
    # In CSV a comma comes before the first number of a row; here it is inside numbers and lists alone.
    return sum(delimiter in _before_a_number(line) for line in with_numbers) < len(with_numbers) / 4 and not (
        all(delimiter in line for line in sample) and not re.search(r"\d", sample[0])
    )


def _before_a_number(line: str) -> str:
    words = line[:_WIDEST].split()
    return " ".join(words[: next(place for place, word in enumerate(words) if _NUMBER.fullmatch(word))])


def spaced_fields(sample: list[str], lines: Iterator[str]) -> Iterator[list[str]]:
    if starts := _column_starts(sample):
        for number, line in enumerate(lines, 1):
            if any(line[start - 1 : start].strip() and line[start : start + 1].strip() for start in starts[1:]):
                if line in sample:
                    yield [line]  # a title or a note
                    continue
                raise Unreadable(f"Line {number} is out of line with the columns above. Save the table as CSV.")
            yield [line[start:end] for start, end in pairwise([*starts, len(line)])]
        return
    if sum("  " in line.strip() for line in sample) > 0.75 * len(sample):
        yield from (re.split(r"\s{2,}", line.strip()) for line in lines)
        return
    rows = [words for line in sample if _time_place(words := _words(line))]
    has_names = len({_time_place(words) for words in rows}) > 1
    has_ids = all(len(words[0]) <= 2 or re.search(r"\d", words[0]) for words in rows)
    width = 0
    for number, line in enumerate(lines, 1):
        words = _words(line)
        if not any(map(_NUMBER.fullmatch, words)) and rows and len(words) >= 2 and not width:
            words = _header(line, words)
            width = len(words)
        elif has_names:
            words = _with_name_joined(words, has_ids, number)
        yield [*words[: width - 1], " ".join(words[width - 1 :])] if 2 < width < len(words) else words


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line)]


def _header(line: str, words: list[str]) -> list[str]:
    """Time (s) is one header."""
    return re.split(r"\s{2,}", line.strip()) if "  " in line.strip() else re.split(r"\s+(?![(\[])", " ".join(words))


def _time_place(words: list[str]) -> int | None:
    return next((place for place, word in enumerate(words) if place and _NUMBER.fullmatch(word)), None)


def _with_name_joined(words: list[str], has_ids: bool, number: int) -> list[str]:
    """The words between the id and the first number are a name."""
    if (place := _time_place(words)) is None:
        return [" ".join(words)]
    if has_ids and any(len(word) > 4 and word.isalpha() for word in words[place + 1 :]):
        raise Unreadable(
            f"Line {number} has a number among its words, so its columns cannot be told. Save the table as CSV."
        )
    return [*words[:has_ids], " ".join(words[has_ids:place]), *words[place:]]


def _column_starts(sample: list[str]) -> list[int]:
    """Where each column begins, if runs of spaces line them up."""
    lines = [line.rstrip() for line in sample if re.search(r"\S {2,}\S", line[:_WIDEST])]
    if len(lines) < max(2, len(sample) / 2) or any(
        len(line) > _WIDEST or (not line.isascii() and _has_wide(line)) for line in lines
    ):
        return []
    used = {place for line in lines for place, letter in enumerate(line) if letter != " "}
    outline = "".join("x" if place in used else " " for place in range(max(used) + 1))
    starts = [0, *(match.end() for match in re.finditer(r"(?<=x) {2,}", outline))]
    cells = (line[start:end].strip() for line in lines for start, end in pairwise([*starts, len(line)]))
    return starts if len(starts) > 1 and not any("  " in cell for cell in cells) else []


def _has_wide(line: str) -> bool:
    return max(line) >= "\u2e80"
