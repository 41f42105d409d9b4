"""Categories and notes."""

import pytest

from tests.files.samples import csv, refusal, tasks, warnings


@pytest.mark.parametrize(
    "header", ["Category", "VA/NVA", "Work type", "Kategori", "Kategorie", "Catégorie", "Categoría", "类别", "区分"]
)
def test_categories_are_known_by_their_header(header):
    file = csv(f"Task,Time,{header} / a,4,Value added / b,5,Walking / c,3,value-added / d,2,-")
    assert [task.get("category") for task in tasks(file)] == ["Value added", "Walking", "Value added", None]
    assert 'is read as "Value added"' in warnings(file)


@pytest.mark.parametrize(
    "header",
    [
        "Remarks",
        "Part no",
        "Attachment/Guide",
        "Notlar",
        "Bemerkung",
        "Remarques",
        "Observaciones",
        "Observações",
        "备注",
        "備考",
    ],
)
def test_a_note_is_labelled_by_its_header(header):
    file = csv(f"Task,Name,Time,{header} / a,Cut,4,0071 / b,Sew,5,-")
    assert [task.get("notes") for task in tasks(file)] == [{header: "0071"}, None]


def test_value_classes_are_the_category_under_any_header():
    file = csv("Task,Time,Grade,Type / a,4,A,VA / b,5,B,NVA / c,3,A,Walk")
    assert [task.get("category") for task in tasks(file)] == ["VA", "NVA", "Walk"]
    assert tasks(file, category_column="none")[0] == {"id": "a", "time": 4}


def test_any_column_can_be_a_note_or_the_category():
    file = csv("Task,Time,Note: Torque,Osa,Remarks / a,4,12,H4,new")
    assert tasks(file) == [{"id": "a", "time": 4, "notes": {"Torque": "12", "Remarks": "new"}}]
    assert tasks(file, notes_columns="Osa,C")[0]["notes"] == {"Osa": "H4", "Torque": "12"}
    assert tasks(file, notes_columns="none", category_column="Osa") == [{"id": "a", "time": 4, "category": "H4"}]


def test_two_notes_under_one_header_are_both_kept():
    assert tasks(csv("Task,Time,Note,Note / a,4,x,y"))[0]["notes"] == {"Note": "x", "Note (D)": "y"}


def test_a_label_past_its_limit_is_left_out_unless_its_column_is_named():
    file = csv(f"Task,Time,Category,Remarks / a,4,{'c' * 201},{'r' * 1001}")
    assert tasks(file) == [{"id": "a", "time": 4}]
    assert "at most 200 characters" in warnings(file)
    assert "at most 200 characters" in refusal(file, category_column="C")
    assert "at most 1,000 characters" in refusal(file, notes_columns="D")


def test_a_task_has_50_notes_at_most():
    file = [["Task", "Time", *(f"Note: n{place}" for place in range(52))], ["a", 4, *["text"] * 52]]
    assert len(tasks(file)[0]["notes"]) == 50
    assert "50 notes at most" in warnings(file)
