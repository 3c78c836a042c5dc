# SPDX-License-Identifier: MIT
"""What we know of each Linux host. No board gets this folder. Start reading at choose.py."""
