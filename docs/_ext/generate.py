# SPDX-License-Identifier: MIT
"""A Sphinx extension that writes the tables, pictures and command output into _generated/."""

from __future__ import annotations

import csv
import io
import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

import charts
import close_ups
import packages
import systems
import tables
import wiring
from docutils import nodes

from adafruit_sk6812 import MINI_HS

DOCS = Path(__file__).parents[1]
COMMANDS = {
    "plan": "plan side-a 60 --budget 2A --host pi4",
    "plan-panel": "plan side-a 1024 --strands 8 --budget 8A --host pico",
    "plan-cell": "plan side-a 8 --supply lipo",
    "plan-rgbw": "plan rgbw 60 --budget 2A",
    "plan-supply": "plan rgbw 120 side-a 45 mini-e 20 --budget 4A --host pico",
    "plan-sacn": "plan side-a 340 --budget 4A",
    "run": "run examples/sk6812_plain_neopixel.py --part side-a --strict --seconds 2",
    "run-press": "run examples/sk6812_button.py --press D2@1 --press D2@2.5 --seconds 4",
    "run-json": "run examples/sk6812_plain_neopixel.py --part side-a --json --seconds 2",
}


def _csv(rows: list[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _transcript(line: str) -> str:
    command = [sys.executable, "-m", "adafruit_sk6812", *shlex.split(line)]
    environment = {**os.environ, "COLUMNS": "84", "NO_COLOR": "1", "TERM": "dumb"}
    done = subprocess.run(command, cwd=DOCS.parent, env=environment, capture_output=True, text=True)
    if done.stderr:
        raise RuntimeError(f"sk6812 {line}: {done.stderr}")
    return f"$ sk6812 {line}\n" + "".join(row.rstrip() + "\n" for row in done.stdout.splitlines())


def pictures() -> dict[str, str]:
    artists = wiring, systems, close_ups, charts, packages
    return {f"{name}.svg": svg for each in artists for name, svg in each.all_pictures().items()}


def write_all(app: Any) -> None:
    files = {f"{name}.csv": _csv(rows) for name, rows in tables.all_tables().items()}
    files.update(pictures())
    files.update({f"{name}.txt": _transcript(line) for name, line in COMMANDS.items()})
    (DOCS / "_generated").mkdir(exist_ok=True)
    for name, text in files.items():
        (DOCS / "_generated" / name).write_text(text, encoding="utf-8")


def name_the_default_part(*event: Any) -> tuple[str, str] | None:
    """Signatures say MINI_HS, as a program would, and not its part number."""
    *_, signature, returns = event
    return (signature.replace(repr(MINI_HS), "MINI_HS"), returns) if signature else None


def link_to_pages(app: Any, page: nodes.document) -> None:
    """Pages link by file, so that the link works on a code host, which shows no included text."""
    for link in list(page.findall(nodes.reference)):
        if "../examples/" in link.get("refuri", ""):  # Here the program follows its name.
            link.replace_self(nodes.literal(text=link.astext()))
        elif "://" not in link.get("refuri", "://"):
            link["refuri"] = link["refuri"].replace(".rst", ".html")


def setup(app: Any) -> None:
    app.connect("autodoc-process-signature", name_the_default_part)
    app.connect("builder-inited", write_all)
    app.connect("doctree-read", link_to_pages)


if __name__ == "__main__":  # `make pictures`: those that a code host must show are committed.
    drawn = pictures()
    for path in (DOCS / "images").glob("*.svg"):
        path.write_text(drawn[path.name], encoding="utf-8")
