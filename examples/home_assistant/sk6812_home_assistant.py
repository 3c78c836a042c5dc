# SPDX-License-Identifier: MIT
"""Strips on a Raspberry Pi, as several lights that Home Assistant finds over MQTT."""

import json
import logging
import os
import queue
import re
import signal
import sys
import time
from collections import namedtuple

from paho.mqtt import client as mqtt

from adafruit_sk6812.color import kelvin
from adafruit_sk6812.section import Section

# The lines from: sk6812 plan rgbw 300 rgbw 300 rgbw 144 --host pi5 --budget 8A --wire 5m
import board
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.supply import Supply

strips = [
    SK6812_DMA(board.D18, 300, variant="rgbw-5050"),
    SK6812_DMA(board.D13, 300, variant="rgbw-5050"),
    SK6812_DMA(board.D21, 144, variant="rgbw-5050"),
]
supply = Supply(8000, *strips)
for start in range(0, 300, 150):
    supply.add_feed(strips[0], 1250, start, start + 150)
for start in range(0, 300, 150):
    supply.add_feed(strips[1], 1250, start, start + 150)
supply.add_feed(strips[2], 1290)
# The end of the plan's lines.

LIGHTS = {  # A strip's number, from 1, and then a start and a stop. None is the strip's end.
    "Night light": (1, 0, 20),
    "Hall": (1, 20, None),
    "Living room": (2, 0, None),
    "Stairs": (3, 0, None),
}
NAME = "sk6812"  # Give each Pi its own: letters, digits and _ only.
WHITE_LED = kelvin(3000)  # As the seller of an RGBW strip gives it.
GAMMA = 2.6
STATUS = f"{NAME}/status"
DISCOVERY = {
    "schema": "json",
    "device": {"identifiers": [NAME], "name": NAME},
    "availability_topic": STATUS,
    "supported_color_modes": ["rgb", "color_temp"],
    "brightness": True,
    "color_temp_kelvin": True,
    "flash": False,
}
Look = namedtuple("Look", "red green blue slider")  # The slider goes from 0 to 1.


def number(value, low: float, high: float) -> float:
    if type(value) not in (int, float) or not low <= value <= high:
        raise ValueError(f"{value!r} is not a number from {low} to {high}")
    return value


class Light:
    """One light in Home Assistant. It fades from the look that it has now to its goal."""

    def __init__(self, name: str, strip, start: int, stop) -> None:
        white = strip.bpp == 4 and WHITE_LED
        self.section = Section(strip, start, stop, gamma=GAMMA, auto_white=white)
        # Its budget is its share of the supply and of its feed, so it never dims another light.
        self.section.brightness = supply.brightness_ceiling
        self.section.fill((255, 255, 255, 255))
        self.section.max_current_ma = self.section.worst_case_current_ma
        self.section.brightness = 1
        self.name, self.strip, self.start = name, strip, start
        self.topic = NAME + "/" + re.sub(r"\W", "_", ascii(name.lower()).strip("'"))
        self.state: dict = {"state": "OFF", "brightness": 255}
        self.color: dict = {"color_mode": "color_temp", "color_temp": 2700}
        self.is_new = True  # Until it has had a command, or its last state from the broker.
        self.now = self.fade_from = self.goal = self.look()
        self.began = self.seconds = 0.0
        self.draw()

    def look(self) -> Look:
        """The look that its state and color ask for."""
        degrees = self.color.get("color_temp")
        red, green, blue = kelvin(degrees, GAMMA) if degrees else self.color["color"].values()
        slider = self.state["brightness"] / 255 if self.state["state"] == "ON" else 0
        return Look(red, green, blue, slider)

    def obey(self, command) -> None:
        """Start a fade. All of the command is checked before anything changes."""
        if command["state"] not in ("ON", "OFF"):
            raise ValueError("state is neither ON nor OFF")
        brightness = round(number(command.get("brightness", self.state["brightness"]), 0, 255))
        seconds, color = number(command.get("transition", 0), 0, 6553), self.color
        if "color" in command:
            rgb = {letter: round(number(command["color"][letter], 0, 255)) for letter in "rgb"}
            color = {"color_mode": "rgb", "color": rgb}
        if "color_temp" in command:  # Less than 600 would be mireds, and not kelvin.
            degrees = round(number(command["color_temp"], 600, 1e6))
            color = {"color_mode": "color_temp", "color_temp": min(max(degrees, 1700), 10000)}
        self.state, self.color = {"state": command["state"], "brightness": brightness}, color
        self.goal, self.began, self.seconds = self.look(), time.monotonic(), seconds
        is_dark = not self.now.slider  # Then it must not show its old color first.
        self.fade_from = self.goal._replace(slider=0) if is_dark else self.now
        self.is_new = False

    def draw(self) -> None:
        """Draw the fade's next step on the strip, where it waits for supply.show()."""
        part = (time.monotonic() - self.began) / self.seconds if self.seconds else 1
        between = [a + (b - a) * part for a, b in zip(self.fade_from, self.goal)]
        self.now = self.goal if part >= 1 else Look(*between)
        red, green, blue, slider = self.now
        self.section.dimmer = 1
        self.section.fill((round(red), round(green), round(blue)))
        # The least dimmer that leaves an LED lit. The square makes the slider look even.
        least = min(1, 1 / max(1, *self.strip[self.start]) + 1 / 255)
        self.section.dimmer = min(1, least + (1 - least) * slider**2) if slider else 0

    def announce(self) -> None:
        config = {**DISCOVERY, "name": self.name, "unique_id": self.topic}
        config.update(command_topic=f"{self.topic}/set", state_topic=f"{self.topic}/state")
        client.publish(f"homeassistant/light/{self.topic}/config", json.dumps(config), retain=True)
        self.report()

    def report(self) -> None:
        """Tell Home Assistant. The broker keeps this too, and gives it back after a restart."""
        client.publish(f"{self.topic}/state", json.dumps(self.state | self.color), retain=True)


def on_connect(client, userdata, flags, reason, properties) -> None:
    if reason.is_failure:
        logging.warning("The broker refused us: %s. Check MQTT_USER and MQTT_PASSWORD.", reason)
        return
    logging.info("Connected to the broker.")
    for topic in f"{NAME}/#", f"homeassistant/light/{NAME}/#", "homeassistant/status":
        client.subscribe(topic)
    client.publish(STATUS, "online", retain=True)  # We hear this after the states that it kept.


def handle(message: mqtt.MQTTMessage) -> None:
    topic, _, kind = message.topic.removeprefix("homeassistant/light/").rpartition("/")
    light = lights.get(topic)
    is_kept_state = kind == "state" and message.retain  # From before this connection.
    if kind == "status" and not message.retain:  # We, or Home Assistant, have come or gone.
        if (message.topic, message.payload) == (STATUS, b"offline"):  # That was an old connection.
            client.publish(STATUS, "online", retain=True)
        for each in lights.values():
            each.announce()
    elif kind == "config" and message.payload and not light:  # It is no longer in LIGHTS.
        client.publish(message.topic, "", retain=True)
    elif light and (kind == "set" or (is_kept_state and light.is_new)):
        try:
            light.obey(json.loads(message.payload))
            light.report()
        except (ValueError, TypeError, KeyError, RecursionError) as error:
            logging.warning("Ignored the command %r: %r", message.payload[:200], error)


logging.basicConfig(level=logging.INFO)
supply.auto_write = False
lights: dict[str, Light] = {}  # By topic.
strips = globals().get("strips") or [globals()["pixels"]]  # A plan calls a single strip "pixels".
numbered = dict(enumerate(strips, 1))
for name, (strip_number, start, stop) in LIGHTS.items():
    if strip_number in numbered:
        light = Light(name, numbered[strip_number], start, stop)
        lights[light.topic] = light
    else:
        logging.warning("%s is left out: there is no strip %s. Change LIGHTS.", name, strip_number)

signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(0))  # So that "with" turns them off.
inbox: queue.Queue = queue.Queue()  # The messages, from paho's thread.
# With a client id, the broker drops our old connection as soon as we are back from a power cut.
client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2, client_id=NAME)
client.on_connect, client.on_message = on_connect, lambda _, __, message: inbox.put(message)
client.on_connect_fail = lambda *_: logging.warning("Cannot reach the broker. Trying again.")
client.username_pw_set(os.getenv("MQTT_USER"), os.getenv("MQTT_PASSWORD"))
client.will_set(STATUS, "offline", retain=True)  # The broker says this when we are gone.
client.reconnect_delay_set(1, 10)
with supply:
    supply.show()
    client.connect_async(os.getenv("MQTT_HOST", "localhost"), int(os.getenv("MQTT_PORT", "1883")))
    client.loop_start()
    while True:
        fading = [light for light in lights.values() if light.now != light.goal]
        for light in fading:
            light.draw()
        if fading:
            supply.show()
        try:
            handle(inbox.get(timeout=0.01 if fading else None))
        except queue.Empty:
            pass
