import pytest

from taktline.engine.solve import warm_up


@pytest.fixture(scope="session")
def warm_solvers():
    """Compiles the kernels first, or a cold cache would use up the first solve's time limit."""
    warm_up()
