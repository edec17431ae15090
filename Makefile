PYTHON ?= python3
BIN := .venv/bin

.PHONY: book test serve lint benchmark clean

book: .venv/installed
	$(BIN)/lotbook build

test: .venv/installed
	$(BIN)/python -m pytest

serve: book
	$(BIN)/lotbook serve

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# surpyval is only a yardstick, so it is no dependency of the project.
benchmark: .venv/installed
	$(BIN)/python -m pip install --quiet --constraint constraints.txt surpyval==0.30
	for script in benchmarks/bench_*.py; do OPENBLAS_NUM_THREADS=1 $(BIN)/python $$script || exit; done

clean:
	rm -rf _build

# The stamp is written last, so an interrupted install is tried again.
.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lotbook needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[book,test,dev]'
	touch $@
