"""A stand-in for a signal, which comes at a line that the test chooses."""

import contextlib
import sys


@contextlib.contextmanager
def handler_at_line(count, handler, paths=("adafruit_sk6812",)):
    """Run it before that one of the lines of files with any of ``paths`` in their name.

    This gives a list, which stays empty if there were too few lines for the handler to come.
    """

    def trace(frame, event, _):
        nonlocal count
        count -= event == "line" and any(path in frame.f_code.co_filename for path in paths)
        if count == 0:
            count = -1
            came.append(True)
            handler()
        return trace

    before, came = sys.gettrace(), []
    sys.settrace(trace)
    try:
        yield came
    finally:
        sys.settrace(before)
