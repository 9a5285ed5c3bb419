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


def decode_module(start_daemon, scratch, board, decoders, annotation, key=None):
    """What sigrok reads in a trace of "1234" on a module, and then of a key."""
    trace = scratch / "trace.vcd"
    daemon = start_daemon("--trace", trace, board=board)
    daemon.ok("digits 1234", "sync")
    if key:
        daemon.hold(key)
    daemon.stop()
    command = ["sigrok-cli", "-I", "vcd:compress=20", "-i", trace, "-P", decoders, "-A", annotation]
    output = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, cwd=scratch)
    return [line.split(": ", 1)[1] for line in output.stdout.splitlines()]


def test_sigrok_reads_a_tm1637(start_daemon, scratch):
    board = (BOARDS / "tm1637-clock.conf").read_text()
    board += 'buttons = { lines = "tm.keys:9"; keys = [ "5" ]; };'
    i2c = "i2c:scl=registers_tm_clock:sda=registers_tm_data:address_format=unshifted"
    wanted = "i2c=start:ack:nack:address-read:address-write:data-read:data-write"
    items = decode_module(start_daemon, scratch, board, i2c, wanted, "KEY_5")

    # The decoder takes the highest bit first.
    frames = []
    for item in items:
        if item == "Start":
            frames.append("")
        elif ": " in item:
            frames[-1] += "%02X" % int(f"{int(item[-2:], 16):08b}"[::-1], 2)
    assert frames[:4] == ["40", "C0000000000000", "8B", "42FF"]
    assert frames[frames.index("C0065B4F66") - 1] == "40"
    assert "42EE" in frames
    assert "ACK" in items and "NACK" not in items


@pytest.mark.parametrize(
    "board, name, memory_frame, key_frame",
    [
        ("tm1638-led-and-key", "lk", "C8 06 00 5B 00 4F 00 66", "42 10 00 00 00"),
        ("tm1638-qyf", "qyf", "C0 06 00 0F 00 0B 00 06 00 04 00 01 00 07", "42 00 40 00 00"),
    ],
)
def test_sigrok_reads_a_tm1638(start_daemon, scratch, board, name, memory_frame, key_frame):
    pins = f"clk=registers_{name}_clock:mosi=registers_{name}_data:cs=registers_{name}_latch"
    frames = decode_module(
        start_daemon,
        scratch,
        (BOARDS / f"{board}.conf").read_text(),
        f"spi:{pins}:bitorder=lsb-first:cpol=1:cpha=1",
        "spi=mosi-transfer",
        "KEY_5" if name == "lk" else "KEY_A",
    )
    assert frames[:4] == ["40", "C0" + 16 * " 00", "8B", "42 00 00 00 00"]
    assert frames[frames.index(memory_frame) - 1] == "40"
    assert key_frame in frames


MAX7219_PINS = "spi:clk=registers_mx_clock:mosi=registers_mx_data:cs=registers_mx_latch"


def test_sigrok_reads_a_max7219(start_daemon, scratch):
    board = (BOARDS / "max7219-8-digits.conf").read_text()
    items = decode_module(start_daemon, scratch, board, MAX7219_PINS + ",max7219", "max7219")
    assert items == [
        "Display test: off",
        "Decode: 0b00000000",
        "Scan limit: 8",
        *(f"Digit {n}: 00" for n in range(1, 9)),
        "Intensity: 7",
        "Shutdown: off",
        *("Digit 1: 33", "Digit 2: 79", "Digit 3: 6D", "Digit 4: 30"),
    ]


def test_sigrok_reads_a_chain_of_max7219s(start_daemon, scratch):
    board = f"""
        @include "{BOARDS}/max7219-8-digits.conf"
        registers = {{ mx = {{ count = 2; }}; }};
        segments = {{ digits = [ "mx:0-7", "mx:8-15", "mx:64-71", "mx:120-127" ]; }};
    """
    spi = MAX7219_PINS + ":wordsize=16"
    frames = decode_module(start_daemon, scratch, board, spi, "spi=mosi-transfer")
    assert frames[-3:] == ["14F 106", "00 25B", "866 00"]
