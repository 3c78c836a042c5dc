# SPDX-License-Identifier: MIT
class MockPin:
    frames: list[bytes]

    def __init__(self) -> None: ...
    @property
    def colors(self) -> list[tuple[int, ...]]: ...
