"""The commands that run in this process: plan, as JSON and in words, and install."""

import json
import os

import pytest

from sk6812_tools.cli import main


@pytest.fixture
def plan(capsys):
    def ask(*arguments):
        assert main(["plan", *map(str, arguments), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return ask


@pytest.fixture
def words(capsys):
    def ask(*arguments):
        assert main(["plan", *map(str, arguments)]) == 0
        return " ".join(capsys.readouterr().out.split())

    return ask


@pytest.fixture
def backups(tmp_path, monkeypatch):
    """Where `sk6812 install` keeps its copies."""
    (tmp_path / "home").mkdir()
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    return tmp_path / "home/sk6812-backups"


@pytest.fixture
def install(capsys, monkeypatch, backups):
    """Runs it, and returns what it printed. Or after a failure, the error."""
    monkeypatch.setattr(os, "sync", lambda: None)  # It would wait for this computer's disks.

    def run(*arguments, status=0):
        assert main(["install", *map(str, arguments)]) == status
        out, err = capsys.readouterr()
        assert bool(err) == bool(status)
        return err if status else out

    return run
