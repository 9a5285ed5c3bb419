"""Starts iopaneld for a test and talks to it as any client would."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("IOPANEL_BUILD", SOURCE / "build")).resolve()
IOPANELD = BUILD / "daemon/iopaneld"
IOPANELCTL = BUILD / "tools/ctl/iopanelctl"
HBE = SOURCE / "config/iopanel.conf"
BOARDS = SOURCE / "config/boards"

# Only a hang takes this long. No test passes or fails on speed.
PATIENCE = 30


def wait_for(condition, what="a condition"):
    """Polls until condition() is true, and returns its value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return value


def connect(path):
    client = socket.socket(socket.AF_UNIX)
    try:
        client.connect(str(path))
    except OSError:
        client.close()
        raise
    client.settimeout(PATIENCE)
    return client


class Control:
    """A connection to control.sock."""

    def __init__(self, directory):
        self.socket = connect(directory / "control.sock")
        self.lines = self.socket.makefile("rb")

    def read(self):
        """The next line, or "" at the end."""
        return self.lines.readline().decode().removesuffix("\n")

    def ask(self, request):
        self.socket.sendall((request if isinstance(request, bytes) else request.encode()) + b"\n")
        return self.read()

    def ok(self, *requests):
        """Sends requests that must succeed, and returns the last payload."""
        for request in requests:
            reply = self.ask(request)
            assert reply.split(" ")[0] == "ok", f"{request!r} got {reply!r}"
        return reply[3:]

    def close(self):
        self.lines.close()
        self.socket.close()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()


class Daemon:
    """An iopaneld on the virtual board, or on a regular file if --memory is given."""

    def __init__(self, directory, *arguments, **popen):
        self.directory = directory
        self.log_path = directory.with_suffix(".log")
        self.arguments = [str(argument) for argument in arguments]
        self.popen = popen
        self.simulated = "--memory" not in self.arguments
        self.start()

    def start(self):
        command = [IOPANELD, "--runtime-dir", self.directory, "--no-uinput", *self.arguments]
        if self.simulated:
            command.append("--simulate")
        with self.log_path.open("a") as log:
            self.process = subprocess.Popen(command, stderr=log, **self.popen)
        wait_for(self.answers, "the daemon to start")

    def answers(self):
        assert self.process.poll() is None, self.log()
        try:
            with self.control() as control:
                return control.ask("sync") == "ok"
        except (FileNotFoundError, ConnectionRefusedError):
            return False

    def stop(self):
        """Stops the daemon, which must have broken no rule and must exit cleanly."""
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()
        assert "broken rules" not in self.log(), self.log()

    def kill(self):
        self.process.send_signal(signal.SIGKILL)
        self.process.wait(PATIENCE)

    @contextlib.contextmanager
    def stalled(self):
        """Freezes the daemon at a moment when it has nothing left to do."""
        wait_for(self.is_asleep, "the loop to rest")
        self.process.send_signal(signal.SIGSTOP)
        wait_for(lambda: self.run_state() == "T", "the daemon to stop")
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def log(self):
        return self.log_path.read_text(errors="replace")

    def control(self):
        return Control(self.directory)

    def ok(self, *requests):
        with self.control() as control:
            return control.ok(*requests)

    def send_text(self, text):
        with connect(self.directory / "lcd.sock") as client:
            client.sendall(text if isinstance(text, bytes) else text.encode())

    def status(self):
        return json.loads(self.ok("status"))

    def virtual(self):
        """What the models made of the register accesses."""
        return self.status()["virtual"]

    def codes(self):
        """The visible DDRAM of the virtual controller, as bytes for each row."""
        return [bytes(row) for row in self.virtual()["lcd"]["codes"]]

    def rows(self):
        """codes() read as Latin-1, without trailing spaces."""
        return [row.decode("latin-1").rstrip(" ") for row in self.codes()]

    def hold(self, key):
        """Presses a key for longer than any test, and waits until it is down."""
        self.ok(f"press {key} 60000")
        wait_for(lambda: key in self.status()["keys"]["down"], key)

    def wait_for_clients(self, count):
        """Waits until this many others are connected."""
        wait_for(lambda: self.status()["counters"]["clients"] == count + 1, f"{count} clients")

    def run_state(self):
        return Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1][1]

    def is_asleep(self):
        """Whether the loop is blocked at this instant, as a spinning one never is."""
        return self.run_state() == "S"
