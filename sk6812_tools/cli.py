# SPDX-License-Identifier: MIT
"""The ``sk6812`` command."""

from __future__ import annotations

import argparse
import contextlib
import dataclasses
import errno
import json
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from adafruit_sk6812 import Variant, __version__
from adafruit_sk6812._for_tools import PARTS, match, why_no_match

from . import doctor
from .install import PASSWORD_VARIABLE, InstallError, drive
from .install.changes import HalfCopied
from .install.command import install
from .install.target import Target
from .parts import show_parts
from .plan import MOST_PIXELS, make_plan
from .plan.feeds import FEED_MA, STEP_MOHM, WIRE_M
from .plan.sources import source
from .plan.text import describe
from .run.runner import run
from .shared import quantities
from .shared.hosts import HOSTS, find_host
from .shared.terminal import CLOSED_PIPE, INTERRUPTED, UNWRITABLE, as_text

_PART_NAMES = ", ".join(short.lower() for short, _ in PARTS)
_OTHER_LEDS = {
    "apa10|sk9822|dotstar|ws2801": "It has a clock wire, so none of ours is like it.",
    "ws281[15]": "It often runs on 12 V, and no part of ours is a safe guide. Follow its seller.",
    "ws281|neopixel": "The nearest is rgb-5050, or rgbw if it has a white LED too. Some draw 20 mA "
    "a color, where these draw 12, so for a plan add --channel 20mA.",
}
_USE_CHANNEL = (
    " To plan for another LED, name the nearest of those, and give the current of one color from "
    "its datasheet with --channel."
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(as_text(message))


def _typed(parse: Callable[..., Any], *limits: int) -> Callable[[str], Any]:
    """``parse`` as an argparse type that keeps its message."""

    def convert(text: str) -> Any:
        try:
            return parse(text, *limits)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return convert


def _part(name: str, other_way: str = "") -> Variant:
    part = match(name)
    if part:
        return part
    for pattern, advice in _OTHER_LEDS.items():
        if re.search(pattern, name, re.IGNORECASE):
            raise argparse.ArgumentTypeError(f"{name!r} is not a part that we know. {advice}")
    raise argparse.ArgumentTypeError(f"{why_no_match(name)}.{other_way}")


def _add_install(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    where = parser.add_mutually_exclusive_group().add_argument
    form = parser.add_mutually_exclusive_group().add_argument
    where("drive", metavar="DRIVE", type=Path, nargs="?", help="the board's (default: find it)")
    where("--host", help="install over Wi-Fi, to an address or to circuitpython.local")
    where("--to", metavar="FOLDER", type=Path, help="write the files here, to copy them yourself")
    add("--port", metavar="N", type=_typed(quantities.count, 65535), help="(default: 80)")
    add("--password", metavar="TEXT", help=f"for --host (default: ${PASSWORD_VARIABLE}, or ask)")
    add("--small", action="store_true", help="only the small edition, as a SAMD21 always gets")
    form("--source", action="store_true", help="write .py files, for a larger board")
    form("--mpy-cross", metavar="PATH", help="use CircuitPython's own compiler")
    parser.set_defaults(handler=_install, fail=parser.error)


def _target(args: argparse.Namespace) -> Target:
    if args.host is not None:
        from .install.wifi import WiFi  # urllib3 is slow to load, and would be in a run's way.

        return WiFi(args.host, args.port, args.password)
    if args.port or args.password is not None:
        args.fail("--port and --password are for --host.")
    if args.to:
        return drive.to_folder(args.to)
    return drive.at(args.drive) if args.drive else drive.find()


def _say(line: str) -> None:
    with contextlib.suppress(OSError):  # A closed pipe must not stop a copy half way.
        print(as_text(line), flush=True)


def _install(args: argparse.Namespace) -> int:
    try:
        install(_target(args), args.small, args.source, args.mpy_cross, _say)
    except InstallError as error:
        print(*map(as_text, str(error).split("\n")), sep="\n", file=sys.stderr)
        return 1
    except KeyboardInterrupt as stop:
        state = "half copied" if isinstance(stop, HalfCopied) else "as it was"
        print(f"Stopped, with the library {state}. To install it, run this again.", file=sys.stderr)
        raise
    return 0


def _add_run(parser: argparse.ArgumentParser) -> None:
    add, count = parser.add_argument, _typed(quantities.count)
    parser.usage = "%(prog)s SCRIPT [options] [-- the program's own arguments]"
    add("script", metavar="SCRIPT", nargs="?", help="the program, such as code.py")
    add("--frames", metavar="N", type=count, help="stop after N frames on a strip")
    add("--seconds", metavar="S", type=_typed(quantities.seconds), help="stop after S seconds")
    add(
        "--part",
        metavar="NAME",
        type=_part,
        help=f"what is really soldered on: {_PART_NAMES} (default: what the program declares)",
    )
    add(
        "--press",
        metavar="PIN@SECONDS",
        type=_typed(quantities.press),
        action="append",
        default=[],
        help="press and release a button at that time, as in D2@1.5 (may be repeated)",
    )
    add(
        "--budget",
        metavar="CURRENT",
        type=_typed(quantities.milliamps),
        help="the most that all the strips together may draw, such as 500mA or 2A",
    )
    add("--width", metavar="N", type=count, help="draw a matrix, N pixels to a row")
    add("--serpentine", action="store_true", help="every second row runs right to left")
    add("--gif", metavar="FILE", help="record an animated GIF (needs Pillow)")
    add("--strict", action="store_true", help="exit 1 if a frame breaks a rule, or is not checked")
    add("--json", action="store_true", help="print only the summary, as JSON")
    parser.set_defaults(handler=_run, fail=parser.error)


def _run(args: argparse.Namespace) -> int:
    if args.script is None:  # It may come after the "--".
        if not args.arguments:
            args.fail("the following arguments are required: SCRIPT")
        args.script = args.arguments.pop(0)
    if args.serpentine and not args.width:
        args.fail("--serpentine needs --width, the number of pixels in a row.")
    return run(args)


def _add_plan(parser: argparse.ArgumentParser) -> None:
    add, volts = parser.add_argument, _typed(quantities.volts)
    add("part", metavar="PART", help=_PART_NAMES)
    add("count", metavar="COUNT", help="such as 60, or 16x16")
    add("more", metavar="PART COUNT", nargs="*", default=[], help="more strips, on the same supply")
    add(
        "--supply",
        metavar="VOLTS",
        type=_typed(source),
        help="the LEDs' supply, or usb, or lipo (default: the part's own)",
    )
    add("--logic", metavar="VOLTS", type=volts, default=3.3, help="the data level (default: 3.3)")
    add("--host", metavar="HOST", type=_typed(find_host), help=", ".join(h.name for h in HOSTS))
    add(
        "--budget",
        metavar="CURRENT",
        type=_typed(quantities.milliamps),
        help="the most that all the LEDs may draw, such as 500mA or 2A",
    )
    add(
        "--channel",
        metavar="CURRENT",
        type=_typed(quantities.milliamps),
        help="what one color of one LED draws, for a measured strip or another kind of LED",
    )
    add(
        "--feed",
        metavar="CURRENT",
        type=_typed(quantities.milliamps),
        default=FEED_MA,
        help=f"the most that one power injection point may carry (default: {FEED_MA / 1000:g}A)",
    )
    add(
        "--resistance",
        metavar="MILLIOHMS",
        type=_typed(quantities.milliohms),
        default=STEP_MOHM,
        help=f"from one LED to the next, in + and ground together (default: {STEP_MOHM})",
    )
    add(
        "--wire",
        metavar="LENGTH",
        type=_typed(quantities.meters),
        default=WIRE_M,
        help=f"from the supply to the farthest injection point (default: {WIRE_M:g}m)",
    )
    add(
        "--strands",
        metavar="N",
        type=_typed(quantities.count, 8),
        default=1,
        help="split the pixels over N pins, on an RP2 or a Pi 5, or over 2 on a Pi 0-4",
    )
    add("--json", action="store_true", help="print the plan as JSON")
    parser.set_defaults(handler=_plan, fail=parser.error)


def _strips(words: list[str]) -> list[tuple[Variant, int]]:
    if len(words) % 2 or any(name.isdecimal() for name in words[2::2]):
        raise ValueError(f"Each strip needs a PART and a COUNT. {quantities.SEVERAL_STRIPS}")
    return [
        (_part(name, _USE_CHANNEL), quantities.pixels(count, MOST_PIXELS))
        for name, count in zip(words[::2], words[1::2])
    ]


def _plan(args: argparse.Namespace) -> int:
    try:
        plan = make_plan(
            _strips([args.part, args.count, *args.more]),
            args.supply,
            args.logic,
            args.host,
            args.budget,
            args.strands,
            args.feed,
            args.resistance,
            args.wire,
            args.channel,
        )
    except (ValueError, argparse.ArgumentTypeError) as error:
        args.fail(str(error))
    if args.json:
        print(json.dumps(dataclasses.asdict(plan), indent=2))
        return 0
    from .shared import tables

    tables.show(
        [tables.answers(describe(plan))], "These are datasheet estimates, not measurements."
    )
    if plan.code:
        print(f"\n# Start your program with these lines.\n{plan.code}", end="")
    return 0


def _add_doctor(parser: argparse.ArgumentParser) -> None:
    add, pin = parser.add_argument, _typed(doctor.pin)
    add("pin", metavar="PIN", type=pin, nargs="?", default=18, help="a GPIO, or spi (default: 18)")
    add("--json", action="store_true", help="print the checks as JSON")
    parser.set_defaults(handler=lambda args: doctor.doctor(args.pin, args.json))


def _parts(args: argparse.Namespace) -> int:
    show_parts()
    return 0


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="sk6812",
        description="Install the library on a board, and try and plan an SK6812 build.",
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, text: str) -> argparse.ArgumentParser:
        # A shortened flag would stop working as soon as a new one began the same way.
        return commands.add_parser(name, help=text, description=text, allow_abbrev=False)

    _add_install(command("install", "put the library on a CircuitPython board"))
    _add_run(command("run", "run a program on virtual LEDs"))
    _add_plan(command("plan", "work out the supply, fuse, wire, level shifter and frame rate"))
    _add_doctor(command("doctor", "find out why a Raspberry Pi does not light a strip"))
    command("parts", "compare the parts").set_defaults(handler=_parts)
    return parser


def _command(words: list[str]) -> int:
    parser = make_parser()
    if not words:
        parser.print_help(sys.stderr)
        return 2
    end = words.index("--") if words[0] == "run" and "--" in words else len(words)
    args = parser.parse_args(words[:end])
    args.arguments = words[end + 1 :]
    status = args.handler(args)
    sys.stdout.flush()
    return status


def main(argv: list[str] | None = None) -> int:
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")
    if sys.stdout is None:  # It was closed before we began.
        return CLOSED_PIPE
    try:
        return _command(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.ENOSPC):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno == errno.EPIPE:  # As in `sk6812 parts | head`.
            return CLOSED_PIPE
        print(UNWRITABLE.format(error.strerror), file=sys.stderr)
        return 1
