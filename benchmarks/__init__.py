"""Run with `make bench`. docs/performance.rst holds the figures and the method."""
