"""sk6812 run: finding, reading and failing the user's program."""

import subprocess
import sys

import pytest

from ..rig.process import environment, sk6812

SOURCE = "# Grün\nimport board, neopixel\nneopixel.NeoPixel(board.D5, 1).fill(len('é'))\n"


@pytest.mark.parametrize(
    "data",
    [
        SOURCE.replace("\n", "\r\n").encode("utf-8-sig"),
        SOURCE.replace("\n", "\r").encode(),
        ("# coding: cp1252\n" + SOURCE).encode("cp1252"),
    ],
    ids=["notepad", "cr", "declared"],
)
def test_files_as_editors_save_them(tmp_path, summary, data):
    (tmp_path / "code.py").write_bytes(data)
    assert summary(tmp_path / "code.py")["strips"][0]["last_frame"] == ["000001"]


def one_line(done, status, *words):
    assert (done.returncode, done.stdout.strip()) == (status, "")
    (line,) = done.stderr.splitlines()
    assert all(word in line for word in words), line
    return True


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("utf-16", "UTF-16"), ("utf-16-be", "UTF-16"), ("utf-32", "UTF-32"), ("cp1252", "line 1")],
)
def test_other_encodings(tmp_path, encoding, cause):
    (tmp_path / "code.py").write_bytes(SOURCE.encode(encoding))
    assert one_line(sk6812("run", tmp_path / "code.py"), 2, cause, "as UTF-8")


def test_a_missing_file_or_a_folder(tmp_path):
    assert one_line(sk6812("run", tmp_path / "[b]code.py"), 2, "[b]code.py: no such file")
    assert one_line(sk6812("run", tmp_path), 2, "is a folder")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("import wifi", "wifi, which is not"),
        ("import onewireio", "onewireio, which is not"),
        ("import adafruit_ds3231", "pip install adafruit-circuitpython-ds3231"),
        ("from adafruit_character_lcd import a", "pip install adafruit-circuitpython-charlcd"),
        ("board.I2C().writeto(9, b'')", "I2C"),
        ("import storage; storage.erase_filesystem()", "erase_filesystem"),
        ("import compiled", "compiled.mpy"),
        ("import sys; sys.path[:0] = ['a', 'b']; import compiled", "compiled.mpy"),
    ],
)
def test_what_the_virtual_board_lacks(program, tmp_path, line, cause):
    (tmp_path / "compiled.mpy").write_bytes(b"C\6")
    assert one_line(sk6812("run", program(line)), 1, cause)


def test_imports_from_its_folder_and_lib_leave_no_trace(program, tmp_path, summary):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "palette.py").write_text("BLUE = 255")
    (tmp_path / "wiring.py").write_text("COUNT = 2")
    (tmp_path / "lib" / "neopixel.mpy").write_bytes(b"C\6")
    path = program("""
        import neopixel, palette, wiring
        if __name__ == "__main__":
            neopixel.NeoPixel(board.D5, wiring.COUNT).fill(palette.BLUE)
    """)
    assert summary(path)["strips"][0]["last_frame"] == ["0000ff"] * 2
    assert not list(tmp_path.rglob("__pycache__"))


def test_imports_ignore_case_as_on_a_board(program, tmp_path, summary):
    for name in ("Wiring.PY", "Lib/Shades/__init__.py", "Lib/Shades/Blue.py", "Bare/Red.py"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"print({name!r})")
    path = program("import wiring, shades.blue, bare.RED, Adafruit_Ticks")
    assert len(summary(path)["printed"].split()) == 4
    assert one_line(sk6812("run", program("import Queue")), 1, "Queue")


def test_its_folder_is_the_drive(program, tmp_path, summary):
    (tmp_path / "Data").mkdir()
    (tmp_path / "Data" / "Colors.txt").write_text("blue")
    path = program("""
        import os, sys
        print(*sorted(os.listdir("/")), open("/data/colors.txt").read())
        print(os.stat("Data/Colors.txt")[6])
        with open("/sk6812-log.new", "w") as log:
            log.write("kept")
        os.rename("/sk6812-log.new", "/sk6812-log.txt")
        print(open("pyproject.toml").read(1), os.path.exists(sys.executable))
    """)
    assert summary(path)["printed"].split() == ["Data", "code.py", "blue", "4", "[", "True"]
    assert (tmp_path / "sk6812-log.txt").read_text() == "kept"


@pytest.mark.parametrize(
    ("line", "last"),
    [("raise KeyError('[/red]')", "KeyError: '[/red]'"), ("x = = 1", "SyntaxError")],
)
def test_a_traceback_is_the_programs_own(program, line, last):
    done = sk6812("run", program(line))
    assert done.returncode == 1 and done.stderr.splitlines()[-1].startswith(last)
    assert done.stderr.count('File "') == 1 and 'code.py", line 3' in done.stderr


def test_the_programs_exit_status_is_kept(program, summary):
    assert summary(program("import sys\nsys.exit(7)"), status=7)["stopped"] == "finished"


def test_a_closed_pipe_ends_it_quietly(program):
    path = program("p = SK6812(board.D5, 1)\nfor i in range(10**7):\n p.fill(i)")
    command = [sys.executable, "-m", "adafruit_sk6812", "run", path]
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with subprocess.Popen(command, env=environment(), **pipes) as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)
