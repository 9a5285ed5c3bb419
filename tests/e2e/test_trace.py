"""Traces, judged by two programs that were written elsewhere."""

import re
import subprocess

import pytest

import vcd
from harness import BOARDS, BUILD, HBE, PATIENCE


def record(start_daemon, scratch, memory, board, *texts):
    trace = scratch / "trace.vcd"
    daemon = start_daemon("--memory", memory, "--trace", trace, board=board)
    for text in texts:
        daemon.send_text(text)
        daemon.ok("sync")
    daemon.ok("refresh", "put 1 1 >", "sync")
    daemon.stop()
    return trace


def test_sigrok_reads_the_text_back(start_daemon, scratch, memory):
    trace = record(start_daemon, scratch, memory, HBE.read_text(), "Hello,sigrok")
    pins = ":".join(f"d{bit}=lcd_data{bit}" for bit in range(8))
    # It prints the right bytes, holds back the last, and aborts as it exits.
    output = subprocess.run(
        [
            "sigrok-cli",
            "-I",
            "vcd:compress=1000",
            "-i",
            trace,
            "-A",
            "parallel=items",
            "-P",
            f"parallel:clk=lcd_e:clock_edge=falling:{pins}",
        ],
        capture_output=True,
        text=True,
        timeout=PATIENCE,
        cwd=scratch,
    ).stdout
    latched = bytes(int(item, 16) for item in re.findall(r"parallel-1: (\w+)", output))
    assert latched.startswith(bytes([0x38, 0x38, 0x38, 0x38, 0x08, 0x01, 0x06, 0x0C]))
    assert b"Hello,sigrok" in latched


@pytest.mark.parametrize("width", [8, 4])
def test_simavr_shows_the_text(start_daemon, scratch, memory, width):
    board = HBE.read_text().replace('"text:0-7"', f'"text:0-{width - 1}"')
    trace = record(
        start_daemon, scratch, memory, board, "something else\nentirely", " Hello\n21°C für"
    )

    def pins(levels):
        data = vcd.lines(levels, "lcd_data", width) << (8 - width)
        return levels["lcd_rs"] | levels["lcd_rw"] << 1 | levels["lcd_e"] << 2 | data << 3

    # Long pauses are shortened, since the model is run cycle by cycle.
    script, clock, last = "", 0, 0
    for time, levels in vcd.read_levels(trace):
        clock += min(time - last, 5_000_000)
        last = time
        script += f"{clock} {pins(levels)}\n"

    output = subprocess.check_output(
        BUILD / "tests/e2e/simavr-lcd", input=script.encode(), timeout=PATIENCE
    )
    ddram = bytes.fromhex(output.split(b"DDRAM ")[1].decode())
    assert ddram[:20] == b">Hello".ljust(20)
    assert ddram[0x40:0x54] == b"21\xdfC f\xf5r".ljust(20)
    assert b"BUSY" not in output


def test_inputs_are_traced_too(start_daemon, scratch):
    daemon = start_daemon("--trace", scratch / "trace.vcd")
    daemon.hold("KEY_4")
    daemon.stop()
    seen = {
        vcd.lines(levels, "keypad_sense", 4) for _, levels in vcd.read_levels(scratch / "trace.vcd")
    }
    assert seen == {0b1111, 0b1101}


@pytest.mark.parametrize("board", ["pcf8574-16x2", "adafruit-rgb-plate", "raspberry-pi-gpio"])
def test_other_transports_are_traced(start_daemon, scratch, board):
    daemon = start_daemon("--config", BOARDS / f"{board}.conf", "--trace", scratch / "trace.vcd")
    daemon.ok("line 1 Hello", "sync")
    daemon.stop()

    nibbles, before = "", None
    for _, levels in vcd.read_levels(scratch / "trace.vcd"):
        if before and before["lcd_e"] and not levels["lcd_e"] and before["lcd_rs"]:
            nibbles += f"{vcd.lines(before, 'lcd_data', 4):x}"
        before = levels
    assert b"Hello" in bytes.fromhex(nibbles)


def test_each_store_to_an_lcd_core_is_traced(start_daemon, scratch):
    daemon = start_daemon("--config", BOARDS / "de2-115-lcd.conf", "--trace", scratch / "trace.vcd")
    daemon.ok("line 1 zzz", "sync")
    daemon.stop()
    stored = bytes(
        vcd.lines(levels, "lcd_data", 8)
        for _, levels in vcd.read_levels(scratch / "trace.vcd")
        if levels["lcd_data_store"]
    )
    assert b"zzz" in stored


@pytest.mark.parametrize("exists", [False, True])
def test_only_the_owner_can_read_a_trace(start_daemon, scratch, exists):
    trace = scratch / "trace.vcd"
    if exists:
        trace.write_text("old\n" * 100_000)
        trace.chmod(0o644)
    start_daemon("--trace", trace).stop()
    assert trace.stat().st_mode & 0o777 == 0o600
    assert "old" not in trace.read_text()


def test_full_disk_ends_the_trace_and_nothing_else(start_daemon):
    daemon = start_daemon("--trace", "/dev/full")
    daemon.send_text("still here")
    assert daemon.rows()[0] == "still here"
    assert daemon.log().count("Cannot write the trace") == 1
