"""Frame rates on a model of each Raspberry Pi, and CPython's own time."""
