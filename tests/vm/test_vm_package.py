"""What dpkg does with the package on a running system."""

from vm.service import BOARD_FILE, SHIPPED_BOARD


def test_installing_starts_and_enables_nothing(after_install):
    assert after_install["units"] == ["ActiveState=inactive", "UnitFileState=disabled"] * 4
    assert after_install["stores"] == {}


def test_systemd_has_no_complaint_about_the_units(machine, installed):
    units = "/lib/systemd/system/iopanel*"
    assert machine.run(f"systemd-analyze verify --man=no {units}") == ""


def test_an_upgrade_keeps_the_board_file_and_the_screen(machine, service):
    board = SHIPPED_BOARD + "# mine"
    service.start(board)
    machine.run("echo kept >/run/iopanel/lcd; iopanelctl sync")
    pid = service.show("MainPID")

    machine.run("dpkg --force-depends --install /root/iopanel_*.deb")
    assert service.show("MainPID") not in ("0", pid)
    assert service.rows() == ["kept", ""]
    assert machine.run(f"cat {BOARD_FILE}") == board
    assert service.show("UnitFileState") == "disabled"


def test_uinput_is_loaded_at_boot(machine, service):
    machine.run("modprobe --remove uinput; /lib/systemd/systemd-modules-load")
    assert "uinput" in machine.run("lsmod")


def test_removal_stops_the_service(machine, service, removes_the_package):
    # Lockdown may be on by now.
    service.start('memory = "/dev/zero";')
    pid = service.show("MainPID")
    machine.run(f"cp {BOARD_FILE} /etc/iopanel/old.conf; systemctl start iopanel@old")
    machine.run("dpkg --remove iopanel")
    assert machine.run("ls /run/iopanel-old") == "iopanel.state"
    assert machine.run("ls /run/iopanel") == "iopanel.state"
    assert pid not in machine.run("ls /proc").split()
