# SPDX-License-Identifier: MIT
"""The pipeline, made safe for threads."""

from __future__ import annotations

import threading
from typing import Any

from .._pipeline import Pipeline


class ThreadSafePipeline(Pipeline):
    """Without its lock, one thread could send a frame that another has not yet capped."""

    def __init__(self, *arguments: Any, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.lock = threading.RLock()
        self.failed = False  # Whether the last show() ended in an error from the output.

    def change(self, pixels: Any, name: str, value: object) -> None:
        with self.lock:
            super().change(pixels, name, value)

    def release(self, pixels: Any) -> None:
        if self.failed and self.frame is not None:  # One error from a dead output is enough.
            self.frame = None
            self.output.close()
        super().release(pixels)
