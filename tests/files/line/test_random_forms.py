import pytest

from tests.files.line.random_forms import written_line
from tests.files.samples import read


@pytest.mark.parametrize("seed", range(400))
def test_a_line_in_any_mix_of_forms_comes_back_the_same(seed):
    line = written_line(seed)
    problem = read(line.data).problem
    tasks = problem["tasks"]
    places = {task["id"]: place for place, task in enumerate(tasks)}
    arcs = {(places[before], place) for place, task in enumerate(tasks) for before in task.get("predecessors", ())}
    assert ([task["time"] for task in tasks], arcs) == (pytest.approx(line.times), line.arcs), line.forms
    details = [{name: task[name] for name in ("side", "zone", "setup_group") if name in task} for task in tasks]
    assert (details, problem.get("setup_times", {})) == (line.details, line.setups), line.forms
