"""libiopanel."""

import re
import subprocess

from harness import BOARDS, BUILD, PATIENCE, SOURCE


def test_every_function_does_its_job(start_daemon, spawn):
    daemon = start_daemon("--config", BOARDS / "template-fpga-40x4.conf")
    process = spawn(BUILD / "tests/e2e/library-user", stdout=subprocess.PIPE, text=True)
    output = process.communicate(timeout=PATIENCE)[0].splitlines()
    assert process.returncode == 0
    daemon.wait_for_clients(0)

    version = daemon.status()["version"]
    assert output == [f"{version} {daemon.directory} 40x4", "ROW must be from 1 to 4", "KEY_ENTER"]
    virtual = daemon.virtual()
    assert [row[:3] for row in daemon.glass()[:3]] == ["lin", "two", "thr"]
    assert virtual["lcd"]["cgram"][daemon.codes()[1][4]][:3] == [0x15, 0x0A, 0]
    assert len(daemon.glass()[3]) == 2
    assert virtual["lcd"]["cursor"] == {"row": 3, "column": 2, "style": "blink"}
    assert (virtual["lcd"]["display"], virtual["lcd"]["backlight"]) == (False, False)
    assert virtual["segments"][-3:] == [0, 0x40, 0x06]
    assert virtual["leds"] == [True, False, True, False]
    assert virtual["dac"] == [0, 200]


def test_exports_are_exactly_the_header_versioned_documented_and_tried():
    declared = set(
        re.findall(r"^\w.*\b(iopanel_\w+)\(", (SOURCE / "lib/client/iopanel.h").read_text(), re.M)
    )
    symbols = subprocess.check_output(
        ["nm", "-D", "--defined-only", BUILD / "lib/client/libiopanel.so"], text=True
    )
    exported = [line.split()[2] for line in symbols.splitlines() if line.split()[1] != "A"]
    assert {symbol.split("@@IOPANEL_")[0] for symbol in exported} == declared
    assert all("@@IOPANEL_" in symbol for symbol in exported)

    for path in "docs/man/libiopanel.3.scd", "tests/e2e/library-user.c":
        assert [name for name in declared if name not in (SOURCE / path).read_text()] == []
