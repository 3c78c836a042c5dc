# SPDX-License-Identifier: MIT
"""Errors for a run that cannot start, and for what the virtual board does not have."""

import errno


class Unrunnable(Exception):
    """The run cannot start. The message is one line."""


class NotProvided(Exception):
    def __init__(self, what: str) -> None:
        super().__init__(f"the program uses {what}, which the virtual board does not have.")


class NoDevice(OSError):
    """What a board raises when nothing answers, so a program that can do without it carries on."""

    def __init__(self, what: str) -> None:
        super().__init__(errno.ENODEV, f"No such device: {what}")
        self.what = what
