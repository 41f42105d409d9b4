"""Documents a field of one value or a list as alternatives: from a list of types, OpenAPI Generator drops "array"."""

from typing import Any

from marshmallow import fields

from taktline.schemas.containers import OneOrList


def as_alternatives(converter: object, field: fields.Field, ret: dict[str, Any]) -> dict[str, Any]:
    """An attribute function of apispec, which names the arguments: `ret` is the field's schema so far."""
    if not isinstance(field, OneOrList):
        return {}
    one = dict(field.one.metadata)
    for keyword in (*one, "items"):
        del ret[keyword]
    null = [{"type": "null"}] if field.allow_none else []
    return {"anyOf": [one, {"type": "array", "items": one}, *null]}
