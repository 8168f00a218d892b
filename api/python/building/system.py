"""What configure finds out for the program, found out for the extension."""

from __future__ import annotations

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Sequence

from . import automake

MACOS = sys.platform == "darwin"
OLDEST_MACOS = "13.3"  # the first whose std::to_chars prints doubles
CONDA = Path(sys.base_prefix) if Path(sys.base_prefix, "conda-meta").is_dir() else None

# The name in pkg-config, and a program that needs the library.
LIBRARIES = {
    "jansson": ("jansson", "#include <jansson.h>\nvoid *used = json_loadb;"),
    "yaml": ("yaml-0.1", "#include <yaml.h>\nvoid *used = yaml_parser_load;"),
}
NEEDS = ("c", "c++", "python", *LIBRARIES)
# Where, the command, and the package for each of the needs.
CURES = {
    "conda": ("In this conda environment", "conda install -c conda-forge",
              "c-compiler cxx-compiler python jansson yaml"),
    "macos": ("With Apple's command line tools and Homebrew", "brew install pkg-config",
              "llvm llvm python jansson libyaml"),
    "debian": ("On Debian or Ubuntu", "apt install",
               "gcc g++ python3-dev libjansson-dev libyaml-dev"),
}
PRINTS_NUMBERS = """#include <charconv>
void print(char *text) { std::to_chars(text, text + 32, 0.5); }"""
CLONES = """#ifdef __clang__
#error clang 14 miscompiles calls to cloned functions
#endif
__attribute__((target_clones(%s, "default"))) int one(void) { return 1; }"""
VECTOR_EXP = "char _ZGVeN8v_exp(void);\nvoid *used = _ZGVeN8v_exp;"


def _pkg_config(*arguments: str) -> list[str]:
    """Nothing if it is missing: a library in the usual place is found without it. So
    is conda's, for which the system's pkg-config would name the system's."""
    if CONDA or not shutil.which("pkg-config"):
        return []
    done = subprocess.run(["pkg-config", *arguments], capture_output=True, text=True)
    return shlex.split(done.stdout)


class System:
    """Gives `compile_flags`, `link_flags` and `config_h`, or stops with what to install."""

    def __init__(self, compiler: Sequence[str], link_flags: Sequence[str]) -> None:
        self._compiler = compiler
        self._given_link_flags = link_flags
        self._complaint = ""
        self.compile_flags = [f"-mmacosx-version-min={OLDEST_MACOS}"] if MACOS else []
        self.link_flags = [*self.compile_flags, "-pthread", "-lm"]
        if CONDA:
            self.compile_flags += ["-isystem", f"{CONDA}/include"]
            self.link_flags += [f"-L{CONDA}/lib", f"-Wl,-rpath,{CONDA}/lib"]
        missing = self._missing()
        if missing:
            where, command, packages = CURES["conda" if CONDA else "macos" if MACOS else "debian"]
            package = dict(zip(NEEDS, packages.split()))
            raise SystemExit(
                f"{self._complaint}\n"
                f"skewd cannot compile its engine here. {where}, run\n\n"
                f"    {command} {' '.join(dict.fromkeys(package[need] for need in missing))}\n\n"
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
                     *self._given_link_flags, *flags,
                     *(["-std=c++17"] if name.endswith(".cc") else [])],
                    capture_output=True, text=True)
            except OSError as error:
                self._complaint += f"{error}\n"
                return False
        self._complaint += done.stderr
        return done.returncode == 0

    def _takes(self, program: str, compile_flags: list[str], link_flags: list[str],
               name: str = "probe.c") -> bool:
        """Keeps the flags if the program builds with them."""
        if not self._builds(program, *self.compile_flags, *compile_flags, *self.link_flags,
                            *link_flags, name=name):
            return False
        self.compile_flags += compile_flags
        self.link_flags += link_flags
        return True

    def _missing(self) -> list[str]:
        if not self._builds(""):
            return [need for need in NEEDS if need != "python" or not CONDA]
        found = {
            "c++": self._takes(PRINTS_NUMBERS, [], ["-lc++" if MACOS else "-lstdc++"], "probe.cc"),
            "python": self._builds("#include <Python.h>", "-E"),
            **{library: self._takes(program, _pkg_config("--cflags", module),
                                    _pkg_config("--libs", module) or [f"-l{library}"])
               for library, (module, program) in LIBRARIES.items()}}
        return [need for need, is_there in found.items() if not is_there]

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
