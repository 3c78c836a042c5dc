name: Test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-24.04  # Later images have no Python 3.9.
    strategy:
      matrix:
        python: ["3.9", "3.11", "3.13"]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: make test
      - run: make lint
        if: matrix.python == '3.11'

  firmware:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        circuitpython: ["9.2.8", "10.3.1"]
    env:
      FOLDER: https://downloads.circuitpython.org/bin/raspberry_pi_pico/en_US
      FILE: adafruit-circuitpython-raspberry_pi_pico-en_US-${{ matrix.circuitpython }}.uf2
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y mtools dosfstools
      - run: curl --fail --location --retry 3 --output pico.uf2 "$FOLDER/$FILE"
      - run: make test-firmware UF2=pico.uf2

  commands:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install ".[board]"
      - run: sk6812 install --to build/for-the-board
      - run: sk6812 run examples/sk6812_demo.py --seconds 2 --strict
      - run: sk6812 plan side-a 60 --host pico
