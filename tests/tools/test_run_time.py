"""sk6812 run: all that a program can read or wait on follows the virtual clock."""

import pytest

from ..rig.process import sk6812

STRIP = "import asyncio, queue, signal, threading\np = SK6812(board.D5, 1)\n"


def test_the_calendar_starts_at_noon_and_moves(program):
    path = program("""
        from datetime import date, datetime
        today, cpu = date.today(), time.process_time()
        time.sleep(86400 + 3660)
        print(time.strftime("%H:%M"), time.localtime()[3:5], datetime.now().strftime("%H:%M"))
        print(time.ctime()[11:16], time.asctime()[11:16], (date.today() - today).days)
        print(round(time.clock_gettime(time.CLOCK_MONOTONIC)), round(time.process_time() - cpu))
        print(round(time.clock_gettime(time.CLOCK_REALTIME) - time.mktime(time.gmtime())))
    """)
    printed = sk6812("run", path, "--frames=1", "--json", TZ="UTC").stderr
    assert printed == "13:01 (13, 1) 13:01\n13:01 13:01 1\n90060 90060\n0\n"


def test_the_watchdogs_own_stopwatch_stays_real(program):
    path = program("""
        from sk6812_tools.run.clock.clock import real_monotonic
        start = real_monotonic()
        time.sleep(86400)
        print(real_monotonic() - start < 43200)
    """)
    assert sk6812("run", path, "--frames=1", "--json").stderr == "True\n"


WAITS = {
    "Event": "threading.Event().wait(300)",
    "Lock": "lock = threading.Lock(); lock.acquire(); lock.acquire(timeout=300)",
    "Semaphore": "threading.Semaphore(0).acquire(timeout=300)",
    "Condition": "c = threading.Condition(); c.acquire(); c.wait_for(lambda: 0, 300)",
    "join": "t = threading.Thread(target=time.sleep, args=[999]); t.start(); t.join(300)",
    "Timer": "e = threading.Event(); threading.Timer(300, e.set).start(); e.wait()",
    "Queue": "with suppress(queue.Empty): queue.Queue().get(timeout=300)",
    "SimpleQueue": "with suppress(queue.Empty): queue.SimpleQueue().get(timeout=300)",
    "a pool": "[*ThreadPoolExecutor().map(time.sleep, [300] * 3)]",
    "to_thread": "asyncio.run(asyncio.to_thread(time.sleep, 300))",
    "another selector": "import selectors\nloop = asyncio.SelectorEventLoop("
    "selectors.SelectSelector())\nloop.run_until_complete(asyncio.sleep(300))",
}


@pytest.mark.parametrize("wait", WAITS)
def test_a_timed_wait_takes_virtual_time(program, summary, wait):
    start = "from contextlib import suppress\nfrom concurrent.futures import ThreadPoolExecutor\n"
    report = summary(program(start + STRIP + WAITS[wait] + "\np.fill(1)"), "--frames=1")
    assert report["seconds"] == pytest.approx(300, abs=0.1) and not report["printed"]


def test_the_loop_that_windows_uses(program, summary):
    path = program("""
        import asyncio
        from asyncio.proactor_events import BaseProactorEventLoop
        class Proactor:  # In place of Windows' completion port
            _cache = {}
            set_loop = close = lambda *args: None
            recv = lambda *args: loop.create_future()
            def select(self, timeout):
                assert timeout == 0
                return []
        loop = BaseProactorEventLoop(Proactor())
        loop.run_until_complete(asyncio.sleep(300))
    """)
    assert summary(path, "--frames=1")["seconds"] == pytest.approx(300, abs=0.1)


def test_a_loop_paced_by_an_event(program, summary):
    path = program(STRIP + "while not threading.Event().wait(0.1):\n p.fill(1)")
    assert summary(path, "--seconds", 1.05)["strips"][0]["frames"] == 10


def test_threads_sleep_side_by_side_and_work_takes_no_time(program, summary):
    path = program("""
        import random, threading
        def blink(pin, pause):
            p = SK6812(pin, 1)
            sum(i for i in range(WORK))
            while True:
                p.fill(random.getrandbits(24))
                time.sleep(pause)
        WORK = int(__import__("sys").argv[1])
        threading.Thread(target=blink, args=[board.D5, 0.1]).start()
        blink(board.D6, 0.25)
    """)
    quick, slow = (summary(path, "--seconds", 2, "--", work) for work in (0, 2 * 10**7))
    assert quick == slow and [strip["frames"] for strip in quick["strips"]] == [20, 8]


@pytest.mark.parametrize("body", ["pass", "laps = 1"])
def test_spinning_on_a_flag_that_a_thread_sets(program, summary, body):
    source = "flag = []\nthreading.Timer(2, flag.append, [1]).start()\nwhile not flag:\n "
    report = summary(program(STRIP + source + body + "\np.fill(1)"), "--frames=1")
    assert report["seconds"] == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize("wait", ["signal.pause()", "threading.Event().wait()", "import spins"])
def test_waiting_for_ever_runs_the_clock_out(program, summary, tmp_path, wait):
    (tmp_path / "spins.py").write_text("while True: pass")
    assert summary(program(STRIP + wait), "--seconds", 9999)["stopped"] == "seconds"


BLOCKS = "import os\nread = lambda: os.read(os.pipe()[0], 1)\n"


def test_a_thread_that_waits_for_the_real_world_holds_nobody_up(program, summary):
    source = "threading.Thread(target=read, daemon=True).start()\nwhile 1: p.fill(1); time.sleep(1)"
    assert summary(program(STRIP + BLOCKS + source), "--seconds", 5)["strips"][0]["frames"] == 5


@pytest.mark.parametrize("stall", ["read()", "while True: x = 1"])
def test_a_stall_has_a_reason_of_its_own(program, summary, stall):
    impatient = "import sk6812_tools.run.process.stalls as s\ns.PATIENCE_S = 0.5\n"
    assert summary(program(impatient + BLOCKS + stall), "--seconds", 5)["stopped"] == "stalled"


def test_a_child_process_gets_real_time(program, summary):
    path = program("import subprocess\nsubprocess.run(['sleep', '0.2'], timeout=20)")
    assert summary(path, "--seconds", 1)["stopped"] == "finished"


def test_a_join_in_the_clean_up_waits_for_a_slow_thread(program, summary):
    """gpiozero joins its threads so, and complains of any that has not ended."""
    path = program("""
        import threading
        from sk6812_tools.run.clock.clock import real_sleep
        def work():
            try:
                time.sleep(99)
            finally:
                real_sleep(0.1)
        thread = threading.Thread(target=work)
        thread.start()
        try:
            time.sleep(99)
        finally:
            thread.join(10)
            print(thread.is_alive())
    """)
    assert summary(path, "--seconds=1")["printed"] == "False\n"


def test_a_folders_name_does_not_make_its_code_a_library(summary, tmp_path):
    folder = tmp_path / "my-packages"
    folder.mkdir()
    (folder / "code.py").write_text("import spin")
    (folder / "spin.py").write_text(
        "import threading\ndone = []\nthreading.Timer(1, done.append, [1]).start()\n"
        "while not done: pass"
    )
    assert summary(folder / "code.py", "--seconds=5")["stopped"] == "finished"


@pytest.mark.parametrize("limit", ["--frames=3", "--seconds=0.2"])
def test_an_alarm_ends_a_pause(program, summary, limit):
    path = program("""
        import signal
        p = SK6812(board.D18, 1)
        signal.signal(signal.SIGALRM, lambda *_: p.fill(1))
        signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)
        while True:
            signal.pause()
    """)
    report = summary(path, limit)
    assert report["stopped"] in limit and report["strips"][0]["frames"] >= 3
