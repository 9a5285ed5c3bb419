"""iopanelctl ask and iopanelctl menu, judged at the virtual controller."""

import fcntl
import json
import os
import subprocess
from pathlib import Path

import pytest

from harness import BOARDS, HBE, PATIENCE, wait_for

BUTTONS = 'buttons = { lines = "!in:0-4"; keys = [ "select", "right", "down", "up", "left" ]; };'
ENCODER = 'encoder = { a = "!in:0"; b = "!in:1"; keys = [ "up", "down" ]; };'
PUSH = 'buttons = { lines = "!in:2"; keys = [ "enter" ]; };'


def board(keys, columns=16, rows=2, lcd=""):
    return f"""
        registers = {{ out = {{ address = 0; width = 16; }};
                       in = {{ address = 2; width = 16; }}; }};
        lcd = {{ columns = {columns}; rows = {rows}; {lcd}
                 data = "out:0-7"; rs = "out:8"; e = "out:9"; backlight = "out:10"; }};
        {keys}"""


@pytest.fixture
def dialog(spawn):
    """Starts a dialog, and waits until its cursor shows."""

    def start(daemon, *arguments, **options):
        process = spawn("iopanelctl", *arguments, stdout=subprocess.PIPE, **options)
        wait_for(lambda: daemon.virtual()["lcd"]["cursor"], "the dialog")
        return process

    return start


def result(process):
    return process.communicate(timeout=PATIENCE)[0], process.returncode


def test_a_pin_reaches_only_the_script_that_asked(daemon, dialog, ctl):
    daemon.send_text("before")
    with daemon.control() as other:
        other.ok("subscribe")
        process = dialog(daemon, "ask", "--secret", "PIN")
        ctl("type", *"7795*31")
        wait_for(lambda: daemon.rows() == ["PIN", "*****"])
        assert daemon.virtual()["lcd"]["cursor"] == {"row": 2, "column": 6, "style": "underline"}
        assert "77931" not in json.dumps(daemon.status())
        ctl("type", "#")
        assert result(process) == (b"77931\n", 0)
        assert daemon.rows() == ["before", ""] and not daemon.virtual()["lcd"]["cursor"]

        ctl("type", "A")
        assert other.read() == "key KEY_A down"
    kept = [path.read_text() for path in daemon.directory.iterdir() if path.is_file()]
    assert kept and not any("77931" in text or "PIN" in text for text in [*kept, daemon.log()])


def test_a_long_menu_scrolls_and_prints_the_item_as_given(daemon, dialog, ctl):
    process = dialog(daemon, "menu", "--title", "Pick", "--", "-one", "two", " th\nree ", "four")
    assert daemon.rows()[0] == "Pick" and daemon.rows()[1].startswith(">-one ")
    ctl("type", *"BBBA")
    wait_for(lambda: daemon.rows()[1].startswith("> th ree "))
    ctl("type", "#")
    assert result(process) == (b" th\nree \n", 0)


@pytest.mark.parametrize("ending", ["cancel", "timeout", "kill"])
def test_every_ending_leaves_no_trace(start_daemon, dialog, ctl, ending):
    daemon = start_daemon(board=board(BUTTONS))
    daemon.ok("line 1 mine", "backlight off", "display off")
    before = daemon.virtual()["lcd"]

    if ending == "timeout":
        assert ctl("ask", "--timeout", "0.05", "?", status=4) == ""
    else:
        process = dialog(daemon, "menu", "a", "b")
        assert daemon.virtual()["lcd"]["backlight"] and daemon.virtual()["lcd"]["display"]
        if ending == "cancel":
            ctl("type", "left")
        else:
            process.kill()
        assert result(process) == (b"", 4 if ending == "cancel" else -9)

    wait_for(lambda: daemon.virtual()["lcd"] == before, "the screen to come back")
    with daemon.control() as control:
        control.ok("subscribe")
        ctl("type", "up")
        assert control.read() == "key KEY_UP down"


def test_dialogs_that_start_together_take_turns(daemon, spawn, ctl):
    """The test plays a dialog that has grabbed the keys, and has not yet made its layer."""
    lock = os.open(daemon.directory, os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    with daemon.control() as first:
        first.ok("grab on")
        second = spawn("iopanelctl", "menu", "second", stdout=subprocess.PIPE)
        wait_for(lambda: f" {second.pid} " in Path("/proc/locks").read_text(), "it to wait")
        first.ok("layer 255")
        ctl("type", "1")
        assert first.read() == "key KEY_1 down"

        os.close(lock)
        wait_for(lambda: daemon.rows()[0] == ">second")
        ctl("type", "#")
        assert result(second) == (b"second\n", 0)


def test_an_encoder_steps_through_a_secret_on_8x1(start_daemon, dialog, ctl):
    daemon = start_daemon(board=board(ENCODER + PUSH, 8, 1))
    process = dialog(daemon, "ask", "--secret", "PIN")
    ctl("type", "up", "enter", "up", "up", "up")
    wait_for(lambda: daemon.rows() == ["PIN *2"])
    assert daemon.status()["lcd"]["rows"] == ["PIN **  "]
    ctl("type", "enter", "enter")
    assert result(process) == (b"02\n", 0)

    process = dialog(daemon, "menu", "a", "b")
    daemon.ok("press enter 60000")
    assert result(process) == (b"", 4)


def test_arrows_and_enter_on_40x4(start_daemon, dialog, ctl):
    daemon = start_daemon("--config", BOARDS / "template-fpga-40x4.conf")
    process = dialog(daemon, "menu", *"abcdef")
    ctl("type", "up")
    wait_for(lambda: [row[:2] for row in daemon.rows()] == [" c", " d", " e", ">f"])
    assert daemon.virtual()["lcd"]["cursor"]["row"] == 4
    ctl("type", "enter")
    assert result(process) == (b"f\n", 0)


def test_a_board_that_cannot_answer_gets_an_error(start_daemon, ctl):
    for text, message in [
        (HBE.read_text(), "no usable keys"),
        (board(ENCODER), "no usable keys"),
        ("registers = { in = { address = 2; width = 16; }; };" + BUTTONS, "no LCD"),
    ]:
        daemon = start_daemon(board=text)
        assert message in ctl("ask", "?", status=1) and message in ctl("menu", "a", status=1)
        daemon.stop()


@pytest.mark.parametrize("locale, setting", [("xx.CP1251", ""), ("C", 'encoding = "CP1251";')])
def test_items_in_a_legacy_encoding(start_daemon, dialog, ctl, locale, setting):
    daemon = start_daemon(board=board(BUTTONS, lcd=setting))
    item = "Да".encode("cp1251")
    process = dialog(daemon, "menu", item, env=os.environ | {"LC_ALL": locale})
    assert daemon.status()["lcd"]["rows"][0].rstrip() == ">Да"
    assert daemon.codes()[0][1] < 8 and daemon.codes()[0][2:4] == b"a "
    ctl("type", "select")
    assert result(process) == (item + b"\n", 0)
