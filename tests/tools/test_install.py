"""`sk6812 install`, with a folder for the board's drive."""

import errno
import itertools
import os
import re
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import mpy_cross
import psutil
import pytest
from packaging.requirements import Requirement

from sk6812_tools.install import compiler, folder

from ..rig.library import blank_drive, files_in
from ..rig.process import ROOT

OLD = {"lib/adafruit_sk6812/__init__.py": b"old", "lib/adafruit_sk6812/gone/a.py": b"old"}
THEIRS = {"code.py": b"print(1)", "lib/neopixel.mpy": b"C\x06theirs"}
PIXELBUF = "lib/adafruit_pixelbuf.mpy"


def put(drive, files):
    for name, contents in files.items():
        (drive / name).parent.mkdir(parents=True, exist_ok=True)
        (drive / name).write_bytes(contents)
    return drive


def everything(drive):
    return {path: path.is_file() and path.read_bytes() for path in drive.rglob("*")}


@pytest.fixture
def drive(tmp_path):
    return put(blank_drive(tmp_path / "MY LAMP"), {**OLD, **THEIRS})


@pytest.fixture
def refused(install):
    """The one line of a refusal, which must leave the drive as it was."""

    def run(drive, *arguments):
        before = everything(drive)
        (line,) = install(drive, *arguments, status=1).splitlines()
        assert everything(drive) == before
        return line

    return run


def mount(monkeypatch, *paths, fstype="vfat"):
    """As on macOS 13 or WSL, where they are missing from psutil's usual list."""
    partitions = [SimpleNamespace(mountpoint=str(path), fstype=fstype) for path in paths]
    monkeypatch.setattr(psutil, "disk_partitions", lambda all=False: partitions if all else [])


def leave_free(monkeypatch, free):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=free))
    monkeypatch.setattr(os, "statvfs", lambda path: SimpleNamespace(f_frsize=512))


def test_it_finds_a_renamed_drive_and_changes_only_the_library(install, drive, monkeypatch):
    mount(monkeypatch, drive.parent, drive, drive.parent / "an empty card reader")
    before, said = files_in(drive), install()
    after = files_in(drive)
    ours = {name for name in after if name.startswith("lib/adafruit_sk6812/")} | {PIXELBUF}
    assert {name: after[name] for name in set(after) - ours} == {
        name: before[name] for name in set(before) - set(OLD)
    }
    assert all(name.endswith(".mpy") and after[name][:2] == b"C\x06" for name in ours)
    assert not (drive / "lib/adafruit_sk6812/gone").exists()
    assert all(each in said for each in ("A Board", "9.2.8", "full edition", PIXELBUF))
    assert "Warning" not in said


def test_with_no_drive_or_several_it_says_what_to_type(install, drive, monkeypatch, tmp_path):
    mount(monkeypatch, tmp_path)
    assert all(way in install(status=1) for way in ("install PATH", "--host", "--to"))
    mount(monkeypatch, drive, fstype="nfs4")
    assert "No board's drive" in install(status=1)
    mount(monkeypatch, put(tmp_path / "RPI-RP2", {"INFO_UF2.TXT": b""}))
    assert "Put CircuitPython on it" in install(status=1)
    other = blank_drive(tmp_path / "CIRCUITPY")
    mount(monkeypatch, drive, other)
    said = install(status=1)
    assert f'sk6812 install "{drive}" ' in said and f"sk6812 install {other} " in said
    assert not (other / "lib").exists()


@pytest.mark.parametrize(
    ("chip", "flags", "is_small"),
    [
        *((chip, [], True) for chip in ("samd21e18", "samd21g18", "senseBox")),
        ("samd51j19", [], False),
        ("nRF52840", ["--small"], True),
    ],
)
def test_the_edition_that_fits(install, tmp_path, chip, flags, is_small):
    assert ("small edition" in install(blank_drive(tmp_path, chip), *flags)) == is_small
    assert any("_twins" in name for name in files_in(tmp_path)) != is_small


def test_source(install, drive, refused, tmp_path):
    install(drive, "--source")
    source = (ROOT / "adafruit_sk6812/__init__.py").read_bytes()
    assert (drive / "lib/adafruit_sk6812/__init__.py").read_bytes() == source
    assert not list(drive.rglob("adafruit_sk6812/**/*.mpy"))
    assert "Leave out --source" in refused(blank_drive(tmp_path / "m0", "samd21e18"), "--source")


@pytest.mark.parametrize("name", [PIXELBUF, "lib/Adafruit_PixelBuf.py", "adafruit_pixelbuf.mpy"])
def test_the_drives_own_pixelbuf_is_kept(install, drive, name):
    assert "Added" not in install(put(drive, {name: b"C\x06theirs"}))
    found = {key: data for key, data in files_in(drive).items() if "t_pixelbuf" in key.lower()}
    assert found == {name: b"C\x06theirs"}


@pytest.mark.parametrize(
    ("name", "named"),
    [
        ("adafruit_sk6812/__init__.py", "adafruit_sk6812"),
        ("Adafruit_SK6812.py", "Adafruit_SK6812.py"),
        ("adafruit_sk6812.mpy", "adafruit_sk6812.mpy"),
        (PIXELBUF, PIXELBUF),
    ],
)
def test_a_file_that_is_in_the_way_is_named(install, drive, name, named):
    said = install(put(drive, {name: b"C\x05from CircuitPython 8"}))
    (warning,) = [line for line in said.splitlines() if line.startswith("Warning")]
    assert str(drive / named) in warning and (drive / name).exists()


def test_versions(install, refused, tmp_path):
    assert "needs 9 or later" in refused(blank_drive(tmp_path, version="8.2.6"))
    for version, is_newer in (("10.2.1", False), ("10.3.1", False), ("11.0.0-alpha.1", True)):
        said = install(blank_drive(tmp_path, version=version), "--small")
        assert ("this is newer" in said) == is_newer


def test_what_is_no_board(refused, drive, tmp_path):
    assert "no boot_out.txt" in refused(tmp_path / "missing")
    assert "no boot_out.txt" in refused(put(tmp_path / "stick", {"boot_out.txt": b"\xff hello"}))
    assert "boot_out.txt is empty" in refused(put(tmp_path / "new", {"boot_out.txt": b""}))
    assert refused(drive / "lib").endswith(f'sk6812 install "{drive}"')


def test_a_full_drive_needs_room_for_one_copy(install, refused, drive, monkeypatch):
    leave_free(monkeypatch, 4096)
    assert "too full, by" in refused(drive)
    leave_free(monkeypatch, 10**6)
    install(drive)
    leave_free(monkeypatch, 0)
    assert "Updated" in install(put(drive, {"lib/adafruit_sk6812/spi.mpy": bytes(4000)}))


@pytest.mark.parametrize("is_new", [False, True])
@pytest.mark.parametrize("fails_at", ["_parts.mpy", "adafruit_pixelbuf.mpy"])
def test_a_copy_that_runs_out_of_room_is_undone(refused, drive, monkeypatch, fails_at, is_new):
    def write_file(path, contents, write=folder.write_file):
        write(path, contents)
        if path.name == fails_at and contents[:1] == b"C":
            raise OSError(errno.ENOSPC, "No space left on device")

    if is_new:
        shutil.rmtree(drive / "lib")
    monkeypatch.setattr(folder, "write_file", write_file)
    assert "too full" in refused(drive, "--small")


def test_a_read_only_drive(refused, drive, monkeypatch):
    def read_only(*arguments, **keywords):
        raise OSError(errno.EROFS, "Read-only file system")

    with monkeypatch.context() as patch:
        for name in ("unlink", "rmdir"):
            patch.setattr(type(drive), name, read_only)
        patch.setattr(folder, "write_file", read_only)
        assert "is read-only" in refused(drive, "--small")


@pytest.mark.parametrize("stops_at", ["_parts.mpy", "adafruit_pixelbuf.mpy"])
@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_puts_the_old_copy_back(install, drive, monkeypatch, tmp_path, stops_at, presses):
    def write_file(path, contents, write=folder.write_file):
        write(path, contents[:100] if path.name == stops_at else contents)
        if path.name == stops_at:
            if presses == 2:
                patch.setattr(type(drive), "unlink", mock.Mock(side_effect=KeyboardInterrupt))
            raise KeyboardInterrupt

    before = everything(drive)
    with monkeypatch.context() as patch:
        patch.setattr(folder, "write_file", write_file)
        said = install(drive, "--small", status=130)
    assert (everything(drive) == before) == ("as it was" in said) == (presses == 1)
    clean = put(blank_drive(tmp_path / "clean"), THEIRS)
    install(drive, "--small")
    install(clean, "--small")
    assert files_in(drive) == files_in(clean)


FLAGS = [(), ("--small",), ("--source",)]


@pytest.mark.parametrize(("first", "second"), [*itertools.permutations(FLAGS, 2)])
def test_a_pixelbuf_that_was_cut_short_is_replaced_whatever_the_flags(
    install, tmp_path, first, second
):
    drive, clean = blank_drive(tmp_path / "a"), blank_drive(tmp_path / "b")
    install(drive, *first)
    (cut,) = drive.glob("lib/adafruit_pixelbuf.*")
    cut.write_bytes(cut.read_bytes()[:700])
    install(drive, *second)
    install(clean, *second)
    assert files_in(drive) == files_in(clean)


def test_an_upgrade_writes_only_what_differs(install, tmp_path, monkeypatch, backups):
    drive = blank_drive(tmp_path / "drive")
    assert "code.py" in install(drive)
    fresh, write = files_in(drive), mock.Mock(wraps=folder.write_file)
    monkeypatch.setattr(folder, "write_file", write)
    assert "Nothing to do" in install(drive) and not write.called
    put(drive, {"lib/adafruit_sk6812/spi.mpy": b"C\x06an earlier release"})
    (drive / "lib/adafruit_sk6812/pio.mpy").unlink()
    said = install(drive)
    assert sorted(call.args[0].name for call in write.call_args_list) == ["pio.mpy", "spi.mpy"]
    assert said.startswith("Found A Board") and "1 added, 1 replaced" in said
    assert "code.py" not in said and files_in(drive) == fresh
    assert [*files_in(backups).values()] == [b"C\x06an earlier release"]


def test_a_first_install_is_a_few_lines_with_a_bar_only_in_a_terminal(install, tmp_path, backups):
    said = install(blank_drive(tmp_path / "logged"))
    assert len(said.splitlines()) <= 12 and "Copying" not in said and not backups.exists()
    assert "sk6812_which.py, set its PIN" in said
    with mock.patch.object(sys.stdout, "isatty", lambda: True):
        assert "Copying" in install(blank_drive(tmp_path / "watched"), "--small")


@pytest.mark.parametrize("flags", FLAGS)
def test_a_copy_of_the_users_own_work_is_kept_first(install, refused, tmp_path, backups, flags):
    drive = blank_drive(tmp_path / "drive")
    install(drive, "--source")
    mine = {
        "lib/adafruit_sk6812/_parts.py": b"# edited",
        "lib/adafruit_sk6812/notes/mine.txt": b"added",
        "lib/adafruit_sk6812/_parts.mpy": b"C\x06edited, and then compiled",
    }
    backups.write_text("in the way")
    assert "Nothing was changed" in refused(put(drive, mine), *flags)
    backups.unlink()
    said = install(drive, *flags)
    (copy,) = backups.iterdir()
    assert files_in(copy).items() >= mine.items() and str(copy) in said
    assert not set(mine.values()) & set(files_in(drive).values())


@pytest.mark.parametrize("link", ["", "/gone", "/_stages", "/_parts.mpy"])
def test_a_link_is_not_followed_out_of_the_librarys_folder(install, tmp_path, link):
    drive = blank_drive(tmp_path / "drive")
    outside = put(tmp_path / "outside", {"cap.mpy": b"precious", "deep/a.txt": b"precious"})
    place = drive / f"lib/adafruit_sk6812{link}"
    place.parent.mkdir(parents=True)
    place.symlink_to(outside / "cap.mpy" if link.endswith(".mpy") else outside)
    before = everything(outside)
    install(drive, "--small")
    assert everything(outside) == before and not place.is_symlink()


@pytest.mark.parametrize("link", ["", "/_stages", "/_names.mpy"])
def test_ctrl_c_puts_a_link_back(install, tmp_path, monkeypatch, link):
    def write_file(path, contents, write=folder.write_file):
        write(path, contents)
        if path.name == "spi.mpy":
            raise KeyboardInterrupt

    place, outside = tmp_path / f"out/adafruit_sk6812{link}", put(tmp_path / "outside", THEIRS)
    place.parent.mkdir(parents=True)
    place.symlink_to(outside)
    monkeypatch.setattr(folder, "write_file", write_file)
    assert "as it was" in install("--to", tmp_path / "out", "--small", status=130)
    assert place.readlink() == outside and files_in(outside) == THEIRS


def test_a_boards_drive_is_no_folder_to_write_to(install, drive):
    before = everything(drive)
    assert f'sk6812 install "{drive}"' in install("--to", drive, status=1)
    assert everything(drive) == before and "Updated" in install("--to", drive / "lib")


def test_a_drive_that_is_unmounted_in_mid_copy(install, drive, monkeypatch):
    def write_file(path, contents, write=folder.write_file):
        write(path, contents)
        if path.name == "_parts.mpy":
            drive.rename(drive.with_name("unplugged"))
            drive.mkdir()

    monkeypatch.setattr(folder, "write_file", write_file)
    assert "went away" in install(drive, "--small", status=1) and not everything(drive)


def test_the_hidden_files_of_macos_are_removed(install, drive, backups, monkeypatch):
    def mkdir(path, *arguments, make=Path.mkdir, **keywords):
        make(path, *arguments, **keywords)
        if drive in path.parents:
            path.with_name(f"._{path.name}").write_bytes(bytes(4096))

    put(drive, dict.fromkeys(["lib/._adafruit_sk6812", "lib/._neopixel.mpy"], b"hidden"))
    monkeypatch.setattr(type(drive), "mkdir", mkdir)
    install(drive, "--small")
    assert [path.name for path in drive.rglob("._*")] == ["._neopixel.mpy"]


def test_a_drive_that_chromeos_shares_with_linux(install, tmp_path, monkeypatch):
    drive = blank_drive(tmp_path / "chromeos/removable/CIRCUITPY")
    mount(monkeypatch, tmp_path / "chromeos", drive, fstype="9p")
    assert str(drive) in install("--small")


@pytest.mark.parametrize("flags", FLAGS)
def test_a_folder_gets_what_lib_would(install, tmp_path, flags):
    drive, mine = blank_drive(tmp_path / "drive"), {"neopixel.mpy": b"mine"}
    install(drive, *flags)
    assert "into the board's lib" in install("--to", put(tmp_path / "out", mine), *flags)
    assert files_in(tmp_path / "out") == {**files_in(drive / "lib"), **mine}


def test_a_folder_that_will_not_do(install, tmp_path):
    checkout = put(tmp_path / "checkout", {"sk6812_tools/a.py": b"", "adafruit_sk6812/a.py": b""})
    assert "own source" in install("--to", checkout, status=1)
    assert "Name another" in install("--to", checkout / "sk6812_tools/a.py", status=1)


@pytest.mark.parametrize(
    ("machine", "has_a_wheel"),
    [("AMD64", True), ("arm64", True), ("armv7l", True), ("ARM64", False), ("armv6l", False)],
)
def test_the_extra_asks_for_the_compiler_only_where_there_is_one(machine, has_a_wheel):
    (line,) = re.findall(r'"(mpy-cross==.*)",', (ROOT / "pyproject.toml").read_text())
    assert line.startswith(compiler.REQUIREMENT + ";")
    assert Requirement(line).marker.evaluate({"platform_machine": machine}) == has_a_wheel


def test_with_no_compiler_it_names_the_ways_round(install, refused, drive, monkeypatch):
    monkeypatch.setitem(sys.modules, "mpy_cross", None)
    assert all(way in refused(drive) for way in (".[board]", "--source", "--mpy-cross"))
    install(drive, "--source")
    assert "Nothing to do" in install(drive, "--source")


def test_every_file_is_flushed(install, tmp_path, monkeypatch):
    flushed = set()
    monkeypatch.setattr(os, "fsync", lambda descriptor: flushed.add(os.fstat(descriptor).st_ino))
    install(blank_drive(tmp_path), "--small")
    assert flushed == {path.stat().st_ino for path in tmp_path.rglob("*.mpy")}


def test_a_compiler_that_was_not_checked(refused, drive, monkeypatch):
    assert "not CircuitPython's" in refused(drive, "--mpy-cross", mpy_cross.mpy_cross)
    assert "Check the path" in refused(drive, "--mpy-cross", "no/such/file")
    monkeypatch.setattr(compiler, "RELEASE", "1.2")
    assert '".[board]"' in refused(drive)
