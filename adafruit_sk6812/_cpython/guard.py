# SPDX-License-Identifier: MIT
"""Lets a signal handler show or release a strip while a frame is being sent.

The frame that it interrupted may go out after the handler's. So the handler's is sent again once
that one is over, and only then is the output closed. It is sent at once as well, where that is
safe, because a handler may never return.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._lock import FairLock
from .._outputs import Output

if TYPE_CHECKING:
    from .._outputs import LoopingOutput


def send_early(output: Output, frame: bytearray) -> None:
    """Send from a signal handler. An output for which that may be unsafe has its own way."""
    getattr(output, "send_early", output.send)(frame)


class Guard(Output):
    """Stands between a renderer and its output."""

    def __init__(self, output: Output, lock: FairLock) -> None:
        self.output, self.lock = output, lock
        self.latest = b""
        self.frame = bytearray()  # Always the same object, or Blinka would restart a Pi's driver.
        self.is_closed = False

    def send(self, frame: bytearray) -> None:
        if not self.is_closed:  # A handler may have released the strip while this was rendered.
            self.latest = bytes(frame)
            self.lock.do(self._send, meanwhile=self._send_early)

    def _send(self) -> None:
        self.output.pin, self.frame[:] = self.pin, self.latest
        self.output.send(self.frame)

    def _send_early(self) -> None:
        self.output.pin, self.frame[:] = self.pin, self.latest
        send_early(self.output, self.frame)

    def looping(self) -> LoopingOutput | None:
        return self.output.looping()

    def close(self) -> None:
        self.is_closed = True
        self.lock.do(self.output.close, meanwhile=self.output.wait)
