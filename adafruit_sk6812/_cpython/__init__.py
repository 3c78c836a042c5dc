# SPDX-License-Identifier: MIT
"""CPython's subclasses of the classes in _pipeline/, which are locked, and quick.

A board never loads them. Adafruit's bundle builder compiles them all the same, so they keep to
syntax that mpy-cross takes.

To save heap, a board imports some files only when a frame or a reading first needs them. Here they
are loaded early, as a signal handler that interrupted such an import would find a file half loaded.
"""

import inspect

ARRAY_AS_INDEX = (
    "A pixel's number must be one whole number, or a slice, and this is an array. Keep your colors "
    "in an array of your own, change that, and then assign all of it to the slice [:]."
)


def show_every_keyword(child: type, parent: type, but: tuple = ()) -> None:
    """Let help() and the manual list the keywords that a class passes on as ``**keywords``."""
    constructor = vars(child)["__init__"]
    signature = inspect.signature(constructor)
    own = list(signature.parameters.values())
    parents = inspect.signature(parent).parameters.values()
    inherited = [each for each in parents if each.name not in but]
    positional = [each for each in own if each.kind is each.POSITIONAL_OR_KEYWORD]
    keywords = [each for each in inherited + own if each.kind is each.KEYWORD_ONLY]
    constructor.__signature__ = signature.replace(parameters=positional + keywords)
