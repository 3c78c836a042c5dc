# SPDX-License-Identifier: MIT
"""The thread that makes a state machine's transfers.

Some kernels do not return from a transfer until it is over, and the program should draw meanwhile.
"""

from __future__ import annotations

import os
import queue
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from .faults import FAILED, STUCK

_PATIENCE_S = 5  # The longest frame takes 0.7.


class Worker:
    """A thread that does jobs in the order that they come, whatever interrupts their caller.

    ``wait`` is called before each job. Near Python's end there is no thread, and the caller works.
    """

    def __init__(self, wait: Callable[[], None]) -> None:
        self.wait, self.pid = wait, os.getpid()
        self.jobs: queue.SimpleQueue[tuple | None] = queue.SimpleQueue()
        self.failure: OSError | None = None  # Until it has been reported.
        self.thread = threading.Thread(target=self._work, name="sk6812", daemon=True)
        if not sys.is_finalizing():
            with suppress(RuntimeError):  # From Python 3.12, an exit handler cannot start one.
                self.thread.start()

    def _work(self) -> None:
        """Do each job, until `stop`."""
        for job, replies in iter(self.jobs.get, None):
            self._do(job, replies)

    def _do(self, job: Callable[[], None], replies: queue.SimpleQueue[str]) -> None:
        """Do one job. Reply as it starts, and again when it is done."""
        self.wait()
        replies.put("started")
        try:
            job()
        except OSError as error:
            self.failure = error
        replies.put("done")

    def hand_over(self, job: Callable[[], None], until: str) -> None:
        """Add a job, and wait for that reply. Then report any failure so far."""
        replies: queue.SimpleQueue[str] = queue.SimpleQueue()
        if self.thread.is_alive() and not sys.is_finalizing():
            self.jobs.put((job, replies))
        else:  # Python stops its threads before it calls the last __del__ and finally.
            self._do(job, replies)
        for _ in range(10 * _PATIENCE_S):  # In steps, so that a pause by Ctrl-Z is no failure.
            with suppress(queue.Empty):
                if replies.get(timeout=0.1) == until:
                    break
        else:
            raise RuntimeError(STUCK)
        failure, self.failure = self.failure, None
        if failure:
            raise RuntimeError(FAILED % failure)

    def stop(self) -> None:
        """End the thread, once it has done its jobs."""
        self.jobs.put(None)
