PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
READY := $(VENV)/.ready
KERNELS := $(wildcard seakeep_ext/*.pyx seakeep_ext/*.pxd seakeep_ext/*.h)

.PHONY: demo test lint bench clean

demo: $(READY)
	$(BIN)/seakeep run examples/fpso-fatigue.toml

test: $(READY)
	$(BIN)/python -m pytest

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(abspath $(BIN)):$$PATH" cython-lint $(filter-out %.h,$(KERNELS))
	$(BIN)/mypy

bench: $(READY)
	$(BIN)/python -m pytest benchmarks

clean:
	rm -rf build dist $(VENV) *.egg-info seakeep_ext/*.so seakeep_ext/baseline seakeep_ext/avx*

$(READY): pyproject.toml setup.py $(KERNELS)
	test -d $(BIN) || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
