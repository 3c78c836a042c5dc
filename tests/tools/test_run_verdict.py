"""sk6812 run: a verdict that can be trusted."""

import pytest

from ..rig.process import sk6812


@pytest.mark.parametrize(
    ("source", "status"),
    [
        ("1 / 0", 1),
        ("import no_such_module", 1),
        ("raise SystemExit('no config')", 1),
        ("raise SystemExit(3)", 3),
        ("import threading\nthreading.Thread(target=lambda: 1 / 0).start()", 1),
        ("raise SystemExit(0)", 0),
    ],
)
def test_a_program_that_fails_is_not_ok(program, summary, source, status):
    report = summary(program("SK6812(board.D5, 1).fill(1)\n" + source), status=status)
    assert report["ok"] is (status == 0)


def test_the_board_admits_only_to_usual_pins_but_has_any(program, summary):
    path = program("""
        assert not hasattr(board, "APA102_SCK") and "DISPLAY" not in dir(board)
        assert getattr(board, "DOTSTAR_CLOCK", 5) == 5
        assert hasattr(board, "NEOPIXEL") and "D5" in dir(board) and hasattr(board, "BUTTON_UP")
        assert hasattr(time, "sleep") and getattr(time, "nap", 5) == 5
        assert getattr(board, "GPIO70", None) is board.GPIO70
        from board import ONE
        for pin in ONE, board.APA102_SCK, getattr(board, "THREE"):
            SK6812(pin, 1).fill(1)
        assert hasattr(board, "THREE")
    """)
    strips = summary(path, "--press=BUTTON_UP@1")["strips"]
    assert [strip["pin"] for strip in strips] == ["ONE", "APA102_SCK", "THREE"]


OTHER_SPI_DEVICES = {
    "dotstar": "from adafruit_dotstar import DotStar\nDotStar(board.SCK, board.MOSI, 30).fill(9)",
    "by hand": "board.SPI().write(bytes(4) + b'\\xe1\\x10\\x73\\xff' * 30)",
    "screen": "import busdisplay, fourwire\n"
    "bus = fourwire.FourWire(board.SPI(), command=board.D9, chip_select=board.D10)\n"
    "busdisplay.BusDisplay(bus, b'\\x2c\\x40' + b'\\xf8\\0' * 32, width=8, height=8)",
}


@pytest.mark.parametrize("device", OTHER_SPI_DEVICES)
def test_other_devices_on_spi_are_left_out(program, summary, device):
    path = program(OTHER_SPI_DEVICES[device] + "\nSK6812(board.D5, 1).fill(1)\n1 / 0")
    report = summary(path, "--frames=1", "--strict")
    assert report["ok"] and [strip["pin"] for strip in report["strips"]] == ["D5"]
    assert "busio.SPI" in report["stand_ins"]


def test_a_waveform_made_by_hand_is_still_judged(program, summary):
    path = program("""
        board.SPI().configure(baudrate=2_400_000)
        board.SPI().write(b"\\xf0" * 24 + bytes(99))
    """)
    report = summary(path)
    assert not report["ok"] and report["strips"][0]["timing"]["frames"] == 1


def test_the_total_current_is_at_one_moment(program, summary):
    path = program("""
        a, b = SK6812(board.D5, 10), SK6812(board.D6, 20)
        a.fill(0xFFFFFF)
        a.fill(0)
        b.fill(0xFF0000)
    """)
    report = summary(path)
    # MINI-HS: 12 mA a color and 14.5 at worst, and 0.6 mA for each pixel, lit or not.
    assert report["peak_total_current_ma"] == 10 * 36 + 30 * 0.6
    assert report["peak_total_worst_case_current_ma"] == 10 * 43.5 + 30 * 0.6
    assert "All strips at one moment\n  Peak current  378 mA" in sk6812("run", path).stdout


@pytest.mark.parametrize(
    ("source", "device"),
    [
        (
            "import adafruit_lis3dh\nadafruit_lis3dh.LIS3DH_I2C(board.I2C())",
            "adafruit_lis3dh.LIS3DH_I2C at I2C address 0x18",
        ),
        (
            "import adafruit_lis3dh, digitalio\n"
            "adafruit_lis3dh.LIS3DH_SPI(board.SPI(), digitalio.DigitalInOut(board.D5))",
            "adafruit_lis3dh.LIS3DH_SPI on SPI",
        ),
        ("board.I2C().writeto(0x68, b'')", "a device at I2C address 0x68"),
        ("board.I2C().scan()[0]", "a device on I2C"),
        (
            "class GPS:\n __module__ = 'adafruit_gps'\n def update(self): board.UART().readline()\n"
            "GPS().update()",
            "adafruit_gps.GPS on a UART",
        ),
        (
            "import microcontroller\nmicrocontroller.cpu.temperature",
            "the chip's temperature sensor",
        ),
        ("import sdcardio\nsdcardio.SDCard(board.SPI(), board.D5)", "an SD card"),
    ],
)
def test_a_real_device_is_named_and_never_imitated(program, summary, source, device):
    report = summary(program(source), status=1)
    assert report["missing_devices"] == [device] and device in report["printed"].splitlines()[-1]


def test_a_program_may_do_without_a_device(program):
    path = program("""
        import adafruit_lis3dh
        try:
            adafruit_lis3dh.LIS3DH_I2C(board.I2C())
        except ValueError:
            SK6812(board.D5, 1).fill(1)
    """)
    done = sk6812("run", path)
    assert done.returncode == 0 and "not here: adafruit_lis3dh.LIS3DH_I2C" in done.stdout
