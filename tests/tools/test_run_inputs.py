"""sk6812 run: idle inputs, and --press."""

import textwrap
import wave

import pytest

from ..rig.process import sk6812

READERS = {
    "pulled up": "b = digitalio.DigitalInOut(board.D2); b.pull = digitalio.Pull.UP\n"
    "down = lambda: not b.value",
    "pulled down": "b = digitalio.DigitalInOut(board.D2); b.switch_to_input(digitalio.Pull.DOWN)\n"
    "down = lambda: b.value",
    "no pull": "b = digitalio.DigitalInOut(board.D2)\ndown = lambda: b.value",
    "touch": "t = touchio.TouchIn(board.D2)\ndown = lambda: t.value",
    "raw touch": "t = touchio.TouchIn(board.D2)\ndown = lambda: t.raw_value > t.threshold",
    "debouncer": "from adafruit_debouncer import Debouncer\n"
    "b = digitalio.DigitalInOut(board.D2); b.pull = digitalio.Pull.UP; d = Debouncer(b)\n"
    "down = lambda: d.update() or not d.value",
}
PRINT_CHANGES = """
was = False
while True:
    if down() != was:
        was = not was
        print(round(time.monotonic(), 2))
"""


def printed(summary, path, *arguments):
    return summary(path, "--seconds", 9, *arguments)["printed"].split()


@pytest.mark.parametrize("reader", READERS)
def test_a_press_and_a_double_click(program, summary, reader):
    path = program("import digitalio, touchio\n" + READERS[reader] + PRINT_CHANGES)
    times = printed(summary, path, "--press=board.D2@3", "--press=d2@1.5", "--press=D2@3200ms")
    assert list(map(float, times)) == pytest.approx([1.5, 1.75, 3, 3.1, 3.2, 3.45], abs=0.015)


def test_keypad_queues_what_happens_during_a_sleep(program, summary):
    path = program("""
        import keypad
        keys = keypad.Keys((board.D1, board.D2), value_when_pressed=False, max_events=3)
        time.sleep(5)
        print(len(keys.events), keys.events.overflowed)
        event = keypad.Event()
        while keys.events.get_into(event):
            print(event.key_number, event.pressed, event.timestamp)
        print(keys.events.get(), event == keypad.Event(0, True))
    """)
    assert printed(summary, path, "--press=D2@0", "--press=D1@2") == [
        *("3", "True", "1", "True", "0", "1", "False", "250", "0", "True", "2000", "None", "True")
    ]


@pytest.mark.parametrize("flags", [[], ["--seconds=9"]], ids=["real clock", "virtual clock"])
def test_a_keys_timestamp_is_in_the_supervisors_ticks(program, summary, flags):
    path = program("""
        import keypad, supervisor
        print(supervisor.ticks_ms(), keypad.Event().timestamp, supervisor.ticks_ms())
    """)
    before, timestamp, after = map(int, summary(path, *flags)["printed"].split())
    assert before <= timestamp <= after


def test_a_matrix_key_is_its_row_and_its_column(program, summary):
    path = program("""
        import keypad
        keys = keypad.KeyMatrix((board.D0, board.D1), (board.D2, board.D3, board.D4))
        while True:
            event = keys.events.get()
            if event and event.released:
                print(event.key_number, *keys.key_number_to_row_column(event.key_number))
    """)
    report = summary(path, "--seconds=3", "--press=D1@1", "--press=D3@1", "--press=D0@2")
    assert report["printed"] == "4 1 1\n"
    assert [press["outcome"] for press in report["presses"]] == ["seen", "seen", "missed"]


def test_a_press_that_does_nothing_is_reported(program):
    path = program("""
        import touchio
        pad = touchio.TouchIn(board.A1)
        while True:
            pad.value
            time.sleep(1)
    """)
    presses = (f"--press={each}" for each in ("A1@1.5", "D9@1", "A1@2", "A1@7"))
    done = sk6812("run", path, "--seconds=3", *presses)
    assert done.returncode == 0 and done.stdout.splitlines()[-4:] == [
        "--press D9@1 did nothing: the program never read that pin.",
        "--press A1@1.5 did nothing: the program did not see it while it was down.",
        "--press A1@7 did nothing: the run was over by then.",
        "Pins that it read as buttons: A1.",
    ]
    assert "try --press A1@1" in sk6812("run", path, "--seconds=3").stdout


@pytest.mark.parametrize("value", ["D2", "@1", "D2@", "D2@-1", "D2@nan", "2@1", "D2@1@2", "D 2@1"])
def test_a_malformed_press(program, value):
    done = sk6812("run", program("print('ran')"), f"--press={value}")
    assert (done.returncode, done.stdout) == (2, "") and "D2@1.5" in done.stderr


# Each must move the clock itself. A loop that did not would be stopped as stalled.
WAITS = {
    "digitalio": "b = digitalio.DigitalInOut(board.D2)\nwhile not b.value: pass",
    "analogio": "a = analogio.AnalogIn(board.A0)\nwhile a.value == 32768: pass",
    "rotaryio": "r = rotaryio.IncrementalEncoder(board.D1, board.D2)\nwhile not r.position: pass",
    "pulseio": "p = pulseio.PulseIn(board.D1)\nwhile not p: pass",
    "countio": "c = countio.Counter(board.D1)\nwhile not c.count: pass",
    "supervisor": "while not supervisor.runtime.serial_bytes_available: pass",
    "usb_cdc": "usb_cdc.data.readline()",
    "alarm": "alarm.light_sleep_until_alarms(alarm.pin.PinAlarm(board.D1, True))",
    "usb_midi": "import adafruit_midi\nm = adafruit_midi.MIDI(*usb_midi.ports)\n"
    "m.send(__import__('adafruit_midi.note_on').note_on.NoteOn(60))\nwhile not m.receive(): pass",
    "_bleio": "from adafruit_ble import BLERadio\n"
    "from adafruit_ble.advertising.standard import ProvideServicesAdvertisement as Offer\n"
    "from adafruit_ble.services.nordic import UARTService\n"
    "from adafruit_ble.services.standard.hid import HIDService\n"
    "radio, uart = BLERadio(), UARTService()\nradio.start_advertising(Offer(uart, HIDService()))\n"
    "assert not list(radio.start_scan(timeout=1))\n"
    "while not radio.connected and not uart.in_waiting: pass",
}


@pytest.mark.parametrize("module", WAITS)
def test_waiting_for_an_input_passes_virtual_time(program, summary, module):
    report = summary(program(f"import {module}\n{WAITS[module]}"), "--seconds", 5)
    assert (report["stopped"], report["seconds"]) == ("seconds", 5)
    assert list(report["stand_ins"]) == [module]


@pytest.mark.parametrize(("body", "seconds"), [("pass", 9999), ("time.sleep(0)", 5)])
def test_doing_nothing_for_ever_passes_virtual_time(program, summary, body, seconds):
    path = program(f"SK6812(board.D5, 1).fill(1)\nwhile True:\n {body}")
    report = summary(path, "--seconds", seconds)
    assert (report["stopped"], report["seconds"], report["stand_ins"]) == ("seconds", seconds, {})


def test_a_sound_plays_for_as_long_as_it_lasts(program, summary, tmp_path):
    with wave.open(str(tmp_path / "Beep.wav"), "wb") as sound:
        sound.setparams((2, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(4 * 12_000))
    (tmp_path / "song.mp3").write_bytes(bytes(32_000))
    (tmp_path / "wave.py").write_text("1 / 0")
    done = sk6812("run", program("import audiocore\naudiocore.WaveFile('song.mp3')"))
    assert done.returncode == 1 and "song.mp3 is not a WAV file" in done.stderr
    path = program("""
        import array, audiobusio, audiocore, audiomixer, audiomp3, audiopwmio
        def time_it(player, sample):
            start = time.monotonic()
            player.play(sample)
            while player.playing:
                pass
            print(round(time.monotonic() - start, 2))
        speaker = audiopwmio.PWMAudioOut(board.A0)
        time_it(speaker, audiocore.WaveFile(open("beep.wav", "rb")))
        time_it(speaker, audiomp3.MP3Decoder("/song.mp3"))
        tone = audiocore.RawSample(array.array("H", [0] * 2000))
        time_it(audiomixer.Mixer().voice[1], tone)
        speaker.play(tone)
        speaker.pause()
        time.sleep(1)
        speaker.resume()
        print(speaker.playing)
        heard = array.array("H", [0] * 160)
        audiobusio.PDMIn(board.D1, board.D2, bit_depth=16).record(heard, 160)
        print(*set(heard))
    """)
    assert printed(summary, path) == ["1.5", "2.0", "0.25", "True", "32768"]
    text = sk6812("run", path, "--seconds", 9).stdout
    assert "audiobusio.PDMIn  the microphone hears silence" in text


def test_libraries_on_silent_outputs(program, summary):
    path = program("""
        import pwmio, simpleio, usb_hid
        from adafruit_hid.keyboard import Keyboard
        from adafruit_motor.servo import Servo
        Keyboard(usb_hid.devices).send(4)
        Servo(pwmio.PWMOut(board.A2, frequency=50)).angle = 90
        simpleio.tone(board.A0, 440, 2)
    """)
    report = summary(path, "--seconds", 9)
    assert report["stopped"] == "finished" and report["seconds"] == pytest.approx(2, abs=0.01)
    assert {"pwmio", "usb_hid"} <= set(report["stand_ins"])


def test_screens_show_nothing_and_leave_the_clock_alone(program, summary):
    path = program("""
        import adafruit_displayio_ssd1306, displayio, i2cdisplaybus, terminalio, threading
        from adafruit_display_text.label import Label
        board.DISPLAY.root_group = Label(terminalio.FONT, text="Hello")
        bus = i2cdisplaybus.I2CDisplayBus(board.I2C(), device_address=0x3C)
        adafruit_displayio_ssd1306.SSD1306(bus, width=128, height=32)
        start = time.monotonic()
        sum(range(10**6))
        print(time.monotonic() - start < 0.001)
    """)
    report = summary(path, "--seconds", 9)
    assert report["printed"] == "True\n" and report["stopped"] == "finished"
    assert {"board.DISPLAY", "I2C screen"} <= set(report["stand_ins"])


def test_a_circuit_playground_until_its_accelerometer_is_read(program, summary):
    path = program("""
        from adafruit_circuitplayground import cp
        while not cp.button_a:
            pass
        cp.pixels.fill(0x102030)
        cp.play_tone(440, 1)
        cp.acceleration
    """)
    report = summary(path, "--seconds=9", "--press=BUTTON_A@2", status=1)
    assert report["strips"][0]["last_frame"] == ["102030"] * 10
    assert round(report["seconds"]) == 3 and "the board's accelerometer" in report["printed"]


def test_a_scan_finds_the_accelerometer_on_its_own_bus_alone(program, summary):
    path = program("""
        import busio
        own = busio.I2C(board.ACCELEROMETER_SCL, board.ACCELEROMETER_SDA)
        for bus in (own, board.I2C()):
            print(bus.scan(), bus.probe(0x19), bus.probe(0x18))
    """)
    assert summary(path)["printed"] == "[25] True False\n[] False False\n"


def test_the_chip(program, summary):
    path = program("""
        import alarm, gc, microcontroller, storage, supervisor
        storage.remount("/", False)
        microcontroller.nvm[1] = 7
        print(*microcontroller.nvm[:2], gc.mem_free() > 0, storage.getmount("/").label)
        timer = alarm.time.TimeAlarm(monotonic_time=5)
        pad = alarm.touch.TouchAlarm(board.A1)
        for _ in range(2):
            print(alarm.light_sleep_until_alarms(timer, pad) is pad, round(time.monotonic()))
            time.sleep(1)
        supervisor.reload()
        print("never")
    """)
    assert printed(summary, path, "--press=A1@2") == "255 7 True CIRCUITPY True 2 False 5".split()


def test_ulab(program, summary):
    path = program("""
        from ulab import numpy as np, utils
        print(np.array([1, 2])[0], *np.array(np.full(1, 1.6), dtype=np.uint8), hasattr(np, "kron"))
        wave = np.sin(np.arange(16) * np.pi * 3 / 8)
        print(np.argmax(utils.spectrogram(wave)[:8]), round(np.fft.fft(wave)[1][3]))
    """)
    assert printed(summary, path) == ["1.0", "2", "False", "3", "-8"]


def test_a_stand_in_loads_only_when_it_is_imported(program, summary):
    source = """
        import sys
        SK6812(board.D5, 1).fill(1)
        print(*sorted(m.rpartition(".")[2] for m in sys.modules if ".stand_ins." in m))
    """
    assert printed(summary, program(textwrap.dedent(source))) == ["base", "digital", "pins", "zero"]


def test_a_programs_own_version_of_a_module_is_used(program, summary, tmp_path):
    (tmp_path / "touchio.py").write_text("MINE = 1")
    assert printed(summary, program("import touchio\nprint(touchio.MINE)")) == ["1"]
    (tmp_path / "alarm.py").write_text("import alarm\nprint(alarm.wake_alarm)")
    assert printed(summary, tmp_path / "alarm.py") == ["None"]  # It does not import itself.


def test_a_macropad(program, summary):
    path = program("from adafruit_macropad import MacroPad\nMacroPad().pixels.fill(1)")
    report = summary(path, "--seconds=1")
    assert ([strip["pixels"] for strip in report["strips"]], report["warnings"]) == ([12], [])


@pytest.mark.parametrize("is_there", [False, True])
def test_kmk_needs_a_board(program, summary, is_there):
    path = program("import kmk.scheduler")
    if is_there:
        (path.parent / "kmk").mkdir()
        (path.parent / "kmk/scheduler.py").write_text("from _asyncio import Task, TaskQueue")
    (line,) = summary(path, status=1)["printed"].splitlines()
    assert "KMK needs a board" in line
