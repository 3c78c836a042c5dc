"""sk6812 doctor, on made-up Pis. Blinka is real, and so is the Pi 5's back end."""

import errno
import json
import os
import shutil
import sys

import pytest

from ..rig.pis import on_pi, on_pi_5
from ..rig.process import python, sk6812
from ..rig.system import BROKEN, HDMI, System

# The user, and the kernel's list of lines. Root may open any file, so its mode stands for that.
KERNEL = """
import sys, types
from adafruit_blinka.microcontroller.generic_linux import raspberry_pi_pin
from adafruit_sk6812._blinka import checkup
os.geteuid = lambda: {user}
os.access = lambda path, mode: os.stat(path).st_mode & 0o600 == 0o600
raspberry_pi_pin._chip_paths = lambda: [*set_up.ROOT.glob("dev/gpiochip*")]
gpiochip = sys.modules["gpiod"].Chip.return_value
gpiochip.__enter__.return_value = gpiochip
gpiochip.get_info.return_value = types.SimpleNamespace(label="pinctrl-bcm2711", num_lines=58)
held = {held}
gpiochip.get_line_info = lambda n: types.SimpleNamespace(used=n in held, consumer=held.get(n))
"""
DOCTOR = """
from sk6812_tools.cli import main
print(main(["doctor", "--json", *{words!r}]))
"""


class Report(dict):
    """The checks, by name."""

    def __init__(self, printed):
        text, status = printed.rsplit(maxsplit=1)
        report = json.loads(text)
        super().__init__({check["name"]: check for check in report["checks"]})
        assert [*report] == ["ok", "checks"] and self["wiring"]["status"] == "unknown"
        assert report["ok"] == (not self.problems) == (status == "0")
        assert all(self.problems.values())

    @property
    def problems(self):
        return {name: each["fix"] for name, each in self.items() if each["status"] == "problem"}

    @property
    def unknown(self):
        return {name for name, each in self.items() if each["status"] == "unknown"} - {"wiring"}


def doctor(system, *words, user=0, held=(), first="", **options):
    kernel = KERNEL.format(user=user, held=dict(held))
    body = system.lines + kernel + first + DOCTOR.format(words=words)
    if system.model == "5":
        seen = on_pi_5("waits", body, **options)
        assert not seen.frames
        return Report(seen.stdout)
    return Report(on_pi(4 if "4" in system.model else 3, body + "assert not chip.starts"))


@pytest.fixture
def pi_4(tmp_path):
    """A Pi 4 that is set up well."""
    system = System(tmp_path, "4")
    system.write("proc/asound/cards", HDMI)
    system.write("dev/spidev0.0")
    system.configure("core_freq_min=500")
    return system


@pytest.mark.parametrize(
    ("model", "pin", "fixes"),
    [
        ("4", "18", {"audio jack": "dtparam=audio=off", "root": f"sudo {sys.executable} YOUR"}),
        ("3", "GPIO13", {"audio jack": "dtparam=audio=off", "root": "doctor 13"}),
        ("zero", "D18", {"root": "sudo"}),
        ("4", "21", {"root": "sudo"}),
        ("4", "spi", {"SPI": "do_spi 0", "core clock": "core_freq_min=500"}),
        ("3", "10", {"SPI": "do_spi 0", "core clock": "line core_freq=250"}),
        ("zero", "SPI", {"SPI": "do_spi 0", "core clock": "line core_freq=250"}),
        ("2", "spi", {"SPI": "do_spi 0"}),
        ("4", "5", {"pin": "D12, D13"}),
        ("5", "spi", {"SPI": "do_spi 0"}),
        ("5", "5", {}),
        ("5", "10", {}),
    ],
)
def test_a_stock_pi(tmp_path, model, pin, fixes):
    report = doctor(System(tmp_path, model), pin, user=1000)
    assert set(report.problems) == set(fixes) and not report.unknown
    assert all(fix in report.problems[name] for name, fix in fixes.items())


@pytest.mark.parametrize(("words", "user"), [([], 0), (["21"], 0), (["spi"], 1000), (["10"], 1000)])
def test_a_mended_pi_passes(pi_4, words, user):
    report = doctor(pi_4, *words, user=user)
    assert not report.problems and not report.unknown
    assert "Adafruit-Blinka 10." in report["versions"]["detail"]


@pytest.mark.parametrize("how", BROKEN)
def test_with_no_answer_from_the_firmware_nothing_is_called_right(pi_4, how):
    pi_4.vcgencmd(BROKEN[how])
    report = doctor(pi_4, "spi", first="checkup._PATIENCE_S = 0.5")
    assert not report.problems and report.unknown == {"core clock", "Pi's supply"}


def test_nor_in_a_container_with_no_system_files(pi_4):
    for folder in "proc", "sys", "dev":
        shutil.rmtree(pi_4.root / folder)
    report = doctor(pi_4)
    assert report.unknown == {"audio jack", "PWM", "pin in use"}
    assert "--device /dev/gpiochip0" in report.problems["GPIO"]
    assert "--device /dev/vcio" in report.problems["root"]


@pytest.mark.parametrize(
    ("device", "pin", "group"), [("spidev0.0", "spi", "spi"), ("gpiochip0", "10", "gpio")]
)
def test_a_user_outside_a_group(pi_4, device, pin, group):
    (pi_4.root / "dev" / device).chmod(0o060)
    (fix,) = doctor(pi_4, pin, user=1000).problems.values()
    assert f"sudo usermod -aG {group} $USER" in fix


def test_a_pin_that_another_program_has(pi_4):
    report = doctor(pi_4, held={18: "lg"})
    assert [*report.problems] == ["pin in use"] and "lg" in report["pin in use"]["detail"]
    assert not doctor(pi_4, "12", held={18: "lg"}).problems


@pytest.mark.parametrize(
    ("other", "spoiled"),
    [
        ("fan", {"18": "D21", "12": "D21"}),
        ("a PoE HAT's fan", {}),
        ("I2S", {"18": "D12", "21": "D12"}),
        ("/usr/bin/pigpiod\0-l\0", {"21": "D12"}),
        ("pigpiod\0-t\x000\0", {"18": "D21", "12": "D21"}),
        ("nano\0/usr/bin/pigpiod\0", {}),
    ],
)
def test_other_users_of_pwm_and_pcm(pi_4, other, spoiled):
    if "fan" in other:
        block = "fe20c000.pwm" if other == "fan" else "soc:firmware/soc:firmware:pwm"
        pi_4.write(f"sys/devices/platform/soc/{block}/pwm/pwmchip0/npwm")
        pi_4.write("sys/class/pwm/.keep")
        chip = f"../../devices/platform/soc/{block}/pwm/pwmchip0"
        (pi_4.root / "sys/class/pwm/pwmchip0").symlink_to(chip)
    elif other == "I2S":
        pi_4.write("sys/bus/platform/devices/fe203000.i2s/uevent")
    else:
        pi_4.write("proc/612/cmdline", other)
    for pin in "12", "18", "21":
        named = [fix.split()[4].rstrip(",") for fix in doctor(pi_4, pin).problems.values()]
        assert named == ([spoiled[pin]] if pin in spoiled else [])


@pytest.mark.parametrize(
    ("flags", "words"), [("0x50005", "now"), ("0x50000", "has been"), ("0xe0008", None)]
)
def test_the_pis_own_supply(pi_4, flags, words):
    pi_4.configure(throttled=flags)
    check = doctor(pi_4)["Pi's supply"]
    assert words in check["detail"] and check["fix"] if words else check["status"] == "ok"


@pytest.mark.parametrize(
    ("bufsiz", "variable"), [(4096, ""), (32768, ""), (4096, "32768"), (32768, "32768")]
)
def test_the_pixels_that_it_says_fit_are_the_most_that_a_strip_takes(pi_4, bufsiz, variable):
    pi_4.write("sys/module/spidev/parameters/bufsiz", f"{bufsiz}\n")
    setting = f"os.environ['SPI_BUFSIZE'] = {variable!r}\n"
    most = int(doctor(pi_4, "spi", first=setting)["SPI buffer"]["detail"].split()[1])
    body = f"""
import pytest
from adafruit_sk6812.spi import SK6812_SPI
from tests.rig.spidev import Kernel
Kernel(pytest.MonkeyPatch(), set_up.ROOT, {bufsiz})
SK6812_SPI(board.SPI(), {most}, variant="RGB_5050").show()
with pytest.raises(ValueError, match="too long"):
    SK6812_SPI(board.SPI(), {most + 1}, variant="RGB_5050")
"""
    on_pi(4, pi_4.lines + setting + body)


@pytest.mark.parametrize(
    ("options", "fix"),
    [
        ({"open_error": errno.ENOENT}, "rpi-eeprom-update"),
        ({"open_error": errno.EACCES}, "99-pio.rules"),
        ({"first": "from adafruit_sk6812._blinka.pi5.device import *\nDevice().claim(15)"}, "Stop"),
    ],
)
def test_a_pi_5s_pio(tmp_path, options, fix):
    assert fix in doctor(System(tmp_path, "5"), **options).problems["PIO"]


@pytest.mark.parametrize("path", ["board.py", "board/__init__.py", "site/board.py"])
def test_a_board_module_that_is_not_blinkas_is_named_and_not_run(pi_4, path):
    pi_4.write(path, "raise SystemExit")
    first = f"os.chdir({str(pi_4.root)!r}); sys.path.insert(0, {str(pi_4.root / 'site')!r})"
    report = doctor(pi_4, first=f"import sk6812_tools.cli; {first}")
    assert str(pi_4.root / path) in report["board"]["detail"]
    assert ("uninstall board" if "site" in path else "Rename") in report.problems["board"]


@pytest.mark.parametrize(("model", "extra"), [("4", "[pi]"), ("5", "[pi5]")])
def test_with_no_blinka_it_still_checks_the_rest(tmp_path, model, extra):
    System(tmp_path, model)
    body = f"""
import os, pathlib, sys
sys.modules.update(dict.fromkeys(["adafruit_blinka", "adafruit_platformdetect", "micropython"]))
from adafruit_sk6812._blinka import set_up
set_up.ROOT, os.environ["PATH"] = pathlib.Path("{tmp_path}"), "{tmp_path}/bin"
"""
    report = Report(python(body + DOCTOR.format(words=["spi"])))
    assert f'{sys.executable} -m pip install ".{extra}"' in report.problems["Blinka"]
    assert ("core clock" in report.problems) == (model == "4") and "SPI" in report.problems


def test_a_missing_back_end_is_a_problem_only_for_a_pin(pi_4):
    first = """
for name in "neopixel_write", "adafruit_blinka.microcontroller.bcm283x.neopixel":
    sys.modules.pop(name, None)
sys.modules["_rpi_ws281x"] = None
"""
    assert [*doctor(pi_4, first=first).problems] == ["Blinka"]
    assert not doctor(pi_4, "spi", first=first).problems


def test_another_linux_board_has_its_spi_checked(tmp_path):
    body = f"""
import os, pathlib, sys, unittest.mock
os.environ.update(BLINKA_FORCECHIP="H616", BLINKA_FORCEBOARD="ORANGE_PI_ZERO_2")
sys.modules["gpiod"] = unittest.mock.MagicMock(__version__="2.5.0")
from adafruit_sk6812._blinka import set_up
set_up.ROOT = pathlib.Path("{tmp_path}")
""" + DOCTOR.format(words=[])
    assert [*Report(python(body)).problems] == ["SPI"]
    os.makedirs(tmp_path / "dev/spidev1.1")
    assert not Report(python(body)).problems


def test_a_pc_has_no_pins():
    done = sk6812("doctor")
    assert (done.returncode, done.stderr) == (1, "")
    assert all(each in done.stdout for each in ("no pins", "sk6812 run", "sk6812 install"))


@pytest.mark.parametrize("pin", ["28", "-1", "GP5", "D", "", "1.5", "spi0", "\u0661"])
def test_a_pin_that_does_not_exist_is_a_usage_error(pin):
    done = sk6812("doctor", pin)
    assert done.returncode == 2 and "from 0 to 27" in done.stderr and not done.stdout
