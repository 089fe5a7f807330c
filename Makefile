PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
READY := $(VENV)/.ready
KERNELS := $(wildcard seakeep_ext/*.pyx seakeep_ext/*.pxd seakeep_ext/*.h)

.PHONY: demo test lint bench bench-small bench-check bench-baseline bench-history bench-peers
.PHONY: check-kernels check-packages clean

demo: $(READY)
	$(BIN)/seakeep run examples/fpso-fatigue.toml --out out/demo

test: $(READY)
	$(BIN)/python -m pytest

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(abspath $(BIN)):$$PATH" cython-lint $(filter-out %.h,$(KERNELS))
	$(BIN)/mypy

bench: $(READY)
	$(BIN)/python benchmarks/track.py run

bench-small: $(READY)
	$(BIN)/python -m pytest benchmarks --small --benchmark-disable -q

bench-check bench-baseline bench-history: $(READY)
	$(BIN)/python benchmarks/track.py $(@:bench-%=%)

bench-peers: $(READY)
	$(BIN)/python -m pip install --quiet capytaine snoopy-bv waveresponse
	$(BIN)/python benchmarks/track.py run --peers -k "bench_peers or test_panel"

check-kernels check-packages: $(READY)
	PYTHON="$(abspath $(BIN))/python" bash .ci/$@

clean:
	rm -rf build dist out $(VENV) *.egg-info seakeep_ext/*.so seakeep_ext/baseline seakeep_ext/avx*

$(READY): pyproject.toml setup.py $(KERNELS)
	test -d $(BIN) || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
