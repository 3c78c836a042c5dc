"""The real software stack, with only the hardware replaced."""
