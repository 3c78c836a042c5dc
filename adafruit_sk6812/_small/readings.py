# SPDX-License-Identifier: MIT
"""Reading a small strip's properties. Some are worked out only now."""

if False:
    from . import State


def read(state: "State", name: str) -> object:
    if name == "brightness_ceiling":
        from .._stages.ceiling import ceiling

        return ceiling(state["runs"], state)
    if name in ("current_ma", "worst_case_current_ma"):
        from .._stages.current import PER_MA, load, rates

        idle, groups = rates(state["runs"], worst=name != "current_ma")
        return (idle + (load(groups, state["frame"]) if state["frame"] else 0)) / PER_MA
    return state.get(name, {"gamma": 1.0, "auto_white": False}.get(name))
