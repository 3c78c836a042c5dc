"""SK6812_DMA, and mixes of strips, on the real C driver. Each case is a fresh Pi."""

import textwrap

import pytest

from ..rig.pis import on_pi

PRELUDE = """
import atexit, os, sys, threading, time
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.rpi_ws281x import PixelStrip

def shown(gpio):
    "Each frame on a pin, without the zeros that fill its last word."
    return [frame.data.rstrip(bytes(1)) for frame in chip.frames() if frame.pin == gpio]

def gray(level, n):
    return bytes([level]) * 3 * n

def pixel_strip(pin, n):
    strip = PixelStrip(n, pin.id)
    strip.begin()
    strip.sk6812.auto_write = True
    return strip.sk6812
"""


def pi(body, model=4):
    return on_pi(model, PRELUDE + textwrap.dedent(body))


@pytest.mark.parametrize("model", [3, 4])
@pytest.mark.parametrize("gpio", [10, 12, 13, 18, 19, 21])
def test_every_frame_goes_out_whole_however_quickly_they_come(model, gpio):
    body = f"""
        for n in (1, 2, 3, 4, 301):
            chip.transfers.clear()
            with SK6812_DMA(board.D{gpio}, n, variant="side-a") as p:
                for level in range(170, 190):
                    p.fill((level,) * 3)
            assert shown({gpio}) == [gray(min(v, 178), n) for v in range(170, 190)] + [b""] * 2
            assert len(chip.frames()) == 22 and not chip.faults()
        print(chip.starts, chip.blocks_held)
    """
    assert pi(body, model) == "5 0\n"


def test_the_rig_sees_the_original_tear_its_frames():
    body = """
        import rpi_ws281x
        strip = rpi_ws281x.PixelStrip(2000, 18)
        strip.begin()
        for level in range(1, 9):
            strip[1999] = level
            strip.show()
        print(any(frame.torn for frame in chip.faults()))
    """
    assert pi(body) == "True\n"


def test_show_returns_early_and_wait_lets_other_threads_run():
    body = """
        # The driver's own wait keeps the GIL. It sleeps only if it is asked before the frame ends.
        p = SK6812_DMA(board.D18, 3000)
        p.show()
        import _rpi_ws281x as ws
        wait, early, returned = ws.ws2811_wait, [], []
        def spy(driver):
            early.append(time.monotonic() < chip.frames()[-1].end)
            return wait(driver)
        ws.ws2811_wait = spy
        for _ in range(5):
            p.show()
            returned.append(time.monotonic() < chip.frames()[-1].end)
        p.wait()
        print(any(returned), early, time.monotonic() > chip.frames()[-1].end + bcm283x.RESET_S)
    """
    assert pi(body) == f"True {[False] * 5} True\n"


@pytest.mark.parametrize(("first", "second"), [(18, 13), (19, 12)])
def test_two_pins_go_out_together(first, second):
    body = f"""
        p = SK6812_DMA(board.D{first}, 14, second_pin=board.D{second}, pixel_order="RGB")
        p[:] = bytes(range(1, 43))
        a, b = chip.frames()
        print(shown({first}) == [bytes(range(1, 22))], shown({second}) == [bytes(range(22, 43))])
        print(a.start == b.start)
    """
    assert pi(body).split() == ["True"] * 3


def test_run_shows_each_half_on_its_pin(program, summary):
    body = """
        from adafruit_sk6812.dma import SK6812_DMA
        pixels = SK6812_DMA(board.D18, 4, second_pin=board.D13, variant=SIDE_A)
        pixels[:] = [0x010000, 0x020000, 0x030000, 0xFFFFFF]
        pixels.wait()
    """
    report = summary(program(body), "--strict")
    assert [(each["pin"], each["frames"], each["last_frame"]) for each in report["strips"]] == [
        ("D18", 1, ["010000", "020000"]),
        ("D13", 1, ["030000", "b2b2b2"]),
    ]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("board.D18, 4, second_pin=board.D12", "the other D13 or D19"),
        ("board.D18, 4, second_pin=board.D21", "the other D13 or D19"),
        ("board.D18, 4, second_pin=board.D18", "same as the first"),
        ("board.D18, 5, second_pin=board.D13", "twice the length"),
        ("board.D18, 4, second_pin=13", "from the board module"),
        ("board.D18, 7276, second_pin=board.D13", "at most 3637"),
        ("board.D17, 4", "Use D12, D13"),
        ("board.D18, 4, dither=True", "SK6812_PIO"),
    ],
)
def test_bad_input_names_the_fix_and_holds_nothing(arguments, words):
    body = f"""
        import digitalio
        try:
            with SK6812_DMA({arguments}) as p:
                p.show()
        except (TypeError, ValueError, RuntimeError) as error:
            print(error)
        held = [digitalio.DigitalInOut(pin) for pin in (board.D13, board.D17, board.D18)]
        assert not sent() and not chip.blocks_held
    """
    assert words in pi(body)


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA", "pixel_strip"])
@pytest.mark.parametrize("handler", ["", "first", "last"])
def test_the_last_frame_ends_and_all_is_released_at_exit(kind, handler):
    body = f"""
        def report():
            ended = time.monotonic() > chip.frames()[-1].end
            print(shown(18)[-1] == gray({2 if handler else 1}, 900), chip.faults(), ended)
            print(chip.blocks_held)
        atexit.register(report)
        off = lambda: p.fill((2, 2, 2))
        {"atexit.register(off)" if handler == "first" else ""}
        p = {kind}(board.D18, 900)
        {"atexit.register(off)" if handler == "last" else "" if handler else "p = [p]"}
        {"p.fill((1, 1, 1))" if handler else "p.pop().fill((1, 1, 1))  # And it is dropped."}
    """
    assert pi(body) == "True [] True\n0\n"


def test_a_daemon_thread_does_not_start_the_driver_again_at_exit():
    body = """
        def report():
            starts = chip.starts
            time.sleep(0.1)
            print(chip.starts - starts, chip.blocks_held)
            p.deinit()
        atexit.register(report)
        p = SK6812_DMA(board.D18, 30)
        def loop():
            try:
                while True:
                    p.fill(5)
            except ValueError:
                pass
        threading.Thread(target=loop, daemon=True).start()
        p.fill(5)
    """
    assert pi(body) == "0 0\n"


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_a_child_that_exits_leaves_its_parents_driver_running(kind):
    body = f"""
        p = {kind}(board.D18, 40)
        p.fill((1, 1, 1))
        if not os.fork():
            sys.exit()
        os.wait()
        p.fill((2, 2, 2))
        p.deinit()
        print(shown(18)[:2] == [gray(1, 40), gray(2, 40)], chip.faults(), chip.starts)
    """
    assert pi(body) == "True [] 1\n"


MIX = """
    strips = {{gpio: kind(getattr(board, f"D{{gpio}}"), gpio) for gpio, kind in {kinds}}}
    def show_all(level):
        for gpio, strip in strips.items():
            strip.fill((gpio, gpio, level))
    show_all(1)
    starts, handlers = chip.starts, atexit._ncallbacks()
    for level in range(2, 12):
        show_all(level)
    for gpio in strips:
        levels = [frame[2] for frame in shown(gpio)]
        assert shown(gpio) == [bytes((gpio, gpio, level)) * gpio for level in levels], gpio
        assert levels == sorted(levels) and set(levels) == set(range(1, 12)), gpio
    assert not chip.faults() and chip.blocks_held <= 2
    print(chip.starts - starts, atexit._ncallbacks() - handlers)
"""


@pytest.mark.parametrize(
    "kinds",
    [
        "(18, SK6812), (13, SK6812)",
        "(19, SK6812_DMA), (21, SK6812), (12, pixel_strip), (10, SK6812)",
        "(21, pixel_strip), (13, pixel_strip), (18, SK6812_DMA)",
    ],
)
def test_a_mix_of_strips_needs_no_restart(kinds):
    assert pi(MIX.format(kinds=f"[{kinds}]")) == "0 0\n"


@pytest.mark.parametrize(
    "kinds",
    [
        "(18, SK6812), (12, SK6812)",
        "(13, SK6812_DMA), (19, pixel_strip), (18, SK6812)",
        "(18, SK6812), (12, NeoPixel)",
        "(12, NeoPixel), (18, SK6812_DMA), (21, SK6812_DMA)",
        "(13, NeoPixel), (18, pixel_strip)",
    ],
)
def test_no_strip_gets_the_bytes_of_one_that_shares_its_channel(kinds):
    body = "    from neopixel import NeoPixel" + MIX.format(kinds=f"[{kinds}]")
    assert pi(body)


def test_the_channel_of_a_neopixel_strip_that_was_lit_first_is_refused():
    body = """
        from neopixel import NeoPixel
        theirs = NeoPixel(board.D12, 4)
        theirs.show()
        try:
            SK6812(board.D18, 4)
        except ValueError as error:
            print(error)
        theirs.deinit()
        SK6812(board.D18, 4).fill((1, 1, 1))
        assert shown(18) == [gray(1, 4)] and not any(shown(12))
    """
    assert "Use D21" in pi(body)


def test_on_one_pin_sk6812_goes_through_neopixel_write():
    body = """
        import neopixel_write
        from unittest import mock
        p, back_end = SK6812(board.D18, 5), neopixel_write._neopixel
        with mock.patch.object(back_end, "neopixel_write", wraps=back_end.neopixel_write) as write:
            p.fill(1)
            with SK6812(board.D21, 5):
                p.fill(2)
            p.fill(3)
        print(write.call_count, sent()[-1] == bytes((0, 0, 3)) * 5)
    """
    assert pi(body) == "2 True\n"


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_a_worker_of_multiprocessing_finishes_its_frame_and_releases_the_driver(kind):
    body = f"""
        import multiprocessing
        def work(leave=os._exit):
            def report(status):
                print(time.monotonic() > chip.frames()[-1].end, chip.blocks_held, flush=True)
                leave(status)
            os._exit = report
            {kind}(board.D18, 2000).fill(1)
        multiprocessing.get_context("fork").Process(target=work).start()
    """
    assert pi(body) == "True 0\n"


def test_cleanup_waits_for_the_last_frame_as_the_originals_does():
    body = """
        strip = PixelStrip(2000, 18)
        strip.begin()
        strip.show()
        strip._cleanup()
        print(time.monotonic() > chip.frames()[-1].end)
    """
    assert pi(body) == "True\n"
