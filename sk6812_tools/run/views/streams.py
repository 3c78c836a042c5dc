# SPDX-License-Identifier: MIT
"""Output, ours and the program's. If it cannot be written, the run ends with no error."""

from __future__ import annotations

import builtins
import io
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ...shared.terminal import as_text
from ..patcher import Patcher

if TYPE_CHECKING:
    from .display import Drawing


class _Sink(io.RawIOBase):
    def __init__(self, number: int, deliver: Callable[[bytes], None]) -> None:
        self._number, self._deliver = number, deliver

    def write(self, data: Any) -> int:
        self._deliver(bytes(data))
        return memoryview(data).nbytes

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._number

    def isatty(self) -> bool:
        return os.isatty(self._number)


class Outlet:
    """Our own line to stdout or stderr, whatever the program does to those."""

    def __init__(self, stream: Any, failed: Callable[[], None]) -> None:
        stream.flush()
        self.number, self.encoding = os.dup(stream.fileno()), stream.encoding
        # On a Windows console, this kind of file writes Unicode. os.write would use the code page.
        self._file = open(self.number, "wb", buffering=0, closefd=False)
        self.error: OSError | None = None
        self.is_writing = False  # For long, if the reader is slow.
        self._failed = failed
        self.text = self.stream(self.number, self.write)

    def stream(self, number: int, deliver: Callable[[bytes], None]) -> io.TextIOWrapper:
        sink: Any = _Sink(number, deliver)
        return io.TextIOWrapper(sink, self.encoding, "backslashreplace", write_through=True)

    def write(self, data: bytes) -> None:
        self.is_writing = True
        try:
            while data and not self.error:
                data = data[self._file.write(data) :]
        except OSError as error:
            self.error = error
            self._failed()
        finally:
            self.is_writing = False

    def say(self, *lines: str) -> None:
        self.text.write("".join(as_text(line) + "\n" for line in lines))


class Streams:
    def __init__(self, only_json: bool, failed: Callable[[], None]) -> None:
        self.out, self.err = Outlet(sys.stdout, failed), Outlet(sys.stderr, failed)
        self.drawing: Drawing | None = None
        self._only_json = only_json

    def install(self, patcher: Patcher) -> None:
        out, err = self.out.write, self.err.write
        if self._only_json:
            out = err
            patcher.callback(os.dup2, self.out.number, 1)
            os.dup2(self.err.number, 1)  # For child processes.
        elif self.drawing:
            out = self.drawing.stdout.write
            err = self.drawing.stderr.write if os.isatty(self.err.number) else err
            patcher.set(builtins, "input", self.drawing.input)
        patcher.set(sys, "stdout", self.out.stream(1, out))
        patcher.set(sys, "stderr", self.err.stream(2, err))
