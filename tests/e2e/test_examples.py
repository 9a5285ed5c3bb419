"""The programs in examples/."""

import os
import re
import shutil
import signal
import struct
import subprocess

from harness import BUILD, PATIENCE, SOURCE, wait_for

EV_KEY = 1
KEY_CODES = {**{str(n % 10): n + 1 for n in range(1, 11)}, "*": 55, "#": 0x20B}


def test_clock(daemon, spawn, scratch):
    daemon.send_text("before")
    (scratch / "loadavg").write_text("9999.00 0.10 0.05 1/100 42\n")
    process = spawn(
        SOURCE / "examples/clock.sh",
        start_new_session=True,
        env=os.environ | {"LOADAVG": str(scratch / "loadavg")},
    )
    try:
        wait_for(lambda: re.fullmatch(r"\d\d:\d\d:\d\d", daemon.rows()[0]))
        assert daemon.rows()[1] == "load " + "\xff" * 15
    finally:
        os.killpg(process.pid, signal.SIGTERM)
    wait_for(lambda: daemon.rows() == ["before", ""])


def test_journal(daemon, spawn, scratch, monkeypatch):
    """A script stands in for journalctl, since the machine may have no journal."""
    (scratch / "journalctl").write_text(
        '#!/bin/sh\nprintf "old\\n\\033[31mFailed\\033[0m\\n%s\\n" "$4"\n'
    )
    (scratch / "journalctl").chmod(0o755)
    monkeypatch.setenv("PATH", str(scratch), prepend=":")
    assert spawn(SOURCE / "examples/journal.sh", "--unit=ssh").wait(PATIENCE) == 0
    assert daemon.rows() == ["Failed", "--unit=ssh"]


def test_pin_lock(daemon, spawn, scratch):
    """A FIFO stands in for the event device, since the machine may have no uinput."""
    os.mkfifo(scratch / "event")
    process = spawn(
        BUILD / "examples/pin-lock", scratch / "event", env=os.environ | {"PIN": "2580"}
    )
    with (scratch / "event").open("wb", buffering=0) as device:
        for keys, row, lit in [
            ("25", "**", False),
            ("8#", "Wrong", False),
            ("9*2580#", "Open", True),
        ]:
            for key in keys:
                for value in 1, 2, 0:
                    device.write(struct.pack("llHHi", 0, 0, EV_KEY, KEY_CODES[key], value))
            wait_for(lambda: daemon.rows() == ["Enter PIN, then #", row], row)
            assert daemon.virtual()["leds"][0] == lit
    assert process.wait(PATIENCE) == 0


def test_appliance_menu(daemon, spawn, ctl, scratch, monkeypatch):
    """Scripts stand in for hostname and systemctl, so nothing reboots."""
    for name, body in [
        ("hostname", "echo 192.0.2.7 2001:db8::7"),
        ("systemctl", f'echo "$@" >{scratch}/called'),
    ]:
        (scratch / name).write_text(f"#!/bin/sh\n{body}\n")
        (scratch / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(scratch), prepend=":")
    assert shutil.which("systemctl") == str(scratch / "systemctl")
    process = spawn(SOURCE / "examples/appliance-menu.sh")

    def choose(keys, title):
        # D opens the menu. If one too many is typed, the digit still picks the right item.
        wait_for(lambda: "Show address" in daemon.rows()[0] or ctl("type", "D"), "the menu")
        ctl("type", *keys)
        wait_for(lambda: daemon.rows()[0] == title, title)

    choose("1#", "192.0.2.7")
    ctl("type", "*")
    choose("2#", "Really reboot?")
    ctl("type", "#")
    choose("2#", "Really reboot?")
    assert not (scratch / "called").exists()
    ctl("type", "B", "#")
    assert process.wait(PATIENCE) == 0
    assert (scratch / "called").read_text() == "reboot\n" and daemon.rows()[0] == "Rebooting"


def test_calculator(daemon, spawn, ctl, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(SOURCE / "python"))
    process = spawn(SOURCE / "examples/calculator.py", stderr=subprocess.PIPE)
    wait_for(lambda: daemon.rows() == ["0".rjust(20), "A+ B- Cx D/ #="])
    for keys, shown in [("12A3C", "15x"), ("2D4#", "7.5"), ("D0#", "Error"), ("7*1B3#", "-2")]:
        ctl("type", *keys)
        wait_for(lambda: daemon.rows()[0] == shown.rjust(20), shown)
    daemon.stop()
    assert process.wait(PATIENCE) == 1 and b"calculator: " in process.stderr.read()
