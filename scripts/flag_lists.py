"""Writes the commands' flags into the manual and the man page: flag_lists.py PROGRAM [--check]"""

from __future__ import annotations

import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Dict, List, Tuple

TOP = Path(__file__).resolve().parent.parent

# The commands that have each flag, by its name, its argument and its help.
Flags = Dict[Tuple[str, str, str], List[str]]


def read_flags(program: str) -> Flags:
    def help_of(*command: str) -> str:
        return subprocess.check_output([program, *command, "--help"], text=True)

    flags: Flags = {}
    for command in re.findall(r"^  ([a-z][\w-]+)", help_of(), re.M):
        _, _, listed = help_of(command).partition("Flags, with defaults in brackets:")
        for flag in re.findall(r"^  (--[\w-]+) (\S*) +(.*)$", listed, re.M):
            flags.setdefault(flag, []).append(command)
    return flags


def markdown(flags: Flags) -> str:
    """Each flag once, with the help of its first command."""
    rows: dict[str, tuple[str, str, list[str]]] = {}
    for (name, argument, text), commands in flags.items():
        rows.setdefault(name, (f"`{name} {argument}".strip() + "`", text, []))[2].extend(commands)
    of_evolve, others = ["| Flag | Also | Meaning", "|---|---|---"], [
        "| For | Flag | Meaning", "|---|---|---"]
    for flag, text, commands in rows.values():
        letters = "".join(command[0].upper() for command in commands if command != "evolve")
        if "evolve" in commands:
            of_evolve.append(f"| {flag} | {letters} | {text}".replace("|  |", "||"))
        else:
            others.append(f"| {letters} | {flag} | {text}")
    return "\n".join(["", *of_evolve, "", *others, "", ""])


def roff(flags: Flags) -> str:
    def escaped(text: str) -> str:
        return text.replace("-", "\\-").replace("'", "\\(aq")

    sections: dict[str, list[str]] = {}
    for (name, argument, text), commands in flags.items():
        sections.setdefault(", ".join(commands), []).extend([
            ".TP", f"\\fB{escaped(name)}\\fR" + f" \\fI{argument.lower()}\\fR" * bool(argument),
            *textwrap.wrap(escaped(text), 100)])
    ordered = sorted(sections.items(), key=lambda item: -item[0].count(","))
    return "".join(f"{line}\n" for title, lines in ordered
                   for line in [f".SS {escaped(title)}", *lines])


def main(program: str, check: bool) -> int:
    flags = read_flags(program)
    stale = 0
    for name, text in {"docs/command-line.md": markdown(flags),
                       "server/skewd.1": roff(flags)}.items():
        old = (TOP / name).read_text("utf-8")
        parts = re.fullmatch(r"(.*flag_lists\.py[^\n]*\n).*?([^\n]*end of flags.*)", old, re.S)
        if not parts:
            raise SystemExit(f"{name} has lost the lines around its flags")
        new = parts[1] + text + parts[2]
        if check and new != old:
            print(f"{name} is out of date: run scripts/flag_lists.py {program}", file=sys.stderr)
            stale = 1
        elif not check:
            (TOP / name).write_text(new, "utf-8")
    return stale


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], "--check" in sys.argv[2:]))
