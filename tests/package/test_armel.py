"""The 32-bit ARMv5TE build, on an emulated PXA255."""

import json
import shlex

import harness


def test_the_unit_tests_pass_on_a_pxa255(armel):
    log = (armel / "build/meson-logs/testlog.json").read_text()
    results = [json.loads(line) for line in log.splitlines()]
    assert results
    assert {each["name"]: each["stdout"] for each in results if each["result"] != "OK"} == {}
    assert all(result["command"][1:3] == ["-cpu", "pxa255"] for result in results)


def test_a_register_above_2_gib(armel, start_daemon, scratch, monkeypatch):
    address = 0x9240A000
    memory, wrapper = scratch / "memory", scratch / "iopaneld"
    with memory.open("wb") as file:
        file.truncate(address + 4096)
    # Not qemu-arm's -L: the daemon opens "/" to walk to its directory, and would get the sysroot.
    libraries = [armel / "sysroot" / top / "arm-linux-gnueabi" for top in ("lib", "usr/lib")]
    command = ["qemu-arm", "-cpu", "pxa255", libraries[0] / "ld-linux.so.3"]
    command += ["--library-path", ":".join(map(str, libraries))]
    command.append(armel / "build/daemon/iopaneld")
    wrapper.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, command))} "$@"\n')
    wrapper.chmod(0o755)
    monkeypatch.setattr(harness, "IOPANELD", wrapper)

    board = f"""
        registers = {{ lamp = {{ address = {address:#x}; width = 16; }}; }};
        leds = {{ lines = "lamp:15-0"; }};
    """
    start_daemon("--memory", memory, board=board).ok("leds 0xA55A", "sync")

    with memory.open("rb") as file:
        file.seek(address - 2)
        assert file.read(6) == b"\0\0\x5a\xa5\0\0"
