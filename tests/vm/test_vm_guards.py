"""Each way in which the kernel or a guard says no, and the message that it gets."""

import pytest

from vm.machine import UIO_DEVICE
from vm.service import AS_MEMBER, leds_at

UNAVAILABLE = 69
BY_HAND = "timeout 60 iopaneld --runtime-dir /tmp/by-hand"
UIO_BOARD = """
    memory = "/dev/uio0";
    registers = { lamp = { map = %d; address = %#x; width = 16; }; };
    leds = { lines = "lamp:7-0"; };
"""


@pytest.mark.parametrize(
    "address, words",
    [
        (0x48000000, "lies in System RAM"),
        (0x09010008, 'claimed by the kernel for "rtc-pl031"'),
        # Free itself, but in one page with the virtio port at 0x0A003E00.
        (0x0A003000, "CONFIG_STRICT_DEVMEM"),
    ],
    ids=["ram", "clock-chip", "strict-devmem"],
)
def test_a_bad_address_under_the_unit(service, address, words):
    status, messages = service.fail_to_start(leds_at(address))
    assert words in messages
    assert status == UNAVAILABLE


def test_addresses_that_cannot_be_checked_are_refused(machine, service):
    message = machine.refused(f"setpriv --bounding-set=-sys_admin {BY_HAND}")
    assert "/proc/iomem hides its addresses" in message
    assert machine.outputs.registers() == {}


def test_missing_capability_and_missing_permission(machine, service):
    assert "CAP_SYS_RAWIO" in machine.refused(f"setpriv --bounding-set=-sys_rawio {BY_HAND}")
    assert "Run as root" in machine.refused(f"{AS_MEMBER} {BY_HAND}-member")


def test_missing_dev_mem(machine, service, afterwards):
    machine.run("mv /dev/mem /dev/mem.away")
    afterwards("mv /dev/mem.away /dev/mem")
    status, messages = service.fail_to_start()
    assert "CONFIG_DEVMEM" in messages
    assert status == UNAVAILABLE


def test_a_second_daemon_leaves_the_service_unharmed(machine, service):
    service.start()
    machine.run("echo first >/run/iopanel/lcd")
    pid = service.show("MainPID")

    assert "already running in /run/iopanel" in machine.refused("timeout 60 iopaneld")
    assert "already driving register" in machine.refused(BY_HAND)
    assert service.rows() == ["first", ""]
    assert service.show("MainPID") == pid


def test_the_service_leaves_a_daemon_started_by_hand_unharmed(machine, service):
    pid = machine.run("iopaneld >/dev/null 2>&1 & echo $!")
    try:
        machine.wait_until("[ -S /run/iopanel/control.sock ]")
        machine.refused("systemctl start iopanel")
        machine.run("echo by hand >/run/iopanel/lcd")
        assert service.rows() == ["by hand", ""]
        assert "already running" in machine.run("journalctl --sync; journalctl -u iopanel.socket")
    finally:
        machine.run(f"kill -9 {pid}")
        machine.wait_until(f"[ ! -e /proc/{pid} ]")

    # Its sockets are stale now.
    service.start()
    assert service.rows() == ["by hand", ""]


@pytest.fixture(scope="module")
def uio(machine):
    """Makes /dev/uio0, whose map 1 is the machine's uio_memory."""
    # This driver offers BAR 2 of whatever it is bound to. uio_pci_generic skips a 64-bit BAR.
    machine.run(f"""
        modprobe uio_cif
        echo hilscher >{UIO_DEVICE}/driver_override
        basename {UIO_DEVICE} >/sys/bus/pci/drivers_probe
        ls /dev/uio0
    """)


def test_a_register_outside_the_uio_maps(service, uio):
    assert "has no map 3" in service.fail_to_start(UIO_BOARD % (3, 0))[1]
    assert "past the 0x100000 bytes of map 1" in service.fail_to_start(UIO_BOARD % (1, 1 << 20))[1]


def test_lockdown_forbids_dev_mem_and_the_remedy_works(machine, service, uio, locked_down):
    status, messages = service.fail_to_start()
    assert "Kernel lockdown forbids it" in messages and "use a UIO device" in messages
    assert status == UNAVAILABLE

    address = 0x2346
    service.start(UIO_BOARD % (1, address))
    machine.run("iopanelctl leds 0xA5; iopanelctl sync")
    assert {2 * at: word for at, word in enumerate(machine.uio_memory) if word} == {address: 0xA5}
