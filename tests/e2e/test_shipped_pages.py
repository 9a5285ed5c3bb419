"""The programs in pages/. Files stand in for /proc and /sys, and scripts for ip, df and uname."""

import itertools
import re
import shutil
import subprocess

import pytest

from harness import PATIENCE, SOURCE

PAGES = sorted(path.name for path in SOURCE.glob("pages/[0-9]*"))
SIZES = [(8, 1), (8, 2), (16, 1), (16, 2), (16, 4), (20, 2), (20, 4), (40, 2)]
ZONES = "sys/class/thermal/thermal_zone{}/temp"


class Host:
    def __init__(self, root):
        self.root = root
        self.write("proc/loadavg", "0.52 0.40 0.31 1/100 42\n")
        self.command("uname", "echo raspberrypi.example.org")
        self.network()
        self.disk(30000000, 12900000, "55%")
        (root / "bin/date").symlink_to(shutil.which("date"))

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def command(self, name, body):
        self.write(f"bin/{name}", f"#!/bin/sh\n{body}\n").chmod(0o755)

    def network(self, *addresses, default=None):
        def listing(family, mark):
            return "\n".join(
                rf"2: eth0    {family} {address}/24 scope global eth0\       valid_lft forever"
                for address in addresses if mark in address
            )

        route = f"echo 192.0.2.1 via 10.9.9.9 dev eth0 src {default} uid 0" if default else "exit 2"
        self.command("ip", f"""case $2 in
            route) {route} ;;
            -4) echo '{listing("inet", ".")}' ;;
            -6) echo '{listing("inet6", ":")}' ;;
        esac""")

    def disk(self, size, free, percent):
        self.command("df", f"""
            echo Filesystem 1024-blocks Used Available Capacity Mounted on
            echo my disk {size} {size - free} {free} {percent} /
        """)

    def show(self, page, columns, rows):
        text = re.sub(r"/(proc|sys)/", rf"{self.root}/\1/", (SOURCE / "pages" / page).read_text())
        result = subprocess.run(
            ["/bin/sh", "-c", text],
            env={"PATH": f"{self.root}/bin", "COLUMNS": str(columns), "LINES": str(rows)},
            capture_output=True, encoding="utf-8", timeout=PATIENCE,
        )
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout.splitlines()


@pytest.fixture
def host(scratch):
    return Host(scratch)


def test_the_host_page(host):
    assert host.show("10-host", 16, 2) == ["raspberrypi", "No IP"]
    assert host.show("10-host", 16, 1) == ["raspberrypi"]

    host.network("172.17.0.1", "192.168.100.200", "2001:db8::7", default="192.168.100.200")
    assert host.show("10-host", 16, 1) == ["192.168.100.200"]
    assert host.show("10-host", 8, 2) == ["192.168.", "100.200"]
    assert host.show("10-host", 16, 2) == ["raspberrypi", "192.168.100.200"]
    assert host.show("10-host", 20, 4)[1:] == ["192.168.100.200", "172.17.0.1", "2001:db8::7"]

    host.network("10.0.0.5")
    assert host.show("10-host", 8, 2) == ["raspberr", "10.0.0.5"]
    host.network("2001:db8:1111:2222:3333::7", "fd00::1")
    assert host.show("10-host", 20, 4) == ["raspberrypi", "2001:db8:1111:2222:3333::7"]
    host.network("2001:db8:1140:3a00:ba27:ebff:fe12:3456")
    assert host.show("10-host", 16, 2) == ["2001:db8:1140:3a00:b", "a27:ebff:fe12:3456"]


def test_the_load_page(host):
    assert host.show("20-load", 16, 2) == ["Load 0.52"]
    host.write(ZONES.format(0), "-4600\n")
    assert host.show("20-load", 16, 2) == ["Load 0.52", "Temp -5°C"]

    host.write(ZONES.format(1), "47562\n")
    host.write(ZONES.format(2), "")
    assert host.show("20-load", 20, 4) == ["Load 0.52 0.40 0.31", "Temp 48°C"]
    assert host.show("20-load", 16, 1) == ["Load 0.52 48°C"]
    assert host.show("20-load", 8, 2) == ["Load 0.5", "48°C"]


def test_the_disk_page(host):
    assert host.show("30-disk", 16, 2) == ["Disk 55% full", "12G free"]
    assert host.show("30-disk", 8, 2) == ["Disk 55%", "12G free"]
    assert host.show("30-disk", 16, 1) == ["Disk 12G free"]
    for free, shown in (0, "0.0K"), (1536, "1.5M"), (1023 << 10, "0.9G"), (3 << 30, "3.0T"):
        host.disk(4 << 30, free, "100%")
        assert host.show("30-disk", 16, 2)[1] == f"{shown} free"
    host.disk(0, 0, "-")
    assert host.show("30-disk", 16, 2) == []


def test_the_clock_page(host):
    (host.root / "bin/date").unlink()
    host.command("date", f'exec {shutil.which("date")} --date "2026-09-30 23:04:05" "$1"')
    assert host.show("40-clock", 16, 2) == ["23:04:05", "Wed 30 Sep 2026"]
    assert host.show("40-clock", 8, 2) == ["23:04:05", "30 Sep"]
    assert host.show("40-clock", 16, 1) == ["23:04:05 30 Sep"]


@pytest.mark.parametrize("is_large", [False, True], ids=["bare", "large"])
def test_every_page_fits_every_lcd(host, is_large):
    if is_large:
        host.write("proc/loadavg", "1234.56 123.45 12.34 1/100 42\n")
        host.write("sys/class/hwmon/hwmon0/temp1_input", "105000\n")
        host.network(*(f"192.168.200.20{n}" for n in range(6)))
        host.disk(1 << 30, 999 << 20, "100%")
    else:
        (host.root / "bin/ip").unlink()

    for page, (columns, rows) in itertools.product(PAGES, SIZES):
        lines = host.show(page, columns, rows)
        assert 1 <= len(lines) <= rows, (page, columns, rows)
        # Eight cells cannot hold an address, so it scrolls.
        if (page, columns, rows) != ("10-host", 8, 1):
            assert max(map(len, lines)) <= columns, (page, columns, rows)
