# SPDX-License-Identifier: MIT
"""Each way of sending a frame has a file, with its faults beside it. An output knows no colors."""

if False:
    from typing import Protocol

    from digitalio import DigitalInOut

    class Repeater(Protocol):
        """A way of repeating a cycle of frames, which the dithered renderer needs."""

        def prepare(self, runs: list) -> int:
            """Return how many frames a cycle has. This leaves the hardware as it is."""

        def repeat(self, frames: list) -> None:
            """Repeat these frames until the next call."""

        def stop(self) -> None:
            """Leave any cycle's last frame on the LEDs. After an error, `repeat` still works."""


class Output:
    """A way of sending frames. This is all that a pipeline asks of one."""

    pin: "DigitalInOut | None" = None  # The one in use, if there is one.
    in_background = False  # Whether it can send while another output of its kind does.
    mixes_frames = False  # Whether the LEDs show half of each of two frames, for a moment.
    draws_on_a_strip = False  # Whether it sends through another strip, and has no LEDs of its own.

    def open(self, runs: list) -> None:
        """Claim the hardware."""

    def use_pin(self, pin: "DigitalInOut | None") -> None:
        """Send on this pin from now on. As with neopixel, a program may assign another."""
        self.pin = pin

    def keep_within(self, limits: list) -> None:
        """Take the limits that a mix of two frames must keep to."""

    def send(self, frame: bytearray) -> None:
        """Send one frame. The caller may change the bytearray as soon as this returns."""
        raise NotImplementedError

    def send_early(self, frame: bytearray) -> None:
        """Send a signal handler's frame, which may have interrupted `send`, if that is safe."""
        self.send(frame)

    def wait_until_nearly_free(self) -> None:
        """Do most of the waiting that the next `send` would do. The lock need not be held."""

    def wait(self) -> None:
        """Return once the last frame has gone out, if `send` does not wait for that."""

    def repeater(self) -> "Repeater | None":
        """The way to repeat frames on this output, if it has one. Dithering needs that."""

    def close(self) -> None:
        """Release whatever was claimed, even after an `open` that failed."""


def power_for(pin: object) -> "DigitalInOut | None":
    """Switch on the board's own LEDs, if they are on ``pin``. Return a pin to release, if any."""
    import board

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    try:
        if pin != board.NEOPIXEL:
            return None
        from digitalio import DigitalInOut

        power = DigitalInOut(inverted or board.NEOPIXEL_POWER)
    except (AttributeError, ValueError):  # The board has no such pin, or the program holds it.
        return None
    power.switch_to_output(value=not inverted)
    return power
