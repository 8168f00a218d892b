"""Reads the autotools' files, so that sources, flags and the version are written down once."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Iterator


def version() -> str:
    (found,) = re.findall(r"AC_INIT\(\[skewd\], \[(.*?)\]", Path("configure.ac").read_text())
    return str(found)


class Makefile:
    """The variables of Makefile.am and its includes. Those that configure sets are empty, and so
    is whatever stands under a condition."""

    def __init__(self) -> None:
        self.files: list[str] = []
        self._variables: dict[str, list[str]] = {}
        self._read("Makefile.am")

    def _read(self, path: str) -> None:
        self.files.append(path)
        depth = 0
        for line in Path(path).read_text("utf-8").replace("\\\n", " ").splitlines():
            depth += line.startswith("if ") - line.startswith("endif")
            if depth > 0:
                continue
            if line.startswith("include "):
                self._read(line.split()[1])
            elif assignment := re.match(r"(\w+) *\+?=(.*)", line):
                self._variables.setdefault(assignment[1], []).extend(assignment[2].split())

    def words(self, variable: str) -> list[str]:
        found: list[str] = []
        for word in self._variables.get(variable, []):
            if reference := re.fullmatch(r"\$\((\w+)\)", word):
                found += self.words(reference[1])
            else:
                found.append(word)
        return found

    def _libraries(self, library: str) -> Iterator[str]:
        name = re.sub(r"\W", "_", library)
        yield name
        for word in self.words(f"{name}_LIBADD"):
            if word.endswith(".la"):
                yield from self._libraries(word)

    def sources(self, library: str) -> dict[str, list[str]]:
        """Each source and header of a library and of those that it takes in, with its flags."""
        found = {}
        for name in self._libraries(library):
            for path in self.words(f"{name}_SOURCES"):
                kind = "CXXFLAGS" if path.endswith(".cc") else "CFLAGS"
                found[path] = self.words(f"{name}_{kind}") or self.words(f"AM_{kind}")
        return found
