# SPDX-License-Identifier: MIT
"""Three RGBW strips on a Raspberry Pi, as one light that Home Assistant finds over MQTT."""

import json
import logging
import os
import queue
import signal
import sys
import time

import board
from paho.mqtt import client as mqtt

from adafruit_sk6812.color import kelvin
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.supply import Supply

NAME = "sk6812"  # Give each Pi its own: letters, digits and _ only.
WHITE_LED = kelvin(3000)  # As the strip's seller gives it.
GAMMA = 2.6
DISCOVERY = {
    "schema": "json",
    "name": None,  # The light takes the device's name.
    "unique_id": NAME,
    "device": {"identifiers": [NAME], "name": NAME},
    "command_topic": f"{NAME}/set",
    "state_topic": f"{NAME}/state",
    "availability_topic": f"{NAME}/status",
    "supported_color_modes": ["rgb", "color_temp"],
    "brightness": True,
    "color_temp_kelvin": True,
    "min_kelvin": 2000,
    "max_kelvin": 6500,
    "flash": False,
}

# The wiring, from: sk6812 plan rgbw 300 rgbw 300 rgbw 144 --host pi5 --budget 8A
strips = [
    SK6812_DMA(pin, n, variant="rgbw", gamma=GAMMA, auto_white=WHITE_LED, auto_write=False)
    for pin, n in ((board.D18, 300), (board.D13, 300), (board.D21, 144))
]
supply = Supply(8000, *strips)
for strip in strips[:2]:
    supply.add_feed(strip, 1490, 0, 150)
    supply.add_feed(strip, 1490, 150)
supply.add_feed(strips[2], 1550)

state: dict = {"state": "OFF", "brightness": 255, "color_mode": "color_temp", "color_temp": 2700}
fades: queue.Queue = queue.Queue()  # From paho's thread: a look, and the seconds to reach it.


def number(value, low, high):
    if type(value) not in (int, float) or not low <= value <= high:
        raise ValueError(f"{value!r} is not a number from {low} to {high}")
    return value


def changes_in(command):
    if command["state"] not in ("ON", "OFF"):
        raise ValueError("state is neither ON nor OFF")
    changes = {"state": command["state"]}
    if "brightness" in command:
        changes["brightness"] = round(number(command["brightness"], 0, 255))
    if "color" in command:
        color = {letter: round(number(command["color"][letter], 0, 255)) for letter in "rgb"}
        changes.update(color_mode="rgb", color=color)
    if "color_temp" in command:
        degrees = round(number(command["color_temp"], 1700, 10000))
        changes.update(color_mode="color_temp", color_temp=degrees)
    return changes


def look():
    """The state as red, green, blue and the supply's brightness."""
    is_white = state["color_mode"] == "color_temp"
    color = kelvin(state["color_temp"], GAMMA) if is_white else state["color"].values()
    slider = state["brightness"] / 255 if state["state"] == "ON" else 0
    # The square makes the slider look even, and the 0.04 keeps its low end from going dark.
    return (*color, 0.04 + 0.96 * slider**2 if slider else 0)


def announce():
    client.publish(f"homeassistant/light/{NAME}/config", json.dumps(DISCOVERY), retain=True)
    client.publish(f"{NAME}/state", json.dumps(state), retain=True)
    client.publish(f"{NAME}/status", "online", retain=True)


def on_connect(client, userdata, flags, reason, properties):
    logging.info("Connecting to the broker: %s", reason)
    if not reason.is_failure:
        client.subscribe([(f"{NAME}/set", 0), ("homeassistant/status", 0)])
        announce()


def on_message(client, userdata, message):
    if message.topic == "homeassistant/status":  # It has stopped, or started again.
        announce()
        return
    try:
        command = json.loads(message.payload)
        changes, seconds = changes_in(command), number(command.get("transition", 0), 0, 6553)
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        logging.warning("Ignored the command %r: %r", message.payload[:200], error)
        return
    state.update(changes)
    fades.put((look(), seconds))
    client.publish(f"{NAME}/state", json.dumps(state), retain=True)


def light_the_strips():
    start = now = goal = look()
    began, seconds, color_shown = 0.0, 0.0, None
    while True:
        red, green, blue, brightness = now
        color = round(red), round(green), round(blue)
        if color != color_shown:
            for strip in strips:
                strip.fill(color)
            supply.show()
            color_shown = color
        supply.brightness = brightness  # This sends frames only if it changes them.
        try:
            goal, seconds = fades.get(timeout=None if now == goal else 0.02)
            start, began = now, time.monotonic()
        except queue.Empty:
            pass
        part = (time.monotonic() - began) / seconds if seconds else 1
        now = goal if part >= 1 else tuple(a + (b - a) * part for a, b in zip(start, goal))


logging.basicConfig(level=logging.INFO)
signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(0))  # So that "with" turns them off.
client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
client.on_connect, client.on_message = on_connect, on_message
client.on_connect_fail = lambda *_: logging.warning("Cannot reach the broker. Trying again.")
client.username_pw_set(os.getenv("MQTT_USER"), os.getenv("MQTT_PASSWORD"))
client.will_set(f"{NAME}/status", "offline", retain=True)  # The broker says this when we are gone.
client.reconnect_delay_set(1, 10)
with supply:
    supply.brightness = 0
    client.connect_async(os.getenv("MQTT_HOST", "localhost"), int(os.getenv("MQTT_PORT", "1883")))
    client.loop_start()
    light_the_strips()
