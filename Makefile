# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-firmware lint bench docs gif mpy

demo: .venv/.runtime
	$(BIN)/sk6812 run examples/sk6812_demo.py --seconds 9

test: .venv/.dev
	$(BIN)/pytest -n auto --dist loadgroup

test-firmware: .venv/.dev
	$(if $(UF2),,$(error Name the firmware, as in: make test-firmware UF2=circuitpython-pico.uf2))
	$(BIN)/pytest -n auto --dist loadgroup tests/firmware --uf2 "$(UF2)"

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.dev $(if $(MPY_CROSS),mpy)
	$(BIN)/python -m benchmarks.linux
	$(if $(UF2),$(BIN)/python -m benchmarks.board "$(UF2)" $(if $(MPY_CROSS),build/mpy),@echo "Add UF2=FILE for the board's figures.")

docs: .venv/.dev
	$(BIN)/sphinx-build -W -q docs docs/_build/html

gif: .venv/.dev
	$(BIN)/sk6812 run examples/sk6812_demo.py --seconds 4.4 --gif docs/demo.gif --json > /dev/null

# MPY_CROSS is CircuitPython's compiler. The one on PyPI is MicroPython's, which a board refuses.
mpy:
	$(if $(MPY_CROSS),,$(error Name CircuitPython's compiler, as in: make mpy MPY_CROSS=./mpy-cross))
	mkdir -p build/mpy/adafruit_sk6812
	for f in adafruit_sk6812/*.py; do "$(MPY_CROSS)" -o build/mpy/$${f%.py}.mpy $$f || exit; done

$(BIN)/python:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q "pip>=22"

.venv/.runtime: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/.dev: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -e ".[dev]"
	touch $@ .venv/.runtime
