"""The first rows of a file, and the use of its columns."""

import io

import openpyxl
import pytest

AMBIGUOUS = "Task,Old,New,Predecessors\na,32,30,\nb,24,29,a\nc,11,17,b\n"


def preview(service, data, **parameters):
    answer = service.post("/v1/line-imports/preview", data=data, params=parameters)
    assert answer.status_code == 200, answer.text
    return answer.json()


def uses(sheet):
    """A guess is marked with ?."""
    return [each["read_as"] and each["read_as"] + "?" * each["guessed"] for each in sheet["columns"]]


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            "ID,Name,Time,Predecessors,Station,Machine,SD,Remarks,Cost\n1,a,5,,1,saw,1,x,3\n2,b,6,1,2,awl,1,y,9\n",
            "id name time predecessors current_station equipment time_sd notes -",
        ),
        ("Xyz,Zzz,Qqq\nA1,5.5,\nA2,6.5,A1\nA3,7.5,A2\n", "id? time? predecessors?"),
        ("Task,Time,Precedence\n1,5,2\n2,6,3\n3,7,\n", "id time successors?"),
        ("Task,Reading 1,Reading 2,Reading 3\na,5,6,5\nb,9,8,9\n", "id reading? reading? reading?"),
        ("Task,Time,Worker: Ada\na,5,6\nb,9,8\n", "id time worker"),
    ],
)
def test_it_says_what_each_column_is_taken_for(service, table, expected):
    (sheet,) = preview(service, table)["sheets"]
    assert " ".join((use or "-").replace("_columns", "").replace("_column", "") for use in uses(sheet)) == expected


def test_a_table_that_can_be_read_in_two_ways_is_shown_and_then_settled(service):
    assert service.post("/v1/line-imports", data=AMBIGUOUS).status_code == 422
    refused = preview(service, AMBIGUOUS)
    (sheet,) = refused["sheets"]
    assert "could each be it" in refused["errors"][0]["message"]
    assert (sheet["header_row"], sheet["rows"][2]) == (1, {"number": 3, "cells": ["b", "24", "29", "a"]})
    assert uses(sheet) == ["id_column", None, None, "predecessors_column"]
    settled = preview(service, AMBIGUOUS, time_column=sheet["columns"][2]["name"])
    assert settled["errors"] == [] and uses(settled["sheets"][0])[1:3] == [None, "time_column"]


def test_a_skipped_column_is_read_as_nothing(service):
    read = service.post("/v1/line-imports?skip_columns=Old,D", data=AMBIGUOUS).json()
    assert read["problem"]["tasks"] == [{"id": "a", "time": 30}, {"id": "b", "time": 29}, {"id": "c", "time": 17}]
    assert uses(preview(service, AMBIGUOUS, skip_columns="B")["sheets"][0])[1] == "skip_columns"
    assert service.post("/v1/line-imports?skip_columns=B&time_column=B", data=AMBIGUOUS).status_code == 422


def test_a_column_is_not_named_by_a_letter_that_heads_another(service):
    table = "Task,A,B\nx,5,7\ny,6,3\n"
    names = [column["name"] for column in preview(service, table)["sheets"][0]["columns"]]
    read = service.post("/v1/line-imports", data=table, params={"time_column": names[1]}).json()
    assert names == ["1", "2", "C"] and read["problem"]["tasks"][0]["time"] == 5


def test_sheets_are_shown_before_one_is_chosen_and_tasks_across_are_turned(service):
    long = [["Task", "Time"], *([f"t{number}", 5] for number in range(40))]
    book = workbook(Old=long, New=long, Across=[["Task", "a", "b", "c"], ["Time", 4, 5, 6]])
    sheets = preview(service, book)["sheets"]
    assert [(each["name"], each["has_tasks"], len(each["rows"])) for each in sheets] == [
        ("Old", False, 20),
        ("New", False, 20),
        ("Across", False, 2),
    ]
    across = preview(service, book, sheet="Across")["sheets"][2]
    assert across["has_tasks"] and across["tasks_across"] and across["rows"][1]["cells"] == ["a", "4"]


def test_what_is_no_table_has_no_sheets_and_what_is_not_honoured_is_refused(service):
    assert preview(service, '{"tasks": []}') == {"sheets": [], "errors": []}
    for query in ("takt_time=5", "time_colum=B", "decimal=dot"):
        assert service.post(f"/v1/line-imports/preview?{query}", data=AMBIGUOUS).status_code == 422
    assert service.post("/v1/line-imports/preview", data=b"%PDF-1.4").status_code == 400
    assert service.post("/v1/line-imports/preview", data="Task,Time\n" + "a,1\n" * 12_000).status_code == 413
