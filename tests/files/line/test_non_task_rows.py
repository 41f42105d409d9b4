"""Totals, figures and unused rows are told by arithmetic and shape, whatever they are called."""

import pytest

from taktline.files.templates import problem_sheets, workbook_of
from tests.files.samples import csv, read, refusal, tasks, times, warnings, workbook

WORK = [14, 31, 22, 18]  # 85 in all
NAMED = "Cut,14 / Fold,31 / Glue,22 / Trim,18"
CODED = "P1,Cut,14, / P2,Fold,31,P1 / P3,Glue,22,P2 / P4,Trim,18,P3"


@pytest.mark.parametrize(
    ("file", "remark"),
    [
        (f"Code,Name,Time,Predecessors / BATCH,,85, / {CODED}", "totals: row 2."),
        (f"Code,Name,Time,Predecessors / {CODED} / ,Carton,85,", "totals: row 6."),
        (f"Code,Name,Time,Predecessors / {CODED} / P5,,85,", "totals: row 6."),
        (f"Task,Time / Carton,85 / {NAMED}", "totals: row 2."),
        (f"Task,Time / {NAMED} / Carton,85", "totals: row 6."),
        (f"Task,Time / Carton,85 / {NAMED} / Carton again,85", "totals: row 2, 7."),
        (f"Task,Time / {NAMED} / Total (min),1.42", "totals: row 6."),
        (f"Task,Time / {NAMED} / Yhteensä,85 / Tahti,42.5 / Asemat,2", "figures that are not tasks: row 7, 8."),
        (f"Task,Time / {NAMED} / Total,85 / Pace,45 / Hands,2", "figures that are not tasks: row 7, 8."),
        (f"Task,Time / {NAMED} / No. of stations,2 / Efficiency,94%", "row 6"),
        (f"Task,Time / Takt time,45 / {NAMED}", "figures that are not tasks: row 2."),
        (f"Id,Name,Time,Predecessors / {CODED} / ,,0, / Total,,85, / ,,Checked by,", "unused rows: row 6."),
        (f"Id,Name,Time,Predecessors / {CODED} / P5,,, / P6,,0,", "unused rows: row 6, 7."),
        (f"Id,Name,Time,Predecessors / {CODED} / P5,-,-, / P6,-,-,", "unused rows: row 6, 7."),
        (
            f"Id,Name,Time,Predecessors / {CODED} / , / ,Machine,Count, / ,Saw,2, / ,Press,1,",
            "another table: row 7, 8, 9.",
        ),
        (
            "Task,Tool,Time / Blank,,45 / Cut,saw,14 / Fold,jig,31 / Box,,40 / Glue,gun,22 / Trim,saw,18 / Carton,,85",
            "totals: row 2, 5, 8.",
        ),
        ("Task,Time / A,14 / B,31 / C,22 / D,18 / Σ,85", "totals: row 6."),
        ("No,Name,Time / 0,Carton,85 / 1,Cut,14 / 2,Fold,31 / 3,Glue,22 / 4,Trim,18", "totals: row 2."),
        ("Task,Time / 1,14 / 2,31 / 3,22 / 4,18 / 5, / 6,", "unused rows: row 6, 7."),
        ("Task,Time / Cut,14 / Fold,31 / Blank,45 / Glue,22 / Trim,18 / Box,40 / Carton,85", "totals: row 4, 7, 8."),
        ("Task,Time / Blank,45 / Cut,14 / Fold,31 / Box,40 / Glue,22 / Trim,18", "totals: row 2, 5."),
        ("No,Name,Time / 1,Blank,45 / 1.1,Cut,14 / 1.2,Fold,31 / 2,Box,40 / 2.1,Glue,22 / 2.2,Trim,18", "row 2, 5."),
        ("Task,Time / BLANK, / Cut,14 / Fold,31 / Subtotal,45 / BOX, / Glue,22 / Trim,18", "no time: row 2, 6."),
    ],
)
def test_what_is_no_task_is_left_out_and_named(file, remark):
    assert times(csv(file)) == WORK
    assert remark in warnings(csv(file))


@pytest.mark.parametrize("end", ["", " / ,Total,,85", " / ,Takt time,,45"])
@pytest.mark.parametrize("ids", ["1234", "1212", "    "])
def test_a_last_section_of_hand_work_is_no_footer(ids, end):
    rows = "{},Cut,saw,14 / {},Fold,press,31 / ,Subtotal,,45 / {},Glue,,22 / {},Trim,,18".format(*ids)
    assert times(csv(f"No,Operation,Machine,Time / {rows}{end}")) == WORK


@pytest.mark.parametrize(
    "file",
    [
        "ID,Name,Time,Predecessors / 1,Blank,45, / 2,Cut,14, / 3,Fold,31,2 / 4,Box,40, / 5,Glue,22,3 / 6,Trim,18,5",
        "Task,Time / Station 1,45 / Cut,14 / Fold,31 / Station 2,40 / Glue,22 / Trim,18",
        "Task,Time,Predecessors / A,14, / B,31,A / C,22,B / D,18,C / Total,85, / CT,45, / N,2,",
        "Task,Time / Cut,14 / Fold,31 / Total,45 / Glue,22 / Trim,18",
        "Task,Time / Cut,14 / Fold,31 / , / Glue,22 / Trim,18 / Takt time,45",
        "Task,Time / Cut,14 / Fold,31 / Glue,22 / Trim,18 / Takt time,45 / Hands,2",
        "No,Name,Time / 1,Cut,14 / 2,Fold,31 / 3,Glue,22 / ,,67 / 4,Trim,18 / ,,18 / ,,85",
        "No,Task,Time / 1,Cut,14 / 2,Fold,31 / 3,Glue,22 / ,Blank,67 / 4,Trim,18 / ,Box,18 / ,Carton,85",
        "Task,Time / Cut,14 / Fold,31 / Glue,22 / Flap total,53 / Trim,18",
        "Task,Time / Cut,14 / Fold,31 / Glue,22 / Trim,18 / Total VA,60 / Total NVA,25",
        "Task,Tool,Time / Blank,, / Cut,,14 / Fold,jig,31 / Box,, / Glue,,22 / Trim,saw,18",
        "Task,Time / Cut,14 / Fold,31 / Box,Time / Glue,22 / Trim,18",
        "Task,Time / Cut:,14 / Fold,31 / Delay,22 / Taktgeber setzen,18",
        "Task,Time / 裁切,14 / 折叠,31 / 涂胶,22 / 效率测试,18",
        "ID,Name,Time / 1,Cut,14 / 2,Fold,31 / 3,Glue,22 / , / QC,Trim,18",
    ],
)
def test_tasks_and_what_resembles_them(file):
    assert times(csv(file)) == WORK


def test_hand_work_that_equals_a_sum_is_no_subtotal():
    file = "Task,Machine,Time / Mark,A1,2 / Turn,A1,3 / Iron,,5 / Trim,,4 / Hem,B2,6 / Run,B2,7 / Join,B2,3"
    assert times(csv(file)) == [2, 3, 5, 4, 6, 7, 3]


def test_a_row_longer_than_all_the_others_together_is_doubted():
    assert "longer than all the rows above together: row 6" in warnings(csv(f"Task,Time / {NAMED} / Vuoro,480"))


@pytest.mark.parametrize(
    "rows", [",Load,soon, / 1,Cut,14, / 2,Fold,31,1", "1,Cut,14, / 2,Fold,31, / 3,Glue,22,1 / ,,,2"]
)
def test_a_piece_of_a_task_is_no_note(rows):
    assert "id is missing" in refusal(csv(f"ID,Name,Time,Predecessors / {rows}"))


def test_an_exported_line_with_no_plan_keeps_every_task():
    entries = [
        {"id": name, "time": time}
        for name, time in zip(("Cut", "Fold", "Glue", "Trim", "Bake"), [*WORK, 85], strict=True)
    ]
    assert tasks(workbook_of(problem_sheets({"tasks": entries, "stations": 2}))) == entries


def test_a_total_of_rounded_times():
    assert times(csv("Operation,SAM / Hem,0.33 / Tack,0.33 / Bind,0.33 / Press,0.17 / Apron,1.17")) == [0.33] * 3 + [
        0.17
    ]


def test_a_garment_bulletin():
    file = csv(
        "Style,Apron 12,,SMV,1.65, / , / Sl,Operation,M/C,SMV,Target,Manpower / ,BIB,,,, / 1,Hem bib,SNLS,0.3,200,1 / "
        "2,Attach loop,BT,0.25,240,1 / ,,,0.55,,2 / ,SKIRT,,,, / 1,Hem skirt,SNLS,0.6,100,2 / "
        "2,Set pocket,SNLS,0.5,120,1 / ,,,1.1,,3 / ,Apron,,1.65,,5 / , / ,Machine,Qty,,, / ,SNLS,4,,, / ,BT,1,,,"
    )
    assert [(task["id"], task["time"]) for task in tasks(file)] == [
        ("Hem bib", 0.3),
        ("Attach loop", 0.25),
        ("Hem skirt", 0.6),
        ("Set pocket", 0.5),
    ]


@pytest.mark.parametrize(
    "file",
    [
        "Task,Time / Cut,14 / Fold,31 / Bake,45",
        "Task,Time / Cut,10 / Fold,30 / Glue,20 / Bake,60",
        "Task,Time / A,14 / B,31 / C,22 / D,18 / E,85",
        "Task,Time,Predecessors / Cut,14, / Fold,31,Cut / Glue,22,Fold / Trim,18,Glue / Bake,85,Trim",
        "Task,Time,Machine / Cut,14,saw / Fold,31,press / Glue,22,gun / Trim,18,saw / Bake,85,oven",
    ],
)
def test_a_task_that_may_equal_a_sum_by_chance_is_kept_with_a_warning(file):
    rows = file.count(" / ")
    assert len(tasks(csv(file))) == rows
    assert f"Kept as a task, though its time is the sum of the rows above: row {rows + 1}." in warnings(csv(file))
    assert len(tasks(csv(file), skip_rows=str(rows + 1))) == rows - 1


def test_a_row_that_is_referred_to_is_a_task():
    file = csv("Task,Time,Predecessors / Total,85, / Cut,14,Total / Fold,31,Cut / Glue,22,Fold / Trim,18,Glue")
    assert (times(file), warnings(file)) == ([85, *WORK], "")


def test_words_of_totals_in_a_name_make_no_total():
    file = csv("Task,Time / Cut,3 / Fold,4 / Check total height,7 / Check output,9 / Move to station,5")
    assert times(file) == [3, 4, 7, 9, 5]


def test_a_total_that_is_out_of_date_is_doubted():
    assert "may be a total that is out of date: row 6" in warnings(csv(f"Task,Time / {NAMED} / Carton,80"))


def test_the_caller_can_keep_a_row():
    file = csv(f"Task,Time / {NAMED} / Bake,85")
    assert "keep_rows" in warnings(file)
    assert (times(file, keep_rows="6"), times(file, skip_rows="2-3,6")) == ([*WORK, 85], [22, 18])
    assert "Parameter keep_rows" in refusal(file, keep_rows="9")
    assert "Both name row 6" in refusal(file, keep_rows="6", skip_rows="5-6")


@pytest.mark.parametrize("file", ["Task,Time / A,5 / B, / C,7", "Task,Time / Cut,5 / Fold, / Glue,7"])
def test_a_forgotten_time_is_a_fault(file):
    assert 'Row 3, column B ("Time"): The time is missing. If the row is no task, name it in skip_rows.' in refusal(
        csv(file)
    )


def test_a_merged_time_counts_once():
    rows = [["Id", "Time", "Machine"], ["a", 5, "saw"], [None, None, "press"], ["b", 6, "gun"]]
    assert times(workbook(lambda book: [book["S"].merge_cells(cells) for cells in ("A2:A3", "B2:B3")], S=rows)) == [
        5,
        6,
    ]
    rows[2][0] = "c"
    assert "merged with the one above" in refusal(workbook(lambda book: book["S"].merge_cells("B2:B3"), S=rows))


def test_an_exported_plan_keeps_every_task():
    names = ("Cut", "Fold", "Glue", "Trim", "Totale", "Output")
    entries = [
        {"id": name, "time": time, "current_station": 1} for name, time in zip(names, [*WORK, 85, 2], strict=True)
    ]
    assert read(workbook_of(problem_sheets({"tasks": entries, "stations": 2}))) == (
        {"tasks": entries, "stations": 2},
        [],
    )


def test_a_bad_time_does_not_put_the_blame_on_the_total():
    file = csv("No,Name,Time / 1,Cut,soon / 2,Fold,31 / 3,Glue,22 / 4,Trim,18 / ,Carton,85")
    assert refusal(file) == 'Row 2, column C ("Time"): "soon" is not a number.'


@pytest.mark.parametrize(
    ("file", "rows"),
    [
        ("Task,Time / Cut,14 / Fold,31 / Blank total,40 / Glue,22", "row 4"),
        ("Task,Time / Blank,45 / Cut,14 / Fold,31 / Box,40 / Glue,22 / Trim,18 / Pack,9", "row 2, 5"),
        ("No,Name,Tool,Time / 1,Cut,saw,2 / 2,Fold,jig,3 / 3,Glue,gun,4 / 4,Iron,,9 / 5,Trim,saw,5", "row 5"),
    ],
)
def test_what_could_be_a_subtotal_is_kept_and_named(file, rows):
    assert len(tasks(csv(file))) == file.count(" / ")
    assert f": {rows}. If it is none" in warnings(csv(file))


def test_times_that_sum_to_nothing_are_refused():
    assert "Row 6" in refusal(csv(f"Task,Time / {NAMED} / Saving,-85"))


def test_a_total_that_the_tasks_do_not_reach_is_remarked():
    remark = "Row 6: This total is 99, but the rows that are read as tasks add up to 85."
    assert remark in warnings(csv(f"Task,Time / {NAMED} / Total,99"))
    assert "add up" not in warnings(csv(f"Task,Time / {NAMED} / Total,85"))
