# SPDX-License-Identifier: MIT
"""The checks that ``sk6812 doctor`` makes. None needs root, changes anything or sends a frame.

Blinka is imported only inside a check, as it may be what is broken.
"""

from __future__ import annotations

import os
import re
import shlex
import sys
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from importlib.machinery import PathFinder

from .._outputs.spi import signals
from .._parts import RGB_5050, RGBW_5050
from . import faults as advice
from . import set_up, spi
from .pi0_4 import faults as pi0_4_advice
from .pi0_4.limits import ROUTES, most_words
from .pi5 import faults as pi5_advice
from .set_up import OK, PROBLEM, UNKNOWN, Check

_PATIENCE_S = 2
_I2S_GPIOS = 18, 19, 21
_TOO_LOW_NOW, _TOO_LOW_SINCE_BOOT = 1 << 0, 1 << 16  # In the answer to get_throttled.
_PIP = shlex.join([sys.executable, "-m", "pip"])


def _blinka(family: str | None, needs_back_end: bool) -> Check:
    """Whether Blinka imports, and for a pin, the back end that drives it."""
    try:
        import_module("digitalio")
        import_module("busio")
        if needs_back_end:
            import_module("neopixel_write")
    except Exception as error:  # Each release of Blinka fails in its own way.
        extra = {None: "", "5": "[pi5]"}.get(family, "[pi]")
        fix = f'In this project\'s folder, type: {_PIP} install ".{extra}"'
        return Check("Blinka", PROBLEM, f"Blinka does not start: {error}", fix)
    detail = "Blinka imports, and its back end." if needs_back_end else "Blinka imports."
    return Check("Blinka", OK, detail)


def _board_module() -> Check:
    """Whether a program in this folder gets Blinka's board. To import it could run anything."""
    path = getattr(PathFinder.find_spec("board", [os.getcwd()] + sys.path), "origin", None)
    if path and "__blinka__" in (set_up.read(path) or ""):
        return Check("board", OK, "import board finds Blinka's.")
    fix = f"Type: {_PIP} uninstall board && {_PIP} install --force-reinstall Adafruit-Blinka"
    if path and path.startswith(os.path.join(os.getcwd(), "board")):
        fix = "Rename it, or keep your LED programs in another folder."
    return Check("board", PROBLEM, f"import board finds {path or 'nothing'}, not Blinka's.", fix)


def _device(name: str, path: str, if_missing: str) -> Check:
    """Whether a device is there, and open to this user. Its group has the check's name."""
    if not (set_up.ROOT / path).exists():
        return Check(name, PROBLEM, f"/{path} is missing.", if_missing)
    if not os.access(set_up.ROOT / path, os.R_OK | os.W_OK):
        fix = f"Type 'sudo usermod -aG {name.lower()} $USER', and log in again."
        return Check(name, PROBLEM, f"This user may not open /{path}.", fix)
    return Check(name, OK, f"This user may open /{path}.")


def _holder(gpio: int) -> Check:
    """Whether another program has claimed the pin. To try a claim would change the pin."""
    try:
        import gpiod
        from microcontroller import pin

        index = getattr(pin, f"D{gpio}").chip_index
        with gpiod.Chip(f"/dev/gpiochip{index}") as chip:
            line = chip.get_line_info(gpio)
    except Exception as error:
        return Check("pin in use", UNKNOWN, f"Linux could not be asked: {error}")
    if line.used:
        detail = f"GPIO {gpio} is claimed by {line.consumer or 'the kernel'}."
        return Check("pin in use", PROBLEM, detail, advice.PIN_IN_USE % gpio)
    return Check("pin in use", OK, f"Nothing has claimed GPIO {gpio}.")


def _root(gpio: int) -> Check:
    """Whether this is root, with the devices that a Pi 0-4's driver opens."""
    if os.geteuid():
        again = pi0_4_advice.with_sudo("-m", "adafruit_sk6812", "doctor", str(gpio))
        fix = pi0_4_advice.NO_ROOT % pi0_4_advice.with_sudo("YOUR_PROGRAM.py")
        return Check("root", PROBLEM, "This is not root.", f"{fix}\nTo check as root: {again}")
    if not all((set_up.ROOT / "dev" / name).exists() for name in ("vcio", "mem")):
        return Check("root", PROBLEM, "/dev/vcio or /dev/mem is missing.", pi0_4_advice.NO_DEVICES)
    return Check("root", OK, "This is root.")


def _other_users(gpio: int) -> Check:
    """Whether anything else uses the PWM or the PCM that sends on that pin of a Pi 0-4."""
    block, root, found = ROUTES[gpio].block, set_up.ROOT, []
    if not (root / "sys/bus/platform/devices").is_dir():
        return Check(block, UNKNOWN, "/sys cannot be read.")
    chips = [str(chip.resolve()) for chip in root.glob("sys/class/pwm/*")]
    if block == "PWM" and any("20c000.pwm" in chip for chip in chips):
        found.append(("the kernel's PWM, as for a fan", "remove dtoverlay=pwm from config.txt"))
    has_i2s = gpio in _I2S_GPIOS and any(root.glob("sys/bus/platform/devices/*203000.i2s"))
    if has_i2s:
        found.append(("I2S sound", "remove dtparam=i2s and the sound card from config.txt"))
    for process in root.glob("proc/[0-9]*"):
        command = set_up.read(process / "cmdline") or ""
        takes = "PWM" if re.search("\0-t\0?0\0", command) else "PCM"
        if command.partition("\0")[0].endswith("pigpiod") and takes == block:
            found.append(("pigpiod", "type 'sudo systemctl disable --now pigpiod'"))
    if not found:
        return Check(block, OK, "No fan, I2S sound or pigpiod was found on it.")
    users, cures = (", and ".join(words) for words in zip(*found))
    other_pin = "D12" if has_i2s or block == "PCM" else "D21"
    fix = f"Move the strip to {other_pin}, or to SPI. Or {cures}, and reboot."
    return Check(block, PROBLEM, f"GPIO {gpio} shares its hardware with {users}.", fix)


def _most_spi_bytes(family: str | None, limit: int) -> int:
    """The longest frame that SK6812_SPI can send, if the kernel takes ``limit`` bytes at once."""
    model = family if family in ("4", "5") else "0-3"
    clocks = partial(spi.pi_clocks, model) if family else lambda request: (request,)
    setting = os.environ.get("SPI_BUFSIZE", "")
    limit = min(limit, int(setting) if setting.isdecimal() else spi.STOCK_BUFFER)
    empty = signals(clocks, [RGB_5050, RGBW_5050], None, 0)
    return max((limit - each.length) // each.symbols.width for each in empty)


def _spi_buffer(family: str | None, gpio: int | None) -> Check:
    """How many pixels fit in one SPI transfer."""
    limit = spi.kernel_limit()
    if not limit:
        return Check("SPI buffer", UNKNOWN, "spidev.bufsiz cannot be read.")
    if gpio:  # The C driver takes a word for each pixel, of either kind.
        rgb = rgbw = most_words(gpio)
    else:
        size = _most_spi_bytes(family, limit)
        rgb, rgbw = size // 3, size // 4
    return Check("SPI buffer", OK, f"About {rgb} RGB or {rgbw} RGBW pixels fit.")


def _state_machine() -> Check:
    """Whether a Pi 5 has /dev/pio0, and a free state machine."""
    from .pi5.device import has_room_for_blinka

    try:
        if has_room_for_blinka():
            return Check("PIO", OK, "/dev/pio0 opens, and a state machine is free.")
    except RuntimeError as error:
        return Check("PIO", PROBLEM, "/dev/pio0 cannot be opened.", str(error))
    return Check("PIO", PROBLEM, "No state machine is free.", pi5_advice.NO_ROOM)


def _own_supply() -> Check:
    """Whether the Pi's own supply has been too low."""
    flags = set_up.ask_the_firmware("get_throttled", _PATIENCE_S).get("throttled")
    if flags is None:
        return Check("Pi's supply", UNKNOWN, advice.NO_ANSWER)
    if flags & (_TOO_LOW_NOW | _TOO_LOW_SINCE_BOOT):
        fix = "Power the strip from a supply of its own, give the Pi its official one, and reboot."
        when = "is too low now" if flags & _TOO_LOW_NOW else "has been too low since the Pi started"
        return Check("Pi's supply", PROBLEM, f"The Pi's voltage {when}.", fix)
    return Check("Pi's supply", OK, "The Pi's voltage has not been too low.")


def _block_for(family: str, gpio: int | None) -> str | None:
    """The block of the chip that sends: "SPI", "PIO", "PWM" or "PCM". Some pins have none."""
    if gpio is None:
        return "SPI"
    if family == "5":
        return "PIO"
    return ROUTES[gpio].block if gpio in ROUTES else None


def on_a_pi(family: str, gpio: int | None) -> Iterator[Check]:
    """The checks for a pin of a Raspberry Pi. A ``gpio`` of None is SPI."""
    block = _block_for(family, gpio)
    yield _blinka(family, needs_back_end=gpio is not None)
    yield _board_module()
    if gpio is not None:
        if block:
            yield Check("pin", OK, f"GPIO {gpio} can drive LEDs.")
        else:
            yield Check("pin", PROBLEM, f"GPIO {gpio} cannot drive LEDs.", pi0_4_advice.WRONG_PIN)
        yield _device("GPIO", "dev/gpiochip0", advice.NO_GPIO_CHIP % "Every Pi has one")
        yield _holder(gpio)
    if block == "SPI":
        yield _device("SPI", "dev/spidev0.0", advice.SWITCH_SPI_ON)
        yield _spi_buffer(family, gpio)
        if family != "5":
            yield set_up.core_clock(family, _PATIENCE_S)
    elif block == "PIO":
        yield _state_machine()
    elif gpio in ROUTES:
        yield _root(gpio)
        if block == "PWM":
            yield set_up.audio_jack()
        yield _other_users(gpio)
    yield _own_supply()


def on_another_board() -> Iterator[Check]:
    """The checks for a Linux board that is no Raspberry Pi, and so has only SPI."""
    yield _blinka(None, needs_back_end=False)
    yield _board_module()
    yield Check("pin", OK, f"Only SPI can drive LEDs on this board: {advice.USE_SPI}.")
    bus = min((path.name for path in set_up.ROOT.glob("dev/spidev*")), default="spidev0.0")
    yield _device("SPI", f"dev/{bus}", "Switch SPI on, as the board's own manual says, and reboot.")
    yield _spi_buffer(None, None)
