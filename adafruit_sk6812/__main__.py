# SPDX-License-Identifier: MIT
"""``python -m adafruit_sk6812``: the same as the ``sk6812`` command."""

if __name__ == "__main__":
    import sys

    from sk6812_tools.cli import main

    sys.exit(main())
