"""Reads the traces that iopaneld --trace writes."""


def read_levels(path):
    """Yields (nanoseconds, {name: level}) after each time step."""
    names, levels, scale, time = {}, {}, 1, None
    for words in map(str.split, path.read_text().splitlines()):
        if words[0] == "$timescale":
            assert words[2] == "ns"
            scale = int(words[1])
        elif words[0] == "$var":
            names[words[3]] = words[4]
        elif words[0][0] == "#":
            if time is not None:
                yield time, dict(levels)
            time = int(words[0][1:]) * scale
        elif words[0][0] in "01":
            levels[names[words[0][1:]]] = int(words[0][0])
    yield time, levels


def lines(levels, name, width):
    """The value on the lines name0, name1 and so on."""
    return sum(levels[f"{name}{bit}"] << bit for bit in range(width))
