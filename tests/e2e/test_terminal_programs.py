"""Real terminal programs, with their output sent to lcd.sock."""

import os
import random
import subprocess
import sys

import pytest

from harness import PATIENCE, connect, wait_for

BOARD = """
registers = { a = { address = 0; width = 32; }; };
lcd = { columns = 20; rows = 4; data = "a:0-7"; rs = "a:8"; e = "a:10"; };
"""

# Draws each line of its input as a screen, and says on standard error when that has been sent.
CURSES_PROGRAM = """
import curses, sys
window = curses.initscr()
for line in sys.stdin:
    window.erase()
    for row, text in enumerate(line.rstrip("\\n").split("/")):
        window.insstr(row, 0, text)
    window.refresh()
    print(file=sys.stderr, flush=True)
"""


@pytest.fixture
def daemon(start_daemon):
    return start_daemon(board=BOARD)


def rows(daemon):
    return [codes.decode("latin-1").rstrip(" ") for codes in daemon.codes()]


def environment(term, **more):
    return {"PATH": os.environ["PATH"], "TERM": term, **more}


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "vt100"])
def test_clear_and_tput(daemon, term):
    script = """echo old; clear; echo CPU 100%
                tput cup 2 5; printf x
                tput cup 0 4; printf 9%%; tput el"""
    with connect(daemon.directory / "lcd.sock") as client:
        subprocess.run(["sh", "-ec", script], stdout=client, env=environment(term),
                       timeout=PATIENCE, check=True)
    assert rows(daemon) == ["CPU 9%", "", "     x", ""]


@pytest.mark.parametrize("term", ["xterm-256color", "linux"])
def test_watch_on_a_terminal_larger_than_the_lcd(daemon, spawn, scratch, term):
    source = scratch / "source"
    source.write_text("")
    with connect(daemon.directory / "lcd.sock") as client:
        spawn("watch", "-t", "-n", "0.1", f"cat {source}; seq 7", stdin=subprocess.DEVNULL,
              stdout=client, env=environment(term))
    wait_for(lambda: rows(daemon) == ["1", "2", "3", "4"])
    for time in "19:21:41", "19:21:42", "20:00:00":
        (scratch / "next").write_text(f"{time}\nup\n")
        (scratch / "next").rename(source)
        wait_for(lambda: rows(daemon) == [time, "up", "1", "2"], time)


def next_screen(generator, screen):
    """Makes the small changes for which curses has shortcuts."""
    row, column = generator.randrange(4), generator.randrange(12)
    text = generator.choice(["x", "-" * 9, "12 34", "    ", "a longer text here"])
    change = generator.randrange(5)
    if change == 0:
        return screen[1:] + [text * 2]
    if change == 1:
        return screen[:row] + [text * 2] + screen[row:3]
    line = screen[row].ljust(column)
    skipped = [0, len(text), 3][change - 2]
    line = line[:column] + (text if change < 4 else "") + line[column + skipped:]
    return screen[:row] + [line] + screen[row + 1:]


@pytest.mark.parametrize("term", ["xterm-256color", "linux", "screen", "vt100"])
def test_every_update_of_a_curses_program(daemon, spawn, term):
    with connect(daemon.directory / "lcd.sock") as client:
        program = spawn(sys.executable, "-c", CURSES_PROGRAM, stdin=subprocess.PIPE, stdout=client,
                        stderr=subprocess.PIPE, text=True,
                        env=environment(term, LINES="4", COLUMNS="20"))
    generator, screen = random.Random(1), [""] * 4
    for _ in range(30):
        screen = [line[:20].rstrip() for line in next_screen(generator, screen)]
        print("/".join(screen), file=program.stdin, flush=True)
        assert program.stderr.readline() == "\n"
        assert rows(daemon) == screen
