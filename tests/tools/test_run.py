"""sk6812 run: what the virtual LEDs see, and what the summary says."""

import pytest

from ..rig.process import sk6812

NEOPIXEL = "import neopixel\np = neopixel.NeoPixel(board.GP28, 4, auto_write=False)\n"
FOREVER = "p = SK6812(board.D5, 3)\nwhile True:\n p.fill(1)\n time.sleep({})\n"


def test_piped_output_lists_the_wire_among_the_programs_own_lines(program):
    path = program("""
        p = SK6812(board.ANY_NAME, 3, variant=SIDE_A)
        p.fill(0xFFFFFF)
        print("[bold]not markup[/] [/oops] :smile:")
        p.show()
        p[2] = 0x010203
    """)
    done = sk6812("run", path)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines()[:5] == [
        "ANY_NAME frame 1, 77 mA: b2b2b2*3",
        "[bold]not markup[/] [/oops] :smile:",
        "ANY_NAME frame 3, 52 mA: b2b2b2*2 010203",
        "",
        "ANY_NAME: 3 pixels, SK6812SIDE-A-012",
    ]
    assert "77 mA typical, 93 mA at worst" in done.stdout


@pytest.mark.parametrize(
    ("flags", "rows"),
    [
        ([], ["000001 000002", "000003 000004", "000005"]),
        (["--serpentine"], ["000001 000002", "000004 000003", "000005"]),
    ],
)
def test_a_matrix(program, flags, rows):
    done = sk6812("run", program("SK6812(board.D5, 5)[:] = range(1, 6)"), "--width", 2, *flags)
    assert [line.strip() for line in done.stdout.splitlines()[1:4]] == rows


def test_a_wrong_byte_order_shows_as_wrong_colors(program, summary):
    path = program(NEOPIXEL + "p.fill(0xFF0000)\np.show()")
    assert summary(path)["strips"][0]["last_frame"] == ["ff0000"] * 4
    assert summary(path, "--part", "mini-ka-hv")["strips"][0]["last_frame"] == ["00ff00"] * 4


def test_four_bytes_sent_to_a_three_byte_part(program, summary):
    path = program("SK6812(board.D5, 3, bpp=4).fill((255, 0, 0, 0))")
    assert summary(path)["strips"][0]["last_frame"] == ["ff000000"] * 3
    wrong = summary(path, "--part", "mini-hs")["strips"][0]["last_frame"]
    assert wrong == ["ff0000", "0000ff", "000000"]


def test_the_70_percent_rule(program, summary):
    steps = "for c in (0xB2B2B2, 0xFFFF00, 0xB30101, 0xFFFFFF):\n p[2] = p[3] = c\n p.show()"
    path = program(NEOPIXEL + steps)
    assert summary(path, "--strict")["ok"]
    assert not summary(path, "--part", "side-a")["ok"]
    (strip,) = summary(path, "--part", "side-a", "--strict", status=1)["strips"]
    broken = strip["three_color"]
    assert (broken["frames"], broken["first"]["frame"], broken["first"]["pixel"]) == (2, 3, 2)
    assert (strip["peak_current_ma"], strip["peak_worst_case_current_ma"]) == (74.4, 89.4)
    assert "does not apply to this part" in sk6812("run", path).stdout
    text = sk6812("run", path, "--part", "side-a").stdout
    assert "BROKEN in 2 frames, first at frame 3, pixel 2" in text


def test_a_mixed_chain_is_judged_run_by_run(program, summary):
    path = program(
        "SK6812(board.D5, 5, variant=[(MINI_HS, 3), (SIDE_A, 2)], three_color_cap=1).fill(0xFFFFFF)"
    )
    assert summary(path)["strips"][0]["three_color"]["first"]["pixel"] == 3


def test_neopixel_spi_breaks_the_timing_and_ours_does_not(program, summary):
    path = program("""
        import busio, neopixel_spi
        from adafruit_sk6812.spi import SK6812_SPI
        neopixel_spi.NeoPixel_SPI(board.SPI(), 2)[1] = 0x102030
        SK6812_SPI(busio.SPI(board.GP2, MOSI=board.GP3), 2)[1] = 0x102030
    """)
    theirs, ours = summary(path, "--part", "side-a", "--strict", status=1)["strips"]
    assert theirs["last_frame"] == ours["last_frame"] == ["000000", "102030"]
    first = theirs["timing"]["first"]
    assert first["pixel"] == 1
    assert "T1H is 625 ns" in first["problem"] and "reset is 161 us" in first["problem"]
    assert (ours["pin"], ours["timing"]) == ("GP3", {"checked": True, "frames": 0, "first": None})


def test_each_part_is_judged_by_its_own_reset(program, summary):
    path = program("import neopixel_spi\nneopixel_spi.NeoPixel_SPI(board.SPI(), 2, bpp=4).fill(1)")
    (strip,) = summary(path, "--part", "rgbw", "--strict")["strips"]  # 160 us is over its 80.
    assert strip["last_frame"] == ["00000100"] * 2
    assert "must be over 200" in str(summary(path, "--part", "mini e")["strips"][0]["timing"])


def test_every_strand_is_checked(program, summary):
    path = program("""
        from adafruit_sk6812.pio import SK6812_PIO
        chain = [(MINI_HS, 3), (SIDE_A, 3)]
        with SK6812_PIO(board.GP8, 6, num_strands=3, variant=chain, three_color_cap=1) as p:
            while True:
                p[:] = [0xFFFFFF, 1, 2, 3, 4, 0xFFFFFE]
    """)
    report = summary(path, "--frames", 100, "--strict", status=1)
    assert {strip["pin"]: strip["last_frame"] for strip in report["strips"]} == {
        "GP8": ["ffffff", "000001"],
        "GP9": ["000002", "000003"],
        "GP10": ["000004", "fffffe"],
    }
    assert [strip["three_color"]["frames"] for strip in report["strips"]] == [0, 0, 100]
    assert all(s["timing"] == dict(checked=True, frames=0, first=None) for s in report["strips"])
    assert report["seconds"] == pytest.approx(99 * (48 * 1.28e-6 + 331e-6), abs=0.001)


def test_pio_against_a_part_that_it_does_not_suit(program, summary):
    path = program("""
        from adafruit_sk6812.pio import SK6812_PIO
        slow = Variant("slow", timing_ns=(200, 400, 800, 1000, 800, 200))
        SK6812_PIO(board.GP8, 2, variant=slow).fill(1)
    """)
    assert "T1H is 720" in summary(path)["strips"][0]["timing"]["first"]["problem"]


@pytest.mark.parametrize("frames", [1, 5])
def test_frames_waits_for_every_strip(program, summary, frames):
    path = program("""
        strips = SK6812(board.D5, 3), SK6812(board.D6, 2)
        while True:
            for strip in strips:
                strip.fill(1)
    """)
    assert [s["frames"] for s in summary(path, "--frames", frames)["strips"]] == [frames] * 2


def test_clean_up_after_the_stop_is_not_a_frame(program, summary):
    path = program("with SK6812(board.D5, 1) as p:\n while True:\n  p.fill(7)")
    (strip,) = summary(path, "--frames", 3)["strips"]
    assert (strip["frames"], strip["last_frame"]) == (3, ["000007"])


def test_sleeps_are_free_and_every_clock_advances(program, summary):
    path = program("""
        import supervisor
        clocks = time.monotonic, time.time, lambda: time.monotonic_ns() / 1e9
        clocks += (lambda: supervisor.ticks_ms() / 1000,)
        before = [clock() for clock in clocks]
        time.sleep(86400)
        print([round(clock() - then) for clock, then in zip(clocks, before)])
    """)
    assert summary(path, "--frames", 1)["printed"] == str([86400] * 4) + "\n"


def test_seconds(program, summary):
    report = summary(program(FOREVER.format(100)), "--seconds", 950)
    assert (report["stopped"], report["seconds"]) == ("seconds", 950)
    assert report["strips"][0]["frames"] == 10


LOOPS = {
    "asyncio": (
        "import asyncio\nasync def main():\n while True:\n  p.fill(1)\n"
        "  await asyncio.sleep(0.3)\nasyncio.run(main())",
        4,
    ),
    "polling": (
        "due = 0\nwhile True:\n if time.monotonic() > due:\n  p.fill(1)\n  due += 0.3",
        4,
    ),
    "a thread": (
        "import threading\ndef loop():\n while True:\n  p.fill(1)\n  time.sleep(0.3)\n"
        "threading.Thread(target=loop).start()",
        4,
    ),
    "bare except": ("while True:\n try:\n  p.fill(1)\n  time.sleep(0.3)\n except:\n  pass", 4),
    "spinning": ("p.fill(1)\nwhile True:\n pass", 1),
}


@pytest.mark.parametrize("loop", LOOPS)
def test_any_kind_of_loop_ends(program, summary, loop):
    source, frames = LOOPS[loop]
    report = summary(program("p = SK6812(board.D5, 1)\n" + source), "--seconds", 1)
    assert (report["strips"][0]["frames"], report["printed"]) == (frames, "")


def test_frames_that_never_come(program, summary):
    shorter_wait = "import sk6812_tools.run.process.stalls as w\nw.PATIENCE_S = 0.5\n"
    path = program(shorter_wait + "SK6812(board.D5, 1).fill(1)\nwhile True:\n time.sleep(1)")
    report = summary(path, "--frames", 5)
    assert (report["stopped"], report["strips"][0]["frames"]) == ("idle", 1)


def test_memory_does_not_grow(program, summary):
    path = program("""
        import gc, sys
        p = SK6812(board.D5, 8, variant=SIDE_A, three_color_cap=1)
        for lap in range(3):
            for i in range(1500):
                p.fill(0xFF0101 + lap * 1500 + i)
            gc.collect()
            print(sys.getallocatedblocks())
    """)
    _, second, third = map(int, summary(path, "--seconds", 99)["printed"].split())
    assert third - second < 150


def test_other_things_on_a_board(program, summary):
    path = program("""
        from board import *
        import digitalio, microcontroller, neopixel_write
        from micropython import const
        button = digitalio.DigitalInOut(A0)
        button.switch_to_input(pull=digitalio.Pull.UP)
        with digitalio.DigitalInOut(microcontroller.pin.GPIO4) as pin:
            pin.direction = digitalio.Direction.OUTPUT
            neopixel_write.neopixel_write(pin, bytearray((const(1), 2, button.value + 2)))
        SK6812(NEOPIXEL, 1).fill(9)
    """)
    strips = {strip["pin"]: strip["last_frame"] for strip in summary(path)["strips"]}
    assert strips == {"GPIO4": ["020103"], "NEOPIXEL": ["000009"]}
