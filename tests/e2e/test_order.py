"""Order between connections, and work that does not grow with their number."""

import contextlib
import json
import random
import socket
from pathlib import Path

import pytest

from harness import connect, wait_for


def reads(daemon):
    """How many read() calls the daemon has made."""
    return int(Path(f"/proc/{daemon.process.pid}/io").read_text().split("syscr:")[1].split()[0])


def open_texts(daemon, crowd, count):
    return [crowd(connect(daemon.directory / "lcd.sock")) for _ in range(count)]


def fill(client, text):
    """Sends until the socket is full."""
    client.setblocking(False)
    with contextlib.suppress(BlockingIOError):
        while True:
            client.send(text * 1000)


def send_and_close(daemon, requests):
    with daemon.control() as control:
        control.socket.sendall(requests)


def test_request_whose_reply_was_read_comes_before_later_text(daemon):
    for number in range(10):
        daemon.ok("clear")
        daemon.send_text(f"Hello {number}")
        assert daemon.rows()[0] == f"Hello {number}"


@pytest.mark.parametrize("asker", ["new", "open"])
def test_status_comes_after_more_queued_texts_than_there_is_room_for(daemon, crowd, asker):
    control = crowd(daemon.control())
    control.ok("size")
    with daemon.stalled():
        for number in range(1, 1501):
            daemon.send_text(f"number {number}")
        if asker == "new":
            control = crowd(daemon.control())
        control.socket.sendall(b"status\n")
    assert bytes(json.loads(control.read()[3:])["virtual"]["lcd"]["codes"][0]).split() == [
        b"number",
        b"1500",
    ]
    assert "Too many" not in daemon.log()


def test_stop_takes_more_queued_texts_than_there_is_room_for(daemon):
    with daemon.stalled():
        for number in range(1, 1501):
            daemon.send_text(f"number {number}")
        daemon.process.terminate()
    daemon.stop()
    daemon.start()
    assert daemon.rows()[0] == "number 1500"


def test_both_backlogs_may_be_longer_than_the_limit(start_small_daemon):
    daemon = start_small_daemon()
    with daemon.stalled():
        for number in range(1, 51):
            daemon.send_text(f"text {number}")
            send_and_close(daemon, b"led 1 toggle\n" * number + b"digits %d" % number)
    assert daemon.rows()[0] == "text 50"
    assert daemon.virtual()["segments"] == [0, 0, 0x6D, 0x3F]
    assert daemon.virtual()["leds"][0]


def test_finished_client_stays_in_order_across_its_sync(start_daemon):
    daemon = start_daemon(
        board='registers = { r = { address = 0; width = 8; }; }; leds = { lines = "r:0-7"; };'
    )
    with daemon.stalled():
        send_and_close(daemon, b"leds 1\nsync\n" + b"leds 2\n" * 3000)
        send_and_close(daemon, b"leds 255")
    assert all(daemon.virtual()["leds"])


def test_finished_client_stays_in_order_through_many_stores_to_mapped_registers(daemon):
    with daemon.stalled():
        send_and_close(daemon, b"leds 1\nleds 2\n" * 1000)
        send_and_close(daemon, b"leds 255")
    assert all(daemon.virtual()["leds"])


def test_open_client_that_finishes_comes_before_later_text(daemon):
    with daemon.control() as control:
        control.ok("size")
        with daemon.stalled():
            control.socket.sendall(b"clear\n" * 5000)
            control.socket.shutdown(socket.SHUT_WR)
            daemon.send_text("Hello")
        assert len(list(iter(control.read, ""))) == 5000
    assert daemon.rows()[0] == "Hello"


def test_open_text_connections_take_effect_in_the_order_of_writing(daemon, crowd):
    older, newer = open_texts(daemon, crowd, 2)
    daemon.wait_for_clients(2)
    with daemon.stalled():
        newer.sendall(b"first")
        older.sendall(b"second")
    assert daemon.rows()[0] == "second"


def test_open_client_is_served_while_a_flood_and_a_crowd_are_taken_in(daemon, crowd):
    flooders = open_texts(daemon, crowd, 16)
    control = crowd(daemon.control())
    control.ok("sync")
    with daemon.stalled():
        open_texts(daemon, crowd, 450)
        for flooder in flooders:
            fill(flooder, b"flood\n")
        control.socket.sendall(b"line 1 request\n")
    assert control.read() == "ok"
    # Had one handler taken in the whole flood, the request would have come last, and would show.
    assert daemon.rows()[0] == "flood"


def test_cost_of_a_request_does_not_grow_with_idle_clients(daemon, crowd):
    def cost():
        before = reads(daemon)
        for _ in range(20):
            daemon.ok("sync")
        return reads(daemon) - before

    open_texts(daemon, crowd, 45)
    daemon.wait_for_clients(45)
    few = cost()
    open_texts(daemon, crowd, 405)
    daemon.wait_for_clients(450)
    assert cost() < 3 * few


def test_requests_of_a_client_that_left_do_not_multiply_with_idle_clients(start_daemon, crowd):
    daemon = start_daemon(board="")
    before = reads(daemon)
    with daemon.stalled():
        send_and_close(daemon, b"status\n" * 9000)
        open_texts(daemon, crowd, 200)
    daemon.wait_for_clients(200)
    assert reads(daemon) - before < 9000 * 10


SLOW_BOARD = """
    registers = {
      a = { i2c = "/dev/i2c-1"; address = 0x20; chip = "mcp23017"; khz = 100; };
      b = { i2c = "/dev/i2c-1"; address = 0x21; chip = "mcp23017"; khz = 100; };
      r = { address = 0; width = 8; };
    };
    dac = { data = "a:0-7"; write = "!a:8"; };
    leds = { lines = "b:0"; };
    segments = { digits = ["b:8-15"]; };
    probe = { drive = "r:0"; sense = "r:1"; };
"""


@pytest.mark.parametrize(
    "requests",
    [
        b"status\n",
        b"probe\n",
        b"press entre\n",
        b"dac A 1\n",
        b"led 1 toggle\n",
        b"leds 0\nleds 1\n",
        b"digits 1\ndigits 2\n",
        b"begin\ndac A 1\ncommit\n",
    ],
)
def test_newcomer_does_not_wait_for_all_requests_of_a_client_that_left(start_daemon, requests):
    daemon = start_daemon(board=SLOW_BOARD if requests != b"status\n" else "")
    count = 63000 // len(requests)
    with daemon.control() as leaver:
        leaver.ok("sync")
        with daemon.stalled():
            control = daemon.control()
            control.socket.sendall(b"status\n")
            leaver.socket.sendall(requests * count)
            leaver.close()
    with control:
        assert json.loads(control.read()[3:])["counters"]["requests"] < count
    # A stop would first carry out the rest.
    daemon.kill()


def test_last_text_wins_whatever_came_before(start_small_daemon, crowd):
    """Connections of every kind come, stay, finish and are evicted, often all in one burst."""
    daemon = start_small_daemon()
    choose = random.Random(7).choice
    requests = [b"", b"status\n" * 100, b"subscribe\n", b"grab on\nsync\n", b"digits 1\n" * 1000]

    for burst in range(12):
        sent = daemon.status()["counters"]["text_bytes"]
        with daemon.stalled() if choose([True, False]) else contextlib.nullcontext():
            for number in range(choose([1, 5, 30])):
                text = b"x\n" * choose([0, 20000]) + b"\f%d %d" % (burst, number)
                for name, message in ("control.sock", choose(requests)), ("lcd.sock", text):
                    client = crowd(connect(daemon.directory / name))
                    try:
                        client.sendall(message)
                    except BrokenPipeError:
                        continue
                    if name == "lcd.sock":
                        last, sent = f"{burst} {number}", sent + len(text)
                    choose([client.close, lambda: client.shutdown(socket.SHUT_WR), lambda: None])()
        status = daemon.status()
        assert bytes(status["virtual"]["lcd"]["codes"][0]).decode().rstrip() == last
        assert status["counters"]["text_bytes"] == sent
    wait_for(daemon.is_asleep, "the loop to rest")
