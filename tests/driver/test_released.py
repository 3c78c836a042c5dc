"""A program written for an earlier release still sends the same bytes."""

from pathlib import Path

from .. import released


def test_the_same_frames_reads_and_currents(pytestconfig):
    recorded = Path(released.__file__).with_suffix(".txt").read_text().split()
    assert [released.digest(seed, pytestconfig.wire.frames) for seed in released.SEEDS] == recorded
