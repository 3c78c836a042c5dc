# SPDX-License-Identifier: MIT
"""``storage`` and ``sdcardio``. There is CIRCUITPY, which stays as it is, and no SD card."""

from __future__ import annotations

from typing import Any, NoReturn

from ..errors import NotProvided
from . import base


class SDCard:
    def __init__(self, bus: Any, cs: Any, baudrate: int = 8_000_000) -> None:
        raise base.no_device("an SD card")


class VfsFat:
    label, readonly = "CIRCUITPY", False

    def __init__(self, block_device: Any) -> None:
        if block_device is not None:
            raise base.no_device("an SD card")


def getmount(mount_path: str) -> VfsFat:
    base.use("storage")
    if mount_path != "/":
        raise base.no_device(f"a drive at {mount_path}")
    return VfsFat(None)


def mount(filesystem: VfsFat, mount_path: str, *, readonly: bool = False) -> NoReturn:
    raise base.no_device(f"a drive at {mount_path}")


def remount(
    mount_path: str, readonly: bool = False, *, disable_concurrent_write_protection: bool = False
) -> None:
    base.use("storage")


def erase_filesystem(extended: bool | None = None) -> NoReturn:
    raise NotProvided("storage.erase_filesystem")


def _switch_usb_drive() -> None:
    base.use("storage")


MODULES = {
    "sdcardio": base.members(SDCard),
    "storage": base.members(
        VfsFat,
        erase_filesystem,
        getmount,
        mount,
        remount,
        disable_usb_drive=_switch_usb_drive,
        enable_usb_drive=_switch_usb_drive,
    ),
}
