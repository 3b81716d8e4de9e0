PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4

.PHONY: run install lint check test bench

run: .venv/.course
	$(BIN)/antcore serve $(ARGS)

install: .venv/.test

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check: lint
	$(PYTEST) -m "not slow" --ignore tests/browser

test: lint
	$(BIN)/python -m tools.chromium
	$(BIN)/python -m tools.nec2c
	$(PYTEST) --ignore tests/browser
	$(PYTEST) --nbval --nbval-current-env -p no:doctest -o addopts= --dist loadscope -W default lectures apps exercises
	$(PYTEST) tests/browser

bench: .venv/.bench
	$(BIN)/python -m tools.chromium
	$(BIN)/python -m tests.benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.course: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/.test: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[test]"
	touch .venv/.course $@

.venv/.bench: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[test,bench]"
	touch .venv/.course .venv/.test $@
