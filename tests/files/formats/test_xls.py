from datetime import timedelta
from struct import pack

import pytest

from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits
from tests.files.formats.books import biff, cells, compound_file, record, substream, xls

CALCULATED = record(0x1C1, bytes(8))


def number(value, row=0, column=0):
    return record(0x203, pack("<HHHd", row, column, 0, value))


def formula(result, value=0):
    return record(0x06, pack("<6xBxB3xH8x", result, value, 0xFFFF))


def shared_string(index, column=0):
    return record(0xFD, pack("<HHHI", 0, column, 0, index))


def style(number_format):
    return record(0xE0, pack("<2xH16x", number_format))


def test_a_stray_cell_in_the_far_corner():
    assert cells(biff(number(1), number(2, 65535, 255))) == {1: {0: 1}, 65536: {255: 2}}


def test_rows_that_are_stored_out_of_order():
    file = biff(number(3, 1, 0), number(1, 0, 0), number(4, 1, 1))
    assert list(cells(file).items()) == [(1, {0: 1}), (2, {0: 3, 1: 4})]


def test_the_cached_values_of_a_chart_are_no_cells():
    assert cells(biff(number(1), substream(number(99)), number(2, 1))) == {1: {0: 1}, 2: {0: 2}}


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        (record(0x06, pack("<6xd8x", 7.500000000000001)), 7.5),
        (formula(0) + record(0x207, b"\3\0\0002,4"), "2,4"),
        (formula(0) + record(0x4BC, bytes(10)) + record(0x207, b"\2\0\0a") + record(0x3C, b"\1\x5f\1"), "aş"),
        (formula(1, 1), "TRUE"),
        (formula(3), None),
    ],
)
def test_a_formula_counts_as_its_saved_value(records, expected):
    assert cells(biff(records, number(1, 0, 1), shared=CALCULATED))[1].get(0) == expected


@pytest.mark.parametrize(("records", "cause"), [(formula(2, 7), "error #DIV/0!"), (formula(0), "no saved value")])
def test_a_formula_without_a_value(records, cause):
    assert cause in cells(biff(records, shared=CALCULATED))[1][0].cause


def test_built_in_formats_tell_times_and_dates():
    assert cells(biff(number(65 / 86400), shared=style(45)))[1][0] == timedelta(seconds=65)
    assert cells(biff(number(1.5), shared=style(46)))[1][0] == timedelta(hours=36)
    assert cells(biff(number(46177), shared=style(31)))[1][0].text == "2026-06-04"  # 2026年6月4日
    assert cells(biff(number(1), shared=style(14) + record(0x22, b"\1\0")))[1][0].text == "1904-01-02"
    assert cells(biff(number(1e300), shared=style(14)))[1][0].text == "#VALUE!"


def test_text_that_runs_over_several_records():
    names = ["x" * 9000, "ş" * 9000, *(f"Görev {n} 底座" for n in range(2000))]
    assert [row[0] for row in cells(xls(Sheet=[[name] for name in names])).values()] == names


def test_fonts_and_phonetic_guides_are_not_text():
    first = pack("<HBHI", 2, 13, 1, 6) + "組立".encode("utf-16-le") + b"font"
    table = record(0xFC, pack("<II", 2, 2) + first + b"ku") + record(0x3C, b"mita" + b"\1\0\0b")
    assert cells(biff(shared_string(0), shared_string(1, 1), shared=table)) == {1: {0: "組立", 1: "b"}}


def test_excel_95_names_its_code_page():
    label = record(0x204, pack("<6xH", 5) + "Bağla".encode("cp1254"))
    assert cells(biff(label, shared=record(0x42, pack("<H", 1254)), version=0x500)) == {1: {0: "Bağla"}}


def test_a_workbook_too_long_for_the_headers_list_of_sectors():
    rows = [[f"{n}" + "x" * 30_000] for n in range(250)]
    assert cells(xls(Sheet=rows))[250] == {0: rows[-1][0]}


@pytest.mark.parametrize("file", [biff(shared=record(0x2F, bytes(54))), compound_file("EncryptedPackage", b"x" * 99)])
def test_a_password_is_named(file):
    with pytest.raises(Unreadable, match="password"):
        cells(file)


def looping(file, table):
    return file[:table] + pack("<4i", 0, -2, -2, 3) + file[table + 16 :]


@pytest.mark.parametrize(
    "file",
    [
        pytest.param(looping(biff(number(1)), 512), id="sectors in a loop"),
        pytest.param(looping(biff(number(1)), 1536), id="mini sectors in a loop"),
        pytest.param(biff(number(1), sheets=2), id="two sheets in one place"),
        pytest.param(biff(record(0x809, bytes(16))), id="a sheet without an end"),
        pytest.param(biff(record(0x203, bytes(9))), id="half a number"),
        pytest.param(biff(shared_string(5)), id="a string that is not there"),
        pytest.param(
            biff(shared_string(10**9), shared=record(0xFC, pack("<IIHBi", 1, 2**31 - 1, 0, 4, -7))),
            id="a string that ends at its start",
        ),
    ],
)
def test_damage_is_named(file):
    with pytest.raises(Unreadable, match="damaged"):
        cells(file)


def test_what_a_few_bytes_stand_for_is_limited():
    with pytest.raises(TooLarge, match="unpack to over"):
        cells(xls(Sheet=[["x" * 5000]] * 100), Limits(workbook_bytes=100_000))
    with pytest.raises(TooLarge, match="over 2,000 sheets"):
        cells(biff(sheets=2001))
