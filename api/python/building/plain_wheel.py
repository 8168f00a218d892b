"""Stands in for the package `wheel`, which setuptools needs before version 70.1 and a fresh
virtual environment of Python 3.11 or older lacks. Without it, pip could not install offline."""

# mypy: allow-subclassing-any

from __future__ import annotations

import base64
import hashlib
import re
import shutil
import sys
import sysconfig
import zipfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from setuptools import Command


def is_needed() -> bool:
    return not (find_spec("setuptools.command.bdist_wheel") or find_spec("wheel"))


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


class PlainWheel(Command):
    user_options = [("dist-dir=", "d", "the folder to write the wheel to")]
    distribution: Any

    def initialize_options(self) -> None:
        self.dist_dir = "dist"

    def finalize_options(self) -> None:
        self.release = self.distribution.get_fullname()

    def _metadata(self) -> str:
        project = self.distribution
        lines = ["Metadata-Version: 2.1", f"Name: {project.get_name()}",
                 f"Version: {project.get_version()}", f"Summary: {project.get_description()}",
                 f"Requires-Python: {project.python_requires}",
                 *(f"Requires-Dist: {name}" for name in project.install_requires)]
        return "\n".join(lines) + "\n"

    def egg2dist(self, egg_info: str, dist_info: str) -> None:
        """setuptools calls this when pip asks for the metadata alone."""
        Path(dist_info).mkdir(exist_ok=True)
        Path(dist_info, "METADATA").write_text(self._metadata())
        shutil.rmtree(egg_info)

    def run(self) -> None:
        self.run_command("build")
        build: Any = self.get_finalized_command("build")
        python = f"cp{sys.version_info.major}{sys.version_info.minor}"
        tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
        info = f"{self.release}.dist-info"
        files = {str(path.relative_to(build.build_lib)): path.read_bytes()
                 for path in sorted(Path(build.build_lib).rglob("*")) if path.is_file()}
        files[f"{info}/METADATA"] = self._metadata().encode()
        files[f"{info}/WHEEL"] = (
            f"Wheel-Version: 1.0\nGenerator: skewd\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
        records = "".join(map(_record, files, files.values()))
        files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()
        Path(self.dist_dir).mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(Path(self.dist_dir, f"{self.release}-{tag}.whl"), "w",
                             zipfile.ZIP_DEFLATED) as wheel:
            for name, content in files.items():
                wheel.writestr(name, content)
