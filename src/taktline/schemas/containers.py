"""Strict fields that hold other fields. Tables of plain values are checked in bulk, some 30 times faster."""

import math
from collections.abc import Iterable, Sequence, Sized
from itertools import chain
from typing import Any

from marshmallow import Schema, ValidationError, fields, missing

from taktline.schemas.fields import Documented, Id
from taktline.schemas.wording import shown

# A list or object is given up on after this many faults, which bounds the time that a hopeless body costs.
MOST_FAULTS = 1000
GAVE_UP = f"Has {MOST_FAULTS:,} faults or more; the rest are not listed."


class Object(Documented, fields.Nested):
    def __init__(self, schema: type[Schema], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, nested=schema, **kwargs)
        self.stand_in = {}

    def accepts_all(self, rows: Sequence[Any]) -> bool:
        """A table is checked column by column."""
        if set(map(type, rows)) != {dict} or not set().union(*rows) <= self.schema.fields.keys():
            return False
        for name, field in self.schema.fields.items():
            column = [row[name] for row in rows if name in row]
            if (field.required and len(column) < len(rows)) or not _accepts_all(field, column):
                return False
        return True


class ListOf(Documented, fields.List):
    def __init__(
        self, item: Documented, *args: Any, shortest: int = 0, longest: int | None = None, **kwargs: Any
    ) -> None:
        super().__init__(*args, cls_or_instance=item, **kwargs)
        self.shortest, self.longest, self.stand_in = shortest, longest, []
        self.document(minItems=shortest or missing, maxItems=longest or missing)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> list[Any]:
        if not isinstance(value, list):
            raise self.refusal(f"Must be a list, not {shown(value)}.")
        if len(value) < self.shortest:
            raise self.refusal(
                "Must not be empty." if self.shortest == 1 else f"Needs {self.shortest} entries or more."
            )
        _check_length(self, value)
        if _accepts_all(self.inner, value):
            return value
        items, errors = _load_each(self.inner, enumerate(value))
        if errors:
            raise ValidationError(errors, valid_data=list(items.values()))
        return list(items.values())

    def accepts_all(self, lists: Sequence[Any]) -> bool:
        if set(map(type, lists)) != {list}:
            return False
        lengths = set(map(len, lists))
        is_length_right = self.shortest <= min(lengths) and max(lengths) <= (self.longest or math.inf)
        return is_length_right and _accepts_all(self.inner, list(chain.from_iterable(lists)))


class MapOf(Documented, fields.Dict):
    """An object whose keys are ids."""

    def __init__(self, item: Documented, *args: Any, longest: int | None = None, **kwargs: Any) -> None:
        super().__init__(*args, values=item, **kwargs)
        self.item, self.key, self.longest, self.stand_in = item, Id(), longest, {}
        self.document(maxProperties=longest or missing)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise self.refusal(f"Must be an object, not {shown(value)}.")
        _check_length(self, value)
        if self.key.accepts_all(list(value)) and _accepts_all(self.item, list(value.values())):
            return value
        keys, key_errors = _load_each(self.key, zip(value, value, strict=True))
        items, errors = _load_each(self.item, value.items())
        loaded = {keys[key]: item for key, item in items.items() if key in keys and key not in key_errors}
        if errors or key_errors:
            raise ValidationError(errors | key_errors, valid_data=loaded)
        return loaded


class OneOrList(Documented):
    """One value, or a list of them."""

    def __init__(self, item: Documented, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.one, self.many, self.stand_in = item, ListOf(item), item.stand_in
        self.document(**{**item.metadata, "type": [item.metadata["type"], "array"], "items": dict(item.metadata)})

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        return (self.many if isinstance(value, list) else self.one).deserialize(value)


def _check_length(field: ListOf | MapOf, value: Sized) -> None:
    if field.longest is not None and len(value) > field.longest:
        raise field.refusal(f"Must have at most {field.longest:,} entries, not {len(value):,}.")


def _accepts_all(field: fields.Field, values: Sequence[Any]) -> bool:
    """Whether the values can stay as they are. If not, each is loaded on its own, which also words the faults."""
    return not values or (isinstance(field, Documented) and field.accepts_all(values))


def _load_each(field: Any, entries: Iterable[tuple[Any, Any]]) -> tuple[dict[Any, Any], dict[Any, Any]]:
    """The values and the errors, by key. A refused value keeps its place, so that pointers stay right."""
    items, errors, faults = {}, {}, 0
    for key, value in entries:
        try:
            items[key] = field.deserialize(value)
        except ValidationError as error:
            items[key] = field.stand_in if error.valid_data is None else error.valid_data
            errors[key] = error.messages
            faults += _count(error.messages)
            if faults > MOST_FAULTS:
                return items, {"_schema": [GAVE_UP]} | errors
    return items, errors


def _count(messages: Any) -> int:
    return sum(map(_count, messages.values())) if isinstance(messages, dict) else len(messages)
