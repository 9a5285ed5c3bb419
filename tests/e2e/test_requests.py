"""Requests whose effects reach past one connection: grabs, holds and the log."""

import json

from harness import wait_for


def test_grabbed_key_reaches_one_client_and_no_status(daemon):
    with daemon.control() as subscriber, daemon.control() as grabber:
        subscriber.ok("subscribe")
        grabber.ok("subscribe hold", "grab on")
        daemon.ok("hold 7 60000")
        assert grabber.read() == "key KEY_7 down"
        status = daemon.status()
        assert status["keys"]["down"] == []
        del status["keys"]["keypad"]
        assert "KEY_7" not in json.dumps(status)

        while (line := grabber.read()) == "key KEY_7 repeat":
            pass
        assert line == "hold KEY_7"

        grabber.close()
        daemon.wait_for_clients(1)
        daemon.ok("hold 7 0", "type 1")
        assert subscriber.read() == "key KEY_1 down"
        wait_for(lambda: daemon.virtual()["typing"] == 0, "the key to be up")


def test_text_that_is_not_utf8_gets_one_log_line(daemon):
    daemon.ok("line 1 Привет")
    assert "lcd.encoding" not in daemon.log()
    daemon.ok("notify 1 Привет".encode("cp1251"))
    assert daemon.log().count("lcd.encoding") == 1
    daemon.send_text("Привет".encode("cp1251"))
    daemon.ok("line 2 안녕".encode("cp949"), "sync")
    assert daemon.log().count("lcd.encoding") == 1
