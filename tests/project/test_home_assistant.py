"""The Home Assistant recipe on the Pi 5 rig, through a real broker on 127.0.0.1.

The messages are those of Home Assistant 2026.12.2, in components/mqtt/light/schema_json.py. One
run of the recipe goes through every step, and each test then looks at a part of it.
"""

import contextlib
import json
import os
import queue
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
CONFIG, STATE, STATUS = "homeassistant/light/sk6812/config", "sk6812/state", "sk6812/status"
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
        self.inbox, self.latest = queue.Queue(), {}
        self.client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
        self.client.username_pw_set("leds", "secret")
        self.client.on_connect = lambda client, *_: client.subscribe("#")
        self.client.on_message = lambda _, __, message: self.inbox.put(message)
        self.client.connect("127.0.0.1", port)
        self.client.loop_start()

    def hear(self, *topics):
        waiting = set(topics)
        while waiting:
            message = self.inbox.get(timeout=40)
            self.latest[message.topic] = message.payload
            waiting.discard(message.topic)
        return message.payload

    def command(self, **message):
        self.client.publish("sk6812/set", json.dumps(message))
        return json.loads(self.hear(STATE))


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


def drive(port, folder, step):
    """Return what Home Assistant heard."""
    heard = {}
    with broker(port, folder) as home:
        home.hear(CONFIG, STATE, STATUS)
        heard["at first"] = dict(home.latest)
        with step("warm"):
            heard["warm"] = home.command(state="ON", color_temp=2700)
        with step("fade", 2):
            home.command(state="ON", color_temp=5000, transition=1.0)
        with step("nothing"):
            for payload in MALFORMED:
                home.client.publish("sk6812/set", payload)
            heard["nothing"] = home.command(state="ON")
            home.client.publish("homeassistant/status", "online")
            home.hear(CONFIG, STATE, STATUS)
        with step("red"):
            heard["red"] = home.command(state="ON", color={"r": 255, "g": 0, "b": 0})
        with step("turning back", 3):
            home.command(state="OFF", transition=4.0)
            time.sleep(1)
            home.command(state="ON", transition=2.0)
        with step("dimmest"):
            home.command(state="ON", brightness=1)
    with broker(port, folder) as home:
        home.hear(CONFIG, STATE, STATUS)
        heard["after a restart"] = home.command(state="ON", brightness=128)
        with step("stopped"):
            os.kill(int((folder / "pid").read_text()), signal.SIGTERM)
            while home.hear(STATUS) != b"offline":
                pass
    return heard


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder, times = tmp_path_factory.mktemp("broker"), {}
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    @contextlib.contextmanager
    def step(name, seconds=1):
        start = time.monotonic()
        yield
        time.sleep(seconds)
        times[name] = start, time.monotonic()

    body = f"""
        import os, pathlib, runpy
        pathlib.Path({str(folder / "pid")!r}).write_text(str(os.getpid()))
        runpy.run_path({str(RECIPE)!r})
    """
    login = dict(MQTT_HOST="127.0.0.1", MQTT_PORT=str(port), MQTT_USER="leds")
    with ThreadPoolExecutor() as pool:
        light = pool.submit(on_pi_5, "queues", body, MQTT_PASSWORD="secret", **login)
        heard, seen = drive(port, folder, step), light.result()

    def colors(name, pin=18):
        """Of the first pixel, in each frame of that step."""
        start, end = times[name]
        frames = [each.data for each in seen.frames if each.pin == pin and start < each.start < end]
        return [(r, g, b, w) for g, r, b, w in (frame[:4] for frame in frames)]

    return types.SimpleNamespace(heard=heard, colors=colors, log=seen.stderr)


def test_it_announces_a_json_light(run):
    heard = run.heard["at first"]
    config = json.loads(heard[CONFIG])
    assert (config["schema"], config["color_temp_kelvin"]) == ("json", True)
    assert config["supported_color_modes"] == ["rgb", "color_temp"]
    assert heard[config["availability_topic"]] == b"online"
    assert json.loads(heard[config["state_topic"]])["state"] == "OFF"


def test_it_reports_its_state(run):
    warm = {"state": "ON", "brightness": 255, "color_mode": "color_temp", "color_temp": 2700}
    assert run.heard["warm"] == warm and run.heard["nothing"] == {**warm, "color_temp": 5000}
    for red in run.heard["red"], run.heard["after a restart"]:
        assert (red["color_mode"], red["color"]) == ("rgb", {"r": 255, "g": 0, "b": 0})


def light_of(color):
    """With a white LED of 3000 K, scaled to 255."""
    light = [own + color[3] * white / 255 for own, white in zip(color, BLACK_BODY[3000])]
    return [255 * each / max(light) for each in light]


def test_it_fades_from_one_temperature_to_another(run):
    fade = [light_of(color) for color in run.colors("fade")]
    assert light_of(run.colors("warm")[-1]) == pytest.approx(BLACK_BODY[2700], abs=8)
    assert fade[-1] == pytest.approx(BLACK_BODY[5000], abs=8)
    assert len({round(blue) for _, _, blue in fade}) > 4
    assert run.colors("fade")[-1] == run.colors("fade", 13)[-1] == run.colors("fade", 21)[-1]


def test_a_malformed_command_is_logged_and_nothing_is_sent(run):
    assert run.log.count("Ignored the command") == len(MALFORMED) and not run.colors("nothing")
    assert "Traceback" not in run.log


def test_a_command_in_mid_fade_goes_on_from_the_present_color(run):
    full, reds = run.colors("red")[-1][0], [red for red, *_ in run.colors("turning back")]
    turn = reds.index(min(reds))
    assert full / 3 < reds[turn] < 0.9 * full and reds[-1] == full
    assert reds[:turn] == sorted(reds[:turn], reverse=True) and reds[turn:] == sorted(reds[turn:])
    assert reds[turn + 1] < (reds[turn] + full) / 2


def test_the_lowest_brightness_is_lit_and_it_goes_dark_when_stopped(run):
    assert 0 < run.colors("dimmest")[-1][0] < 10
    assert [run.colors("stopped", pin)[-1] for pin in (18, 13, 21)] == [(0, 0, 0, 0)] * 3


def test_it_is_short_and_has_its_plans_limits(capsys):
    source = RECIPE.read_text(encoding="utf-8")
    main([*source.partition("from: sk6812 ")[2].splitlines()[0].split(), "--json"])
    first, _, last = (
        each["feed_limit_ma"] for each in json.loads(capsys.readouterr().out)["strips"]
    )
    assert f"(strip, {first}, 0, 150)" in source and f"(strips[2], {last})" in source
    assert len(source.splitlines()) <= 150
