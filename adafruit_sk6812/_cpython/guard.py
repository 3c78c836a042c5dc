# SPDX-License-Identifier: MIT
"""The guard, which lets a signal handler show or release a strip while a frame is being sent.

The frame that it interrupted may go out after the handler's. So the handler's is sent again once
that one is over, and only then is the output closed. It is sent at once as well, where that is
safe, because a handler may never return.
"""

from __future__ import annotations

from .._lock import LOCK
from .._outputs import Output


class Guard(Output):
    """An output that passes frames on to another, and never in the middle of another frame."""

    def __init__(self, output: Output) -> None:
        self.output = output
        self.latest = b""
        self.frame = bytearray()  # Always the same object, or Blinka would restart a Pi's driver.
        self.is_closed = False

    def send(self, frame: bytearray) -> None:
        if not self.is_closed:  # A handler may have released the strip while this was rendered.
            self.latest = bytes(frame)
            LOCK.do(self._send, meanwhile=self._send_early)

    def _send(self) -> None:
        """Send the latest frame, in its turn."""
        self.frame[:] = self.latest
        self.output.send(self.frame)

    def _send_early(self) -> None:
        """Send the latest frame ahead of its turn, and let it end before the interrupted one."""
        self.frame[:] = self.latest
        self.output.send_early(self.frame)
        self.output.wait()

    def wait(self) -> None:
        LOCK.do(self.output.wait, meanwhile=self.output.wait)

    def close(self) -> None:
        self.is_closed = True
        LOCK.do(self.output.close, meanwhile=self.output.wait)
