"""`sk6812 install --host`, against a stand-in for the web workflow on 127.0.0.1."""

import contextlib
import getpass
import queue
import socket
import sys
import threading
import time
from unittest import mock

import pytest

from sk6812_tools.install import wifi

from ..rig import web_workflow
from ..rig.library import blank_drive, files_in

PASSWORD = "sécret: 1"
THEIRS = {"code.py": b"print(1)"}


@pytest.fixture(autouse=True)
def names_looked_up(monkeypatch):
    """Every name leads to 127.0.0.1."""
    names, look_up = [], socket.getaddrinfo

    def loopback(name, *arguments):
        names.append(name)
        return look_up("127.0.0.1", *arguments)

    monkeypatch.setattr(socket, "getaddrinfo", loopback)
    monkeypatch.setenv("http_proxy", "http://proxy.invalid:1")
    monkeypatch.delenv("CIRCUP_WEBWORKFLOW_PASSWORD", raising=False)
    return names


@pytest.fixture
def board(tmp_path):
    (tmp_path / "board").mkdir()
    (tmp_path / "board/code.py").write_bytes(THEIRS["code.py"])
    with web_workflow.serve(tmp_path / "board", PASSWORD) as server:
        yield server


@pytest.fixture
def over_wifi(install, board):
    def run(*flags, host="127.0.0.1", password=("--password", PASSWORD), status=0):
        said = install(
            "--host", host, "--port", board.server_port, *password, *flags, status=status
        )
        assert PASSWORD not in said and (not status or said.count("\n") == 1)
        return said

    return run


@pytest.mark.parametrize("flags", [(), ("--small",), ("--source",)])
def test_it_writes_the_same_files_as_on_a_drive(install, over_wifi, board, tmp_path, flags):
    assert "QT Py ESP32C3, with CircuitPython 10.2.1" in over_wifi(*flags)
    install(blank_drive(tmp_path / "drive"), *flags)
    assert files_in(board.root / "lib") == files_in(tmp_path / "drive/lib")
    board.requests.clear()
    assert "Nothing to do" in over_wifi(*flags)
    assert {method for method, _ in board.requests} == {"GET"}


def test_the_users_files_are_kept(over_wifi, board, backups):
    over_wifi("--small")
    fresh = files_in(board.root)
    (board.root / "lib/adafruit_sk6812/my notes #1.txt").write_bytes(b"mine")
    assert str(backups) in over_wifi("--small")
    assert files_in(board.root) == fresh and [*files_in(backups).values()] == [b"mine"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"password": "another"}, "refused the password"),
        ({"password": None}, "has no password set"),
        ({"writable": False}, "has its CIRCUITPY drive"),
        ({"writable": False, "version": "10.3.1"}, "from a charger"),
        ({"writable": False, "version": "10.0.0"}, "from a charger"),
        ({"protected": True}, "storage.disable_usb_drive()"),
        ({"protected": True, "version": "10.0.1"}, "10.3 or later"),
        ({"blocks": 20}, "too full, by"),
        ({"version": "8.2.6"}, "needs 9 or later"),
        ({"version": "one"}, "not as a CircuitPython board"),
        ({"fault": lambda *_: (200, b"<html>A router</html>")}, "not as a CircuitPython board"),
        ({"fault": lambda *_: (200, [])}, "not as a CircuitPython board"),
        ({"fault": lambda *_: (401,)}, "not as a CircuitPython board"),
        ({"fault": lambda how, path: how == "PUT" and "spi" in path and (413,)}, "too full"),
        ({"fault": lambda how, path: how == "PUT" and "spi" in path and (500,)}, "run this again"),
    ],
)
def test_each_fault_is_one_line_and_changes_nothing(over_wifi, board, change, words):
    vars(board).update(change)
    assert words in over_wifi("--small", status=1)
    assert [path.name for path in board.root.iterdir()] == ["code.py"]
    if "not as" in words:
        assert not any("Authorization" in headers for headers in board.headers)


def test_a_name_from_the_board_cannot_lead_out_of_the_folder_of_copies(over_wifi, board, backups):
    entry = dict(name="../../escaped", directory=False)
    listing = dict(files=[entry], free=999, block_size=512, writable=True)
    over_wifi("--small")
    board.fault = lambda _, path: path == "/fs/lib/adafruit_sk6812/" and (200, listing)
    assert "not as a CircuitPython board" in over_wifi("--small", status=1)
    assert not backups.exists()


@pytest.mark.parametrize("stops_at", ["_parts.mpy", "adafruit_pixelbuf.mpy"])
def test_a_second_run_mends_one_that_lost_the_board(over_wifi, board, stops_at):
    over_wifi("--small")
    fresh = files_in(board.root)
    (half,) = board.root.rglob(stops_at)
    half.write_bytes(half.read_bytes()[:64].ljust(half.stat().st_size, b"\xff"))  # As a board does.
    over_wifi("--small")
    assert files_in(board.root) == fresh


@pytest.mark.parametrize("every", [2, 4])
def test_lost_replies_stop_neither_an_install_nor_an_upgrade(over_wifi, board, every):
    over_wifi("--small")
    fresh = files_in(board.root)
    board.loses_reply = lambda number: number % every == 0
    assert "Updated" in over_wifi("--source") and "Updated" in over_wifi("--small")
    assert files_in(board.root) == fresh


def test_an_upgrade_of_one_file_on_a_protected_drive(over_wifi, board):
    over_wifi("--small")
    (board.root / "lib/adafruit_sk6812/spi.mpy").write_bytes(b"older")
    board.protected = True
    assert "boot.py" in over_wifi("--small", status=1)


def test_a_board_that_goes_silent_in_mid_copy_is_reported_within_a_minute(
    over_wifi, board, monkeypatch
):
    now, real_try = 0, wifi._try

    def wait(seconds):
        nonlocal now
        now += seconds

    def silent_after_a_while(*request):
        if len(board.requests) < 20:
            return real_try(*request)
        wait(request[-1])
        raise queue.Empty

    monkeypatch.setattr(wifi, "time", mock.Mock(monotonic=lambda: now, sleep=wait))
    monkeypatch.setattr(wifi, "_try", silent_after_a_while)
    assert "does not answer" in over_wifi("--small", status=1) and 20 < now < 55


@pytest.mark.parametrize("answer", ["refused", "silent", "trickle", "not http"])
def test_a_host_that_gives_no_proper_answer(install, monkeypatch, answer):
    def serve():
        connection, _ = listener.accept()
        with connection, contextlib.suppress(OSError):
            connection.sendall(
                b"SSH-2.0\r\n" if answer == "not http" else b"HTTP/1.1 200 OK\r\nX: "
            )
            for _ in range(100):
                time.sleep(0.05)
                connection.sendall(b"x")

    monkeypatch.setattr(wifi, "TIME_LIMIT_S", 5 if answer == "not http" else 0.3)
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        if answer != "refused":
            listener.listen()
        if answer in ("trickle", "not http"):
            threading.Thread(target=serve, daemon=True).start()
        said = install("--host", f"http://127.0.0.1:{listener.getsockname()[1]}/", status=1)
    assert ("not as a" if answer == "not http" else "does not answer") in said


def test_only_circuitpython_local_may_redirect_and_only_to_a_board(
    over_wifi, board, names_looked_up
):
    assert "cpy-000000.local" in over_wifi("--small", host="circuitpython.local")
    assert set(names_looked_up) == {"circuitpython.local", "cpy-000000.local"}
    assert "Authorization" not in board.headers[0]
    names_looked_up.clear()
    board.fault = lambda *_: (307,)
    over_wifi(host="lamp.local", status=1)
    board.redirect = f"http://elsewhere.invalid:{board.server_port}"
    over_wifi(host="circuitpython.local", status=1)
    assert names_looked_up == ["lamp.local", "circuitpython.local"]


def test_where_the_password_comes_from(over_wifi, monkeypatch):
    assert "Add --password" in over_wifi(password=(), status=1)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", mock.Mock(isatty=lambda: True))
        patch.setattr(getpass, "getpass", lambda prompt: PASSWORD)
        assert "Installed" in over_wifi("--small", password=())
    monkeypatch.setenv("CIRCUP_WEBWORKFLOW_PASSWORD", PASSWORD)
    assert "Nothing to do" in over_wifi("--small", password=())
    assert "refused" in over_wifi(password=("--password", "wrong"), status=1)


@pytest.mark.parametrize("line", ["--port 80", "--password a", "a --host b", "--host b --to c"])
def test_flags_that_do_not_go_together(install, line):
    with pytest.raises(SystemExit, match="2"):
        install(*line.split())
