# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
COMPILER = $(if $(MPY_CROSS),--mpy-cross="$(MPY_CROSS)")

.PHONY: demo test test-firmware lint bench docs pictures gif circuitpy circuitpy-small

demo: .venv/.runtime
	$(BIN)/sk6812 run examples/sk6812_demo.py --seconds 9

test: .venv/.dev .venv/mpy-cross-9
	$(BIN)/pytest -n auto --dist loadgroup

test-firmware: .venv/.dev
	$(if $(UF2)$(ELF),,$(error Name the firmware, as in: make test-firmware UF2=pico.uf2 ELF=qtpy_m0.elf))
	$(BIN)/pytest -n auto --dist loadgroup tests/firmware $(if $(UF2),--uf2="$(UF2)") \
		$(addprefix --elf=,$(ELF)) $(COMPILER)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.dev
	$(BIN)/python -m benchmarks.pis.pi4
	$(BIN)/python -m benchmarks.pis.pi5
	$(BIN)/python -m benchmarks.pis.cpu_time
	$(if $(UF2),$(BIN)/python -m benchmarks.boards.rp2040 "$(UF2)",@echo "Add UF2=FILE for the board's figures.")
	$(if $(ELF),$(BIN)/python -m benchmarks.boards.samd21 $(ELF))

docs: .venv/.dev
	$(BIN)/sphinx-build -W -q docs docs/_build/html

pictures: .venv/.dev
	$(BIN)/python docs/_ext/generate.py

gif: .venv/.dev
	$(BIN)/sk6812 run examples/sk6812_demo.py --seconds 4.4 --gif docs/demo.gif --json > /dev/null

# The compiled folder for a board. MPY_CROSS may name CircuitPython's own compiler.
circuitpy:
	$(PYTHON) scripts/circuitpy.py $(COMPILER)

# The same for a SAMD21, with only the files that it can use.
circuitpy-small:
	$(PYTHON) scripts/circuitpy.py --small $(COMPILER)

$(BIN)/python:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q "pip>=22"

.venv/.runtime: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e ".[dev]"
	touch $@ .venv/.runtime

# MicroPython 1.23's compiler takes what CircuitPython 9's does, which is less than 10's.
.venv/mpy-cross-9: | $(BIN)/python
	$(BIN)/python -m pip install -q --target $@ "mpy-cross==1.23.*"
