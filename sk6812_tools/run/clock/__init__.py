# SPDX-License-Identifier: MIT
"""The program's time, real or virtual.

Virtual time starts at noon today, and `random` starts from the same seed every time. It moves by
each wait, by each frame's time on the wire, and by 0.1 ms for each look at it or at an input.
Computing takes no time. Threads take turns, and their sleeps overlap. A `while` loop that may be
waiting for another thread takes 10 microseconds a lap. `signal.alarm` and `setitimer` keep real
time: they end a `signal.pause()`, but a virtual sleep does not bring them nearer.
"""
