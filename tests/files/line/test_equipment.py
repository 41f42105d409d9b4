"""The machines that tasks need, and the sheet of equipment."""

import pytest

from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import Limits
from tests.files.samples import arcs, csv, read, refusal, tasks, warnings, workbook

TASKS = [["Task", "Time", "Machine"], ["a", 4, "press"], ["b", 5, "oven"]]
KINDS = ["Machine", "Cost", "Max units", "Allowed stations"]


def with_machines(*cells, header="Machine"):
    return [["Task", "Time", header], *([f"t{place}", 4, cell] for place, cell in enumerate(cells))]


def needs(file, **parameters):
    return [task.get("equipment") for task in tasks(file, **parameters)]


@pytest.mark.parametrize(
    "header",
    [
        *("Equipment", "M/C Type", "Machines used", "Tool", "Makine Tipi", "Betriebsmittel", "Équipement"),
        *("Tipo de máquina", "Equipamento", "Macchina", "设备名称", "使用設備", "设备 Machine"),
        *("Tools required", "Tool type"),
    ],
)
def test_the_column_is_known_by_its_header(header):
    problem, _ = read(with_machines("Big press", "Small oven", header=header))
    assert problem == {
        "tasks": [
            {"id": "t0", "time": 4, "equipment": ["Big press"]},
            {"id": "t1", "time": 4, "equipment": ["Small oven"]},
        ],
        "equipment": [{"id": "Big press"}, {"id": "Small oven"}],
    }


@pytest.mark.parametrize(
    ("cell", "kinds", "warning"),
    [
        ("SNLS, Iron", ["SNLS", "Iron"], None),
        ("SNLS+Iron; SNLS", ["SNLS", "Iron"], None),
        ('["a, b", "Iron"]', ["a, b", "Iron"], None),
        ("O/L", ["O/L"], None),
        ("Cut and sew", ["Cut and sew"], None),
        ("Press 2,5 t", ["Press 2,5 t"], None),
        ("Press (hot, flat)", ["Press (hot, flat)"], None),
        ("-", None, None),
        ("N/A", None, None),
        ("SNLS / Iron", ["SNLS", "Iron"], "several kinds"),
        ("SNLS or Iron", ["SNLS or Iron"], "no choice"),
        ("s.n.l.s", ["SNLS"], 'is read as "SNLS"'),
        ("SNLS\nIron", ["SNLS", "Iron"], "Each line"),
        ("Manual", None, "no equipment"),
        ("-do-", ["Iron"], "same as above"),
        ("?", None, "The cell is not read"),
    ],
)
def test_cells_as_a_plant_writes_them(cell, kinds, warning):
    file = workbook(S=with_machines("SNLS", "Iron", cell))
    assert needs(file) == [["SNLS"], ["Iron"], kinds]
    said = [each for each in read(file).warnings if "Machine" in each]
    assert [warning in each for each in said] == [True] * bool(warning)


def test_a_machine_may_be_merged_over_its_rows():
    file = workbook(lambda book: book["S"].merge_cells("C2:C3"), S=with_machines("press", None, None, "oven"))
    assert needs(file) == [["press"], ["press"], None, ["oven"]]


def test_a_header_under_the_name_of_a_group():
    file = csv("Details,Study,,,, / Task,T1,T2,T3,Machine,Remarks / a,4,5,6,press,hot / b,7.5,7.5,7.5,oven,")
    assert needs(file) == [["press"], ["oven"]]
    assert tasks(file)[0]["notes"] == {"Study Remarks": "hot"}


def test_numbered_columns_go_together():
    assert needs(csv("Task,Time,Machine 1,Machine 2 / a,4,press,oven / b,5,,saw")) == [["press", "oven"], ["saw"]]


def test_the_type_outranks_the_asset_and_tools_are_then_notes():
    file = csv("Task,Time,Machine no,Machine type,Tool / a,4,P-17,press,die 4")
    assert tasks(file) == [{"id": "a", "time": 4, "equipment": ["press"], "notes": {"Tool": "die 4"}}]
    assert "equipment_column changes that" in warnings(file)
    assert needs(file, equipment_column="C") == [["P-17"]]
    assert tasks(file, equipment_column="none") == [{"id": "a", "time": 4}]


@pytest.mark.parametrize("cells", [(1, 2, 1), ("x", None, "x")])
def test_counts_and_ticks_are_no_kinds_unless_the_caller_says_so(cells):
    file = with_machines(*cells, header="Machines")
    assert (needs(file), "numbers or ticks" in warnings(file)) == ([None] * 3, True)
    assert needs(file, equipment_column="C")[0] == [str(cells[0])]


@pytest.mark.parametrize("cell", ["#REF!", "?", "x" * 201, "+".join(f"m{kind}" for kind in range(21))])
def test_a_bad_cell_is_a_fault_only_where_the_plan_depends_on_it(cell):
    file = with_machines("press", cell)
    assert needs(file) == [["press"], None]
    assert 'Row 3, column C ("Machine")' in warnings(file)
    assert 'Row 3, column C ("Machine")' in refusal(file, max_equipment_kinds="1")


def test_a_limit_on_kinds_with_no_equipment_is_pointed_out():
    assert "limits nothing" in warnings(csv("Task,Time,Kone / a,4,saha"), max_equipment_kinds="1")


def test_too_many_kinds():
    file, limits = with_machines("press", "oven", "saw"), Limits(equipment=2)
    assert (needs(file, limits=limits), "limit is 2" in warnings(file, limits=limits)) == ([None] * 3, True)
    with pytest.raises(TooLarge, match="limit is 2"):
        read(file, limits, max_equipment_kinds="1")


def test_too_many_kinds_for_one_task():
    file = [["Task", "Time", *(f"Machine {place}" for place in range(1, 22))], ["a", 4, *(f"m{n}" for n in range(21))]]
    assert (needs(file), "20 kinds of equipment at most" in warnings(file)) == ([None], True)
    with pytest.raises(TooLarge, match=r"Row 2, column W .* 20 kinds"):
        read(file, max_equipment_kinds="1")


@pytest.mark.parametrize("rows", [3, 1100])
def test_too_long_a_sheet(rows):
    file = workbook(T=TASKS, Equipment=[KINDS, *([f"m{row}", 1, 1] for row in range(rows))])
    with pytest.raises(TooLarge, match=r"limit is 2|over 2 rows"):
        read(file, Limits(equipment=2), equipment_sheet="Equipment")
    problem, said = read(file, Limits(equipment=2))
    assert (len(problem["equipment"]), 'Not read: sheet "Equipment".' in said) == (2, True)


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("Sheet2", KINDS),
        ("Equipment", ["id", "cost", "max_units", "allowed_stations"]),
        ("Makineler", ["Makine", "Maliyet", "Azami adet", "İzinli istasyonlar"]),
    ],
)
def test_the_sheet_gives_costs_and_limits(name, header):
    file = workbook(**{name: [header, ["Press", 4.5, 1, "1-2"], ["saw", None, "-"], ["Total", 4.5]]}, T=TASKS)
    press = {"id": "Press", "cost": 4.5, "max_units": 1, "allowed_stations": [1, 2]}
    assert read(file).problem["equipment"] == [press, {"id": "saw"}, {"id": "oven"}]
    assert needs(file) == [["Press"], ["oven"]]
    assert "keeps to its limits" in warnings(file)
    assert 'with no cost or limit: "oven"' in warnings(file)
    assert read(file, equipment_sheet="none").problem["equipment"] == [{"id": "press"}, {"id": "oven"}]


@pytest.mark.parametrize(
    "name", ["Machine list", "List of machines", "Equipment inventory", "Makine Parkı", "设备清单"]
)
def test_a_list_of_machines_is_known_by_its_name_and_its_counts_are_pointed_out(name):
    file = workbook(S=TASKS, **{name: [["Machine type", "Available"], ["press", 2], ["oven", 1]]})
    assert "Not read as a limit" in warnings(file)


def test_the_sheet_is_not_taken_for_precedence():
    rows = [["Task", "Time", "Machine"], *([number, 4, f"M{number}"] for number in range(1, 6))]
    kinds = [["Id", "Max units"], *([number, number + 1] for number in range(1, 5))]
    file = workbook(T=rows, Equipment=kinds)
    assert (arcs(file), "precedence_sheet" in warnings(file)) == ("", False)


def test_of_a_code_and_a_name_the_id_is_the_one_that_the_tasks_use():
    file = workbook(T=TASKS, Machines=[["Machine", "Code", "Cost"], ["Hydraulic press", "press", 4]])
    assert read(file).problem["equipment"][0] == {"id": "press", "cost": 4}


def test_a_summary_of_machines_sets_no_limit_unless_it_is_named():
    file = workbook(T=TASKS, Machines=[["Machine", "Qty"], ["press", 1], ["oven", 2]])
    assert read(file).problem["equipment"] == [{"id": "press"}, {"id": "oven"}]
    assert "Not read as a limit" in warnings(file)
    assert read(file, equipment_sheet="Machines").problem["equipment"][1] == {"id": "oven", "max_units": 2}


def test_a_list_of_assets_is_not_the_sheet_of_kinds():
    file = workbook(T=TASKS, Machines=[["Machine", "Cost"], ["press", 1], ["press", 2]])
    assert "more than a row for each kind" in warnings(file)
    assert 'row 3, column A ("Machine"): Duplicate id' in refusal(file, equipment_sheet="Machines")


@pytest.mark.parametrize(("limits", "column"), [(["two"], "C"), ([1.5], "C"), ([-1], "C"), ([1, "left"], "D")])
def test_a_limit_that_cannot_be_read_is_a_fault(limits, column):
    assert f'Sheet "M", row 2, column {column}' in refusal(workbook(T=TASKS, M=[KINDS, ["press", 4, *limits]]))


def test_a_limit_is_refused_by_a_method_that_lacks_it():
    file = workbook(T=TASKS, M=[KINDS, ["press", 4, 1]])
    assert 'method "tabu" cannot take' in refusal(file, method="tabu", stations="2")


@pytest.mark.parametrize("goal", [{"goals": "cost"}, {"goal_weights.cost": "1"}])
def test_a_cost_that_cannot_be_read_is_a_fault_only_if_cost_is_a_goal(goal):
    file = workbook(T=TASKS, M=[KINDS, ["press", "on loan"]])
    assert 'row 2, column B ("Cost")' in warnings(file)
    assert 'row 2, column B ("Cost")' in refusal(file, **goal)
