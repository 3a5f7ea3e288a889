PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# The example has a library of its own, whatever DB and GRAPH_AND_DB say.
ifeq ($(strip $(FILES)),)
RUN := examples/papers.bib --db build/example.db --out "$(or $(OUT),build/example.csv)"
else
RUN := $(FILES) $(if $(DB),--db "$(DB)") --out "$(or $(OUT),people.csv)"
endif

.PHONY: run test lint types imports installed-layout wheel neo4j

run: $(VENV)/.product
	@mkdir -p build
	@$(BIN)/graph-and run $(RUN) $(ARGS)

# Without bytecode, each process that a test starts would compile the package again.
test: $(VENV)/.test
	PYTHONDONTWRITEBYTECODE= $(BIN)/python -m pytest -n 2 $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

types: installed-layout
	cd build/layout && "$(abspath $(BIN))/mypy" --cache-dir ../mypy -p graph_and

imports: installed-layout
	cd build/layout && PYTHONPATH=. "$(abspath $(BIN))/lint-imports" --no-cache --no-logo

# These two tools do not follow the package-dir mapping, so they get a tree laid out as installed.
installed-layout: $(VENV)/.dev
	rm -rf build/layout
	mkdir -p build/layout
	cp -R graph_and pyproject.toml build/layout
	cp -R cypher loaders build/layout/graph_and

wheel: $(VENV)/.dev
	rm -rf dist
	$(BIN)/python -m build --quiet

neo4j:
	@$(PYTHON) scripts/neo4j/serve.py $(ARGS)

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("graph-and needs Python 3.11 or later: set PYTHON to one.")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.product: pyproject.toml | $(VENV)/pyvenv.cfg
	@echo "Installing graph-and into $(VENV). The first time takes a minute or two."
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.test $(VENV)/.dev: $(VENV)/.%: $(VENV)/.product
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@ $(VENV)/.test
