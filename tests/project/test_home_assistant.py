"""The Home Assistant recipe on the Pi 5 rig, through a real broker on 127.0.0.1.

The messages are those of Home Assistant 2026.12.2, in components/mqtt/light/schema_json.py. The
recipe goes through every step once, and each test then looks at a part of that.
"""

import contextlib
import json
import os
import queue
import re
import signal
import socket
import subprocess
import sys
import time
import types
from concurrent.futures import ThreadPoolExecutor

import pytest
from paho.mqtt import client as mqtt

from sk6812_tools.cli import main

from ..cases import BLACK_BODY
from ..rig.pis import on_pi_5
from ..rig.process import ROOT

pytestmark = [
    pytest.mark.xdist_group("home assistant"),
    pytest.mark.skipif(sys.version_info < (3, 11), reason="the Pi 5 rig needs Python 3.11"),
]
RECIPE = ROOT / "examples/home_assistant/sk6812_home_assistant.py"
STATUS = "sk6812/status"
WHERE = {"night_light": (18, 0), "hall": (18, 299), "living_room": (13, 0), "stairs": (21, 0)}
ROOMS = "hall", "living_room", "stairs"
CONFIGS = [f"homeassistant/light/sk6812/{light}/config" for light in WHERE]
STATES = [f"sk6812/{light}/state" for light in WHERE]
GONE = "homeassistant/light/sk6812/config", "homeassistant/light/sk6812/porch/config"
PLAN = r"(?s)(?<=# The lines from: sk6812 )(.*?)\n(.*)(?=# The end of the plan's lines)"
RED, BLUE, DARK = {"r": 255, "g": 0, "b": 0}, {"r": 0, "g": 0, "b": 255}, (0, 0, 0, 0)
BROKER = """
import asyncio, pathlib, sys
from amqtt.broker import Broker
from pwdlib.hashers.argon2 import Argon2Hasher
port, users = sys.argv[1:]
pathlib.Path(users).write_text("leds:" + Argon2Hasher(1, 64, 1).hash("secret"))
async def serve():
    listeners = {"default": {"type": "tcp", "bind": f"127.0.0.1:{port}"}}
    plugins = {"amqtt.plugins.authentication.FileAuthPlugin": {"password_file": users}}
    await Broker({"listeners": listeners, "plugins": plugins}).start()
    print(flush=True)
    await asyncio.sleep(200)
asyncio.run(serve())
"""
MALFORMED = [
    *(b"", b"ON", b"\xff", b"[]", b"null", b"{}", b"[" * 9999, b'{"state": "on"}'),
    *(
        b'{"state": "OFF", %s}' % rest
        for rest in (
            *(b'"brightness": 256', b'"brightness": "9"', b'"brightness": true', b'"color": 5'),
            *(b'"color": {"r": 1, "g": 2}', b'"color_temp": 370', b'"transition": NaN'),
        )
    ),
]


class HomeAssistant:
    def __init__(self, port):
        self.inbox, self.latest, self.history = queue.Queue(), {}, []
        self.client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
        self.client.username_pw_set("leds", "secret")
        self.client.on_connect = lambda client, *_: client.subscribe("#")
        self.client.on_message = lambda _, __, message: self.inbox.put(message)
        self.client.connect("127.0.0.1", port)
        self.client.loop_start()

    def hear_one(self):
        message = self.inbox.get(timeout=40)
        self.latest[message.topic] = message.payload
        self.history.append((message.topic, message.payload))
        return message

    def hear(self, *topics):
        waiting = set(topics)
        while waiting:
            message = self.hear_one()
            waiting.discard(message.topic)
        return message.payload

    def command(self, *lights, **message):
        """Return the last light's state."""
        while not self.inbox.empty():
            self.hear_one()
        for light in lights:
            self.client.publish(f"sk6812/{light}/set", json.dumps({"state": "ON", **message}))
        return json.loads(self.hear(*(f"sk6812/{light}/state" for light in lights)))


@contextlib.contextmanager
def broker(port, folder):
    command = [sys.executable, "-c", BROKER, str(port), folder / "users"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            home = HomeAssistant(port)
            yield home
            home.client.loop_stop()
        finally:
            process.kill()


class House:
    """The recipe's runs on the Pi 5 rig, and when each step of them took place."""

    def __init__(self, folder, pool):
        self.folder, self.pool, self.runs, self.times = folder, pool, [], {}
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]

    def start(self, recipe=RECIPE, password="secret", status=0):
        """Return a function that sends the new process a signal."""
        pid = self.folder / f"pid{len(self.runs)}"
        body = f"""
            import os, pathlib, runpy
            pathlib.Path({str(pid)!r}).write_text(str(os.getpid()))
            runpy.run_path({str(recipe)!r})
        """
        login = dict(MQTT_HOST="127.0.0.1", MQTT_PORT=str(self.port), MQTT_USER="leds")
        login["MQTT_PASSWORD"] = password
        self.runs.append(self.pool.submit(on_pi_5, "queues", body, status, **login))
        return lambda number: os.kill(int(pid.read_text()), number)

    @contextlib.contextmanager
    def step(self, name, seconds=0.7):
        start = time.monotonic()
        yield
        time.sleep(seconds)
        self.times[name] = start, time.monotonic()

    def colors(self, name, light):
        """Of one of that light's pixels, in each frame of that step."""
        (start, end), (pin, pixel) = self.times[name], WHERE[light]
        frames = [frame for run in self.runs for frame in run.result().frames]
        frames = [each.data for each in frames if each.pin == pin and start < each.start < end]
        return [(r, g, b, w) for g, r, b, w in (frame[4 * pixel :][:4] for frame in frames)]


def drive(house):
    """Return what Home Assistant heard."""
    heard, step = {}, house.step
    signal_the_first = house.start(status=-signal.SIGKILL)
    with broker(house.port, house.folder) as home:
        home.hear(*CONFIGS, *STATES, STATUS)
        heard["at first"] = dict(home.latest)
        with step("night"):
            heard["night"] = home.command("night_light", color_temp=2700, brightness=60)
        with step("rooms", 2):
            home.command(*ROOMS, color_temp=2700, transition=1.0)
        with step("cooler", 2):
            home.command("hall", color_temp=5000, transition=1.0)
        with step("nothing"):
            for payload in MALFORMED:
                home.client.publish("sk6812/hall/set", payload)
            heard["nothing"] = home.command("hall")
            home.client.publish("homeassistant/status", "online")
            home.hear(*CONFIGS, *STATES)
        with step("dim red"):
            home.command("hall", color=RED, brightness=3)
        with step("red"):
            heard["red"] = home.command("hall", brightness=255)
        with step("turning back", 3):
            home.command("hall", state="OFF", transition=4.0)
            time.sleep(1)
            home.command("hall", transition=2.0)
        with step("blue, and off"):
            home.command("stairs", color=BLUE)
            home.command("stairs", state="OFF")
        with step("from off", 1.5):
            home.command("stairs", color_temp=2700, transition=1.0)
        with step("dimmest"):
            heard["candle"] = home.command("living_room", color_temp=1500, brightness=1)
            home.command("stairs", state="OFF")
    with broker(house.port, house.folder) as home:  # It has kept nothing.
        home.hear(*CONFIGS, *STATES, STATUS)
        heard["before"] = {topic: home.latest[topic] for topic in STATES}
        signal_the_first(signal.SIGSTOP)  # As in a power cut, its connection stays open.
        for topic in GONE:
            home.client.publish(topic, "{}", retain=True)
        home.hear(*GONE)
        with step("power is back", 1.5):
            signal_the_second = house.start()
            home.hear(*CONFIGS, *STATES)
            signal_the_first(signal.SIGKILL)  # The broker now finds that connection dead.
        home.command("night_light")
        while home.latest[STATUS] != b"online":
            home.hear(STATUS)
        heard["after"], heard["history"] = dict(home.latest), home.history
        with step("stopped"):
            signal_the_second(signal.SIGTERM)
            while home.hear(STATUS) != b"offline":
                pass
    return heard


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    with ThreadPoolExecutor() as pool:
        house = House(tmp_path_factory.mktemp("broker"), pool)
        heard = drive(house)
    return types.SimpleNamespace(
        heard=heard, colors=house.colors, log=house.runs[0].result().stderr
    )


def test_it_announces_each_light(run):
    heard = run.heard["at first"]
    configs = [json.loads(heard[topic]) for topic in CONFIGS]
    assert [each["name"] for each in configs] == ["Night light", "Hall", "Living room", "Stairs"]
    assert len({each["unique_id"] for each in configs}) == 4
    for config in configs:
        assert (config["schema"], config["color_temp_kelvin"]) == ("json", True)
        assert config["supported_color_modes"] == ["rgb", "color_temp"] and config["brightness"]
        assert heard[config["availability_topic"]] == b"online"
        assert json.loads(heard[config["state_topic"]])["state"] == "OFF"


def test_it_reports_its_state(run):
    warm = {"state": "ON", "brightness": 60, "color_mode": "color_temp", "color_temp": 2700}
    assert run.heard["night"] == warm
    assert run.heard["nothing"] == {**warm, "brightness": 255, "color_temp": 5000}
    assert run.heard["red"] == {"state": "ON", "brightness": 255, "color_mode": "rgb", "color": RED}
    assert run.heard["candle"]["color_temp"] == 1700


def test_a_night_light_stays_as_it_is_while_the_rooms_fade_up(run):
    night = run.colors("night", "night_light")[-1]
    assert 0 < max(night) < 6
    for step in "rooms", "cooler", "red", "from off":
        assert set(run.colors(step, "night_light")) == {night}
    for room in ROOMS:
        whites = [white for *_, white in run.colors("rooms", room)]
        assert whites == sorted(whites) and len(set(whites)) > 4 and whites[-1] > 35


def light_of(color):
    """With a white LED of 3000 K, scaled to 255."""
    light = [own + color[3] * white / 255 for own, white in zip(color, BLACK_BODY[3000])]
    return [255 * each / max(light) for each in light]


def test_it_fades_from_one_temperature_to_another(run):
    fade = [light_of(color) for color in run.colors("cooler", "hall")]
    assert light_of(run.colors("rooms", "hall")[-1]) == pytest.approx(BLACK_BODY[2700], abs=8)
    assert fade[-1] == pytest.approx(BLACK_BODY[5000], abs=8)
    assert len({round(blue) for _, _, blue in fade}) > 4


def test_a_malformed_command_is_logged_and_nothing_is_sent(run):
    assert run.log.count("Ignored the command") == len(MALFORMED)
    assert not run.colors("nothing", "hall") and "Traceback" not in run.log


def test_no_other_color_or_brightness_shows_first(run):
    ((red, *others),) = run.colors("dim red", "hall")
    assert 0 < red < 3 and not any(others)
    assert all(blue <= white / 4 for _, _, blue, white in run.colors("from off", "stairs"))


def test_a_command_in_mid_fade_goes_on_from_the_present_color(run):
    full = run.colors("red", "hall")[-1][0]
    reds = [red for red, *_ in run.colors("turning back", "hall")]
    turn = reds.index(min(reds))
    assert full / 3 < reds[turn] < 0.9 * full and reds[-1] == full
    assert reds[:turn] == sorted(reds[:turn], reverse=True) and reds[turn:] == sorted(reds[turn:])
    assert reds[turn + 1] < (reds[turn] + full) / 2


def test_the_lowest_brightness_is_lit_and_it_goes_dark_when_stopped(run):
    assert max(run.colors("dimmest", "living_room")[-1]) == 1
    assert [run.colors("stopped", light)[-1] for light in WHERE] == [DARK] * 4


def test_after_a_power_cut_each_light_is_available_and_as_it_was(run):
    for light in WHERE:
        assert run.colors("power is back", light)[-1] == run.colors("dimmest", light)[-1]
    assert run.heard["after"][STATUS] == b"online"
    for topic, state in run.heard["before"].items():  # It never said anything else.
        assert {payload for each, payload in run.heard["history"] if each == topic} == {state}


def test_a_light_that_is_not_in_the_table_is_taken_out_of_home_assistant(run):
    assert [run.heard["after"][topic] for topic in GONE] == [b"", b""]


def lines_of(command, capsys):
    main([*command.split(), "--json"])
    return json.loads(capsys.readouterr().out)["code"]


def test_it_is_short_and_has_its_plans_lines(capsys):
    source = RECIPE.read_text(encoding="utf-8")
    command, lines = re.search(PLAN, source).groups()
    assert lines == lines_of(command, capsys) and len(source.splitlines()) < 200


def test_one_strips_lines_and_a_wrong_password(tmp_path, capsys):
    lines = lines_of("plan rgbw 300 --host pi5 --budget 4A", capsys)
    recipe = tmp_path / "one_strip.py"
    recipe.write_text(re.sub(PLAN, f"\n{lines}", RECIPE.read_text(encoding="utf-8")))
    with ThreadPoolExecutor() as pool:
        house = House(tmp_path, pool)
        with broker(house.port, tmp_path) as home:
            refused = house.start(recipe, password="wrong")
            time.sleep(2)  # By the time that the second has connected, the first has tried.
            accepted = house.start(recipe)
            home.hear(*STATES[:2])
            with house.step("dimmest", 2):
                home.command("hall", color_temp=2700, brightness=3)
            refused(signal.SIGTERM), accepted(signal.SIGTERM)
    first, second = (each.result().stderr for each in house.runs)
    assert re.search("WARNING.*refused.*MQTT_PASSWORD", first)
    assert "Stairs is left out: there is no strip 3" in second
    assert house.colors("dimmest", "hall")[-1] == (0, 0, 0, 1)
