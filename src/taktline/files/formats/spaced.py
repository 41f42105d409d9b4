"""Tables whose columns are separated by spaces: lined up, or as they come out of a PDF."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from statistics import median_low

from taktline.schemas.errors import Unreadable

_NUMBER = re.compile(r"\d*[.,]?\d+|\d+(:\d\d){1,2}")
_WORD = re.compile(r'"[^"]*+"|(?:[^\s,;]*+[,;] ?+)*+[^\s,;]++[,;]?|\S++')  # "2, 3" is one list
_SAVE = "Save the table as CSV."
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
        return _lined_up(starts, set(sample), lines)
    if sum("  " in line.strip() for line in sample) > 0.75 * len(sample):
        return (re.split(r"\s{2,}", line.strip()) for line in lines)
    return _word_by_word(sample, lines)


def _lined_up(starts: list[int], sample: set[str], lines: Iterator[str]) -> Iterator[list[str]]:
    for number, line in enumerate(lines, 1):
        if not any(line[start - 1 : start].strip() and line[start : start + 1].strip() for start in starts[1:]):
            yield [line[start:end] for start, end in pairwise([*starts, len(line)])]
        elif line in sample:
            yield [line]  # a title or a note
        else:
            raise Unreadable(f"Line {number} is out of line with the columns above. {_SAVE}")


def _word_by_word(sample: list[str], lines: Iterator[str]) -> Iterator[list[str]]:
    header = _header_line(sample)
    titles = sample[: sample.index(header)] if header else []
    rows = [words for line in sample[len(titles) :] if _time_place(words := _words(line))]
    has_names = len({_time_place(words) for words in rows}) > 1 or any(map(_has_a_phrase, rows))
    has_ids = sum(_is_code(words[0]) for words in rows) > len(rows) / 2
    widths = [len(_with_name_joined(words, has_ids) if has_names else words) for words in rows] or [0]
    width = 0
    for number, line in enumerate(lines, 1):
        words = _words(line)
        if line == header:
            words, width = _header(line, words), 0
            # Where a header of several words cannot be matched with its column, the contents must tell.
            if min(widths) <= len(words) <= max(widths) or (len(words) == max(widths) + 1 and not has_names):
                width = len(words)
            else:
                words = [line]
        elif line in titles:
            words = [line]
        elif has_names:
            words = _with_name_joined(words, has_ids)
            if has_ids and any(len(word) > 4 and word.isalpha() for word in words[3:]):
                raise Unreadable(f"Line {number} has a number among its words, so its columns cannot be told. {_SAVE}")
        yield [*words[: width - 1], " ".join(words[width - 1 :])] if 2 < width < len(words) else words


def _header_line(sample: list[str]) -> str | None:
    """The first line of words alone that has a row under it."""
    worded = [line for line in sample[: len(sample) // 2] if not any(map(_NUMBER.fullmatch, _words(line)))]
    worded = [line for line in worded if len(line.split()) > 1]
    return max(
        worded[:5], key=lambda line: _time_place(_words(sample[sample.index(line) + 1])) is not None, default=None
    )


def _has_a_phrase(words: list[str]) -> bool:
    return any(
        word.istitle() and len(word) > 2 and after.isalpha() and after.islower()
        for word, after in pairwise(words[: _time_place(words)])
    )


def _is_code(word: str) -> bool:
    return len(word) <= 2 or any(map(str.isdigit, word))


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line)]


def _header(line: str, words: list[str]) -> list[str]:
    """Time (s) is one header."""
    return re.split(r"\s{2,}", line.strip()) if "  " in line.strip() else re.split(r"\s+(?![(\[])", " ".join(words))


def _time_place(words: list[str]) -> int | None:
    return next((place for place, word in enumerate(words) if place and _NUMBER.fullmatch(word)), None)


def _with_name_joined(words: list[str], has_ids: bool) -> list[str]:
    """The words between the id and the first number are a name."""
    if (place := _time_place(words)) is None:
        return [" ".join(words)]
    ids = [words[0] if _is_code(words[0]) else ""] * has_ids
    return [*ids, " ".join(words[any(ids) : place]), *words[place:]]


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
