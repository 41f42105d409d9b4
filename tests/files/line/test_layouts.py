"""Tables as they come: their ids, their headers, and which way they lie."""

import pytest

from taktline.schemas.errors import Unreadable
from tests.files.samples import NAMED_ROWS, NAMED_TASKS, arcs, csv, read, refusal, tasks, times, warnings, workbook


def column(file, field, **parameters):
    return [task.get(field) for task in tasks(file, **parameters)]


@pytest.mark.parametrize(
    "header",
    [
        "Tarefa,Descrição,Tempo (s),Predecessoras",
        "N.,Operazione,Durata,Predecessori",
        "序号,工序名称,作业时间（秒）,紧前工序",  # noqa: RUF001
        "編號,作業內容,標準工時,前置作業",
        "No,要素作業,所要時間,先行作業",
        "序号 No,工序 Operation,时间 Time,紧前工序 Predecessors",
    ],
)
def test_more_languages_need_no_warning(header):
    problem, remarks = read([header.split(","), *NAMED_ROWS])
    assert (problem["tasks"], remarks) == (NAMED_TASKS, [])


@pytest.mark.parametrize(
    "file",
    [
        "Opération,Poste,Antériorités,Temps,Activité / plier,7,,9,0.9 / coller,8,7,4,1 / presser,9,8,6,0.8",
        "Operation,Ref,Predecessors,Time / plier,7,,9 / coller,8,7,4 / presser,9,8,6",
        "No,Operation,Ref,Time,Link / 1,plier,7,9, / 2,coller,8,4,7 / 3,presser,9,6,8",
    ],
)
def test_the_ids_are_the_column_that_the_predecessors_name(file):
    assert (arcs(csv(file)), column(csv(file), "name")) == ("7>8 8>9", ["plier", "coller", "presser"])
    assert "as the id" in warnings(csv(file))


def test_with_no_ids_the_rows_are_numbered():
    file = csv("Station,Time,Category / 1,26,VA / 1,7,NVA / 2,19,VA / 2,7,NVA")
    assert tasks(file) == [
        {"id": str(place), "time": time, "current_station": station, "category": category}
        for place, time, station, category in [(1, 26, 1, "VA"), (2, 7, 1, "NVA"), (3, 19, 2, "VA"), (4, 7, 2, "NVA")]
    ]
    assert "numbered from 1" in warnings(file)


@pytest.mark.parametrize("header", ["Station,Element,Time,Category", "Asema,Vaihe,Kesto,Laji"])
def test_repeated_names_are_numbered(header):
    file = csv(f"{header} / 1,Fetch,4,NVA / 1,Rivet,9,VA / 2,Fetch,3,NVA / 2,Stack,6,VA")
    assert [list(task.values())[:4] for task in tasks(file)] == [
        ["1", "Fetch", 4, 1],
        ["2", "Rivet", 9, 1],
        ["3", "Fetch", 3, 2],
        ["4", "Stack", 6, 2],
    ]


def test_names_that_are_referred_to_by_number():
    assert arcs(csv("Task,Time,Predecessors / Fetch,4, / Rivet,9,1 / Stack,6,1 2")) == "1>2 1>3 2>3"
    assert "none or the first task" in refusal(csv("Task,Time,Predecessors / Fetch,4, / Rivet,9,0 / Stack,6,1"))


def test_a_reference_to_a_repeated_name_is_refused():
    file = csv("Task,Time,Predecessors / Fetch,4, / Rivet,9,Fetch / Fetch,3,Rivet")
    assert 'Row 3, column C ("Predecessors"): Several tasks are called "Fetch"' in refusal(file)


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("Task,Trial,Time / Fetch,1,4 / Fetch,2,5 / Rivet,1,9 / Rivet,2,8", "Every task is on several rows"),
        ("Id,Time / 1,4 / 2,5 / 2,8 / 3,7", "Some ids repeat"),
    ],
)
def test_other_repeats_need_the_callers_word(file, cause):
    assert cause in refusal(csv(file))
    assert "id_column=none" in refusal(csv(file))
    assert column(csv(file), "id", id_column="none") == ["1", "2", "3", "4"]


@pytest.mark.parametrize(
    "file",
    [
        "1 0 9\n2 1 4\n3 0 16\n4 2,3 7\n",
        "Task Time (s) Predecessors\n1 9\n2 4 1\n3 16 -\n4 7 2 3\n",
        "1 Cut the blank 9 -\n2 Fold 4 1\n3 Mix glue 16 -\n4 Glue flap 7 2, 3\n",
        "Task  Work element   After  Time\n1     Cut the blank            9\n2     Fold           1         4\n"
        "3     Mix glue                16\n4     Glue flap      2, 3      7\n",
        "| Task | Time | After |\n|:--|--:|:--|\n| 1 | 9 | |\n| 2 | 4 | 1 |\n| 3 | 16 | |\n| 4 | 7 | 2, 3 |\n",
        "Table 2.1 Cartons\nTask No. Work element Time Must follow\n1 Cut the blank 9 -\n2 Fold 4 1\n3 Mix glue 16 -\n"
        "4 Glue flap 7 2, 3\nWork content 36\n",
        csv("Task,Time,Ed. 1,Ed. 2 / 1,9,, / 2,4,1, / 3,16,, / 4,7,2,3"),
        "1 9 0\n2 4 1\n3 16 0\n4 7 2 3\n",
        "Task Predecessors Time\n1 - 9\n2 1 4\n3 - 16\n4 2, 3 7\n",
        "Task Time Predecessors\n1 9 s -\n2 4 s 1\n3 16 s -\n4 7 s 2,3\n",
        csv("Task,Time / 1,9 / 2,4 / 3,16 / 4,7 / , / i,j / 1,2 / 2,4 / 3,4"),
        csv("Task,1,2,3,4 / Time,9,4,16,7 / Predecessors,-,1,-,2 3"),
    ],
)
def test_other_ways_to_lay_a_table_out(file):
    assert (times(file), arcs(file)) == ([9, 4, 16, 7], "1>2 2>4 3>4")


def test_a_number_in_a_name_between_single_spaces_is_not_taken_for_the_time():
    with pytest.raises(Unreadable, match="Line 2 has a number among its words"):
        read("1 Cut the blank 9\n2 Drive 4 screws 12\n")


@pytest.mark.parametrize("labels", [("Task", "Minutes"), ("Vaihe", "Kesto")])
def test_tasks_across_the_columns(labels):
    file = csv("{},W,X,Y,Z / {},3,12,7,5".format(*labels))
    assert [(task["id"], task["time"]) for task in tasks(file)] == [("W", 3), ("X", 12), ("Y", 7), ("Z", 5)]
    assert "Each column is read as a task" in warnings(file)


def test_a_fault_across_names_the_files_own_row_and_column():
    assert 'Column C, "Time" (row 2): "?" is not a number' in refusal(csv("Task,W,X,Y / Time,3,?,7"))
    assert times(csv("Task,W,X,Y / Time,3,?,7"), skip_rows="C") == [3, 7]
    assert times(csv("a,W,X / b,3,12"), tasks_across="yes") == [3, 12]


@pytest.mark.parametrize("file", ["Time / 95 / 40,5 / 130", "95.0 / 40.5 / 130"])
def test_a_list_of_times(file):
    assert times(csv(file)) == [95, 40.5, 130]


@pytest.mark.parametrize("file", ["95 / 40 / 130", "1 / 40 / 130"])
def test_whole_numbers_alone_are_taken_for_in2_unless_the_caller_says(file):
    assert "taken for .IN2" in refusal(csv(file))
    assert times(csv(file), time_column="A")[1:] == [40, 130]


@pytest.mark.parametrize(
    "header",
    [
        "Task,Task,Immediate / ,time (s),predecessors",
        "Task,Time,Predecessors / ,sec,",
        "任务,时间,紧前任务 / Task,Time (s),Predecessors",
        ",Time,Precedence / Task,(s),before",
    ],
)
def test_a_header_of_two_rows(header):
    file = csv(f"{header} / a,9, / b,4,a")
    assert read(file).problem == {
        "tasks": [{"id": "a", "time": 9}, {"id": "b", "time": 4, "predecessors": ["a"]}],
        "time_unit": "s",
    }
    assert "The header is on row 1, 2." in warnings(file)


def test_a_header_with_merged_cells():
    rows = [["No", "Element", "Readings"], [None, None, 1, 2, 3], [1, "Cut", 8, 9, 10], [2, "Fold", 4, 4, 4.3]]
    file = workbook(lambda book: [book["S"].merge_cells(cells) for cells in ("A1:A2", "B1:B2", "C1:E1")], S=rows)
    assert tasks(file) == [
        {"id": "1", "name": "Cut", "time": 9, "time_sd": 1},
        {"id": "2", "name": "Fold", "time": 4.1, "time_sd": 0.1732},
    ]


def test_a_first_task_with_a_bad_time_is_not_taken_for_the_header():
    assert 'Row 2, column B ("Time"): "soon" is not a number' in refusal(csv("Task,Time / a,soon / b,4 / c,5"))


def test_the_caller_can_name_the_header_row():
    file = csv("Vaihe,2026 / Cut,9 / Fold,4")
    assert (times(file, header_row="1"), times(file, header_row="none")) == ([9, 4], [2026, 9, 4])
    assert "Parameter header_row" in refusal(file, header_row="7")


@pytest.mark.parametrize(
    "file",
    [
        "Station,Task,Time / 1,a,9 / ,b,4 / 2,c,6 / ,d,8",
        "Station,Task,Time / Press,a,9 / Press,b,4 / Oven,c,6 / Oven,d,8",
        "Station,Task,Time / OP10,a,9 / OP10,b,4 / OP20,c,6 / OP20,d,8",
        "Operator,Task,Time / Op 1,a,9 / Op 1,b,4 / Op 2,c,6 / Op 2,d,8",
        "Task,Time / Station 1, / a,9 / b,4 / Station 2, / c,6 / d,8",
        "Task,Station 1,Station 2 / a,9, / b,4, / c,,6 / d,,8",
        "Task,Operator 1,Operator 2 / a,9, / b,4, / c,,6 / d,,8",
    ],
)
def test_the_stations_of_a_yamazumi_sheet(file):
    assert (times(csv(file)), column(csv(file), "current_station")) == ([9, 4, 6, 8], [1, 1, 2, 2])
    assert "station" in warnings(csv(file))
    assert column(csv(file), "current_station", current_station_column="none") == [None] * 4


def test_a_summary_beside_the_tasks_is_left():
    file = csv("Station,Task,Time,,Station,Time / 1,a,9,,1,13 / 1,b,4,,2,14 / 2,c,6,,, / 2,d,8,,,")
    assert times(file) == [9, 4, 6, 8]
    assert 'Not read: column E ("Station"), F ("Time")' in warnings(file)


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("Task,Time,,Task,Time / a,9,,c,6 / b,4,,d,8", "two tables side by side"),
        ("Element,Station 1,Station 2 / First,9,8 / Second,4,5", "are stations, and share rows"),
    ],
)
def test_two_tasks_on_a_row_are_refused(file, cause):
    assert cause in refusal(csv(file))


@pytest.mark.parametrize(
    "file",
    [
        "Line 3 study / Task,Time / Fit 2 screws,9 / Fit 4 nuts,4 / Add 2 caps,16",
        "Task,Worker 1,Worker 2,Tool / Load,9,9,Jig / Cure time,5,4,Oven / Pack,16,17,Jig",
        "# id time / 1,9 / 2,4 / 3,16",
        "Step 1 load,9 / Step 2 fit,4 / Step 3 pack,16",
        "Line 3 tasks / Task , Time / 1 , 9 / 2 , 4 / 3 , 16",
        "Task Predecessor Time / A 9 / B A 4 / C A,B 16",
        "Cycle,Pick,Place,Screw,Total / 1,8,4,15,27 / 2,9,4,17,30 / 3,10,4,16,30",
    ],
)
def test_layouts_that_resemble_each_other(file):
    assert times(csv(file)) == [9, 4, 16]


def test_a_summary_of_stations_is_not_the_sheet_of_tasks():
    summary, data = [["Station", "Time"], [1, 13], [2, 16]], [["Element", "Cycle time"], ["A", 9], ["B", 4], ["C", 16]]
    assert times(workbook(Summary=summary, Data=data)) == [9, 4, 16]


def test_no_station_or_name_is_invented():
    assert column(csv("ID,Time,Current station / 1,9,1 / 2,4, / 3,6, / 4,8,3"), "current_station") == [1, None, None, 3]
    assert column(csv("Batch,ID,Time / 1,A,9 / 1,B,4 / 2,C,6 / 2,D,8"), "current_station") == [None] * 4
    assert column([["ID", "Time", "Instruction"], [1, 9, "Hold it. " * 200], [2, 4, "Let go"]], "name") == [None] * 2


def test_times_with_no_headers():
    assert times(csv("W,X,Y,Z / 3,12,7,5")) == times(csv("3,12,7,5"), tasks_across="yes") == [3, 12, 7, 5]
    assert times(csv("0,40 / 1,55 / 0,35")) == [0.4, 1.55, 0.35]
