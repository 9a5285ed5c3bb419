"""The commands of iopanelctl that keep reading: follow, charlcd, and what all of them share."""

import os
import subprocess

import pytest

from harness import BOARDS, PATIENCE, wait_for

L = "\033[L"


@pytest.fixture
def large(start_daemon):
    """40x4, with a backlight."""
    return start_daemon("--config", BOARDS / "template-fpga-40x4.conf")


def test_follow_scrolls_in_its_own_rows(large, spawn, ctl):
    large.ok("line 1 header", "line 2 old", "line 4 footer")
    ctl("follow", "2-3", input="")
    assert large.rows() == ["header", "old", "", "footer"]

    process = spawn("iopanelctl", "follow", "2-3", stdin=subprocess.PIPE, bufsize=0)
    process.stdin.write(b"one\ntwo\n\033[31mthree\033[0m\n50%")
    wait_for(lambda: large.rows() == ["header", "three", "50%", "footer"])
    large.ok("line 1 new header")
    process.stdin.write(b"\f" + b"word " * 9)
    process.stdin.close()
    assert process.wait(PATIENCE) == 0
    assert large.rows() == ["new header", ("word " * 8).rstrip(), "word", "footer"]

    ctl("follow", "4", input="\U0001F514" * 3000 + "\nlast\n")
    assert large.rows()[2:] == ["word", "last"]
    ctl("follow", "4", input="\U0001F514" * 1024)


def test_follow_names_what_is_wrong(daemon, ctl):
    for rows in "0", "3", "1-3", "4294967297":
        assert "from 1 to 2" in ctl("follow", rows, input="x", status=1)
    for rows in "2-1", "x", "1-", "1-2-3":
        assert "such as 2-4" in ctl("follow", rows, input="x", status=2)


def test_charlcd_keeps_the_screen_from_run_to_run(daemon, spawn):
    def charlcd(text):
        process = spawn("iopanelctl", "charlcd", stdin=subprocess.PIPE)
        process.communicate(text.encode("latin-1"), PATIENCE)
        assert process.returncode == 0
        return daemon.virtual()["lcd"]

    daemon.send_text("something\nelse")
    charlcd(f"\f{L}-{L}*0123456789012345678901234\n21\xdfC \\~\xa0")
    assert daemon.rows() == ["01234567890123456789", "21\xdfC \\~\xa0"]

    lcd = charlcd(f"{L}G3040e1f;{L}x10y1;\x03{L}B")
    assert lcd["cgram"][lcd["codes"][1][10]] == [4, 14, 31, 0, 0, 0, 0, 0]
    assert lcd["cursor"] == {"row": 2, "column": 12, "style": "blink"}
    assert daemon.rows()[1].startswith("21\xdfC")

    lcd = charlcd(f"{L}b{L}d{L}L")
    assert daemon.rows()[0] == "1234567890123456789" and not lcd["cursor"] and not lcd["display"]


def test_charlcd_flashes_the_backlight(large, spawn, ctl):
    ctl("charlcd", input=f"{L}-")
    assert not large.virtual()["lcd"]["backlight"]

    process = spawn("iopanelctl", "charlcd", stdin=subprocess.PIPE, bufsize=0)

    def flash():
        process.stdin.write(f"{L}*".encode())
        return large.virtual()["lcd"]["backlight"]

    wait_for(flash, "the flash")
    process.stdin.close()
    assert process.wait(PATIENCE) == 0
    assert not large.virtual()["lcd"]["backlight"]


def test_a_flash_wakes_an_idle_panel_and_leaves_its_backlight_on(start_daemon, ctl):
    board = (BOARDS / "template-fpga-40x4.conf").read_text()
    daemon = start_daemon(board=board.replace("lcd = {", "lcd = { idle_seconds = 1;"))
    wait_for(lambda: not daemon.virtual()["lcd"]["backlight"], "the panel to be idle")
    ctl("charlcd", input=f"{L}*")
    wait_for(lambda: ctl("type", "up") or daemon.virtual()["lcd"]["backlight"], "the light")


def test_every_waiting_command_ends_with_the_daemon(daemon, spawn):
    commands = ["print", "layer 5", "batch", "begin", "follow 1", "charlcd", "keys", "subscribe"]
    commands += ["ask ?", "menu a", "test --step 600000"]
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "stdout": subprocess.DEVNULL}
    processes = [spawn("iopanelctl", *command.split(), **pipes) for command in commands]
    # print has two connections.
    daemon.wait_for_clients(len(commands) + 1)
    daemon.stop()
    assert [process.wait(PATIENCE) for process in processes] == [3] * len(commands)
    assert all(b"lost the connection" in process.stderr.read() for process in processes)


def test_text_is_converted_from_the_locale(daemon, spawn, scratch):
    subprocess.check_call(["localedef", "-i", "C", "-f", "KOI8-R", scratch / "legacy"])
    installed = os.environ | {"LOCPATH": str(scratch), "LC_ALL": "legacy"}
    only_named = os.environ | {"LC_ALL": "", "LC_CTYPE": "", "LANG": "xx_XX.EUC-KR"}

    def shown(environment, *arguments, text=b""):
        daemon.ok("clear")
        process = spawn("iopanelctl", *arguments, stdin=subprocess.PIPE, env=environment)
        process.communicate(text, PATIENCE)
        assert process.returncode == 0
        return daemon.rows()[0]

    hello = "안녕".encode("euc-kr")
    assert shown(only_named, "print", hello) == "annyeong"
    assert shown(only_named, "line", "1", "안녕") == "annyeong"
    assert shown(only_named, "print", text=hello) == "annyeong"
    assert shown(only_named, "follow", "1", text=hello) == "annyeong"
    assert shown(only_named, "batch", text=b"line 1 " + hello) == "annyeong"
    assert shown(installed, "line", "1", "ТОК".encode("koi8-r")) == "TOK"
