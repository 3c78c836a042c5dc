# SPDX-License-Identifier: MIT
"""Lets help() and the manual list the keywords that a class passes on as ``**keywords``."""

import inspect
from typing import Any


def show_every_keyword(child: Any, parent: Any) -> None:
    signature = inspect.signature(child.__init__)
    own = list(signature.parameters.values())
    inherited = inspect.signature(parent.__init__).parameters.values()
    positional = [each for each in own if each.kind is each.POSITIONAL_OR_KEYWORD]
    keywords = [each for each in list(inherited) + own if each.kind is each.KEYWORD_ONLY]
    child.__init__.__signature__ = signature.replace(parameters=positional + keywords)
