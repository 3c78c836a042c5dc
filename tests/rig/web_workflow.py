"""A stand-in for a board's web workflow, on 127.0.0.1, serving a folder as its drive.

It follows version 4 of the API, as read from CircuitPython 10.2.1's web_workflow.c. It is no
firmware. Like a board, it closes each connection without saying so, redirects if it is called
circuitpython.local, and lists a folder only if Accept is exactly application/json.
"""

import base64
import contextlib
import json
import shutil
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import unquote

BLOCK = 512


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def log_message(self, *_):
        pass

    def reply(self, status, body=b""):
        body = body if isinstance(body, bytes) else json.dumps(body).encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        if status == 307:
            self.send_header("Location", self.server.redirect + self.path)
        self.end_headers()
        self.close_connection = True
        self.wfile.write(body)

    def space(self):
        board = self.server
        used = sum(
            -(-path.stat().st_size // BLOCK) if path.is_file() else 1
            for path in board.root.rglob("*")
        )
        return dict(
            free=board.blocks - used, total=board.blocks, block_size=BLOCK, writable=board.writable
        )

    def answer(self):
        board = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        board.requests.append((self.command, self.path))
        board.headers.append(dict(self.headers))
        if self.headers["Host"].partition(":")[0] == "circuitpython.local":
            return (307,)
        if fault := board.fault(self.command, self.path):
            return fault
        if self.path == "/cp/version.json":
            names = dict(
                board_name="Adafruit QT Py ESP32C3",
                mcu_name="ESP32-C3FN4",
                board_id="adafruit_qtpy_esp32c3",
            )
            return 200, dict(
                web_api_version=4, version=board.version, hostname="cpy-000000", **names
            )
        if not self.path.startswith("/fs/") or ".." in unquote(self.path):
            return (404,)
        if board.password is None:
            return (403,)
        if (
            self.headers.get("Authorization")
            != "Basic " + base64.b64encode(f":{board.password}".encode()).decode()
        ):
            return (401,)
        path, is_folder = board.root / unquote(self.path[4:]), self.path.endswith("/")
        if self.command == "GET":
            if not is_folder:
                return (200, path.read_bytes()) if path.is_file() else (404,)
            if not path.is_dir():
                return (404,)
            if self.headers.get("Accept") != "application/json":
                return (200, b"<html></html>") if path == board.root else (404,)
            files = [
                dict(
                    name=each.name,
                    directory=each.is_dir(),
                    modified_ns=0,
                    file_size=each.is_file() * each.stat().st_size,
                )
                for each in path.iterdir()
            ]
            return 200, dict(files=files, **self.space())
        if not board.writable:
            return (409,)
        if board.protected:
            return (500 if self.command == "PUT" and not is_folder else 409,)
        existed = path.exists()
        if not path.parent.is_dir() or (self.command != "PUT" and not existed):
            return (404,)
        if self.command == "DELETE":
            shutil.rmtree(path) if path.is_dir() else path.unlink()
            return (204,)
        if is_folder:
            path.mkdir(exist_ok=True)
        elif len(body) > self.space()["free"] * BLOCK + (existed and path.stat().st_size):
            return (413,)
        else:
            path.write_bytes(body)
        return (204 if existed and self.command == "PUT" else 201,)

    def do_GET(self):
        answer, self.close_connection = self.answer(), True
        if not self.server.loses_reply(len(self.server.requests)):
            self.reply(*answer)

    do_PUT = do_DELETE = do_GET


@contextlib.contextmanager
def serve(folder, password, version="10.2.1", blocks=2000, writable=True):
    with HTTPServer(("127.0.0.1", 0), Handler) as board:
        vars(board).update(
            root=Path(folder),
            password=password,
            version=version,
            blocks=blocks,
            writable=writable,
            requests=[],
        )
        board.headers, board.redirect = [], f"http://cpy-000000.local:{board.server_port}"
        board.protected = False  # Then it says that it is writable, and is not.
        board.loses_reply = lambda number: False  # The request is still carried out.
        board.fault = lambda method, path: None  # A test may return an answer of its own here.
        threading.Thread(target=board.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield board
        finally:
            board.shutdown()
