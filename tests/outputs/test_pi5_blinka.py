"""SK6812 on Blinka's real back end for a Pi 5, on both kinds of kernel."""

import errno
import sys

import pytest

from ..rig import rp1
from ..rig.pis import on_pi_5, shown

both_kernels = pytest.mark.parametrize("kernel", rp1.KERNELS)
# Opens the device as another program would, and takes that many state machines or instructions.
HOG = """
        import fcntl, os, struct
        def hog(machines=0, instructions=0):
            file = os.open("/dev/pio0", os.O_RDWR)
            for _ in range(machines):
                fcntl.ioctl(file, 0x40026614, bytearray(32))
            if instructions:
                program = struct.pack("34H", instructions, 0xFFFF, *[0xE021] * 32)
                fcntl.ioctl(file, 0x4044660B, bytearray(program))
            return file
"""


@pytest.mark.skipif(sys.version_info < (3, 11), reason="the back end needs Python 3.11")
def test_the_rig_shows_the_faults_of_plain_neopixel():
    source = """if True:
        import board, neopixel
        long, short = neopixel.NeoPixel(board.D18, 9000), neopixel.NeoPixel(board.D13, 30)
        long.fill(0xFFFFFF)
        short.show()
    """
    seen = rp1.run(source, kernel="queues")
    assert {"reconfigured", "a state machine was restarted during a frame"} <= set(seen.faults)
    assert any(shown(seen, 13))


@both_kernels
@pytest.mark.parametrize("kind", ["SK6812", "NeoPixel"])
def test_each_pin_gets_its_own_bytes_and_the_size_is_set_once(kernel, kind):
    body = f"""
        from neopixel import NeoPixel
        long = {kind}(board.D18, 200)
        short = SK6812(board.D13, 30, variant="side-a", max_current_ma=300)
        for level in range(1, 5):
            long.fill(0xFFFFFF)
            short.fill((level,) * 3)
    """
    seen = on_pi_5(kernel, body)
    assert shown(seen, 18) == [bytes([255] * 600)] * 4
    assert shown(seen, 13) == [bytes([level] * 90) for level in range(1, 5)]
    assert [call[3] for call in seen.calls if call[0] == "config_xfer"] == [600]


def test_a_neopixel_frame_from_before_our_first_strip_stays_on_its_pin():
    body = """
        from neopixel import NeoPixel
        theirs = NeoPixel(board.D18, 9000)
        theirs.fill(0xFFFFFF)
        SK6812(board.D13, 9000).show()
    """
    seen = on_pi_5("queues", body)
    assert (shown(seen, 18), shown(seen, 13)) == ([bytes([255] * 27000)], [b""])


@both_kernels
@pytest.mark.parametrize("n", [1, 30, 60, 1024])
def test_every_quick_frame_latches_and_with_leaves_it_dark(kernel, n):
    body = f"""
        with SK6812(board.D18, {n}) as p:
            for level in range(1, 9):
                p.fill((level,) * 3)
    """
    wanted = [bytes([level] * 3 * n) for level in range(1, 9)] + [b""] * 2
    assert shown(on_pi_5(kernel, body), 18) == wanted


def test_a_slow_write_is_not_taken_for_one_that_waited():
    body = """
        import time, adafruit_raspberry_pi5_neopixel_write as back_end
        write, is_slow = back_end.neopixel_write, iter([True, True, False, True, False])
        def slowly(pin, data):
            time.sleep(0.06 * next(is_slow))
            write(pin, data)
        back_end.neopixel_write = slowly
        p = SK6812(board.D18, 1000)
        for level in range(1, 6):
            p.fill((level,) * 3)
    """
    assert shown(on_pi_5("queues", body), 18) == [bytes([v] * 3000) for v in range(1, 6)]


def test_on_a_kernel_that_waits_a_lone_strip_is_not_held_back():
    body = """
        import time
        from unittest import mock
        p = SK6812(board.D18, 300)
        for _ in range(30):
            p.show()
        with mock.patch.object(time, "sleep") as sleep:
            p.show(), p.show()
        print(sleep.call_count)
    """
    assert on_pi_5("waits", body).stdout == "0\n"


@both_kernels
def test_a_short_strip_leaves_the_rest_of_a_long_one_on_its_pin(kernel):
    body = """
        SK6812(board.D18, 4).fill((1, 1, 1))
        SK6812(board.D18, 1).fill((2, 2, 2))
    """
    assert shown(on_pi_5(kernel, body), 18)[-1] == bytes([2] * 3 + [1] * 9)


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
@pytest.mark.parametrize("before", ["", "SK6812(board.D5, 4)"])
def test_a_pin_that_neopixel_has_released_lights_again(kind, before):
    body = f"""
        import neopixel, time
        {before}
        theirs = neopixel.NeoPixel(board.D18, 4)
        theirs.show()
        time.sleep(0.01)
        theirs.pin.deinit()
        {kind}(board.D18, 4).fill((1, 1, 1))
    """
    assert shown(on_pi_5("waits", body), 18)[-1] == bytes([1] * 12)


@pytest.mark.parametrize("hogged", ["machines=4", "instructions=29"])
@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_a_full_pio_is_an_error_and_not_the_end_of_the_process(kind, hogged):
    body = f"""{HOG}
        early, other = SK6812(board.D13, 1), hog({hogged})
        for attempt in early.show, lambda: {kind}(board.D18, 1):
            try:
                attempt()
            except RuntimeError as error:
                print(error)
    """
    lines = on_pi_5("waits", body).stdout.splitlines()
    assert len(lines) == 2 and all("other programs" in line for line in lines)


@pytest.mark.parametrize("imports", ["", "import neopixel"])
@pytest.mark.parametrize(
    ("code", "fix"), [(errno.ENOENT, "rpi-eeprom-update -a"), (errno.EACCES, 'SUBSYSTEM=="*-pio"')]
)
def test_a_device_that_cannot_be_opened_fails_at_once_with_its_own_fix(code, fix, imports):
    body = f"""
        {imports}
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        for attempt in PixelStrip(1, 18).begin, lambda: SK6812(board.D18, 1):
            try:
                attempt()
            except RuntimeError as error:
                print(error)
    """
    first, second = on_pi_5("waits", body, open_error=code).stdout.splitlines()
    assert fix in first and first == second


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_the_longest_strip_lights_and_a_longer_is_refused(kind):
    body = f"""
        try:
            {kind}(board.D18, 21845)
        except ValueError as error:
            print(error)
        {kind}(board.D18, 21844).fill((1, 1, 1))
    """
    seen = on_pi_5("queues", body)
    assert "at most 65532 bytes" in seen.stdout and shown(seen, 18) == [bytes([1] * 65532)]


@both_kernels
def test_a_second_thread_may_show_another_pin(kernel):
    """Blinka's back end would end in a segfault."""
    body = """
        import threading
        a, b = SK6812(board.D18, 4), SK6812(board.D21, 4)
        b.fill((1, 1, 1)), a.fill((1, 1, 1))
        thread = threading.Thread(target=lambda: (b.fill((2, 2, 2)), a.fill((2, 2, 2))))
        thread.start(), thread.join()
        b.fill((3, 3, 3)), a.fill((3, 3, 3))
    """
    seen = on_pi_5(kernel, body)
    assert shown(seen, 18) == shown(seen, 21) == [bytes([level] * 12) for level in (1, 2, 3)]


def test_without_its_back_end():
    body = """
        import sys
        sys.modules["adafruit_raspberry_pi5_neopixel_write"] = None
        try:
            SK6812(board.D18, 1)
        except RuntimeError as error:
            print(error)
    """
    message = on_pi_5("waits", body).stdout
    assert "Pi5-Neopixel" in message and "SK6812_SPI" in message
