"""Compiles what `pip install .` would for aarch64-macos, with zig: macos.py FOLDER"""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from building import automake, extension, system

TARGET = ["-target", f"aarch64-macos.{system.OLDEST_MACOS}"]
OF_OTHER_LIBRARIES = re.compile(r"_+(Py|jsonp?_|yaml_)")


def gather_headers(folder: Path) -> None:
    """Only those of our libraries, so that none of glibc's is found."""
    shutil.copytree(sysconfig.get_path("include"), folder, dirs_exist_ok=True)
    shutil.copy(sysconfig.get_config_h_filename(), folder)
    multiarch = Path("/usr/include", sysconfig.get_config_var("MULTIARCH") or "")
    for pattern in ("jansson*.h", "yaml.h", f"python{sysconfig.get_python_version()}/pyconfig.h"):
        for header in [*Path("/usr/include").glob(pattern), *multiarch.glob(pattern)]:
            shutil.copy(header, folder)
    (folder / "config.h").write_text(f'#define PACKAGE_VERSION "{automake.version()}"\n')


def main(folder: Path) -> int:
    gather_headers(folder / "include")
    flags = automake.Makefile().sources(extension.LIBRARY)
    objects = {path: folder / f"{path.replace('/', '-')}.o"
               for path in flags if extension.is_compiled(path)}

    def compiles(path: str) -> bool:
        return subprocess.run(
            ["zig", "c++" if path.endswith(".cc") else "cc", *TARGET, "-O0", "-fno-sanitize=all",
             "-Wall", "-Wextra", "-Werror", "-Wno-missing-field-initializers", *flags[path],
             *extension.COMMON_FLAGS, "-I.", "-isystem", folder / "include", "-c", path,
             "-o", objects[path]]).returncode == 0

    with ThreadPoolExecutor(extension.cores()) as pool:
        if not all(list(pool.map(compiles, objects))):
            return 1
    # There is no Python, jansson or libyaml to link to, but all else must be in macOS's libSystem.
    linked = subprocess.run(["zig", "cc", *TARGET, "-shared", "-o", folder / "engine.dylib",
                             *(made for path, made in objects.items() if path.endswith(".c"))],
                            capture_output=True, text=True)
    undefined = re.findall(r"undefined symbol: (\S+)", linked.stderr)
    lacking = [name for name in undefined
               if not OF_OTHER_LIBRARIES.match(name) and not name.startswith("_api_number_")]
    if lacking or not undefined:
        print(f"macOS lacks {', '.join(lacking)}" if lacking else linked.stderr, file=sys.stderr)
        return 1
    print(f"macos: {len(objects)} files compile for {TARGET[1]}")
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
