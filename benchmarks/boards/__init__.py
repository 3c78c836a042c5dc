"""Time and heap on real firmware. The on_board files run inside the emulator."""
