"""A table as it comes out of a PDF, with one space between its columns and between the words of a name."""

import re
from collections.abc import Iterator
from itertools import pairwise

from taktline.schemas.errors import Unreadable

NUMBER = re.compile(r"(\d*[.,]?\d+|\d+(:\d\d){1,2})( (s|secs?|mins?))?")
SAVE_AS_CSV = "Save the table as CSV."
_WORD = re.compile(
    r'"[^"]*+"'
    r"|[\d.,]++ (?:s|secs?|mins?)(?!\S)"
    r"|(?:[^\s,;]*+[,;] ?+)*+[^\s,;]++[,;]?"  # "2, 3" is one list
    r"|\S++"
)
_LONGEST_LINE = 2000
_SPELLED_OUT = ("none", "end", "and", "start", "nil")


def word_by_word(sample: list[str], lines: Iterator[str]) -> Iterator[list[str]]:
    header = _header_line(sample)
    titles = sample[: sample.index(header)] if header else []
    layout = _Layout([words for line in sample[len(titles) :] if _time_place(words := _words(line))])
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise Unreadable(f"Line {number} is too long for a table that is separated by spaces. {SAVE_AS_CSV}")
        if line == header:
            yield layout.header(line)
        else:
            yield [line] if line in titles else layout.fields(_words(line), number)


class _Layout:
    def __init__(self, rows: list[list[str]]) -> None:
        self.has_ids = sum(_is_code(words[0]) for words in rows) > len(rows) / 2
        leads = [words[self.has_ids : _time_place(words)] for words in rows]
        is_worded = sum(not all(map(_is_code, lead)) for lead in leads) > len(rows) / 2
        self.has_names = is_worded and (len(set(map(len, leads))) > 1 or any(map(_has_a_phrase, leads)))
        self.widths = [len(self._with_name_joined(words)) for words in rows] or [0]
        # A blank cell leaves no trace, so only a column that is always filled and always last keeps its place.
        self.ends_in_time = len(set(map(len, leads))) > 1 and all(NUMBER.fullmatch(words[-1]) for words in rows)
        self.width = 0  # of the header

    def header(self, line: str) -> list[str]:
        """Where headers of several words cannot be matched with their columns, the contents must tell."""
        text = line.strip()
        words = re.split(r"\s{2,}" if "  " in text else r"\s+(?![(\[])", text)  # Time (s) is one header
        if not min(self.widths) <= len(words) <= max(self.widths):
            return [line]
        self.width = len(words)
        return words

    def fields(self, words: list[str], number: int) -> list[str]:
        words = self._with_name_joined(words)
        after_time = words[self.has_ids + 2 :] if self.has_names and self.has_ids else []
        if any(len(word) > 2 and word.isalpha() and word.islower() and word not in _SPELLED_OUT for word in after_time):
            raise Unreadable(
                f"Line {number} has a number among its words, so its columns cannot be told. {SAVE_AS_CSV}"
            )
        width = self.width or max(self.widths)
        if self.ends_in_time and not self.has_names and 1 < len(words) < width:
            return [*words[:-1], *[""] * (width - len(words)), words[-1]]
        return [*words[: width - 1], " ".join(words[width - 1 :])] if 2 < self.width < len(words) else words

    def _with_name_joined(self, words: list[str]) -> list[str]:
        """The words between the id and the first number are a name."""
        if not self.has_names or not words:
            return words
        if (place := _time_place(words)) is None:
            return [" ".join(words)]
        ids = [words[0] if _is_code(words[0]) else ""] * self.has_ids
        return [*ids, " ".join(words[any(ids) : place]), *words[place:]]


def _header_line(sample: list[str]) -> str | None:
    """The first line of words alone that has a row under it."""
    lines = [(line, _words(line)) for line in sample[: len(sample) // 2 + 1]]
    for (line, words), (_, below) in pairwise(lines):
        if len(words) > 1 and not any(map(NUMBER.fullmatch, words)) and _time_place(below):
            return line
    return None


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line[:_LONGEST_LINE])]


def _time_place(words: list[str]) -> int | None:
    return next((place for place, word in enumerate(words) if place and NUMBER.fullmatch(word)), None)


def _has_a_phrase(words: list[str]) -> bool:
    return any(word.istitle() and after.isalpha() and after.islower() for word, after in pairwise(words))


def _is_code(word: str) -> bool:
    return all(len(part) <= 2 or any(map(str.isdigit, part)) for part in re.split("[,; ]+", word))
