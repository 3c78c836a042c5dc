# SPDX-License-Identifier: MIT
"""A board on Wi-Fi, through the file API of CircuitPython's web workflow."""

from __future__ import annotations

import errno
import getpass
import os
import queue
import re
import sys
import threading
import time
from urllib.parse import quote

import urllib3
from urllib3.util import Url, make_headers, parse_url

from . import PASSWORD_VARIABLE, InstallError
from .target import Board, Target

# For all the tries at one request. After a failure the changes are undone, which may take as long
# again, so a board that has gone is reported within a minute.
TIME_LIMIT_S = 24
_PAUSES_S = 0, 0.5, 1, 2, 4  # Each write makes a board reload, and it drops connections meanwhile.
_ANY_BOARD = "circuitpython.local"  # Each board answers to this, and redirects to its own name.
_SETTING = "CIRCUITPY_WEB_API_PASSWORD"

_NO_ANSWER = (
    "{} does not answer. Check that the board is on the same network as this computer, and that "
    "its settings.toml has your Wi-Fi's name and password, and " + _SETTING + "."
)
_NO_BOARD = (
    "{} answers, but not as a CircuitPython board does. Check the address and --port: a board "
    "shows its address at the top of its serial console."
)
_HELD_BY_USB = (
    "{} cannot be written to over Wi-Fi while a computer has its CIRCUITPY drive. Power it from a "
    "charger, or install to that drive by leaving out --host."
)
_PROTECTED = (
    "{} cannot be written to over Wi-Fi while it has its CIRCUITPY drive, as its CircuitPython "
    "does not allow that. Update to 10.3 or later, or install to that drive by leaving out --host, "
    "or put this line in boot.py and reset it: import storage; storage.disable_usb_drive()"
)
_REFUSALS = {
    401: "{} refused the password. Give the one that is in its settings.toml, as " + _SETTING + ".",
    403: "{} has no password set. Put " + _SETTING + " in its settings.toml, and reset it.",
}


def _try(
    method: str, url: str, headers: dict[str, str], body: bytes, limit_s: float
) -> urllib3.BaseHTTPResponse:
    """One request, on a connection of its own, as a board closes each without saying so.

    It runs in a thread, since a socket's time limit covers neither looking up a name nor an answer
    that trickles in.
    """
    outcome: queue.Queue[urllib3.BaseHTTPResponse | Exception] = queue.Queue()

    def ask() -> None:
        try:
            with urllib3.PoolManager(retries=False, timeout=limit_s) as pool:
                outcome.put(
                    pool.request(method, url, body or None, headers=headers, redirect=False)
                )
        except Exception as error:
            outcome.put(error)

    threading.Thread(target=ask, daemon=True).start()
    answer = outcome.get(timeout=limit_s)
    if isinstance(answer, Exception):
        raise answer
    return answer


def _send(method: str, url: str, headers: dict[str, str], body: bytes) -> urllib3.BaseHTTPResponse:
    """A request whose reply was lost may have been carried out. Each of ours can be repeated."""
    deadline, pauses = time.monotonic() + TIME_LIMIT_S, list(_PAUSES_S)
    while True:
        try:
            limit_s = min(TIME_LIMIT_S / 2, max(deadline - time.monotonic(), 0.01))
            return _try(method, url, headers, body, limit_s)
        except (queue.Empty, urllib3.exceptions.HTTPError) as error:
            if _is_not_http(error) or not pauses or time.monotonic() + pauses[0] >= deadline:
                raise
        time.sleep(pauses.pop(0))


def _is_not_http(error: Exception) -> bool:
    return "BadStatusLine" in str(error)


def _parsed(address: str) -> Url:
    """A name or an address, perhaps as it was copied from a browser. With no host, if it is bad."""
    try:
        url = parse_url(address if "://" in address else f"http://{address}")
    except ValueError:
        return Url()
    return url if url.scheme == "http" and not url.auth else Url()


def _password(given: str | None, place: str) -> str:
    password = given or os.environ.get(PASSWORD_VARIABLE)
    if not password and sys.stdin and sys.stdin.isatty():
        try:
            password = getpass.getpass(f"The web password of {place}: ")
        except EOFError:
            pass
    if not password:
        raise InstallError(
            f"{place} needs its password, which is {_SETTING} in its settings.toml. "
            f"Add --password, or set {PASSWORD_VARIABLE}."
        )
    return password


class WiFi(Target):
    board: Board
    _has_written = False

    def __init__(self, host: str, port: int | None, password: str | None) -> None:
        url = _parsed(host)
        if not url.host:
            raise InstallError(f"--host takes a name or an address, such as {_ANY_BOARD}.")
        self._host, self._port = url.host, port or url.port or 80
        self._headers = {"Accept": "application/json"}  # A board takes no other form of this.
        self.board = self._identify()  # First, so that the password goes only to a board.
        secret = os.fsencode(":" + _password(password, self.place())).decode("latin-1")
        self._headers.update(make_headers(basic_auth=secret))

    def _identify(self) -> Board:
        answer = self._request("GET", "/cp/version.json")
        own = _parsed(answer.get_redirect_location() or "")
        if self._host == _ANY_BOARD and re.fullmatch(r"[\w-]+\.local", own.host or ""):
            self._host = str(own.host)
            answer = self._request("GET", "/cp/version.json")
        try:
            facts = answer.json()
            board = Board(*(str(facts[key]) for key in ("board_name", "version", "mcu_name")))
            if board.major_version:
                return board
        except (ValueError, LookupError, TypeError):
            pass
        raise InstallError(_NO_BOARD.format(self.place()))

    def _request(self, method: str, path: str, body: bytes = b"") -> urllib3.BaseHTTPResponse:
        url = f"http://{self._host}:{self._port}{quote(path)}"
        try:
            return _send(method, url, self._headers, body)
        except (queue.Empty, urllib3.exceptions.HTTPError) as error:
            message = _NO_BOARD if _is_not_http(error) else _NO_ANSWER
            raise InstallError(message.format(self.place())) from None

    def _file_request(self, method: str, path: str, body: bytes = b"") -> urllib3.BaseHTTPResponse:
        answer = self._request(method, f"/fs/{path}", body)
        is_first_write = method == "PUT" and not self._has_written
        met_protection = answer.status == 500 and is_first_write and self._protects_its_drive()
        if answer.status == 409 or met_protection:
            raise self._not_writable()
        if answer.status in _REFUSALS:
            raise InstallError(_REFUSALS[answer.status].format(self.place()))
        if answer.status >= 300:
            number = {404: errno.ENOENT, 413: errno.ENOSPC}.get(answer.status, errno.EIO)
            raise OSError(number, f"the board answered {answer.status} for /{path}")
        self._has_written |= method != "GET"
        return answer

    def _protects_its_drive(self) -> bool:
        """From 10.0.1 until 10.3, a board with a USB drive says that it is writable, and is not."""
        return bool(re.match(r"10\.(0\.[1-9]|[12]\.)", self.board.version))

    def _not_writable(self) -> InstallError:
        message = _PROTECTED if self._protects_its_drive() else _HELD_BY_USB
        return InstallError(message.format(self.place()))

    def _listing(self, folder: str) -> tuple[list[str], int, int, bool]:
        """The names in a folder. Then the free blocks, their size, and if it is writable."""
        try:
            found = self._file_request("GET", folder).json()
            names = [each["name"] + "/" * each["directory"] for each in found["files"]]
            # These become names on this computer too, when a copy is kept.
            if all(re.fullmatch(r"(?!\.\.?/?$)[^/\\:\0]+/?", name) for name in names):
                return names, int(found["free"]), int(found["block_size"]), found["writable"]
        except (ValueError, LookupError, TypeError):
            pass
        raise InstallError(_NO_BOARD.format(self.place()))

    def place(self, path: str = "") -> str:
        host = self._host if self._port == 80 else f"{self._host}:{self._port}"
        return f"/{path.rstrip('/')} on {host}" if path else host

    def names_in(self, folder: str) -> list[str]:
        try:
            names, _, _, _ = self._listing(folder)
        except FileNotFoundError:
            return []
        return names

    def read(self, path: str) -> bytes:
        return self._file_request("GET", path).data

    def write(self, path: str, contents: bytes) -> None:
        self._file_request("PUT", path, contents)

    def remove(self, path: str) -> None:
        try:
            self._file_request("DELETE", path)
        except FileNotFoundError:
            pass

    def room(self) -> tuple[int, int]:
        _, blocks, block_size, is_writable = self._listing("")
        if not is_writable:
            raise self._not_writable()
        return blocks * block_size, block_size
