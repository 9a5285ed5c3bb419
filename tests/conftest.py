"""Fixtures for every test that runs the programs."""

import contextlib
import os
import tempfile
from pathlib import Path

import pytest

from harness import SOURCE, Daemon

os.environ["LSAN_OPTIONS"] = f"suppressions={SOURCE}/tests/leaks.supp:print_suppressions=0"
os.environ["UBSAN_OPTIONS"] = "halt_on_error=1:print_stacktrace=1"


@pytest.fixture
def root():
    """For tests that cannot run without it."""
    if os.geteuid() != 0:
        pytest.skip("this test needs root")


@pytest.fixture
def scratch():
    """A folder whose path is short enough for a UNIX socket."""
    with tempfile.TemporaryDirectory(prefix="iopanel-") as path:
        yield Path(path)


@pytest.fixture
def start_daemon(scratch):
    """Starts daemons, and stops those still running. board= is the text of a board file."""

    def stop(daemon):
        if daemon.process.returncode is None:
            daemon.stop()

    def start(*arguments, board=None, name="run", **popen):
        if board is not None:
            path = scratch / f"{name}.conf"
            path.write_text(board)
            arguments += ("--config", path)
        daemon = Daemon(scratch / name, *arguments, **popen)
        stack.callback(stop, daemon)
        return daemon

    with contextlib.ExitStack() as stack:
        yield start


@pytest.fixture
def daemon(start_daemon):
    """The default virtual board: a 20x2 LCD, four digits, eight LEDs and a 4x4 keypad."""
    return start_daemon()
