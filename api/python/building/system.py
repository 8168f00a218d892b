"""What configure finds out for the program, found out for the extension."""

from __future__ import annotations

import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence

from . import automake

# The name in pkg-config, the Debian package, and a program that needs the library.
LIBRARIES = {
    "jansson": ("jansson", "libjansson-dev", "#include <jansson.h>\nvoid *used = json_loadb;"),
    "yaml": ("yaml-0.1", "libyaml-dev", "#include <yaml.h>\nvoid *used = yaml_parser_load;"),
}
PRINTS_NUMBERS = """#include <charconv>
void print(char *text) { std::to_chars(text, text + 32, 0.5); }"""
CLONES = """#ifdef __clang__
#error clang 14 miscompiles calls to cloned functions
#endif
__attribute__((target_clones(%s, "default"))) int one(void) { return 1; }"""
VECTOR_EXP = "char _ZGVeN8v_exp(void);\nvoid *used = _ZGVeN8v_exp;"


def _pkg_config(*arguments: str) -> list[str]:
    """Nothing if it is missing: a library in the usual place is found without it."""
    if not shutil.which("pkg-config"):
        return []
    done = subprocess.run(["pkg-config", *arguments], capture_output=True, text=True)
    return shlex.split(done.stdout)


class System:
    """Gives `compile_flags`, `link_flags` and `config_h`, or stops with what to install."""

    def __init__(self, compiler: Sequence[str], link_flags: Sequence[str]) -> None:
        self._compiler = compiler
        self._given_link_flags = link_flags
        self._complaint = ""
        self.compile_flags: list[str] = []
        self.link_flags = ["-pthread", "-lstdc++", "-lm"]
        missing = self._missing_packages()
        if missing:
            raise SystemExit(
                f"{self._complaint}\n"
                "skewd cannot compile its engine here. On Debian or Ubuntu, run\n\n"
                f"    apt install {' '.join(missing)}\n\n"
                "The client of a server needs no compiler: install api/python in place of the "
                "repository's root.")
        defined = {"PACKAGE_VERSION": f'"{automake.version()}"', **self._vector_units()}
        self.config_h = "".join(f"#define {name} {value}\n" for name, value in defined.items())

    def _builds(self, program: str, *flags: str, name: str = "probe.c") -> bool:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, name)
            source.write_text(program + "\nint main(void) { return 0; }\n")
            try:
                done = subprocess.run(
                    [*self._compiler, source, "-o", Path(folder, "probe"),
                     *self._given_link_flags, *flags], capture_output=True, text=True)
            except OSError as error:
                self._complaint += f"{error}\n"
                return False
        self._complaint += done.stderr
        return done.returncode == 0

    def _missing_packages(self) -> list[str]:
        if not self._builds(""):
            return ["gcc", "g++", "python3-dev", *(entry[1] for entry in LIBRARIES.values())]
        missing = []
        if not self._builds(PRINTS_NUMBERS, "-std=c++17", "-lstdc++", name="probe.cc"):
            missing.append("g++")
        if not self._builds("#include <Python.h>", "-E"):
            missing.append("python3-dev")
        for library, (module, package, program) in LIBRARIES.items():
            compile_flags = _pkg_config("--cflags", module)
            link_flags = _pkg_config("--libs", module) or [f"-l{library}"]
            if not self._builds(program, *compile_flags, *link_flags):
                missing.append(package)
            self.compile_flags += compile_flags
            self.link_flags += link_flags
        return missing

    def _vector_units(self) -> dict[str, str]:
        (choices,) = re.findall(r"for skew_targets in ('[^$\n]*'); do",
                                Path("m4/skew_vector_units.m4").read_text())
        for targets in shlex.split(choices):
            if not self._builds(CLONES % targets, "-Werror"):
                continue
            if not self._builds(VECTOR_EXP, "-lmvec", "-lm"):
                return {"SKEW_CLONE_TARGETS": targets}
            self.link_flags.append("-lmvec")
            return {"SKEW_CLONE_TARGETS": targets, "HAVE_VECTOR_MATH": "1"}
        return {}
