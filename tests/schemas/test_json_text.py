import json
import math
import sys

import pytest

from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.json_text import parse_json
from taktline.schemas.limits import Limits


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_any_unicode_encoding(encoding):
    assert parse_json('{"name": "Öncül"}'.encode(encoding)) == {"name": "Öncül"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b'{"a": 1,\n}', "line 1, column 8" if sys.version_info >= (3, 13) else "line 2, column 1"),
        (b'{"a": 1,\n"b" 2}', "line 2, column 5"),
        (b'{"a": "\xfc"}', "UTF-8"),
        (b'{"id": 7, "time": 1, "time": 2}', 'key "time" appears more than once in the object with "id": 7'),
        (b'{"a": "never closed', "Unterminated"),
    ],
)
def test_unreadable_text_names_its_cause(data, cause):
    with pytest.raises(Unreadable, match=cause):
        parse_json(data)


def test_numbers_beyond_a_float_come_through_for_the_schema_to_refuse():
    assert parse_json(b"[1e999, -" + b"9" * 5000 + b", 7]") == [math.inf, -math.inf, 7]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"[" * 100_000, "nested over 32"),
        (b'{"a":' * 33 + b"1" + b"}" * 33, "nested over 32"),
        (b"[" + b"[]," * 500_001 + b"0]", "lists and objects"),
    ],
    ids=["open", "objects", "many"],
)
def test_structure_is_limited_before_it_is_built(data, cause):
    with pytest.raises(TooLarge, match=cause):
        parse_json(data)


def test_a_table_far_past_its_limit_is_refused_before_it_is_parsed():
    with pytest.raises(TooLarge, match=r"over 50,000 entries\. The limits are 10,000 tasks"):
        parse_json(b'{"tasks": [not JSON' + b'{"predecessors": []},' * 50_001)


def test_only_the_rows_of_one_table_count_against_its_limit():
    rows = [{"times": {}}] * 5
    document = {"tasks": rows, "workers": rows, "apart": [[]] * 6, "metadata": {key: {"x": rows} for key in "abcdef"}}
    assert parse_json(json.dumps(document).encode(), Limits(tasks=1, workers=1, models=1, stations=1)) == document


def test_the_body_is_limited():
    with pytest.raises(TooLarge, match="the limit is 3"):
        parse_json(b"[12]", Limits(body_bytes=3))


def test_brackets_in_strings_are_not_nesting():
    assert parse_json(rb'["\\", "\"[[[[", "{{{{"]', Limits(nesting=1)) == ["\\", '"[[[[', "{{{{"]
