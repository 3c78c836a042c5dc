"""sk6812 run: the live drawing, in a pseudo-terminal, and the GIF."""

import contextlib
import os
import pty
import signal
import subprocess
import sys

import pytest
from PIL import Image, ImageSequence

from ..rig.process import environment, sk6812

HIDE_CURSOR, SHOW_CURSOR = "\x1b[?25l", "\x1b[?25h"
RED_FOREVER = """
    p = SK6812(board.D5, {n}, variant=SIDE_A)
    print("[red]plain[/oops]", end="")
    print("!")
    while True:
        p.fill(0xFF0000)
        time.sleep(0.02)
"""


def in_terminal(*arguments, when=None, act=None, **extra):
    """The exit status and all output. ``act`` is called once the output holds ``when``."""
    ours, theirs = pty.openpty()
    extra = dict(TERM="xterm-256color", COLORTERM="truecolor", COLUMNS="80", LINES="24", **extra)
    command = [sys.executable, "-X", "utf8", "-m", "adafruit_sk6812", "run", *map(str, arguments)]
    streams = dict(stdin=theirs, stdout=theirs, stderr=theirs)
    with subprocess.Popen(command, env=environment(**extra), **streams) as child:
        os.close(theirs)
        output = b""
        with contextlib.suppress(OSError):  # How Linux says that the other end has closed.
            while chunk := os.read(ours, 65536):
                output += chunk
                if when and when.encode() in output:
                    when = act(child, ours) and None
    os.close(ours)
    return child.returncode, output.decode()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_restores_the_terminal_and_reports(program, number):
    status, output = in_terminal(
        program(RED_FOREVER.format(n=5)),
        when="●",
        act=lambda child, terminal: child.send_signal(number),
    )
    assert status == 130 and "Traceback" not in output
    assert output.rindex(SHOW_CURSOR) > output.rindex(HIDE_CURSOR)
    assert "\x1b[38;2;255;0;0;" in output and "63 mA" in output
    assert "[red]plain[/oops]!\r\n" in output
    assert "Peak current" in output.rpartition(SHOW_CURSOR)[2]


def test_a_program_with_no_frame_yet_is_not_a_blank_screen(program):
    assert "No frame yet" in in_terminal(program("time.sleep(9)"), "--seconds", 0.5)[1]


def test_no_color_shows_hex(program):
    status, output = in_terminal(program(RED_FOREVER.format(n=2)), "--frames", 2, NO_COLOR="1")
    assert status == 0 and "ff0000 ff0000" in output and "38;" not in output


def test_a_big_matrix_fits_the_screen(program):
    _, output = in_terminal(program(RED_FOREVER.format(n=1024)), "--frames", 1, "--width", 32)
    assert output.rpartition("frame 1")[2].count("▀") == 512


def test_seconds_ends_a_real_sleep(program):
    status, output = in_terminal(program("time.sleep(999)"), "--seconds", 0.2)
    assert status == 0 and "sent no frames" in output


def test_input(program):
    _, output = in_terminal(
        program("SK6812(board.D5, 1).fill(int(input('Blue? ')))"),
        when="Blue? ",
        act=lambda child, terminal: os.write(terminal, b"255\n"),
    )
    assert "38;2;0;0;255;" in output


def pictures(path):
    with Image.open(path) as gif:
        return [
            (each.convert("RGB"), each.info["duration"]) for each in ImageSequence.Iterator(gif)
        ]


def test_a_gif_keeps_the_programs_pace_and_layout(program, tmp_path):
    path = program("""
        p = SK6812(board.D5, 4)
        for i, pause in ((0, 0.5), (1, 0.1), (2, 30)):
            p.fill(0)
            p[i] = 0x00FF00
            time.sleep(pause)
    """)
    flags = "--seconds", 60, "--width", 2, "--serpentine"
    assert sk6812("run", path, "--gif", tmp_path / "a.gif", *flags).returncode == 0
    shown = pictures(tmp_path / "a.gif")
    assert [duration for _, duration in shown] == [500, 100, 30_000]
    for (picture, _), (x, y) in zip(shown, ((1, 1), (3, 1), (3, 3))):
        assert picture.getpixel((x * picture.width // 4, y * picture.height // 4)) == (0, 255, 0)


def test_a_gif_keeps_the_dark_before_the_first_frame(program, tmp_path):
    path = program("time.sleep(2)\nSK6812(board.D5, 1).fill(0x00FF00)\ntime.sleep(1)")
    assert sk6812("run", path, "--gif", tmp_path / "a.gif", "--seconds", 9).returncode == 0
    shown = [(each.getpixel((12, 12)), ms) for each, ms in pictures(tmp_path / "a.gif")]
    assert shown == [((38, 38, 38), 2000), ((0, 255, 0), 1000)]


def test_a_fast_program_is_sampled_and_a_long_one_cut(program, tmp_path):
    path = program(
        "p = SK6812(board.D5, 1)\nfor i in range(9999):\n p.fill(i * 77)\n time.sleep(0.007)"
    )
    done = sk6812("run", path, "--gif", tmp_path / "a.gif", "--seconds", 25, "--json")
    durations = [duration for _, duration in pictures(tmp_path / "a.gif")]
    assert "first 1000 pictures" in done.stderr
    assert len(durations) == 1000 and 20 <= min(durations) <= max(durations) <= 30


@pytest.mark.parametrize("name", ["missing/a.gif", "."])
def test_a_gif_that_cannot_be_written_is_refused_at_once(program, tmp_path, name):
    done = sk6812("run", program("print('ran')"), "--gif", tmp_path / name)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)


def test_bytes_and_escapes_in_a_terminal(program):
    status, output = in_terminal(
        program("""
            __import__("sys").stdout.buffer.write("é\\n".encode())
            SK6812(board.D5, 1, variant=Variant("\\x1b]0;x")).fill(1)
        """)
    )
    assert status == 0 and "é" in output and "\x1b]" not in output and "\\x1b]0;x" in output


def test_a_gif_replaces_only_a_gif(program, tmp_path):
    path, notes = program("SK6812(board.D5, 1).fill(1)"), tmp_path / "notes.txt"
    notes.write_text("Buy fuses.")
    done = sk6812("run", path, "--gif", notes)
    assert (done.returncode, notes.read_text()) == (2, "Buy fuses.") and "no GIF" in done.stderr
    for _ in range(2):
        assert sk6812("run", path, "--gif", tmp_path / "picture").returncode == 0


def test_no_output_goes_through_os_write(program):
    """On a Windows console, that turns each character of the drawing into three wrong ones."""
    body = "import os\nos.write = lambda *_: 1 / 0\nprint('●')\nSK6812(board.D5, 1).fill(1)"
    done = sk6812("run", program(body), PYTHONIOENCODING="utf-8")
    assert (done.returncode, done.stderr) == (0, "") and done.stdout.startswith("●\nD5 frame 1")
