"""An input device in the guest, as evtest sees it through its udev link."""

import itertools
import re

UP, DOWN, REPEAT = 0, 1, 2
EVTEST_SAYS_DOWN = 10
EVENT = re.compile(r"^Event: time ([\d.]+), .*code \d+ \((\w+)\), value (\w+)$", re.MULTILINE)


def parse_value(code, text):
    return int(text, 16 if code == "MSC_SCAN" else 10)


class Evtest:
    """Runs until the device goes."""

    numbers = itertools.count()

    def __init__(self, machine, device):
        self.machine = machine
        self.link = f"/dev/input/iopanel-{device}"
        self.log = f"/tmp/evtest-{next(self.numbers)}"
        machine.run("udevadm settle")
        self.pid = machine.run(f"evtest {self.link} >{self.log} 2>&1 & echo $!")
        self.wait_for("^Testing")

    def wait_for(self, pattern, count=1):
        self.machine.wait_until(f"[ $(grep -c '{pattern}' {self.log}) -ge {count} ]")

    def wait_for_event(self, code, value, count=1):
        self.wait_for(f"({code}), value {value}$", count)

    def text(self):
        return self.machine.run(f"cat {self.log}")

    def description(self):
        return " ".join(self.text().partition("Testing")[0].split())

    def reports(self):
        """The (code, value) pairs before each SYN_REPORT."""
        return [
            [(code, parse_value(code, value)) for _, code, value in EVENT.findall(report)]
            for report in self.text().split("SYN_REPORT")[:-1]
        ]

    def changes(self):
        return [report[-1] for report in self.reports() if report[-1][1] != REPEAT]

    def is_down(self, code):
        status, output = self.machine.attempt(f"evtest --query {self.link} EV_KEY {code}")
        assert status in (0, EVTEST_SAYS_DOWN), output
        return status == EVTEST_SAYS_DOWN
