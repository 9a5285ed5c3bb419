# SPDX-License-Identifier: MIT
"""A client of iopaneld, the front panel daemon.

    with iopanel.Panel() as panel:
        panel.line(1, "Press a key")
        panel.line(2, panel.key())

Each request of iopanel-protocol(7) is a method of Panel. Rows, columns and LEDs count from 1.
"""

from __future__ import annotations

import collections
import contextlib
import errno
import json
import os
import queue
import re
import socket
import stat
import struct
import threading
import time
import weakref
from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple, overload

__all__ = ["Disconnected", "Error", "Event", "Panel"]

_SYSTEM_DIRECTORY = "/run/iopanel"
_LINE_MAX = 1 << 20
_NEXT_LINE = "\x1bE"
# A program that only draws never takes its events.
_EVENTS_MAX = 4096

# By the evdev name without KEY_, KEY_KP or KEY_NUMERIC_.
_SIGNS = {
    "ASTERISK": "*", "STAR": "*", "POUND": "#", "PLUS": "+", "MINUS": "-", "SLASH": "/",
    "EQUAL": "=", "DOT": ".", "COMMA": ",", "LEFTPAREN": "(", "RIGHTPAREN": ")", "PLUSMINUS": "±",
    "SEMICOLON": ";", "APOSTROPHE": "'", "GRAVE": "`", "LEFTBRACE": "[", "RIGHTBRACE": "]",
    "BACKSLASH": "\\", "QUESTION": "?", "DOLLAR": "$", "EURO": "€",
}
_EVENT_FORMS = {
    "key": r"(?P<key>\w+) (?P<action>down|up|repeat)",
    "hold": r"(?P<key>\w+)",
    "switch": r"(?P<number>\d{1,10}) (?P<action>on|off)",
    "touch": r"(?P<x>\d{1,10}) (?P<y>\d{1,10}) (?P<action>down|move|up)",
    "shown": r"(?P<number>\d{1,10})",
}


class Error(Exception):
    """A request was refused, and changed nothing. `code` is the reason, such as "range"."""

    def __init__(self, message: str, code: str = "disconnected") -> None:
        super().__init__(message)
        self.code = code


class Disconnected(Error, ConnectionError):
    """No daemon answers, or it went away. To go on, open a new Panel."""


class Event(NamedTuple):
    """An event of iopanel-protocol(7). The fields that its kind lacks are "" or 0."""

    kind: str  # "key", "hold", "switch", "touch" or "shown"
    key: str = ""  # as in evdev, such as "KEY_NUMERIC_POUND"
    action: str = ""  # "down", "up", "repeat", "move", "on" or "off"
    number: int = 0  # of a switch or a mark
    x: int = 0
    y: int = 0

    @property
    def label(self) -> str:
        """The key as it is printed, such as "5", "#" or "UP"."""
        name = re.sub(r"^KEY_(KP|NUMERIC_)?", "", self.key)
        return _SIGNS.get(name, name)


def _parse(line: bytes) -> str | Error | Event | None:
    """A reply's payload, a refusal, or an event. None for a line that a later daemon has added."""
    word, _, rest = line.decode(errors="replace").partition(" ")
    if word == "ok":
        return rest
    if word == "error":
        code, _, message = rest.partition(" ")
        return Error(message or code, code)

    match = word in _EVENT_FORMS and re.match(_EVENT_FORMS[word] + "( |$)", rest, re.ASCII)
    if not match:
        return None
    fields = match.groupdict()
    numbers = (int(fields.get(name, 0)) for name in ("number", "x", "y"))
    return Event(word, fields.get("key", ""), fields.get("action", ""), *numbers)


def _is_private(directory: str) -> bool:
    try:
        info = os.lstat(directory)
    except OSError:
        return False
    return stat.S_ISDIR(info.st_mode) and info.st_uid == os.geteuid() and not info.st_mode & 0o022


def _has_own_daemon(directory: str) -> bool:
    if not _is_private(directory):
        return False
    # A datagram socket gets EPROTOTYPE from a live stream socket, and makes no connection.
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as probe, contextlib.suppress(OSError):
        return probe.connect_ex(f"{directory}/control.sock") == errno.EPROTOTYPE
    return False


def _find_directory(name: str | None) -> str:
    """The same search as in lib/util/runtime-dir.c."""
    if name is not None:
        if not re.fullmatch(r"[A-Za-z0-9_.-]{1,32}", name):
            raise ValueError(f"a panel's name is 1 to 32 of A-Z a-z 0-9 - _ . and not {name!r}")
        return f"{_SYSTEM_DIRECTORY}-{name}"
    if given := os.environ.get("IOPANEL_DIR"):
        return given

    base = os.environ.get("XDG_RUNTIME_DIR", "")
    places = [f"{base}/iopanel"] if base.startswith("/") and _is_private(base) else []
    for place in [*places, f"/tmp/iopanel-{os.geteuid()}"]:
        if os.geteuid() != 0 and _has_own_daemon(place):
            return place
    return _SYSTEM_DIRECTORY


def _connect(path: str, timeout: float | None) -> socket.socket:
    client = socket.socket(socket.AF_UNIX)
    try:
        # Not settimeout(): connect() would not wait for a busy daemon, and recv() would give up.
        option = socket.SOL_SOCKET, socket.SO_SNDTIMEO
        timeval = struct.Struct("qq" if len(client.getsockopt(*option, 16)) == 16 else "ii")
        client.setsockopt(*option, timeval.pack(*divmod(round((timeout or 0) * 1e6), 1000000)))
        client.setblocking(True)
        client.connect(path)
    except OSError as error:
        client.close()
        hint = "; join its group, usually iopanel" if error.errno == errno.EACCES else ""
        cause = error.strerror or error
        raise Disconnected(f"cannot connect to iopaneld at {path}: {cause}{hint}") from None
    return client


def _as_text(text: object) -> str:
    return text.decode(errors="surrogateescape") if isinstance(text, bytes) else str(text)


def _one_line(text: object, newline: str = " ") -> str:
    return re.sub(r"\r\n?|\n", newline, _as_text(text).rstrip("\r\n"))


def _on_off(on: object) -> str:
    # The string "off" is true, so words pass as they are.
    return on if isinstance(on, str) else "on" if on else "off"


def _milliseconds(seconds: float | None) -> str:
    return "" if seconds is None else str(round(seconds * 1000))


class _Connection:
    """control.sock. A thread reads it, so no reply is mixed up by other threads, or by Ctrl-C."""

    def __init__(self, client: socket.socket) -> None:
        self.client = client
        self.pid = os.getpid()
        self.sending = threading.RLock()
        # A box for each reply that is still to come, oldest first.
        self.boxes: collections.deque[queue.SimpleQueue[str | Error]] = collections.deque()
        # None marks the end.
        self.events: queue.SimpleQueue[Event | None] = queue.SimpleQueue()
        self.end_reason = ""
        threading.Thread(target=self.read, name="iopanel", daemon=True).start()

    def end(self, reason: str) -> Disconnected:
        self.end_reason = self.end_reason or reason
        # After a fork, the socket is the parent's too.
        if os.getpid() == self.pid:
            with contextlib.suppress(OSError):
                self.client.shutdown(socket.SHUT_RDWR)
        return Disconnected(self.end_reason)

    def take(self, item: str | Error | Event | None) -> None:
        if isinstance(item, Event):
            if self.events.qsize() >= _EVENTS_MAX:
                with contextlib.suppress(queue.Empty):
                    self.events.get_nowait()
            self.events.put(item)
        elif item is not None and self.boxes:
            self.boxes.popleft().put(item)
        elif item is not None:
            self.end(f"the daemon ended the connection: {item}")

    def read(self) -> None:
        with contextlib.suppress(OSError), self.client.makefile("rb") as stream:
            # A line that was cut short is neither a reply nor an event.
            while (line := stream.readline(_LINE_MAX)).endswith(b"\n"):
                self.take(_parse(line[:-1]))
        self.end("lost the connection to the daemon")
        self.events.put(None)
        with self.sending:
            self.client.close()
            while self.boxes:
                self.boxes.popleft().put(Disconnected(self.end_reason))

    def ask(self, line: bytes, timeout: float | None) -> str:
        box: queue.SimpleQueue[str | Error] = queue.SimpleQueue()
        try:
            with self.sending:
                self.boxes.append(box)
                self.client.sendall(line, socket.MSG_NOSIGNAL)
            reply = box.get(timeout=timeout)
        except (queue.Empty, BlockingIOError):
            raise self.end(f"the daemon did not answer in {timeout} s") from None
        except OSError:
            raise self.end("lost the connection to the daemon") from None
        if isinstance(reply, Error):
            raise reply
        return reply


class Panel:
    """A connection to the daemon. Several threads may use it at once.

    The daemon is the one in `directory`, or that of iopanel@`name`.service, or else the one that
    iopanelctl would find. A reply may take `timeout` seconds. Keys count from now on.
    """

    def __init__(
        self,
        directory: str | os.PathLike[str] | None = None,
        *,
        name: str | None = None,
        timeout: float | None = 30,
    ) -> None:
        if directory and name is not None:
            raise ValueError("give a directory or a name, not both")
        if timeout is not None and not timeout > 0:
            raise ValueError("timeout must be above 0, or None")
        self.directory = os.path.abspath(directory or _find_directory(name))
        self.timeout = timeout
        self._connection = _Connection(_connect(f"{self.directory}/control.sock", timeout))
        self._close = weakref.finalize(self, self._connection.end, "the panel is closed")
        # The program's own atexit functions may still want to draw.
        self._close.atexit = False
        self.subscribe()

    def close(self) -> None:
        """Ends the connection, and with it the layer and the grab."""
        self._close()

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def request(self, *words: object) -> str:
        """Sends any request, and returns what follows "ok" in the reply."""
        line = " ".join(map(str, words))
        if "\n" in line:
            raise Error("a request cannot hold a newline", "syntax")
        # The daemon would skip it, and never reply.
        if not line.removeprefix("\ufeff").strip(" \t\r"):
            raise Error("the request is blank", "syntax")
        return self._connection.ask(line.encode(errors="surrogateescape") + b"\n", self.timeout)

    # The LCD

    def print(self, text: object = "") -> None:
        """Replaces the shared screen with plain text, which may have several lines."""
        # A connection that sends nothing changes nothing.
        data = _as_text(text).encode(errors="surrogateescape") or b"\f"
        if self._connection.end_reason:
            raise Disconnected(self._connection.end_reason)
        with _connect(f"{self.directory}/lcd.sock", self.timeout) as client:
            try:
                client.sendall(data, socket.MSG_NOSIGNAL)
            except OSError as error:
                raise Disconnected(f"cannot send the text: {error.strerror}") from None
        # The text went by another socket; later requests must not overtake it.
        self.sync()

    def size(self) -> tuple[int, int]:
        """The LCD's columns and rows."""
        columns, rows = self.request("size").split()[:2]
        return int(columns), int(rows)

    def line(self, row: int, text: object = "") -> None:
        """Replaces a row. A long one scrolls."""
        self.request("line", row, _one_line(text))

    def center(self, row: int, text: object) -> None:
        """As line(), with the text in the middle."""
        self.request("center", row, _one_line(text))

    def put(self, row: int, column: int, text: object) -> None:
        """Overwrites some cells, and leaves the rest."""
        self.request("put", row, column, _one_line(text))

    def clear(self) -> None:
        """Blanks the screen."""
        self.request("clear")

    def cursor(
        self,
        row: int | None = None,
        column: int = 1,
        style: Literal["underline", "blink", "both"] = "underline",
    ) -> None:
        """Shows the cursor there. With no row, hides it."""
        self.request("cursor", "off" if row is None else f"{row} {column} {style}")

    def display(self, on: bool = True) -> None:
        """Shows or hides the text."""
        self.request("display", _on_off(on))

    def backlight(self, on: bool = True) -> None:
        """Switches the light behind the LCD."""
        self.request("backlight", _on_off(on))

    def light(self, seconds: float | Literal["forever"]) -> None:
        """Keeps the panel lit for a while."""
        self.request("light", seconds if isinstance(seconds, str) else f"{seconds:.3f}")

    def glyph(self, number: int, rows: Iterable[int]) -> str:
        """Defines a shape by its rows of five dots. Returns the character that shows it."""
        self.request("glyph", number, *map(hex, rows))
        return chr(0xE000 + number)

    def bar(self, row: int, column: int, width: int, percent: float) -> None:
        """Draws a bar of `width` cells."""
        self.request("bar", row, column, width, f"{percent:.3f}")

    def layer(self, priority: int | Literal["idle"]) -> None:
        """Draws on a private screen from now on. The highest shows; 0 ends it."""
        self.request("layer", priority)

    def mark(self, number: int) -> None:
        """Names the layer's present contents, for "shown" events."""
        self.request("mark", number)

    def secret(self, on: bool = True) -> None:
        """Hides from status() what the user is entering on this layer."""
        self.request("secret", _on_off(on))

    def notify(self, seconds: float, text: object = "") -> None:
        """Covers every layer for a while, with one or more lines. 0 seconds ends the notice."""
        self.request("notify", f"{seconds:.3f}", _one_line(text, _NEXT_LINE))

    def refresh(self) -> None:
        """Writes everything to the hardware again."""
        self.request("refresh")

    # Other outputs

    def digits(self, text: object) -> None:
        """Shows a number or a short word on the seven-segment digits."""
        self.request("digits", _one_line(text))

    def marquee(self, text: object) -> None:
        """As digits(), but a long text scrolls, and every letter gets a shape."""
        self.request("marquee", _one_line(text))

    def segments(self, patterns: Iterable[int]) -> None:
        """Sets each digit's segments, from the left. Bit 0 is segment a."""
        self.request("segments", *map(hex, patterns))

    def brightness(self, percent: float) -> None:
        """Dims every controller chip. 0 is off."""
        self.request("brightness", round(percent))

    def led(
        self,
        number: int,
        state: bool | Literal["on", "off", "toggle", "blink"] = True,
        seconds: float | None = None,
    ) -> None:
        """Sets one LED. One that blinks is lit for `seconds`, then dark for as long."""
        self.request("led", number, _on_off(state), _milliseconds(seconds))

    def leds(self, mask: int) -> None:
        """Sets all LEDs. The mask's top bit is LED 1."""
        self.request("leds", mask)

    def dac(self, channel: int | Literal["A", "B"], value: int) -> None:
        """Sets an output of the converter."""
        self.request("dac", channel, value)

    # Order and state

    def begin(self) -> None:
        """Holds back changes until commit()."""
        self.request("begin")

    def commit(self) -> None:
        """Makes the changes since begin() together."""
        self.request("commit")

    def sync(self) -> None:
        """Waits until the hardware shows every change."""
        self.request("sync")

    def status(self) -> dict[str, Any]:
        """The whole panel, with the fields that iopanel-protocol(7) lists."""
        return dict(json.loads(self.request("status")))

    # Input

    @overload
    def key(self, timeout: None = None) -> str: ...

    @overload
    def key(self, timeout: float) -> str | None: ...

    def key(self, timeout: float | None = None) -> str | None:
        """The next key press as it is printed, such as "5", "#" or "UP". Drops other events.

        Returns None after `timeout` seconds.
        """
        deadline = None if timeout is None else time.monotonic() + timeout
        while event := self.event(None if deadline is None else deadline - time.monotonic()):
            if event.kind == "key" and event.action == "down":
                return event.label
        return None

    def event(self, timeout: float | None = None) -> Event | None:
        """The next event, or None after `timeout` seconds."""
        timeout = timeout and min(max(timeout, 0), threading.TIMEOUT_MAX / 2)
        try:
            event = self._connection.events.get(timeout=timeout)
        except queue.Empty:
            return None
        if event is None:
            self._connection.events.put(None)
            raise Disconnected(self._connection.end_reason)
        return event

    def events(self, timeout: float | None = None) -> Iterator[Event]:
        """Every event, until none comes for `timeout` seconds."""
        while event := self.event(timeout):
            yield event

    def subscribe(self, hold: bool = False) -> None:
        """A Panel gets events from the start. With `hold`, it also gets long presses."""
        self.request("subscribe", "hold" if hold else "")

    def grab(self, on: bool = True) -> None:
        """Takes the keys from every other program."""
        self.request("grab", _on_off(on))

    def dialog(self, on: bool = True) -> None:
        """At the next commit(), takes a top layer, and the keys pressed in sight of it."""
        self.request("dialog", _on_off(on))

    def probe(self, pattern: int | None = None) -> int:
        """Drives the board file's probe lines, and returns the sensed ones."""
        return int(self.request("probe", "" if pattern is None else hex(pattern)), 16)

    # The virtual board

    def type(self, key: str, seconds: float | None = None) -> None:
        """Presses and releases a key, after those typed before it."""
        self.request("type", str(key).replace(" ", ""), _milliseconds(seconds))

    def press(self, key: str, seconds: float | None = None) -> None:
        """Presses a key now, whatever else is down."""
        self.request("press", str(key).replace(" ", ""), _milliseconds(seconds))

    def hold(self, key: str, seconds: float) -> None:
        """Keeps a key down until `seconds` from now."""
        self.request("hold", str(key).replace(" ", ""), _milliseconds(seconds))

    def switch(self, number: int, on: bool = True) -> None:
        """Moves a DIP switch."""
        self.request("switch", number, _on_off(on))

    def touch(self, x: int, y: int, seconds: float | None = None) -> None:
        """Presses the touch screen."""
        self.request("touch", x, y, _milliseconds(seconds))
