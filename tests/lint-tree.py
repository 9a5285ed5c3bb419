"""Checks the rules of docs/design.md for the shape of the source tree."""
import collections
import graphlib
import re
import sys
from pathlib import Path

ROOTS = [Path("lib"), Path("daemon"), Path("tools")]
FOLDER_FILES_MAX = 12


def includes(path: Path) -> list[Path]:
    """The project's own headers that a file includes."""
    found = []
    for name in re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE):
        places = [folder / name for folder in [path.parent, *ROOTS, Path("lib/client")]]
        found += [place for place in places if place.exists()][:1]
    return found


def circle(edges: list[tuple[Path, Path]]) -> list[str]:
    graph = collections.defaultdict(set)
    for user, used in edges:
        if user != used:
            graph[used].add(user)
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return ["includes go in a circle: " + " -> ".join(map(str, error.args[1]))]
    return []


def crowded_folders(files: list[Path]) -> list[str]:
    counts = collections.Counter(path.parent for path in files if path.suffix == ".c")
    return [f"{folder} has {count} .c files; the limit is {FOLDER_FILES_MAX}"
            for folder, count in counts.items() if count > FOLDER_FILES_MAX]


def doubled_types(files: list[Path]) -> list[str]:
    places = collections.defaultdict(list)
    for path in files:
        for name in re.findall(r"\b(?:struct|enum|union) (\w+) \{", path.read_text()):
            places[name].append(str(path))
    return [f"the type {name} is defined in " + " and ".join(paths)
            for name, paths in places.items() if len(paths) > 1]


def main() -> int:
    files = sorted(path for root in ROOTS for path in root.rglob("*.[ch]"))
    edges = [(path, header) for path in files for header in includes(path)]
    faults = circle([(user.parent, used.parent) for user, used in edges])
    faults += circle([(user.with_suffix(""), used.with_suffix("")) for user, used in edges])
    faults += crowded_folders(files) + doubled_types(files)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
