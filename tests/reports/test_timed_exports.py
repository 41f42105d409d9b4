import pytest

from tests.reports.reading import csv_rows, opened
from tests.reports.samples import without_plan
from tests.reports.timed_samples import fridge, press, van, van_sweep

TIMING = ["operator", "start", "setup", "setup_group", "zone"]


def charted(book):
    """The values of each series of the chart, and the labels along its foot."""
    [chart] = book["Summary"]._charts
    series = [each for part in chart._charts for each in part.series]
    labels = series[0].cat.strRef.strCache if series[0].cat.strRef else series[0].cat.numRef.numCache
    return [[point.v for point in each.val.numRef.numCache.pt] for each in series], [point.v for point in labels.pt]


def test_a_teams_csv_has_operators_and_starts():
    header, *rows = csv_rows(*press())

    assert header[7:] == ["time", *TIMING]
    assert [[row[3], *row[8:]] for row in rows] == [
        ["ram", "1", "0", "0", "", "top"],
        ["feet", "3", "0", "0", "", ""],
        ["guard", "2", "12", "0", "", "top"],
    ]
    assert csv_rows(*van())[3][3:10] == ["pipe", "Lay the fuel pipe", "right", "1", "20", "2", "24"]


def test_a_tours_csv_has_setups_and_the_starts_that_follow_from_them():
    header, *rows = csv_rows(*fridge())

    assert header[8:14] == [*TIMING, "copies"]
    assert [row[9:11] for row in rows] == [["0", "6"], ["10", "0"], ["22", "4"], ["0", "1"], ["27", "2"]]


@pytest.mark.parametrize("sample", [van, fridge])
def test_the_columns_are_the_same_without_a_plan(sample):
    request, result = sample()

    assert csv_rows(request, without_plan("unknown")[1]) == csv_rows(request, result)[:1]


def test_a_workbook_charts_each_workplace_with_its_waiting():
    book = opened(*van())

    assert charted(book) == ([[52, 34, 45], [0, 10, 0], [60, 60, 60]], ["1L", "1R", "2R"])
    assert list(book["Assignments"].values)[3][8:11] == (2, 24, 0)


def test_a_workbook_charts_setups_on_top_of_the_tasks():
    book = opened(*fridge())

    assert charted(book)[0] == [[38, 40], [10, 3], [50, 50]]
    assert ("Of which setups (s)", 16) in [row[:2] for row in book["Summary"].values]


def test_a_sweeps_workbook_has_a_row_a_workplace():
    rows = list(opened(*van_sweep())["Station loads"].values)

    assert [row[:5] for row in rows[1:]] == [(2, 1, "left", 52, 0), (2, 1, "right", 34, 10), (2, 2, "right", 45, 0)]
