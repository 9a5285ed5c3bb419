#!/usr/bin/env python3
"""A calculator for a 4x4 keypad, using only the standard library.

A, B, C and D are +, -, x and /. # is =, and * clears. It works from left to right, as a pocket
calculator does. Usage: calculator.py [RUNTIME-DIR]
"""

import operator
import os
import socket
import sys
from collections import deque
from collections.abc import Callable, Iterator
from fractions import Fraction

SIGNS = {"KEY_A": "+", "KEY_B": "-", "KEY_C": "x", "KEY_D": "/", "KEY_NUMERIC_POUND": "="}
OPERATIONS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add,
    "-": operator.sub,
    "x": operator.mul,
    "/": operator.truediv,
}
DIGITS_MAX = 8


class Panel:
    """A connection to iopaneld. Replies and events share it, and can come in any order."""

    def __init__(self, directory: str) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(f"{directory}/control.sock")
        self.lines = self.socket.makefile(encoding="utf-8")
        self.events: deque[str] = deque()

    def read_line(self) -> str:
        line = self.lines.readline()
        if not line:
            raise ConnectionError("the daemon has gone")
        return line.removesuffix("\n")

    def request(self, request: str) -> str:
        """Returns the reply's payload. A reply starts with ok or error; the rest are events."""
        self.socket.sendall(f"{request}\n".encode())
        while True:
            line = self.read_line()
            word, _, payload = line.partition(" ")
            if word == "ok":
                return payload
            if word == "error":
                raise OSError(f"{request}: {payload}")
            self.events.append(line)

    def key_presses(self) -> Iterator[str]:
        """The name of each key that goes down. Other events are skipped."""
        while True:
            words = (self.events.popleft() if self.events else self.read_line()).split()
            if words[:1] == ["key"] and words[2:] == ["down"]:
                yield words[1]


class Calculator:
    def __init__(self) -> None:
        self.clear()

    def clear(self, message: str = "") -> None:
        self.total = Fraction(0)
        self.sign = "="
        self.digits = ""
        self.message = message

    def press(self, key: str) -> None:
        digit = key.removeprefix("KEY_")
        self.message = ""
        if digit.isdigit():
            self.digits = (self.digits.lstrip("0") + digit)[:DIGITS_MAX]
        elif key == "KEY_KPASTERISK":
            self.clear()
        elif key in SIGNS:
            self.operate(SIGNS[key])

    def operate(self, next_sign: str) -> None:
        if self.digits:
            number = Fraction(self.digits)
            if self.sign == "/" and number == 0:
                self.clear("Error")
                return
            self.total = number if self.sign == "=" else OPERATIONS[self.sign](self.total, number)
        self.sign, self.digits = next_sign, ""
        if abs(self.total) >= 10**99:
            self.clear("Overflow")

    def text(self) -> str:
        total = f"{float(self.total):.{DIGITS_MAX}g}"
        if self.sign == "=":
            return self.message or self.digits or total
        return f"{total}{self.sign}{self.digits}"


def main() -> None:
    panel = Panel(sys.argv[1] if sys.argv[1:] else os.environ.get("IOPANEL_DIR", "/run/iopanel"))
    columns, rows = map(int, panel.request("size").split())
    calculator = Calculator()

    # The grab and the layer end with the connection, however this program ends.
    panel.request("grab on")
    panel.request("layer 100")
    if rows > 1:
        panel.request("line 2 A+ B- Cx D/ #=")

    presses = panel.key_presses()
    while True:
        panel.request(f"line 1 {calculator.text():>{columns}}")
        calculator.press(next(presses))


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"calculator: {error}")
    except KeyboardInterrupt:
        pass
