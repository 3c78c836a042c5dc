"""Python in a process of its own, on this PC as it really is."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[2]


def environment(**extra):
    steering = ("BLINKA_", "SPI_BUFSIZE", "NO_COLOR", "FORCE_COLOR", "COLUMNS", "LINES", "PYTEST_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(steering)}
    return {**kept, **extra}


def run(*command, cwd=ROOT, timeout=180, **extra):
    return subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=environment(**extra),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=timeout,
    )


def python(source, **extra):
    """What ``source`` prints. It must exit cleanly."""
    done = run(sys.executable, "-c", textwrap.dedent(source), **extra)
    assert done.returncode == 0, f"exit {done.returncode}\n{done.stdout}{done.stderr}"
    return done.stdout


def sk6812(*arguments, **extra):
    return run(sys.executable, "-m", "adafruit_sk6812", *arguments, **extra)
