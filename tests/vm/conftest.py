"""One boot serves every test but that of booting."""

import contextlib

import pytest

from vm.image import make_image
from vm.machine import Machine
from vm.service import INPUTS_BOARD, SHIPPED_BOARD, Service, documented


def pytest_collection_modifyitems(items):
    # A test that uses one of these leaves the guest unfit for the others.
    final = ["removes_the_package", "locked_down"]
    items.sort(key=lambda item: [name in item.fixturenames for name in final])


@pytest.fixture(scope="session")
def image(tmp_path_factory):
    return make_image(tmp_path_factory.mktemp("image"))


@pytest.fixture(scope="session")
def machine(image, tmp_path_factory):
    with contextlib.closing(Machine(tmp_path_factory.mktemp("vm"), *image)) as machine:
        machine.wait_for_boot()
        yield machine


@pytest.fixture(scope="session")
def after_install(machine):
    """Installs the packages, and returns what that alone did."""
    machine.run("""
        systemd-sysusers --inline 'u member -' 'u outsider -'
        # The guest's own packages were only unpacked, so dpkg does not know of them.
        dpkg --force-depends --install /root/iopanel_*.deb /root/libiopanel0_*.deb
        systemd-sysusers --inline 'm member iopanel'
        # On Debian, udev notices a new rule within seconds.
        udevadm control --reload
    """)
    units = machine.run("""
        systemctl show --property=ActiveState,UnitFileState \
            iopanel.service iopanel.socket iopanel-lcdproc.service iopanel-pages.service
    """)
    return {"units": units.split(), "stores": dict(machine.outputs.registers())}


@pytest.fixture(scope="session")
def installed(machine, after_install):
    return Service(machine)


@pytest.fixture
def logged(installed):
    """Pytest shows the journal of a test that fails."""
    yield installed
    print(installed.take_log())


@pytest.fixture
def service(logged):
    """The service, stopped, for a test to do with as it likes."""
    logged.reset()
    logged.take_log()
    return logged


@pytest.fixture
def hbe(logged):
    """The service on the shipped board file. The test leaves it running."""
    logged.share(SHIPPED_BOARD)
    return logged


@pytest.fixture
def inputs(logged):
    """The service on boards/inputs.conf. The test leaves it running, with nothing pressed."""
    logged.share(INPUTS_BOARD)
    return logged


@pytest.fixture
def afterwards(machine):
    """Takes scripts that undo a test's changes to the guest."""
    with contextlib.ExitStack() as stack:
        yield lambda script: stack.callback(machine.run, script)


@pytest.fixture
def bus_group(machine, service, afterwards):
    """Gives the group "iopanel" the I2C and GPIO devices, with the manual's udev rule."""
    rule = "/etc/udev/rules.d/66-iopanel-buses.rules"
    machine.write(rule, documented('"i2c-dev|gpio"'))
    afterwards(f"rm {rule}; udevadm control --reload; chgrp -f root /dev/i2c-* /dev/gpiochip* || :")
    machine.run("udevadm control --reload; udevadm trigger --settle -s i2c-dev -s gpio")


@pytest.fixture
def locked_down(machine):
    machine.run("echo integrity >/sys/kernel/security/lockdown")


@pytest.fixture
def removes_the_package():
    """Only marks the test."""
