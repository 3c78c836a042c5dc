"""A PixelStrip in a server: beside another process, in a container, and with forked workers."""

import pytest

from ..rig.pis import on_pi
from ..rig.rp1 import KERNELS

IMPORT = """
        import digitalio, os
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        def lit(gpio, level, n=4):
            strip = PixelStrip(n, gpio)
            strip.begin()
            strip[:] = level * 0x010101
            strip.show()
            strip.sk6812.wait()
            return strip
        levels = lambda: [(frame.pin, frame.data[0]) for frame in chip.frames()]
"""
# To Linux, a line that this process holds is as busy as one that another does.
HELD = """
        held = digitalio.DigitalInOut(board.D18)
"""
NO_CHIP = """
        from adafruit_blinka.microcontroller.generic_linux import raspberry_pi_pin as pins
        pins._chip_paths = list
        pins.Pin._open_chip = lambda pin: pins._find_chip(pin.id)
"""
unclaimable = pytest.mark.parametrize("cause", [HELD, NO_CHIP], ids=["held", "no gpiochip"])


@unclaimable
@pytest.mark.parametrize("model", [4, *KERNELS])
def test_it_starts_with_no_claim_on_its_pin(model, cause):
    body = """
        strip, other = lit(18, 5), lit(13, 6)
        strip.sk6812.deinit()
        lit(18, 7)
        print([level for pin, level in levels() if pin == 18 and level])
    """
    assert on_pi(model, IMPORT + cause + body) in ("[5, 7]\n", "[5, 5, 7]\n")


@unclaimable
@pytest.mark.parametrize(
    "steps",
    [
        "a = lit(18, 5); lit(12, 6)",
        "lit(18, 5).sk6812.deinit(); lit(12, 6)",
        "a = lit(12, 6); b = lit(18, 5); a.show()",
        "a = lit(18, 5); import neopixel; neopixel.NeoPixel(board.D12, 4).fill(0x060606)",
    ],
)
def test_a_pin_with_no_claim_never_shows_another_strips_bytes(cause, steps):
    body = f"""
        try:
            {steps}
        except (RuntimeError, ValueError) as error:
            print(error)
        assert levels() and not {{(18, 6), (12, 5)}} & set(levels())
    """
    assert "GPIO" in on_pi(4, IMPORT + cause + body)


@pytest.mark.parametrize("model", [4, "waits"])
@pytest.mark.parametrize(
    ("cause", "words"),
    [(HELD, ["GPIO 18", "another program", "reloader"]), (NO_CHIP, ["--device /dev/gpiochip0"])],
)
def test_sk6812_says_why_it_cannot_have_its_pin(model, cause, words):
    body = """
        try:
            SK6812(board.D18, 4)
        except (OSError, RuntimeError) as error:
            print(error)
    """
    message = on_pi(model, IMPORT + cause + body)
    assert all(each in message for each in words)


@pytest.mark.parametrize(("user", "fix"), [(0, "--device /dev/vcio"), (1000, "as root (sudo)")])
def test_root_in_a_container_is_told_which_devices_to_pass_in(user, fix):
    body = f"""
        os.geteuid = lambda: {user}
        try:
            lit(18, 1)
        except RuntimeError as error:
            print(error)
    """
    assert fix in on_pi(4, IMPORT + body, root=False)


def test_with_no_root_the_error_has_the_whole_command():
    body = """
        import sys
        os.geteuid = lambda: 1000
        sys.executable, sys.argv = "/home/pi/my leds/python", ["a.py", "-c"]
        try:
            SK6812(board.D18, 1).show()
        except RuntimeError as error:
            print(error)
    """
    assert "`sudo '/home/pi/my leds/python' a.py -c`" in on_pi(4, IMPORT + body, root=False)


def test_a_forked_worker_takes_no_memory_from_the_gpu():
    body = """
        strips = [PixelStrip(60, 18), PixelStrip(30, 13), PixelStrip(9, 21)]
        for strip in strips:
            strip.begin()
        before = chip.blocks_held
        for strip in strips:
            if not os.fork():
                strip[:] = 0x050505
                strip.show()
                strip.sk6812.wait()
                print(chip.blocks_held - before, levels()[-1], flush=True)
                os.kill(os.getpid(), 9)
            os.wait()
    """
    assert on_pi(4, IMPORT + body).splitlines() == ["0 (18, 5)", "0 (13, 5)", "0 (21, 5)"]


def test_a_strip_that_has_only_begun_is_sent_nothing():
    body = """
        waiting = PixelStrip(9, 13)
        waiting.begin()
        lit(18, 5)
        print(levels())
    """
    assert on_pi(4, IMPORT + body) == "[(18, 5)]\n"


@pytest.mark.parametrize("make", ["lit(10, 5, n).sk6812", "SK6812(board.D10, n, bpp=3 + n % 2)"])
def test_gpio_10_gets_a_transfer_that_linux_sends_by_dma(make):
    body = f"""
        for n in range(1, 10):
            with {make} as pixels:
                pixels.fill((5,) * pixels.bpp)
                pixels.show()
                assert sent()[-1].rstrip(bytes(1)) == bytes([5]) * pixels.bpp * n
        print(min(len(each.words) for each in chip.transfers))
    """
    assert on_pi(4, IMPORT + body) == "96\n"


@pytest.mark.parametrize("model", [4, "waits"])
def test_it_lights_beside_a_games_own_board_py(model, tmp_path):
    (tmp_path / "board.py").write_text("raise SystemExit('This is the game.')")
    body = f"""
        import sys
        for name in [name for name in sys.modules if name.startswith(("board", "adafruit_sk"))]:
            del sys.modules[name]
        sys.path.insert(0, {str(tmp_path)!r})
        {IMPORT}
        lit(18, 5), lit(21, 6)
        print(levels())
    """
    assert on_pi(model, body) == "[(18, 5), (21, 6)]\n"
