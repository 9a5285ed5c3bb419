"""The part of docs/tutorial.md that needs systemd."""

import tutorial
from vm.service import NO_SUDO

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
