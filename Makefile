# Each target first sets up the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
READY = $(VENV)/.ready
SPHINX = $(BIN)/sphinx-build

.PHONY: demo pdf latexpdf test quick lint docs clean

demo: $(READY)
	$(SPHINX) -M html roots/demo _build/demo -W -q
	$(SPHINX) -M pdf roots/demo _build/demo -W -q
	@echo "The demo's PDF is $(CURDIR)/_build/demo/pdf/demo.pdf"
	@echo "The demo's site is $(CURDIR)/_build/demo/html/index.html"

pdf: demo

latexpdf: $(READY)
	@command -v latexmk >/dev/null && command -v lualatex >/dev/null || \
	  { echo "This PDF needs latexmk and lualatex. docs/latex.rst names the packages."; exit 1; }
	LATEXMKOPTS="-silent -halt-on-error" $(SPHINX) -M latexpdf roots/demo _build/demo -W -q
	@echo "The demo is in" $(CURDIR)/_build/demo/latex/*.pdf

test: $(READY)
	$(BIN)/pytest --numprocesses auto

quick: $(READY)
	$(BIN)/pytest --numprocesses auto -m "not slow"

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

docs: $(READY)
	$(SPHINX) -M html docs _build/docs -W -q -E
	@echo "The manual is in $(CURDIR)/_build/docs/html/index.html"

clean:
	rm -rf _build

$(READY): pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable '.[test,lint,docs]'
	touch $@
