"""Reads the commands out of docs/tutorial.md."""

import re

from harness import SOURCE


def steps():
    """Yields (heading, commands, lines that they must print) for each block of commands."""
    text = (SOURCE / "docs/tutorial.md").read_text()
    pattern = r"^#+ ([^\n]+)|^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?"
    heading = None
    for title, commands, output in re.findall(pattern, text, re.MULTILINE | re.DOTALL):
        heading = title or heading
        if commands:
            yield heading, commands, output.splitlines()
