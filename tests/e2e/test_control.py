"""Requests, replies and events on control.sock."""

import json
import socket

from harness import BOARDS, wait_for


def test_replies_come_in_order_through_waits_and_errors(daemon):
    with daemon.control() as control:
        control.socket.sendall(b"line 1 a\r\n\nsync\nnonsense\nline 2 b\nstatus\n\0\nsize")
        control.socket.shutdown(socket.SHUT_WR)
        replies = [control.read() for _ in range(8)]
    assert [reply.split(" ")[0] for reply in replies] == "ok ok error ok ok error ok".split() + [""]
    assert json.loads(replies[4][3:])["lcd"]["rows"] == ["a".ljust(20), "b".ljust(20)]


def test_client_that_closes_at_once_is_still_obeyed(daemon):
    with daemon.control() as control:
        control.socket.sendall(b"status\nsync\n" + b"led 1 toggle\n" * 1001 + b"line 1 done")
    wait_for(lambda: daemon.rows() == ["done", ""])
    assert daemon.virtual()["leds"][0]


def test_client_that_dies_leaves_no_trace(daemon):
    daemon.send_text("shared")
    with daemon.control() as layered, daemon.control() as unfinished:
        layered.ok("layer 3", "line 1 private")
        unfinished.ok("begin", "clear", "led 1 on")
        assert daemon.rows() == ["private", ""]
    daemon.wait_for_clients(0)
    assert daemon.rows() == ["shared", ""]
    assert not any(daemon.virtual()["leds"])


def test_subscriber_that_has_half_closed_gets_keys(daemon):
    with daemon.control() as control:
        control.ok("subscribe")
        control.socket.shutdown(socket.SHUT_WR)
        daemon.ok("press # 400")
        assert control.read() == "key KEY_NUMERIC_POUND down"
        assert control.read() == "key KEY_NUMERIC_POUND up"
    daemon.wait_for_clients(0)


def test_grab_takes_the_keys_until_its_connection_ends(daemon):
    with daemon.control() as subscriber:
        subscriber.ok("subscribe")
        with daemon.control() as grabber:
            grabber.ok("grab on")
            grabber.socket.shutdown(socket.SHUT_WR)
            daemon.ok("type 1")
            assert [grabber.read(), grabber.read()] == ["key KEY_1 down", "key KEY_1 up"]
        daemon.wait_for_clients(1)
        daemon.ok("type 2")
        assert subscriber.read() == "key KEY_2 down"


def test_grab_ends_at_a_hang_up_though_requests_remain(daemon):
    with daemon.control() as subscriber:
        subscriber.ok("subscribe")
        with daemon.control() as grabber:
            grabber.socket.sendall(b"grab on\nrefresh\nsync\n" * 5000)
        daemon.ok("type 2")
        assert subscriber.read() == "key KEY_2 down"


def test_only_those_who_ask_get_holds(daemon):
    with daemon.control() as plain, daemon.control() as holder:
        plain.ok("subscribe")
        holder.ok("subscribe hold")
        daemon.ok("press 7 60000")
        assert "hold KEY_7" in iter(holder.read, "")
        daemon.stop()
        assert {line.split()[0] for line in iter(plain.read, "")} == {"key"}


def test_every_down_gets_its_up_at_shutdown(daemon):
    with daemon.control() as control:
        control.ok("subscribe", "press 7 60000")
        assert control.read() == "key KEY_7 down"
        assert control.read() == "key KEY_7 repeat"
        daemon.stop()
        assert list(iter(control.read, ""))[-1] == "key KEY_7 up"


def test_switches_in_status_and_events(start_daemon):
    daemon = start_daemon("--config", BOARDS / "hbe-empos-iii.conf")
    daemon.ok("switch 10 on")
    wait_for(lambda: daemon.status()["switches"] == [n == 10 for n in range(1, 17)])
    with daemon.control() as control:
        control.ok("subscribe")
        assert [control.read() for _ in range(16)][8:10] == ["switch 9 off", "switch 10 on"]
        daemon.ok("switch 10 off")
        assert control.read() == "switch 10 off"


def test_touch_events(start_daemon):
    daemon = start_daemon("--config", BOARDS / "s3c2440-touch.conf")
    with daemon.control() as control:
        control.ok("subscribe", "touch 200 800 400")
        word, x, y, action = control.read().split()
        assert (word, action) == ("touch", "down")
        assert abs(int(x) - 200) <= 1 and abs(int(y) - 800) <= 1
        assert control.read() == f"touch {x} {y} up"


def test_status_is_valid_json_whatever_the_text(daemon):
    daemon.ok(b'line 1 "\\\x1b[31m\x7f\xffx', b"line 2 \xc2\x9b1mx")
    assert [row.rstrip() for row in daemon.status()["lcd"]["rows"]] == ['"\\ÿx', "x"]


def test_clients_that_came_and_went_are_obeyed_in_order(daemon):
    with daemon.stalled():
        for requests in b"digits 1\n" * 3000 + b"digits 2", b"digits 3", b"digits 7\n":
            with daemon.control() as control:
                control.socket.sendall(requests)
    assert daemon.virtual()["segments"] == [0, 0, 0, 0x07]


def test_only_a_dialog_is_answered_while_the_last_one_lingers(daemon):
    daemon.ok("line 1 below")
    with daemon.control() as dialog, daemon.control() as other:
        dialog.ok("dialog on", "begin", "line 1 question", "commit", "sync")
        other.ok("sync")
        dialog.socket.sendall(b"dialog off\ndialog on\nstatus\n")
        assert [dialog.read(), dialog.read()] == ["ok", "ok"]
        assert '"below ' in other.ok("status").split('"codes"')[0]
        assert '"question ' in dialog.read().split('"codes"')[0]
