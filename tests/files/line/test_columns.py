"""Which column is which: by header, by content, and by the caller's word."""

import pytest

from tests.files.samples import (
    HEADER,
    NAMED_ROWS,
    NAMED_TASKS,
    ROWS,
    TASKS,
    read,
    refusal,
    tasks,
    warnings,
    workbook,
)

POLISH = ["Zadanie", "Opis", "Czas", "Poprzedniki"]


@pytest.mark.parametrize(
    "header",
    [
        "task_id,duration,Precedence",
        "op_code,SAM,predecessor(s)",
        "Operation,AverageTime,Immediate predecessors",
        "TASK NO.,Task time (s),PRED",
        "İŞLEM,İşlem Süresi (sn),ÖNCÜL",
        "Gorev No,Sure,Oncul Islemler",
        "Vorgang,Vorgangsdauer [s],Vorgänger",
        "Tâche,Durée de la tâche,Prédécesseurs",
        "Tarea,Tiempo (seg),Predecesoras",
    ],
)
def test_the_usual_headers_need_no_warning(header):
    problem, remarks = read([header.split(","), *ROWS])
    assert (problem["tasks"], remarks) == (TASKS, [])


@pytest.mark.parametrize("first", ["op_code", "No", "#"])
def test_operation_is_the_description_beside_another_id(first):
    assert tasks([[first, "Operation", "Time", "Precedence"], *NAMED_ROWS]) == NAMED_TASKS


def test_the_id_is_the_column_that_predecessors_refer_to():
    assert tasks("No,Operation,Time,Precedence\n1,Base,5,\n2,Fan,6,Base\n")[1] == {
        "id": "Fan",
        "time": 6,
        "predecessors": ["Base"],
    }


def test_a_longer_header_is_known_by_its_stem():
    file = [["id", "Observed time per piece", "Tasks that must precede"], *ROWS]
    assert tasks(file) == TASKS
    assert "is read as the time" in warnings(file)


def test_unrelated_columns_are_named_and_left():
    file = [["Cost", *HEADER, "Operator count"], *([3.5, *row, 1] for row in ROWS)]
    assert read(file) == ({"tasks": TASKS}, ['Not read: column A ("Cost"), E ("Operator count").'])


def test_a_station_column_of_names_is_left():
    assert warnings("id,time,predecessors,Station\n1,5,,Paint shop\n") == 'Not read: column D ("Station").'


def test_a_table_with_no_order_says_so():
    assert "No column of predecessors" in warnings("id,time\n1,5\n2,6\n")


def test_two_columns_of_times_need_the_callers_word():
    file = "id,Time,SAM\n1,30,0.5\n"
    assert "time_column" in refusal(file)
    assert tasks(file, time_column="sam") == [{"id": "1", "time": 0.5}]


@pytest.mark.parametrize(
    "rows",
    [
        [POLISH, *NAMED_ROWS],
        [["공정", "명칭", "시간", "선행"], *NAMED_ROWS],
        [["Linia 4"], ["Takt", 60], POLISH, *NAMED_ROWS, ["Razem", None, 122.5]],
        [["ID", *POLISH[1:]], *NAMED_ROWS],
        [row[::-1] for row in (POLISH, *NAMED_ROWS)],
        NAMED_ROWS,
    ],
    ids=["polish", "korean", "title and total", "half known", "reversed", "no header"],
)
def test_other_languages_are_read_from_the_contents(rows):
    assert tasks(rows) == NAMED_TASKS
    assert "worked out from their contents" in warnings(rows)


def test_the_sheet_is_found_from_the_contents_too():
    assert tasks(workbook(Koszty=[["Co", "Ile"], ["Prąd", 5], ["Woda", 3]], Dane=[POLISH, *NAMED_ROWS])) == NAMED_TASKS


def test_a_slip_does_not_make_the_predecessors_an_unread_column():
    rows = [POLISH, *NAMED_ROWS, [10, "Ship", 3, 77]]
    assert 'Row 7, column D ("Poprzedniki"): No task has the id "77"' in refusal(rows)


@pytest.mark.parametrize("name", ["Czas", "czas", "C", "3"])
def test_two_readings_need_the_callers_word(name):
    rows = [[*POLISH, "Koszt"], *([*row, 2.5] for row in NAMED_ROWS)]
    assert "more than one way" in refusal(rows)
    assert [task["time"] for task in tasks(rows, time_column=name)] == [task["time"] for task in TASKS]


def test_the_caller_can_name_every_column():
    names = dict(zip(("id_column", "name_column", "time_column", "predecessors_column"), POLISH, strict=True))
    assert read([POLISH, *NAMED_ROWS], **names) == ({"tasks": NAMED_TASKS}, [])
    assert "predecessors" not in tasks([HEADER, *ROWS], predecessors_column="none")[1]
    assert "the same column" in refusal([HEADER, *ROWS], id_column="A", time_column="id")
    assert 'No column is "Zeit" among A ("id")' in refusal([HEADER, *ROWS], time_column="Zeit")


def test_a_table_without_times_is_refused():
    assert "No column of task times" in refusal("id,name,predecessors\n1,Base,\n2,Fan,1\n")
    assert "no tasks" in refusal("id,time\n")


def test_further_columns():
    file = "id;time;Energy rate;Parallel;Allowed stations;Station\n1;5;0,3;no;1-3, 7;S2\n2;6;;evet;all;Station 1\n"
    assert tasks(file) == [
        {"id": "1", "time": 5, "energy_rate": 0.3, "parallel": False, "allowed_stations": [1, 2, 3, 7]}
        | {"current_station": 2},
        {"id": "2", "time": 6, "parallel": True, "current_station": 1},
    ]


@pytest.mark.parametrize(("header", "rate"), [("Energy (kJ/s)", 2), ("Energy", 2), ("Enerji (kJ)", 0.4)])
def test_energy_is_a_rate_unless_its_unit_says_otherwise(header, rate):
    assert tasks(f"id,time,{header}\n1,5,2\n")[0]["energy_rate"] == rate


@pytest.mark.parametrize("header", ["Worker 1,Worker2", "İşçi 1 (sn),İşçi 2 (sn)", "worker: 1,time_operator_2"])
def test_a_time_for_each_worker(header):
    problem = read(f"id,{header}\na,5,4\nb,6,x\n").problem
    assert problem["tasks"] == [{"id": "a", "time": 4}, {"id": "b", "time": 6}]
    assert problem["workers"] == [
        {"id": "1", "task_times": {"a": 5, "b": 6}},
        {"id": "2", "task_times": {"a": 4}, "cannot_do": ["b"]},
    ]


def test_the_caller_can_name_the_workers_columns():
    workers = read("id,time,Ada,Bo\na,5,4,\n", worker_columns="Ada,Bo").problem["workers"]
    assert workers == [{"id": "Ada", "task_times": {"a": 4}}, {"id": "Bo"}]


def test_a_time_for_each_model_needs_the_demands():
    file = "id,time,Model A,Time model deluxe\na,5,4,9\nb,6,,0\n"
    assert 'Model "A" has times but no demand' in refusal(file)
    problem = read(file, model_demands="A:70,deluxe:30").problem
    assert [task["model_times"] for task in problem["tasks"]] == [{"A": 4, "deluxe": 9}, {"deluxe": 0}]
    assert problem["models"] == [{"id": "A", "demand": 70}, {"id": "deluxe", "demand": 30}]
