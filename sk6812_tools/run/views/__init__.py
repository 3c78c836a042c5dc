# SPDX-License-Identifier: MIT
"""What the user sees of a run."""
