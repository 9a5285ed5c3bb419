"""Pins, adapters and memory devices behave as their kernel drivers do."""

import pytest

from stand_in import StandIn, environment

# The file is never opened, but without it the test harness would pass --simulate.
REAL = ("--memory", "/nonexistent")


@pytest.fixture
def chip(scratch):
    return StandIn.create(scratch / "chip")


@pytest.mark.parametrize("polarity, pulls", [("!", (0x30060, 0)), ("", (0, 0x30060))])
def test_idle_columns_are_pulled_like_the_rows(start_daemon, chip, polarity, pulls):
    board = f"""
        registers = {{ pins = {{ gpio = "{chip.path}"; }}; }};
        leds = {{ lines = "pins:4"; }};
        keypad = {{ sense = "{polarity}pins:5-6"; drive = "{polarity}pins:16-17";
                    keys = ([1, 2], [3, 4]); }};"""
    start_daemon(*REAL, board=board, env=environment())
    assert (chip.pulled_up, chip.pulled_down) == pulls
