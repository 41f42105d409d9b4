# make serve ARGS="--port 9000"    make test ARGS="-k callback"
PYTHON ?= python3
# One more than CI has cores, as many tests wait for a server or a lease.
TEST_PROCESSES ?= 3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: serve solvers test lint openapi docs pins

serve: .venv/installed
	@exec $(BIN)/taktline serve $(ARGS)

solvers: .venv/installed
	$(BIN)/python -c 'from taktline.library import warm_up; warm_up()'

# The solvers are compiled first, or each test process would compile them for itself.
test: .venv/installed-dev solvers
	$(BIN)/pytest --numprocesses $(TEST_PROCESSES) $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

openapi: .venv/installed
	$(BIN)/python -m taktline.service.api.app > .venv/openapi.yaml && mv .venv/openapi.yaml openapi.yaml

docs: .venv/installed
	$(BIN)/python -m scripts.rule_tables

# Pins the newest versions that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/pip install --quiet .
	build/pins/bin/pip freeze --exclude taktline > build/frozen
	build/pins/bin/python scripts/mark_pins.py < build/frozen > requirements.txt
	build/pins/bin/pip install --quiet '.[dev]'
	build/pins/bin/pip freeze --all --exclude taktline --exclude pip | grep -vxFf build/frozen > requirements-dev.txt
	rm -r build

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Taktline needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: requirements.txt pyproject.toml | $(BIN)/pip
	$(INSTALL) -r requirements.txt -e .
	@touch $@

.venv/installed-dev: requirements-dev.txt .venv/installed
	$(INSTALL) -r requirements.txt -r requirements-dev.txt
	@touch $@
