"""Strict fields for single values: nothing is coerced, and each field documents the range that it enforces.

A field takes its description and an example first; the items of a list need neither. A refused value leaves a
stand-in in the error's `valid_data`, so that the rest of the problem can still be checked for faults of meaning.
"""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import filterfalse
from typing import Any

from marshmallow import ValidationError, fields, missing, validate

from taktline.engine.numbers import plain
from taktline.schemas.wording import shown, suggestion

# Wide enough for any unit from microseconds to years, and narrow enough that no KPI overflows a float.
SMALLEST = 1e-9
LARGEST = 10**12
LONGEST_ID = 200


class Documented(fields.Field):
    stand_in: Any = None
    default_error_messages = {"required": "This field is required.", "null": "Must not be null."}  # noqa: RUF012

    def __init__(self, description: str = "", example: Any = missing, *, default: Any = missing, **kwargs: Any) -> None:
        """`default` is documented only: the engine's dataclasses fill it in."""
        super().__init__(**kwargs)
        self.metadata = dict(self.metadata)
        self.document(description=description or missing, default=default)
        self.document(examples=missing if example is missing else [example])

    def document(self, **keywords: Any) -> None:
        self.metadata = {**self.metadata, **{key: value for key, value in keywords.items() if value is not missing}}

    def refusal(self, message: str) -> ValidationError:
        return ValidationError(message, valid_data=self.stand_in)

    def accepts_all(self, values: Sequence[Any]) -> bool:
        """Whether loading would neither refuse nor change any value. Fields of large tables know quicker ways."""
        try:
            return all(value is not None and self.deserialize(value) is value for value in values)
        except ValidationError:
            return False


class Number(Documented):
    """0 or more; with `positive`, more than 0. An integer stays an integer."""

    stand_in: float = 1

    def __init__(self, *args: Any, positive: bool = False, maximum: float = LARGEST, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.minimum, self.maximum = SMALLEST if positive else 0, maximum
        self.document(type="number", minimum=self.minimum, maximum=maximum)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> float:
        if type(value) not in (int, float) or value != value:
            raise self.refusal(f"Must be a number, not {shown(value)}.")
        if value > self.maximum:
            raise self.refusal(f"Must be at most {self.maximum:,}, not {shown(value)}.")
        if value < 0 or (value == 0 and self.minimum):
            raise self.refusal(f"Must be {'more than 0' if self.minimum else '0 or more'}, not {shown(value)}.")
        if 0 < value < SMALLEST:
            raise self.refusal(f"{shown(value)} is too small: the least value above 0 is {SMALLEST:.9f}.")
        return value or 0  # never -0.0

    def accepts_all(self, values: Sequence[Any]) -> bool:
        if not set(map(type, values)) <= {int, float}:
            return False
        if any(math.copysign(1, zero) < 0 for zero in filterfalse(None, values)):
            return False
        return all(SMALLEST <= value <= self.maximum or value == self.minimum for value in set(values))


class Chance(Number):
    """From 0.5 to below 1."""

    stand_in = 0.5
    accepts_all = Documented.accepts_all

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.metadata = {key: value for key, value in self.metadata.items() if key != "maximum"}
        self.document(minimum=0.5, exclusiveMaximum=1)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> float:
        if not 0.5 <= super()._deserialize(value) < 1:
            raise self.refusal(f"Must be from 0.5 to below 1, not {shown(value)}: write 95 % as 0.95.")
        return value


class Integer(Documented):
    """A whole number. As in JSON Schema, 2.0 is one and 2.7 is not."""

    def __init__(self, *args: Any, minimum: int = 0, maximum: int = 10**9, stand_in: int = 1, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.minimum, self.maximum, self.stand_in = minimum, maximum, stand_in
        self.document(type="integer", minimum=minimum, maximum=maximum)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> int:
        if not _is_whole(value):
            raise self.refusal(f"Must be a whole number, not {shown(value)}.")
        if not self.minimum <= value <= self.maximum:
            raise self.refusal(f"Must be from {self.minimum:,} to {self.maximum:,}, not {shown(value)}.")
        return int(value)

    def accepts_all(self, values: Sequence[Any]) -> bool:
        return set(map(type, values)) == {int} and self.minimum <= min(values) and max(values) <= self.maximum


class Flag(Documented):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.document(type="boolean")

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> bool:
        if not isinstance(value, bool):
            raise self.refusal(f"Must be true or false, not {shown(value)}.")
        return value


class Text(Documented):
    def __init__(self, *args: Any, longest: int = 1000, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.longest = longest
        self.document(type="string", maxLength=longest)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        if not isinstance(value, str):
            raise self.refusal(f"Must be a string, not {shown(value)}.")
        if len(value) > self.longest:
            raise self.refusal(f"Must have at most {self.longest:,} characters, not {len(value):,}.")
        if not _is_unicode(value):
            raise self.refusal(f"{shown(value)} holds half of a surrogate pair, which is not a character.")
        return value


class Id(Text):
    """A string; an integer is read as its digits."""

    stand_in = "?"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, longest=LONGEST_ID, **kwargs)
        self.document(type=["string", "integer"], minLength=1)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        # A float this large has lost digits, so they cannot be read back.
        if _is_whole(value) and abs(value) < (10**LONGEST_ID if type(value) is int else 2**53):
            value = str(int(value))
        if not isinstance(value, str) or not value:
            raise self.refusal(f"Must be an integer or a string that is not empty, not {shown(value)}.")
        return super()._deserialize(value)

    def accepts_all(self, values: Sequence[Any]) -> bool:
        if set(map(type, values)) != {str} or not all(values):
            return False
        return max(map(len, values)) <= LONGEST_ID and _is_unicode("".join(values))


class Choice(Documented):
    def __init__(self, choices: Sequence[str], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, validate=validate.OneOf(choices), **kwargs)  # the validator yields the spec's enum
        self.choices = tuple(choices)
        self.document(type="string")

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        if not isinstance(value, str) or value not in self.choices:
            hint = suggestion(value if isinstance(value, str) else "", self.choices)
            raise self.refusal(f"{shown(value)} is not a choice here. {hint}")
        return value


class AnyObject(Documented):
    """An object of the caller's own, which must survive being written as JSON again."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.document(type="object", additionalProperties=True)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise self.refusal(f"Must be an object, not {shown(value)}.")
        try:
            json.dumps(value, allow_nan=False, ensure_ascii=False).encode()
        except RecursionError:
            raise self.refusal("Is nested too deeply.") from None
        except (ValueError, TypeError):
            raise ValidationError(next(_not_json(value), ["Holds a value that JSON cannot carry."])) from None
        return value


class Figure(Documented):
    """A number in an answer; exact fractions go out as the nearest JSON number."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.document(type="number")

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> float:
        if type(value) is not int and not (type(value) is float and math.isfinite(value)):
            raise self.refusal(f"Must be a number, not {shown(value)}.")
        return value

    def _serialize(self, value: Any, *args: Any, **kwargs: Any) -> float | None:
        return None if value is None else plain(value)


def _is_whole(value: Any) -> bool:
    return type(value) is int or (type(value) is float and value.is_integer())


def _is_unicode(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def _not_json(value: Any) -> Iterator[Any]:
    """Error messages, nested as marshmallow nests them, for the values that JSON cannot carry."""
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from ({key: messages} for part in (key, item) for messages in _not_json(part))
    elif isinstance(value, float) and not math.isfinite(value):
        yield [f"Must be a finite number, not {shown(value)}."]
    elif isinstance(value, str) and not _is_unicode(value):
        yield [f"{shown(value)} holds half of a surrogate pair, which is not a character."]
