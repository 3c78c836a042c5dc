import pytest


@pytest.fixture(scope="module")
def boot(pytestconfig):
    """Runs a script on a fresh board, with a probe on GPIO 2."""
    from ..rig import pico  # Not at the top: Python 3.9 has no emulator, but loads this file.

    def run(source, libs=(), watch=(2,), as_source=False, change=None):
        firmware = pytestconfig.getoption("--uf2")
        return pico.run(firmware, source, libs, as_source, watch, change=change)

    return run


@pytest.fixture(scope="module")
def has_loader(boot):
    """Whether the firmware can load machine code."""
    return int(boot("import sys; print(sys.implementation._mpy >> 10)")["stdout"]) > 0
