"""What is exported imports again with nothing lost."""

import io

import openpyxl
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from taktline.files.templates import problem_sheets, template_workbook, workbook_of
from taktline.schemas.line import LINE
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
    tasks = [
        {"id": name, "time": draw(NUMBERS), "current_station": draw(st.integers(1, 3))}
        | some_of(**task_fields, predecessors=subset(names[:place]), model_times=times(models))
        for place, name in enumerate(names)
    ]
    worker_fields = {"time_factor": st.just(1.1), "max_energy": NUMBERS, "allowed_stations": STATIONS}
    workers = [
        {"id": name} | some_of(**worker_fields, cannot_do=subset(names), task_times=times([] if models else names))
        for name in ids(2)
    ]
    groups = st.lists(subset(names, 2), min_size=1, max_size=2) if len(names) > 1 else st.nothing()
    mix = {"models": [{"id": name, "demand": 2} for name in models], "max_model_load": 9} if models else {}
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
        options=st.just({"seed": 7, "method": "mip"}),
    )


@settings(max_examples=60, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(lines())
def test_any_line_survives_a_workbook(document):
    assert again(document) == (document, [])


def test_what_is_too_long_for_a_cell_survives():
    names = [f"{number:0>150}" for number in range(250)]
    tasks = [*({"id": name, "time": 1} for name in names), {"id": "last", "time": 1, "predecessors": names}]
    document = {"tasks": tasks, "stations": 2, "together": [names], "metadata": {"note": "é " * 20_000}}
    assert again(document) == (document, [])


def test_the_template_imports_unchanged():
    problem, warnings = read(template_workbook("line_balance"))
    assert (len(LINE.load(problem).problem.tasks), problem["takt_time"], warnings) == (6, 60, [])


def test_text_never_becomes_a_formula():
    data = workbook_of(problem_sheets({"tasks": [{"id": "=1+1", "time": 1}], "stations": 1}))
    assert openpyxl.load_workbook(io.BytesIO(data))["Tasks"]["A2"].data_type == "s"
