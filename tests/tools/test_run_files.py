"""sk6812 run: one name means one file, and the shell's folder is safe."""

import json
import os
import textwrap

import pytest

from sk6812_tools.run.drive.drive import Drive

from ..rig.process import sk6812

SHELL = {"log.csv": "shell", "only.txt": "shell only", "data/keep.txt": "keep"}


@pytest.fixture
def run(tmp_path):
    """Runs proj/code.py from the folder above, whose own files must stay as they are."""
    drive = {"proj/log.csv": "drive", "proj/lib/mine.py": ""}
    for name, text in {**SHELL, **drive}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    (tmp_path / "proj/link").symlink_to(tmp_path / "data")

    def run(source, *flags, status=0):
        start = "import glob, io, os, shutil, time\nfrom pathlib import Path\n"
        (tmp_path / "proj/code.py").write_text(start + textwrap.dedent(source))
        done = sk6812("run", "proj/code.py", "--json", *flags, cwd=tmp_path)
        assert done.returncode == status, done.stderr
        files = {path.relative_to(tmp_path): path for path in tmp_path.rglob("*") if path.is_file()}
        outside = {str(k): v.read_text() for k, v in files.items() if k.parts[0] != "proj"}
        assert outside == SHELL
        return json.loads(done.stdout)["files_changed"], done.stderr

    return run


WRITES = [
    "open({}, 'w').write('new')",
    "f = io.open(file={}, mode='w'); f.write('new')",
    "Path({}).write_text('new')",
    "os.write(os.open({}.encode(), os.O_WRONLY | os.O_TRUNC), b'new')",
    "open('t', 'w').write('new'); os.replace(src='t', dst={})",
    "open('t', 'w').write('new'); Path('t').rename({})",
    "open('t', 'w').write('new'); shutil.copy2('t', {}); os.unlink('t')",
    "import atexit; atexit.register(lambda: open({}, 'w').write('new'))",
    "class A:\n def __del__(self): open({}, 'w').write('new')\na = A()",
]


@pytest.mark.parametrize("name", ["log.csv", "/LOG.csv"])
@pytest.mark.parametrize("write", WRITES)
def test_a_write_goes_to_the_drive(run, tmp_path, write, name):
    assert run(write.format(repr(name))) == ({"log.csv": "changed"}, "")
    assert (tmp_path / "proj/log.csv").read_text() == "new"


@pytest.mark.parametrize(
    "remove",
    [
        "[os.remove(name) for name in os.listdir('/') if name.endswith('.csv')]",
        "[os.remove(entry) for entry in os.scandir('/') if entry.name.endswith('.csv')]",
        "[path.unlink() for path in Path('/').glob('*.csv')]",
        "[os.unlink(name) for name in glob.glob('*.csv')]",
    ],
)
def test_what_is_listed_is_what_is_removed_and_it_stays_gone(run, remove):
    assert run(remove + "\nprint(os.path.exists('log.csv'))") == ({"log.csv": "removed"}, "False\n")


def test_the_drives_lib_is_not_the_computers(run):
    source = "print(os.listdir('/lib'), *Path('/lib').iterdir())\nshutil.rmtree('/lib')"
    assert run(source) == ({"lib": "removed"}, "['mine.py'] /lib/mine.py\n")


def test_reading_falls_back_to_the_shells_folder(run):
    source = """
        print(open("log.csv").read(), Path("only.txt").read_text(), os.listdir("data"))
        print(open(os.path.abspath("only.txt")).read())
    """
    assert run(source) == ({}, "drive shell only ['keep.txt']\nshell only\n")


@pytest.mark.parametrize(
    "attempt",
    [
        "os.remove('only.txt')",
        "open('only.txt', 'r+').write('x')",
        "os.rename('only.txt', 'mine')",
        "shutil.rmtree('data')",
        "shutil.rmtree('../data')",
        "[os.remove(entry.path) for entry in os.scandir('data')]",
        "os.unlink('keep.txt', dir_fd=os.open('../data', os.O_RDONLY))",
        "open('../log.csv', 'w')",
        "open('/../log.csv', 'w')",
        "open('link/keep.txt', 'w')",
        "os.chdir('..'); os.truncate('log.csv', 0)",
        "os.chdir('data'); os.remove('keep.txt')",
    ],
)
def test_no_name_leads_out_of_the_drive(run, attempt):
    _, printed = run(attempt, status=1)
    assert printed.splitlines()[-1].startswith(("FileNotFoundError", "PermissionError"))


def test_a_folder_that_only_the_shell_has_is_made_on_the_drive(run):
    changed, _ = run("os.path.isdir('data') or os.mkdir('data')\nopen('data/new.txt', 'w')")
    assert changed["data/new.txt"] == "created"


def test_a_child_process_and_a_thread_that_outlives_the_run(run, tmp_path):
    run("""
        import threading
        os.system("echo child > log.csv")
        def scribble():
            while True:
                try:
                    open("only.txt", "w").close()
                except BaseException:
                    pass
        threading.Thread(target=scribble, daemon=True).start()
    """)
    assert (tmp_path / "proj/log.csv").read_text() == "child\n"


def test_temporary_files_work_and_are_not_listed(run):
    source = """
        import tempfile
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a").write_text("a")
        open(os.devnull, "w").write("a")
    """
    changed, printed = run(source)
    assert not printed and all(name.startswith("/tmp") for name in changed)


def test_the_text_summary_names_the_files(program):
    assert "created       new.txt" in sk6812("run", program("open('new.txt', 'w')")).stdout


@pytest.mark.parametrize("name", ["code.py", "alias.gif", "helper.py"])
def test_the_gif_never_overwrites_the_program(program, tmp_path, name):
    path = program("SK6812(board.D5, 1).fill(1)")
    os.link(path, tmp_path / "alias.gif")
    (tmp_path / "helper.py").write_text("SK6812")
    done = sk6812("run", path, "--gif", tmp_path / name)
    assert done.returncode == 2 and "would overwrite" in done.stderr
    assert "SK6812" in (tmp_path / name).read_text()


def test_a_huge_file_is_refused_unread(tmp_path):
    with open(tmp_path / "code.py", "wb") as file:
        file.truncate(2**31)
    done = sk6812("run", tmp_path / "code.py")
    assert done.returncode == 2 and "over 16 MB" in done.stderr


def test_an_edit_that_keeps_a_files_size_is_seen(run, tmp_path):
    assert run("open('log.csv', 'r+').write('DRIVE')") == ({"log.csv": "changed"}, "")
    assert (tmp_path / "proj/log.csv").read_text() == "DRIVE"


@pytest.mark.parametrize("name", ["/lib/a.py", "//lib/a.py", "/./lib/a.py", "/LIB/a.py"])
def test_lib_is_the_drives_even_if_it_has_none(tmp_path, name):
    """Only the name is looked up, so a failure here writes nothing."""
    path = Drive(str(tmp_path / "code.py")).to_change(name, through_link=True)
    assert path.lower() == str(tmp_path / "lib/a.py").lower()


def test_a_link_can_be_copied_as_a_link(run, tmp_path):
    assert run("shutil.copy2('link', 'copy', follow_symlinks=False)") == ({"copy": "created"}, "")
    assert os.readlink(tmp_path / "proj/copy") == str(tmp_path / "data")


@pytest.mark.parametrize("way_out", ["'/'", "'..'", "os.path.dirname(__file__)"])
def test_leaving_a_working_folder_that_was_removed(run, way_out):
    source = f"os.mkdir('a'); os.chdir('a'); os.rmdir('/a'); os.chdir({way_out})"
    assert run(source + "; print(open('log.csv').read())") == ({}, "drive\n")
