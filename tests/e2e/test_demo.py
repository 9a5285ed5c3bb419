"""The README's first command."""

import re
import shutil
import subprocess

from harness import SOURCE


def test_demo_without_a_terminal_prints_the_panel_once(scratch):
    copy = scratch / "iopanel"
    shutil.copytree(SOURCE, copy, ignore=shutil.ignore_patterns("build", "build-*", ".git"))
    output = subprocess.check_output(
        [copy / "tools/demo"], stdin=subprocess.DEVNULL, text=True, timeout=600
    )
    assert "│Hello from iopanel  │" in output

    directory = re.search(r"echo Hello \| nc -U (.*)/lcd.sock", output)[1]
    assert not (scratch / directory / "lcd.sock").exists()
