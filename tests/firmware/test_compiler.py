"""PyPI's compiler against CircuitPython 10's own, which --mpy-cross names."""

from pathlib import Path

import adafruit_pixelbuf

from sk6812_tools.install import compiler, folder

from ..rig.process import run


def test_every_file_is_the_same_byte_for_byte(pytestconfig, tmp_path):
    sources = {
        **folder.build(small=False, compiler=None),
        "small_edition.py": folder.build(small=True, compiler=None)["_edition.py"],
        folder.MACHINE_CODE: folder.MACHINE_CODE_SOURCE.read_bytes(),
        "adafruit_pixelbuf.py": Path(adafruit_pixelbuf.__file__).read_bytes(),
    }
    program, ours = pytestconfig.getoption("--mpy-cross"), compiler.from_pypi()
    assert "CircuitPython 10" in run(program, "--version").stdout, "Name version 10's compiler."
    given, made = tmp_path / "given.py", tmp_path / "made.mpy"
    for name, source in sources.items():
        given.write_bytes(source)
        for lean, options in ((False, ("-s", name)), (True, ("-O3", "-s", "adafruit_sk6812"))):
            assert run(program, *options, "-march=armv6m", "-o", made, given).returncode == 0
            assert ours.compile(name, source, lean) == made.read_bytes(), name
