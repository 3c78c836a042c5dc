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


def pi_program(model, body, root=True):
    """``body`` on a fresh Pi, where ``sent()`` lists the frames that have reached a pin.

    For the details, a Pi 5 has a ``log``, and an earlier one a ``chip``.
    """
    if model == 5:
        rig = """
            from tests.rig import raspberry_pi
            log = raspberry_pi.pretend(5)
            sent = lambda: [event[1] for event in list(log) if event[0] == "frame"]
        """
    else:
        rig = f"""
            from tests.rig import bcm283x
            chip = bcm283x.pretend({model}, root={root})
            sent = lambda: [frame.data for frame in chip.frames()]
        """
    imports = "import board\nfrom adafruit_sk6812 import SK6812\n"
    return textwrap.dedent(rig) + imports + textwrap.dedent(body)


def on_pi(model, body, root=True):
    """What that program prints."""
    return python(pi_program(model, body, root))


def sk6812(*arguments, **extra):
    return run(sys.executable, "-m", "adafruit_sk6812", *arguments, **extra)
