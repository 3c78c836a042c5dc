# SPDX-License-Identifier: MIT
"""The error for hardware that the virtual board does not have."""


class NotProvided(Exception):
    def __init__(self, what: str) -> None:
        super().__init__(f"the program uses {what}, which the virtual board does not have.")
