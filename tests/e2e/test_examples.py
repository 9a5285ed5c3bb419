"""The programs in examples/."""

import os
import re
import signal
import struct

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
        wait_for(lambda: re.fullmatch(r"\d\d:\d\d:\d\d", daemon.glass()[0]))
        assert daemon.glass()[1] == "load " + "\xff" * 15
    finally:
        os.killpg(process.pid, signal.SIGTERM)
    wait_for(lambda: daemon.glass() == ["before", ""])


def test_journal(daemon, spawn, scratch, monkeypatch):
    """A script stands in for journalctl, since the machine may have no journal."""
    (scratch / "journalctl").write_text(
        '#!/bin/sh\nprintf "old\\n\\033[31mFailed\\033[0m\\n%s\\n" "$4"\n'
    )
    (scratch / "journalctl").chmod(0o755)
    monkeypatch.setenv("PATH", str(scratch), prepend=":")
    assert spawn(SOURCE / "examples/journal.sh", "--unit=ssh").wait(PATIENCE) == 0
    assert daemon.glass() == ["Failed", "--unit=ssh"]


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
            wait_for(lambda: daemon.glass() == ["Enter PIN, then #", row], row)
            assert daemon.virtual()["leds"][0] == lit
    assert process.wait(PATIENCE) == 0
