"""A Raspberry Pi's system files and its vcgencmd, made up in a folder.

Their lines follow those that owners have posted. The defaults are in Raspberry Pi's documentation
of config.txt, under "Overclocking".
"""

import os

JACK = """\
 0 [Headphones     ]: bcm2835_headpho - bcm2835 Headphones
                      bcm2835 Headphones
"""
HDMI = """\
 1 [vc4hdmi0       ]: vc4-hdmi - vc4-hdmi-0
                      vc4-hdmi-0
"""
# Blinka's name, the device tree's, whether it has a jack, and some of `vcgencmd get_config int`.
MODELS = {
    "2": ("2B", "2 Model B Rev 1.1", True, "arm_freq=900"),
    "zero": ("ZERO_W", "Zero W Rev 1.1", False, "arm_freq=1000 core_freq=400"),
    "3": ("3B", "3 Model B Rev 1.2", True, "arm_freq=1200 core_freq=400 core_freq_min=250"),
    "4": ("4B", "4 Model B Rev 1.4", True, "arm_freq=1800 core_freq=500 core_freq_min=200"),
    "cm4": ("CM4", "Compute Module 4 Rev 1.0", False, "arm_freq=1500 core_freq=0"),
    "5": ("5", "5 Model B Rev 1.0", False, "arm_freq=2400 core_freq=910 core_freq_min=500"),
}
BROKEN = {  # Each way in which vcgencmd gives no answer.
    "missing": None,
    "refusing": 'echo "Can\'t open device file: /dev/vcio"; exit 255',
    "failing": "echo ioctl_set_msg failed:-1",
    "unknown": "echo error=1; exit 1",
    "hanging": "trap '' TERM; exec sleep 1000",
}


class System:
    """A stock Pi, which a test then mends or breaks."""

    def __init__(self, root, model):
        self.root, self.model = root, model
        self.board_id, name, has_a_jack, self.settings = MODELS[model]
        self.write("proc/device-tree/model", f"Raspberry Pi {name}\0")
        self.write("proc/asound/cards", JACK * has_a_jack + HDMI)
        self.write("proc/1/cmdline", "/sbin/init\0splash\0")
        self.write("sys/module/spidev/parameters/bufsiz", "4096\n")
        for device in "gpiochip0", "mem", "vcio":
            self.write(f"dev/{device}")
        self.write("sys/bus/platform/devices/soc/uevent")
        self.configure()

    def write(self, path, text=""):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text)

    def configure(self, *lines, throttled="0x0"):
        """Boot with those lines in config.txt."""
        settings = dict(line.split("=") for line in [*self.settings.split(), *lines])
        answer = " ".join(map("=".join, settings.items()))
        answer += " pause_burst_frames=1 init_uart_clock=0x2dc6c00 hdmi_force_cec_address:0=65535"
        self.vcgencmd(
            f'case "$*" in "get_config int") printf "%s\\n" {answer};;\n'
            f"get_throttled) echo throttled={throttled};; *) exit 1;; esac"
        )

    def vcgencmd(self, script):
        program = self.root / "bin/vcgencmd"
        self.write("bin/vcgencmd", f"#!/bin/sh\necho $* >> {self.root}/asked\n{script}\n")
        program.chmod(0o755) if script else program.unlink()

    @property
    def asked(self):
        """Each question that vcgencmd has had."""
        log = self.root / "asked"
        return log.read_text().splitlines() if log.exists() else []

    @property
    def lines(self):
        """The lines that put a program on this system, once the rig has made Blinka a Pi."""
        return f"""
import os, pathlib
from adafruit_blinka import agnostic
from adafruit_sk6812._blinka import set_up
agnostic.board_id = "RASPBERRY_PI_{self.board_id}"
os.environ["PATH"] = "{self.root}/bin{os.pathsep}" + os.environ["PATH"]
set_up.ROOT = pathlib.Path("{self.root}")
"""
