"""What is exported imports again with nothing lost."""

import io
from dataclasses import asdict

import openpyxl
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from taktline.files import read_problem
from taktline.files.templates import problem_sheets, template_workbook, workbook_of
from taktline.schemas.line import LINE
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds
from tests.files.samples import read

AWKWARD = [
    "0",
    "-",
    "1",
    "01",
    "1.0",
    "4,6",
    "4.6",
    "4",
    "6",
    "a b",
    " a",
    "A",
    "a",
    "Total",
    "=1+1",
    '"q"',
    '["a"]',
    "x (s)",
]
AWKWARD += ["none", "_x0041_", "<r>a</r>", "a\tb", "\0", "#N/A", "id", "time", "Name", "1, 4", "# c", "a: b", "İ", "x"]
AWKWARD += ["manual", "do", "?", "a/b", "a+b", "a or A", "Note: a", "SD", "Cost"]
WORDS = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=4)
NUMBERS = st.sampled_from([0, 1, 2, 3, 0.1, 1.234, 0.1 + 0.2, 1 / 3, 1e-9, 1e12, 65 / 3600])
STATIONS = st.lists(st.integers(1, 9), min_size=1, max_size=5)


def again(document):
    return read(workbook_of(problem_sheets(LINE.load(document).document)))


@st.composite
def lines(draw):
    def some_of(**fields):
        return draw(st.fixed_dictionaries({}, optional=fields))

    def ids(most):
        return draw(st.lists(WORDS, min_size=1, max_size=most, unique=True))

    def subset(names, least=1):
        return st.lists(st.sampled_from(names), min_size=least, unique=True) if len(names) >= least else st.nothing()

    def times(names):
        return st.dictionaries(st.sampled_from(names), NUMBERS, min_size=1) if names else st.nothing()

    names, models = ids(5), ids(2) if draw(st.booleans()) else []
    task_fields = {"name": WORDS, "energy_rate": NUMBERS, "parallel": st.booleans(), "allowed_stations": STATIONS}
    kinds, texts = ids(3) if draw(st.booleans()) else [], WORDS | st.just("")
    task_fields |= {"equipment": subset(kinds), "time_sd": NUMBERS, "category": texts}
    task_fields |= {"notes": st.dictionaries(WORDS, texts, min_size=1, max_size=3)}
    tasks = [
        {"id": name, "time": draw(NUMBERS), "current_station": draw(st.integers(1, 3))}
        | some_of(**task_fields, predecessors=subset(names[:place]), model_times=times(models))
        for place, name in enumerate(names)
    ]
    worker_fields = {"time_factor": st.just(1.1), "max_energy": NUMBERS, "allowed_stations": STATIONS}
    worker_fields |= {"count": st.integers(1, 3), "cost": NUMBERS}
    equipment = [
        {"id": name} | some_of(cost=NUMBERS, max_units=st.integers(0, 2), allowed_stations=STATIONS) for name in kinds
    ]
    workers = [
        {"id": name} | some_of(**worker_fields, cannot_do=subset(names), task_times=times([] if models else names))
        for name in ids(2)
    ]
    groups = st.lists(subset(names, 2), min_size=1, max_size=2) if len(names) > 1 else st.nothing()
    mix = {"models": [{"id": name, "demand": 2} for name in models], "max_model_load": 9} if models else {}
    mix |= {"equipment": equipment} if kinds else {}
    return {"tasks": tasks, "takt_time": 0.1 + 0.2, **mix} | some_of(
        workers=st.just(workers),
        apart=groups,
        together=groups,
        name=WORDS,
        time_unit=WORDS,
        metadata=st.dictionaries(WORDS, WORDS),
        layout=st.just("u"),
        max_moves=st.just(0),
        goal_weights=st.just({"moves": 0.5, "deviation": 0}),
        options=st.just({"seed": 7, "method": "mip", "gap": 0.025, "stall_time": 1.5}),
    )


@settings(max_examples=60, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(lines())
def test_any_line_survives_a_workbook(document):
    assert again(document) == (document, [])


@st.composite
def sequenced_lines(draw):
    names, places = (draw(st.lists(WORDS, min_size=1, max_size=4, unique=True)) for _ in range(2))
    teams = draw(st.sampled_from([{}, {}, {"layout": "two_sided"}, {"max_station_operators": 3}]))
    sides = st.sampled_from(["either", *["left", "right"] * ("layout" in teams)])
    fields = {"side": sides, "zone": st.sampled_from(places), "setup_group": st.sampled_from(places)}
    tasks = [{"id": name, "time": 1} | draw(st.fixed_dictionaries({}, optional=fields)) for name in names]
    groups = st.sampled_from([task.get("setup_group", task["id"]) for task in tasks])
    times = st.dictionaries(groups, st.dictionaries(groups, NUMBERS))
    setups = st.fixed_dictionaries({}, optional={"setup_times": times, "return_times": times})
    return {"tasks": tasks, "stations": 2} | (teams or draw(setups))


@settings(max_examples=50, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(sequenced_lines())
def test_sides_zones_and_setups_survive_a_workbook(document):
    assert again(document) == (document, [])


@pytest.mark.parametrize("returns", [{}, {"return_times": {}}, {"return_times": {"gone": {"t1": 2}}}])
def test_no_returns_and_returns_like_the_setups_stay_apart(returns):
    tasks = [{"id": f"t{task}", "time": 1, "zone": f"t{task % 2}"} for task in range(3)]
    document = {"tasks": tasks, "stations": 2, "setup_times": {"t0": {"t1": 4}}} | returns
    assert again(document).problem == document


def test_a_line_with_more_tasks_than_a_matrix_has_groups_survives():
    tasks = [{"id": f"t{task}", "time": 1} for task in range(1001)]
    document = {"tasks": tasks, "stations": 2, "setup_times": {"t1000": {"t0": 4}}, "return_times": {}}
    assert again(document).problem == document


def as_document(value):
    if isinstance(value, dict):
        return {name: as_document(each) for name, each in value.items() if each not in (None, (), {})}
    return list(map(as_document, value)) if isinstance(value, tuple) else value


@pytest.mark.parametrize("seed", seeds(40))
def test_a_factory_line_survives_a_workbook(seed):
    line = random_line(seed, 6, FEATURES + 3 * FACTORY_FEATURES)
    problem, warnings = again(as_document(asdict(line)))
    assert LINE.load(problem).problem == line
    assert "not read" not in " ".join(warnings).lower()


def test_a_sweep_over_operators_survives_and_also_reads_as_its_line():
    line = {"tasks": [{"id": "a", "time": 1}], "max_operators": 4, "max_station_copies": 4}
    data = workbook_of(problem_sheets(line | {"min_operators": 2}))
    assert read_problem(data, "line_sweep", {}) == (line | {"min_operators": 2}, [])
    assert read(data) == (line, ["Not read: the setting min_operators, which only a sweep takes."])


def test_more_labels_of_notes_than_columns_survive():
    tasks = [
        {"id": f"t{task}", "time": 1, "notes": {f"n{task}-{note}": "_x0041_ é" for note in range(40)}}
        for task in range(3)
    ]
    assert again({"tasks": tasks, "stations": 2}) == ({"tasks": tasks, "stations": 2}, [])


def test_what_is_too_long_for_a_cell_survives():
    names = [f"{number:0>150}" for number in range(250)]
    tasks = [*({"id": name, "time": 1} for name in names), {"id": "last", "time": 1, "predecessors": names}]
    document = {"tasks": tasks, "stations": 2, "together": [names], "metadata": {"note": "é " * 20_000}}
    assert again(document) == (document, [])


def test_the_template_imports_unchanged():
    problem, warnings = read(template_workbook("line_balance"))
    assert (len(LINE.load(problem).problem.tasks), problem["takt_time"], warnings) == (6, 60, [])


def test_the_template_can_be_filled_in():
    book, filled = openpyxl.load_workbook(io.BytesIO(template_workbook("line_balance"))), io.BytesIO()
    entries = {
        "Tasks": {"Equipment": "press, oven", "Time SD": 1.5, "Category": "value added", "Setup group": "rear"},
        "Equipment": {"Equipment": "press", "Cost": 4, "Max units": 1},
        "Workers": {"Worker": "skilled", "Count": 4, "Cost": 30},
    }
    for name, cells in entries.items():
        for header, value in cells.items():
            book[name].cell(2, [cell.value for cell in book[name][1]].index(header) + 1, value)
    book["Setup times"]["B1"], book["Setup times"]["A2"], book["Setup times"]["B2"] = "rear", 2, "1.5"
    book.save(filled)
    problem, _ = read(filled.getvalue())
    assert problem["tasks"][0].items() > {"time_sd": 1.5, "category": "value added"}.items()
    assert problem["equipment"] == [{"id": "press", "cost": 4, "max_units": 1}, {"id": "oven"}]
    assert problem["workers"] == [{"id": "skilled", "count": 4, "cost": 30}]
    assert (problem["setup_times"], "return_times" in problem) == ({"2": {"rear": 1.5}}, False)


def test_text_never_becomes_a_formula():
    data = workbook_of(problem_sheets({"tasks": [{"id": "=1+1", "time": 1}], "stations": 1}))
    assert openpyxl.load_workbook(io.BytesIO(data))["Tasks"]["A2"].data_type == "s"
