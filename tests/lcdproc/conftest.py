"""Fixtures for the tests of iopanel-lcdproc."""

import contextlib

import pytest

from lcdproc_harness import Bridge


@pytest.fixture
def start_bridge(scratch, start_daemon):
    """Starts a bridge to the daemon that start_daemon starts, before or after it."""

    def start(*arguments, **popen):
        bridge = Bridge(scratch / "run", scratch / "bridge.log", *arguments, **popen)
        stack.callback(bridge.stop)
        return bridge

    with contextlib.ExitStack() as stack:
        yield start


@pytest.fixture
def bridge(daemon, start_bridge):
    return start_bridge()


@pytest.fixture
def client(bridge):
    return bridge.greet()
