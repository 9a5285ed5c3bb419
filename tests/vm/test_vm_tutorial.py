"""The parts of the tutorial and the man pages that need systemd."""

import tutorial
from harness import wait_for
from vm.service import AS_MEMBER, NO_SUDO, documented

UNDO = """
    systemctl disable --now last-key
    rm -r /etc/systemd/system/last-key.service /etc/systemd/system/iopanel.service.d
    systemctl daemon-reload
"""


def commands_under(wanted):
    return "".join(commands for heading, commands, _ in tutorial.steps() if heading == wanted)


def test_start_at_boot(machine, service, afterwards):
    write_program = commands_under("Shell").removesuffix("sh last-key\n")
    afterwards(UNDO)
    machine.run("mkdir -p /usr/local/bin")
    machine.run("cd /tmp\n" + NO_SUDO + write_program + commands_under("Start at boot"))
    assert service.show("UnitFileState", "last-key") == "enabled"

    machine.wait_until("iopanelctl show | grep -q 'Press a key'")
    assert bytes(service.status()["virtual"]["lcd"]["codes"][0]).rstrip() == b"Press a key"
    assert machine.outputs.registers() == {}

    machine.run(NO_SUDO + commands_under("Undo that"))
    assert "--simulate" not in service.show("ExecStart")


def test_the_manual_serves_dev_lcd_at_boot(machine, hbe, afterwards):
    unit = "/etc/systemd/system/dev-lcd.service"
    machine.write(unit, documented("[Service]", "docs/man/iopanelctl.1.scd"))
    afterwards(f"systemctl disable --now dev-lcd; rm {unit} /dev/lcd")
    machine.run("systemctl enable --now dev-lcd")
    machine.wait_until("[ -p /dev/lcd ]")
    machine.run(rf"""{AS_MEMBER} sh -c 'printf "\fone\n" >/dev/lcd; printf two >/dev/lcd'""")
    wait_for(lambda: hbe.rows() == ["one", "two"], "the text")
