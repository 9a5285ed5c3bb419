"""The dialogs of iopanelctl, judged at the virtual controller."""

import fcntl
import json
import os
import signal
import subprocess
import time

import pytest

from harness import BOARDS, HBE, PATIENCE, SOURCE, wait_for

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
        daemon.ok("sync")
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


def test_a_lock_on_the_runtime_directory_holds_up_no_dialog(daemon, ctl):
    lock = os.open(daemon.directory, os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    ctl("ask", "--timeout", "0.05", "?", status=4)
    os.close(lock)


@pytest.mark.parametrize("cover", ["notice", "dark"])
def test_a_key_does_not_answer_a_menu_that_nobody_saw(start_daemon, dialog, ctl, cover):
    daemon = start_daemon(board=board(BUTTONS, lcd="idle_seconds = 1;" * (cover == "dark")))
    process = dialog(daemon, "menu", "Reboot", "Back")
    if cover == "notice":
        daemon.ok("notify 600 Door open", "sync")
    else:
        wait_for(lambda: not daemon.virtual()["lcd"]["backlight"], "the panel to be idle")
    ctl("type", "select", "down", "select")
    assert result(process) == (b"Back\n", 0)


def test_a_slow_dialog_keeps_every_step_but_accepts_nothing_unseen(daemon, dialog, ctl):
    process = dialog(daemon, "menu", "--index", "--default", "b", *"abcde")
    process.send_signal(signal.SIGSTOP)
    ctl("type", "B", "B", "#")
    process.send_signal(signal.SIGCONT)
    wait_for(lambda: daemon.rows()[1].startswith(">d"))
    ctl("type", "B", "#")
    assert result(process) == (b"5\n", 0)


def test_options_of_ask(daemon, dialog, ctl):
    process = dialog(daemon, "ask", "--default", "né", "--length", "3", "Name")
    ctl("type", *"12#")
    assert result(process) == ("né1\n".encode(), 0)

    process = dialog(daemon, "ask", "--number", "--min", "-5", "--max=30", "--default", "08", "C")
    assert daemon.rows() == ["C", "8"]
    ctl("type", *"31#")
    wait_for(lambda: daemon.rows() == ["-5 to 30", "31"])
    ctl("type", *"7A#")
    assert result(process) == (b"8\n", 0)

    for arguments, message in [
        ("ask --number --ipv4 ?", "neither"),
        ("ask --number --secret ?", "neither"),
        ("ask --min 1 ?", "need --number"),
        ("ask --number --max 1e3 ?", "whole number"),
        ("ask --number --min 2 --max 1 ?", "more than"),
        ("ask --number --max 9 --default 10 ?", "from 0 to 9"),
        ("ask --ipv4 --default 1.2.3 ?", "such as"),
        ("ask --ipv4 --default 1.2.3.256 ?", "such as"),
        ("ask --length 256 ?", "255 at most"),
        ("ask --length 2 --default abc ?", "at most 2"),
        ("menu --default c a b", "not one of the items"),
        ("confirm --default maybe ?", "yes or no"),
    ]:
        assert message in ctl(*arguments.split(), status=2)


def test_confirm_message_and_time_outs(daemon, dialog, spawn, ctl):
    for options, keys, status in ([], "#", 4), ([], "B#", 0), (["--default", "yes"], "#", 0):
        process = dialog(daemon, "confirm", *options, "Sure?")
        ctl("type", *keys)
        assert result(process) == (b"", status)

    process = spawn("iopanelctl", "message", "one\ntwo\nthree", stdout=subprocess.PIPE)
    wait_for(lambda: daemon.rows()[0] == "one")
    ctl("type", "B")
    wait_for(lambda: daemon.rows()[1] == "three")
    ctl("type", "5")
    assert result(process) == (b"", 0)

    for command in "confirm --default yes ?", "message Hi", "ask --ipv4 ?", "keys":
        assert ctl(*command.split(), "--timeout", "0.05", status=4) == ""


def test_a_dialog_outlives_a_restart_if_told_to_wait(daemon, dialog, ctl):
    process = dialog(daemon, "--timeout", "600", "ask", "PIN")
    for digits, stop in ("1", daemon.stop), ("12", daemon.kill):
        ctl("type", digits[-1])
        wait_for(lambda: daemon.rows() == ["PIN", digits])
        stop()
        daemon.start()
        wait_for(lambda: daemon.rows() == ["PIN", digits])
    ctl("type", "#")
    assert result(process) == (b"12\n", 0)

    process = dialog(daemon, "--timeout", "1", "menu", "a")
    daemon.stop()
    assert result(process) == (b"", 3)


def test_an_encoder_changes_an_address_by_100_in_under_25_clicks(start_daemon, dialog, ctl):
    daemon = start_daemon(board=board(ENCODER + PUSH))
    process = dialog(daemon, "ask", "--ipv4", "--default", "192.168.1.20", "Address")
    ctl("type", "enter", "enter", "enter", *["up"] * 13)
    clicks = 13
    # A pause ends the fast run, and lets the last click reach the LCD.
    while time.sleep(0.2) or (last := int(daemon.rows()[1].split(".")[3])) != 120:
        burst = 4 + (120 - last - 4) // 10 if last <= 106 else min(abs(120 - last), 4)
        ctl("type", *["up" if last < 120 else "down"] * burst)
        clicks += burst
        assert clicks < 25
    ctl("type", "enter")
    assert result(process) == (b"192.168.1.120\n", 0)


def test_the_appliance_keeps_its_place_and_sets_an_address(start_daemon, spawn, ctl, scratch):
    daemon = start_daemon(board=board(BUTTONS))
    saved = scratch / "address"
    saved.write_text("10.0.0.7\n")
    environment = os.environ | {"ADDRESS_FILE": str(saved)}
    script = SOURCE / "examples/appliance-menu.sh"
    process = spawn(script, env=environment, start_new_session=True)

    def step(keys, shown):
        ctl("type", *keys.split())
        wait_for(lambda: any(row.startswith(shown) for row in daemon.rows()), shown)

    try:
        wait_for(lambda: ">Show" in daemon.rows()[0] or ctl("type", "right"), "the menu")
        wait_for(lambda: ">Network" in "".join(daemon.rows()) or ctl("type", "down"), "Network")
        step("select", ">Set address")
        step("select", "10.0.0.7")
        step("right right right up select", "10.0.0.8 saved")
        step("select", ">Set address")
        step("left", ">Network")
        assert saved.read_text() == "10.0.0.8\n"
    finally:
        os.killpg(process.pid, signal.SIGKILL)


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


def test_an_item_scrolls_as_the_board_file_says(start_daemon, dialog):
    """With the default pause of 1.5 s, the item would have moved."""
    daemon = start_daemon(board=board(BUTTONS, lcd="scroll_pause_ms = 60000;"))
    dialog(daemon, "menu", "An item that is too wide")
    before = daemon.rows()
    time.sleep(2)
    assert daemon.rows() == before and before[0].startswith(">An item")


def test_typed_keys_wait_for_a_slow_lcd(start_daemon, dialog):
    daemon = start_daemon(board=f"""
        @include "{BOARDS}/pcf8574-20x4.conf"
        registers = {{ pack = {{ khz = 10; }}; in = {{ address = 2; width = 16; }}; }};
        {ENCODER} {PUSH}""")
    process = dialog(daemon, "menu", *(letter * 18 for letter in "abcdef"))
    daemon.ok("type down", "type enter")
    assert result(process) == (b"f" * 18 + b"\n", 0)
