"""The base of every request schema, and the step from marshmallow's errors to faults with pointers."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from marshmallow import RAISE, Schema, ValidationError, fields

from taktline.engine.faults import Fault, pointer
from taktline.schemas.containers import GAVE_UP, MOST_FAULTS, Object
from taktline.schemas.wording import printable, shown, suggestion


class StrictSchema(Schema):
    """Loads plain JSON data. An unknown field is refused with the nearest right name; null means left out."""

    class Meta:
        unknown = RAISE

    def on_bind_field(self, field_name: str, field_obj: fields.Field) -> None:
        field_obj.allow_none = not field_obj.required

    def load(self, data: Any, **kwargs: Any) -> Any:
        if not isinstance(data, dict):
            raise ValidationError(f"Must be an object, not {shown(data)}.", valid_data={})
        if len(data) > MOST_FAULTS + len(self.fields):
            raise ValidationError(GAVE_UP, valid_data={})
        known, errors = {}, {}
        for name, value in data.items():
            if name not in self.fields:
                errors[name] = [f"Unknown field {shown(name)}. {self._hint(str(name))}"]
            elif value is not None or self.fields[name].required:
                known[name] = value
        try:
            loaded = super().load(known, **kwargs)
        except ValidationError as error:
            raise ValidationError(errors | error.messages_dict, valid_data=error.valid_data) from None
        if errors:
            raise ValidationError(errors, valid_data=loaded)
        return loaded

    def _hint(self, name: str) -> str:
        options = self.fields.get("options")
        if isinstance(options, Object) and name in options.schema.fields:
            return 'It belongs inside "options".'
        return suggestion(name, self.fields)


def load_all(schema: Schema, document: object) -> tuple[dict[str, Any], list[Fault]]:
    """The document's data and its faults of form. With faults, the data has gaps and stand-ins in their places."""
    try:
        return schema.load(document), []  # type: ignore[arg-type]
    except ValidationError as error:
        return error.valid_data if isinstance(error.valid_data, dict) else {}, list(_faults(error.messages, ()))


def merge_faults(of_form: list[Fault], of_meaning: Iterable[Fault]) -> list[Fault]:
    """Both kinds of fault, less those that only describe a stand-in."""
    if any(fault.message == GAVE_UP for fault in of_form):
        return of_form  # against half a list, right ids would be called unknown
    refused = {fault.pointer for fault in of_form}
    more = list(islice((each for each in of_meaning if refused.isdisjoint(_with_parents(each.pointer))), MOST_FAULTS))
    return of_form + more + [Fault("", GAVE_UP)] * (len(more) == MOST_FAULTS)


def _with_parents(path: str) -> Iterator[str]:
    while path:
        yield path
        path = path.rpartition("/")[0]
    yield ""


def _faults(messages: Any, path: tuple[str, ...]) -> Iterator[Fault]:
    if isinstance(messages, dict):
        for key, inner in messages.items():
            yield from _faults(inner, path if key == "_schema" else (*path, printable(str(key)[:1000])))
    else:
        yield from (Fault(pointer(*path), message) for message in messages)
