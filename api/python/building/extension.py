"""The extension skewd._engine, compiled on every core."""

# mypy: allow-subclassing-any

from __future__ import annotations

import os
import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

from .automake import Makefile
from .system import MACOS, System

LIBRARY = "api/python/_engine.la"
EXPORTS = "api/python/extension/exports.map"
# conda's Python asks for link-time optimization, which would compile all again on one core.
COMMON_FLAGS = ["-D_GNU_SOURCE", "-fvisibility=hidden", "-g0", "-fno-lto"]


def is_compiled(path: str) -> bool:
    return path.endswith((".c", ".cc"))


def engine() -> Any:
    return Extension("skewd._engine", [*filter(is_compiled, Makefile().sources(LIBRARY))])


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class BuildEngine(build_ext):
    def build_extension(self, extension: Any) -> None:
        compiler: Any = self.compiler
        system = System([*compiler.compiler_so, *(f"-I{path}" for path in compiler.include_dirs)],
                        shlex.split(os.environ.get("LDFLAGS", "")))
        folder = Path(self.build_temp)
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "config.h").write_text(system.config_h)
        flags = Makefile().sources(LIBRARY)
        common = [*COMMON_FLAGS, *system.compile_flags]
        exports = ("-Wl,-exported_symbol,_PyInit__engine" if MACOS
                   else f"-Wl,--version-script={EXPORTS}")

        def compile_one(path: str) -> str:
            (made,) = compiler.compile([path], str(folder), include_dirs=[str(folder), "."],
                                       extra_postargs=[*flags[path], *common])
            return str(made)

        with ThreadPoolExecutor(cores()) as pool:
            objects = list(pool.map(compile_one, extension.sources))
        compiler.force = True
        compiler.link_shared_object(
            objects, self.get_ext_fullpath(extension.name),
            extra_postargs=[exports, *system.link_flags])


class PackSources(sdist):
    """Adds the headers, and the files that the build reads."""

    def make_release_tree(self, folder: str, files: list[str]) -> None:
        read = ["configure.ac", "m4/skew_vector_units.m4", EXPORTS, *Makefile().files,
                *(str(path) for top in ("engine", "api") for path in Path(top).rglob("*.h")),
                *map(str, Path("api/python/building").glob("*.py"))]
        super().make_release_tree(folder, sorted({*files, *read}))
