"""iopanelctl pages."""

import os
import subprocess
import time
from pathlib import Path

import pytest

from harness import PATIENCE, wait_for


@pytest.fixture
def folder(scratch):
    (scratch / "pages").mkdir()
    return scratch / "pages"


def add(folder, name, script, start="#!/bin/sh\n"):
    """A page appears whole, as the pager may look at any time."""
    (folder / ".new").write_text(f"{start}{script}\n")
    (folder / ".new").chmod(0o755)
    (folder / ".new").rename(folder / name)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1][1] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_arrows_turn_pages_in_the_order_of_their_names(daemon, spawn, ctl, folder):
    add(folder, "1 $(size)", 'echo "$COLUMNS x $LINES"; echo two')
    add(folder, "2-silent", "echo")
    add(folder, "3-wide", "echo these words go on in the next row")
    add(folder, "4-last", "echo last")
    add(folder, "5-backup~", "echo backup")
    (folder / "6-readme").write_text("text")
    process = spawn("iopanelctl", "pages", "--seconds", "600", folder, stderr=subprocess.PIPE)

    first, wide, last = ["20 x 2", "two"], ["these words go on in", "the next row"], ["last", ""]
    wait_for(lambda: daemon.rows() == first)
    for key, rows in ("B", wide), ("D", last), ("B", first), ("A", last), ("C", wide), ("A", first):
        ctl("type", key)
        wait_for(lambda: daemon.rows() == rows, rows)
    process.terminate()
    assert process.wait(PATIENCE) == 0 and process.stderr.read() == b""


def test_no_page_runs_while_it_cannot_be_seen(daemon, spawn, ctl, folder, scratch):
    runs = scratch / "runs"
    add(folder, "a", f"echo >>{runs}; wc -l <{runs}")
    daemon.send_text("Hello")
    process = spawn("iopanelctl", "pages", "--seconds", "0.02", folder)
    daemon.wait_for_clients(1)
    ctl("type", "B", "B")
    assert not runs.exists() and daemon.rows()[0] == "Hello"

    ctl("clear")
    wait_for(lambda: int(daemon.rows()[0] or 0) >= 3, "the page to run again")
    ctl("print", "Hello")

    def rests():
        before = runs.read_text()
        time.sleep(0.3)
        return runs.read_text() == before

    wait_for(rests, "the page to stop running")
    daemon.stop()
    assert process.wait(PATIENCE) == 3


def test_bad_pages_are_logged_once_and_stop_no_other(daemon, spawn, folder, scratch):
    add(folder, "1-hangs", f"echo $$ >>{scratch}/pids; rm $0; trap '' TERM; exec sleep 600")
    add(folder, "2-floods", "exec yes")
    add(folder, "3-fails", "echo partial; echo noise >&2; exit 7")
    add(folder, "4-no-interpreter", "echo shell", start="")
    add(folder, "5-crashes", "kill -9 $$")
    add(folder, "6-forks", f"sleep 600 & echo $! >>{scratch}/pids; echo parent")
    add(folder, "7-good", f"echo >>{scratch}/rounds; echo good")
    process = spawn("iopanelctl", "pages", "--seconds", "0.1", folder, stderr=subprocess.PIPE)

    seen = set()
    wait_for(lambda: seen.add(daemon.rows()[0]) or {"parent", "good"} <= seen, "the good pages")
    wait_for(lambda: len((scratch / "rounds").read_text()) >= 3, "three rounds")
    assert seen <= {"", "parent", "good"}
    assert len(os.listdir(f"/proc/{process.pid}/fd")) < 10
    process.terminate()
    log = process.communicate(timeout=PATIENCE)[1].decode().splitlines()
    reasons = ["2 seconds", "4096 bytes", "status 7", "#! line", "signal 9"]
    assert len(log) == len(reasons) and all(r in line for r, line in zip(reasons, log)), log
    pids = (scratch / "pids").read_text().split()
    wait_for(lambda: not any(map(is_running, pids)), "the children to end")


def test_with_nothing_to_show_it_rests_and_tries_again(daemon, spawn, folder, scratch):
    add(folder, "a", f"date +%s.%N >>{scratch}/runs")
    (scratch / "runs").touch()
    spawn("iopanelctl", "pages", folder)
    wait_for(lambda: len((scratch / "runs").read_text().split()) >= 2, "a second try")
    first, second = map(float, (scratch / "runs").read_text().split()[:2])
    assert second - first > 0.5
    add(folder, "b", "echo new")
    wait_for(lambda: daemon.rows()[0] == "new")


def test_a_folder_without_pages_is_an_error(daemon, ctl, folder):
    assert "No such file" in ctl("pages", folder / "absent", status=1)
    assert "executable file" in ctl("pages", folder, status=1)
