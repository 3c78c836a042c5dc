# SPDX-License-Identifier: MIT
"""Running the program: its start, its children, its signals and its end.

A program may be up to 16 MB. It may handle Ctrl-C or SIGTERM itself, and then has one second to
end. A child that is still running at the end is stopped.
"""
