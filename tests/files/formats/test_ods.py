from datetime import timedelta

import pytest

from taktline.schemas.errors import TooLarge, Unreadable
from tests.files.formats.books import ODS_TYPE, archive, cells, ods_cell, ods_of, ods_row, ods_sheet
from tests.files.samples import refusal


def cell(attributes="", content=""):
    return f"<table:table-cell {attributes}>{content}</table:table-cell>"


def value(attributes="", content=""):
    return cells(ods_sheet(ods_row(cell(attributes, content), ods_cell(1))))[1].get(0)


def clock(duration, shown):
    return value(f'office:value-type="time" office:time-value="{duration}"', f"<text:p>{shown}</text:p>")


def test_runs_of_equal_cells_and_rows():
    file = ods_sheet(ods_row(times=2), ods_row(ods_cell(None, times=2), ods_cell(5, times=2), ods_cell("a"), times=2))
    assert cells(file) == {3: {2: 5, 3: 5, 4: "a"}, 4: {2: 5, 3: 5, 4: "a"}}


def test_empty_runs_cost_nothing():
    corner = ods_row(ods_cell(None, times=16_383), ods_cell("stray"))
    beyond = ods_row(ods_cell(None, times=10**12), times=10**12)
    file = ods_sheet(ods_row(ods_cell(1, rows=10**12)), ods_row(times=1_048_574), corner, beyond)
    assert cells(file) == {1: {0: 1}, 1_048_576: {0: 1, 16_383: "stray"}}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (ods_row(ods_cell(1), times=10**9), "over 1,048,576 rows"),
        (ods_row(ods_cell(1, times=10**9)), "over 16,384 columns"),
        (ods_row(ods_cell(1, times=16_000), times=10**6), "unpack to over"),
        (ods_row(ods_cell("x" * 10_000, times=16_000)), "unpack to over"),
        (ods_row(cell("", '<text:p>a<text:s text:c="999999999999"/>b</text:p>')), "unpack to over"),
    ],
    ids=range(5),
)
def test_full_runs_are_limited(row, cause):
    with pytest.raises(TooLarge, match=cause):
        cells(ods_sheet(row))


def test_grouped_rows_and_covered_cells_keep_their_place():
    header = f"<table:table-header-rows>{ods_row(ods_cell('a'))}</table:table-header-rows>"
    group = f"<table:table-row-group>{ods_row('<table:covered-table-cell/>', ods_cell('b'))}</table:table-row-group>"
    assert cells(ods_sheet(header, group)) == {1: {0: "a"}, 2: {1: "b"}}


def test_text_with_spaces_fonts_links_and_lines():
    first = '<text:p>a<text:s text:c="2"/><text:span>b<text:tab/><text:a>c</text:a></text:span>d</text:p>'
    assert value("", f"\n {first}\n <text:p>e<text:line-break/>f</text:p>") == "a  b\tcd\ne\nf"


@pytest.mark.parametrize("tag", ["office:annotation", "drawing:frame"])
def test_comments_and_drawings_are_not_text(tag):
    aside = f"<{tag}><text:p>see 7</text:p><table:table>{ods_row(ods_cell(9))}</table:table></{tag}>"
    assert value("", aside) is None
    assert value('office:value-type="string"', f"{aside}<text:p>2,{aside}4</text:p>") == "2,4"


def test_the_stored_number_counts_and_not_the_shown_one():
    assert value('office:value-type="percentage" office:value="0.254"', "<text:p>25%</text:p>") == 0.254


@pytest.mark.parametrize("error", ["#REF!", "#DIV/0!", "#N/A", "#BEZUG!", "Err:502"])
def test_an_error_that_is_stored_as_zero(error):
    attributes = 'table:formula="of:=1/0" office:value-type="float" office:value="0"'
    assert value(attributes, f"<text:p>{error}</text:p>").cause == f"The cell holds the error {error}."


def test_a_formula_that_gives_empty_text():
    assert value('table:formula="of:=[.B8]"', "<text:p/>") is None


def test_times_past_a_day_and_dates_shown_as_times():
    assert clock("PT00H01M05.5S", "01:05.5") == timedelta(seconds=65.5)
    assert clock("-PT00H14M24S", "-0:14:24") == timedelta(seconds=-864)
    assert clock("PT36H00M00S", "36:00:00") == clock("P1DT12H", "2160:00") == timedelta(hours=36)
    assert clock("PT1108260H00M00S", "12:00").text == "2026-06-04"
    assert value('office:value-type="date" office:date-value="1899-12-30T00:01:05"') == timedelta(seconds=65)


@pytest.mark.parametrize("number", ["NaN", "INF"])
def test_a_number_that_is_none_is_a_fault(number):
    row = ods_row(ods_cell(1), cell(f'office:value-type="float" office:value="{number}"'))
    assert "row 2" in refusal(ods_sheet(ods_row(ods_cell("id"), ods_cell("time")), row))


def test_a_password_is_named():
    manifest = '<manifest:file-entry><manifest:encryption-data manifest:checksum="x"/></manifest:file-entry>'
    with pytest.raises(Unreadable, match="password"):
        cells(archive({"mimetype": ODS_TYPE, "META-INF/manifest.xml": manifest, "content.xml": b"\x93\x07"}))


@pytest.mark.parametrize(
    "file",
    [
        pytest.param(archive({"mimetype": ODS_TYPE}), id="no content"),
        pytest.param(ods_sheet("<table:table-row>"), id="an open tag"),
        pytest.param(ods_sheet(ods_row(ods_cell(1), times=-1)), id="a negative count"),
        pytest.param(ods_sheet(ods_row(cell('office:value-type="float" office:value="six"'))), id="no number"),
        pytest.param(ods_of("", prolog='<!DOCTYPE a [<!ENTITY b "c">]>'), id="entities"),
        pytest.param(ods_of(f'<a xmlns="{"x" * 1000}"/>'), id="a long namespace"),
        pytest.param(ods_of("<a>" * 1000 + "</a>" * 1000), id="deep nesting"),
    ],
)
def test_damage_is_named(file):
    with pytest.raises(Unreadable, match="damaged"):
        cells(file)
