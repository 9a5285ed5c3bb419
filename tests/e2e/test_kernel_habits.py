"""Pins, adapters and memory devices behave as their kernel drivers do."""

import errno
import os
import signal
from pathlib import Path

import pytest

from harness import wait_for
from stand_in import StandIn, environment

# The file is never opened, but without it the test harness would pass --simulate.
REAL = ("--memory", "/nonexistent")


@pytest.fixture
def chip(scratch):
    return StandIn.create(scratch / "chip")


@pytest.mark.parametrize("polarity, pulls", [("!", (0x30060, 0)), ("", (0, 0x30060))])
def test_idle_columns_are_pulled_like_the_rows(start_daemon, chip, polarity, pulls):
    board = f"""
        registers = {{ pins = {{ gpio = "{chip.path}"; }}; }};
        leds = {{ lines = "pins:4"; }};
        keypad = {{ sense = "{polarity}pins:5-6"; drive = "{polarity}pins:16-17";
                    keys = ([1, 2], [3, 4]); }};"""
    start_daemon(*REAL, board=board, env=environment())
    assert (chip.pulled_up, chip.pulled_down) == pulls


def test_turns_are_counted_from_the_queue_after_a_stall(start_daemon, chip):
    board = f"""registers = {{ pins = {{ gpio = "{chip.path}"; }}; }};
                encoder = {{ a = "pins:17"; b = "pins:4"; keys = ["up", "down"]; }};"""
    daemon = start_daemon(*REAL, board=board, env=environment())
    a, b = 1 << 17, 1 << 4
    with daemon.control() as control:
        control.ok("subscribe")
        daemon.process.send_signal(signal.SIGSTOP)
        for levels in [a, a | b, b, 0] * 10 + [b, a | b, a, 0]:
            chip.set_levels(levels)
        daemon.process.send_signal(signal.SIGCONT)
        downs = [control.read() for _ in range(22)][::2]
    assert downs == ["key KEY_UP down"] * 10 + ["key KEY_DOWN down"]


def expander(chip, name, address, more=""):
    return f'{name} = {{ i2c = "{chip.path}"; address = {address}; chip = "pcf8574"; {more} }};'


@pytest.mark.parametrize("limit", [61, 20])
def test_adapter_that_says_einval_to_a_long_write(start_daemon, chip, limit):
    chip.transfer_max, chip.too_long_error = limit, errno.EINVAL
    board = f"""
        registers = {{ {expander(chip, "p", 0x27, "khz = 400;")} }};
        lcd = {{ columns = 20; rows = 4; rs = "p:0"; rw = "p:1"; e = "p:2"; data = "p:4-7"; }};"""
    daemon = start_daemon(*REAL, board=board, env=environment())
    chip.forget()
    daemon.ok("line 1 Hello,every-adapter!", "sync")
    assert "Hello,every-adapter!" in chip.text()
    assert "Cannot" not in daemon.log()


def test_chips_on_a_hung_bus_cost_one_wait(start_daemon, chip):
    registers = "".join(expander(chip, name, 0x20 + n) for n, name in enumerate("abcd"))
    board = f'registers = {{ {registers} }}; leds = {{ lines = "a:0,b:0,c:0,d:0"; }};'
    daemon = start_daemon(*REAL, board=board + "refresh_seconds = 0;", env=environment())

    before, chip.blocks = chip.transfers, True
    daemon.ok("leds 15")
    wait_for(lambda: daemon.log().count("timed out") == 4, "four faults")
    assert chip.transfers == before + 1

    chip.blocks = False
    wait_for(lambda: daemon.status()["fault"] is None, "the repair")
    assert daemon.log().count("works again") == 4


@pytest.mark.parametrize("address", [0x1C, 0x12000, 0x2FFFC])
def test_gpiomem_is_mapped_whole_from_its_start(start_daemon, scratch, address):
    device = scratch / "gpiomem0"
    device.write_bytes(bytes(0x30000))
    board = f"""registers = {{ r = {{ address = {address}; width = 32; }}; }};
                leds = {{ lines = "r:7-0"; }};"""
    daemon = start_daemon("--memory", device, board=board)
    daemon.ok("leds 0x5A")
    assert device.read_bytes()[address] == 0x5A

    maps = Path(f"/proc/{daemon.process.pid}/maps").read_text().splitlines()
    (mapping,) = [line.split() for line in maps if line.endswith(os.fspath(device))]
    start, end = (int(edge, 16) for edge in mapping[0].split("-"))
    assert (int(mapping[2], 16), end - start) == (0, 0x30000)
