# SPDX-License-Identifier: MIT
"""``while`` loops that only spin, and so would hold the virtual clock still for ever.

Each one in the program's own files gets a call at the start of its body.
"""

from __future__ import annotations

import ast
import builtins
from importlib.machinery import SourceFileLoader
from typing import Any

from ..drive.drive import Drive
from ..patcher import Patcher
from .clock import VirtualClock

_HOOK = "__sk6812_lap__"
_LAPS, _LAPS_S = 100, 0.001  # So many laps with the clock standing still take this long.


def _kind(loop: ast.While) -> str:
    steps = [step.value if isinstance(step, ast.Expr) else step for step in loop.body]
    if not all(isinstance(step, (ast.Pass, ast.Continue, ast.Constant)) for step in steps):
        return "works"
    if isinstance(loop.test, ast.Constant):
        return "never ends"  # `while True: pass` is how many programs keep their LEDs lit.
    return "works" if any(isinstance(node, ast.Call) for node in ast.walk(loop.test)) else "waits"


def add_laps(source: str, path: str) -> ast.Module:
    tree = ast.parse(source, path)
    for loop in ast.walk(tree):
        if isinstance(loop, ast.While):
            lap = ast.Call(ast.Name(_HOOK, ast.Load()), [ast.Constant(_kind(loop))], [])
            loop.body.insert(0, ast.copy_location(ast.Expr(lap), loop.test))
    return ast.fix_missing_locations(tree)


def install(patcher: Patcher, clock: VirtualClock, drive: Drive) -> None:
    get_code = SourceFileLoader.get_code
    laps = since_ns = 0

    def lap(kind: str) -> None:
        nonlocal laps, since_ns
        if kind == "never ends":
            clock.wait_for_ever()
        if clock.ns != since_ns:
            laps, since_ns = 0, clock.ns
        laps += 1
        # Work takes no time, unless it could be waiting for another thread.
        if laps % _LAPS == 0 and (kind == "waits" or clock.others_could_run()):
            clock.spend(_LAPS_S)

    def get_code_with_laps(loader: SourceFileLoader, name: str) -> Any:
        if not drive.is_own_code(loader.path):
            return get_code(loader, name)
        tree = add_laps(loader.get_source(name) or "", loader.path)
        return compile(tree, loader.path, "exec", dont_inherit=True)

    patcher.set(builtins, _HOOK, lap)
    patcher.set(SourceFileLoader, "get_code", get_code_with_laps)
