"""Lists the ways in which a newer OpenAPI document breaks a program written against an older one."""

from collections.abc import Iterator

_LOWER = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_UPPER = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
_PROSE = ("description", "title", "example", "examples", "deprecated")
# Any other keyword counts as a restriction when it appears or changes.
_UNDERSTOOD = {*_LOWER, *_UPPER, *_PROSE, "type", "enum", "default", "required", "properties", "items"}
# It gives back what the caller sent, so it may widen as requests do.
_ECHO = "GET /v1/jobs/{id}/request answer 200"


def breaks(old: dict, new: dict) -> list[str]:
    return list(dict.fromkeys(_Comparison(old, new).breaks()))


def _resolved(document: dict, part: dict) -> dict:
    if "$ref" not in part:
        return part
    _, _, section, name = part["$ref"].split("/")
    return document["components"][section][name] | {key: value for key, value in part.items() if key != "$ref"}


def _operations(document: dict) -> dict[str, dict]:
    """By route, each with the parameters and the security that it inherits."""
    found = {}
    for path, item in document["paths"].items():
        for method in item.keys() - {"parameters"}:
            listed = (_resolved(document, each) for part in (item, item[method]) for each in part.get("parameters", ()))
            parameters = {f"{each['in']} parameter {each['name']}": each for each in listed}
            inherited = {"security": document.get("security")}
            found[f"{method.upper()} {path}"] = inherited | item[method] | {"parameters": parameters}
    return found


def _alternatives(document: dict, schema: dict, is_received: bool) -> Iterator[dict]:
    """Schemas of one type each, which together allow what this one does."""
    schema = dict(_resolved(document, schema))
    # oneOf refuses what fits two options, which can hurt only a program that sends it.
    if options := schema.pop("oneOf" if is_received and "anyOf" not in schema else "anyOf", None):
        for option in options:
            yield from (schema | each for each in _alternatives(document, option, is_received))
    else:
        types = schema.get("type", "any")
        yield from (schema | {"type": each} for each in ([types] if isinstance(types, str) else types))


def _covers(wide: dict, narrow: dict) -> bool:
    return wide["type"] in (narrow["type"], "any") or (wide["type"], narrow["type"]) == ("number", "integer")


def _pairs(where: str, old: dict, new: dict, compare) -> Iterator[str]:
    """Each entry of `old` must still be there, and pass `compare`."""
    for name, entry in old.items():
        yield from compare(f"{where} {name}", entry, new[name]) if name in new else [f"{where} {name} is gone"]


def _same_but_for_prose(where: str, old: dict, new: dict) -> Iterator[str]:
    if any(old.get(word) != new.get(word) for word in (old.keys() | new.keys()) - set(_PROSE)):
        yield f"{where} has changed"


class _Comparison:
    def __init__(self, old: dict, new: dict) -> None:
        self._old, self._new = old, new

    def breaks(self) -> Iterator[str]:
        yield from _pairs("route", _operations(self._old), _operations(self._new), self._operation)
        schemes = (document["components"]["securitySchemes"] for document in (self._old, self._new))
        yield from _pairs("credential", *schemes, _same_but_for_prose)

    def _operation(self, where: str, old: dict, new: dict) -> Iterator[str]:
        if old.get("operationId") != new.get("operationId"):
            yield f"{where} has another operationId, which generated clients name it by"
        if new["security"] and any(way not in new["security"] for way in old["security"] or [{}]):
            yield f"{where} no longer takes the same credentials"
        for name, parameter in new["parameters"].items():
            if parameter.get("required") and not old["parameters"].get(name, {}).get("required"):
                yield f"{where} {name} is now required"
        yield from _pairs(where, old["parameters"], new["parameters"], self._sent)
        body, new_body = old.get("requestBody", {}), new.get("requestBody", {})
        if new_body.get("required") and not body.get("required"):
            yield f"{where} body is now required"
        yield from _pairs(f"{where} body", body.get("content", {}), new_body.get("content", {}), self._sent)
        yield from _pairs(f"{where} answer", old["responses"], new["responses"], self._response)

    def _response(self, where: str, old: dict, new: dict) -> Iterator[str]:
        old, new = _resolved(self._old, old), _resolved(self._new, new)
        compare = self._sent if _ECHO in where else self._answered
        for part in ("headers", "content"):
            yield from _pairs(where, old.get(part, {}), new.get(part, {}), compare)

    def _sent(self, where: str, old: dict, new: dict) -> Iterator[str]:
        return self._schema(where, old.get("schema", {}), new.get("schema", {}), is_answer=False)

    def _answered(self, where: str, old: dict, new: dict) -> Iterator[str]:
        return self._schema(where, old.get("schema", {}), new.get("schema", {}), is_answer=True)

    def _schema(self, where: str, old: dict, new: dict, is_answer: bool) -> Iterator[str]:
        is_received = is_answer or _ECHO in where
        olds, news = list(_alternatives(self._old, old, is_received)), list(_alternatives(self._new, new, is_received))
        for one in olds:
            heirs = (list(self._alternative(where, one, other, is_answer)) for other in news if _covers(other, one))
            yield from min(heirs, key=len, default=[f"{where} can no longer be {one['type']}"])
        for other in news if is_answer else ():
            if not any(_covers(one, other) for one in olds):
                yield f"{where} can now be {other['type']}"

    def _alternative(self, where: str, old: dict, new: dict, is_answer: bool) -> Iterator[str]:
        yield from _narrowed_values(where, old, new)
        # Other lists may grow, but a caller who waits for a job must know every status.
        if is_answer and where.endswith(" status") and "enum" in old:
            added = (value for value in new.get("enum", ["any value"]) if value not in old["enum"])
            yield from (f"{where} can now be {value}" for value in added)
        if old["type"] == "array":
            yield from self._schema(f"{where}[]", old.get("items", {}), new.get("items", {}), is_answer)
        if old["type"] == "object":
            yield from self._object(where, old, new, is_answer)

    def _object(self, where: str, old: dict, new: dict, is_answer: bool) -> Iterator[str]:
        # In an answer too: a result that the release stored lacks the new field.
        required, new_required = set(old.get("required", ())), set(new.get("required", ()))
        yield from (f"{where} {name} is now required" for name in sorted(new_required - required))
        if is_answer:
            yield from (f"{where} {name} may now be missing" for name in sorted(required - new_required))

        def field(place: str, before: dict, after: dict) -> Iterator[str]:
            return self._schema(place, before, after, is_answer)

        yield from _pairs(where, old.get("properties", {}), new.get("properties", {}), field)
        others, new_others = (each.get("additionalProperties", True) for each in (old, new))
        for name, schema in new.get("properties", {}).items() if others is not False and not is_answer else ():
            if name not in old.get("properties", {}):  # a caller may have sent it already
                yield from field(f"{where} {name}", {} if others is True else others, schema)
        if others is not False and new_others is False:
            yield f"{where} no longer takes other fields"
        elif others is not False and (others, new_others) != (True, True):
            yield from field(f"{where} *", *({} if each is True else each for each in (others, new_others)))


def _narrowed_values(where: str, old: dict, new: dict) -> Iterator[str]:
    if "enum" in new:
        lost = [value for value in old.get("enum", ["any value"]) if value not in new["enum"]]
        yield from (f"{where} can no longer be {value}" for value in lost)
    if "default" in old and old["default"] != new.get("default"):
        yield f"{where} has another default"
    tighter = [word for word in _LOWER if word in new and (word not in old or new[word] > old[word])]
    tighter += [word for word in _UPPER if word in new and (word not in old or new[word] < old[word])]
    tighter += [word for word in new.keys() - _UNDERSTOOD - {"additionalProperties"} if new[word] != old.get(word)]
    yield from (f"{where} has a tighter {word}" for word in tighter)
