"""Installs from the tarball, and then removes the sources."""
import os
import pathlib
import shutil
import subprocess
import sys

import pytest

TOP = pathlib.Path(__file__).resolve().parents[2]


def pytest_configure(config):
    config.addinivalue_line("markers", "install: builds and installs the project afresh")


def run(*command, cwd, **settings):
    """Its output, in an environment that knows nothing of the checkout."""
    env = {"PATH": os.environ["PATH"], "HOME": cwd, **settings}
    done = subprocess.run(command, cwd=cwd, env=env, text=True, capture_output=True, timeout=1800)
    assert done.returncode == 0, f"{command}\n{done.stdout[-3000:]}\n{done.stderr[-3000:]}"
    return done.stdout


@pytest.fixture(scope="session")
def tarball(skewd_binary, tmp_path_factory):
    build = pathlib.Path(skewd_binary).parent
    run("make", "dist", cwd=build)
    newest = max(build.glob("skewd-*.tar.gz"), key=os.path.getmtime)
    return shutil.copy(newest, tmp_path_factory.mktemp("dist"))


@pytest.fixture(scope="session")
def prefix(tarball, tmp_path_factory):
    """Holds bin/, lib/ and so on, the client in python/, and a copy of the examples."""
    source, prefix = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("prefix")
    run("tar", "--strip-components=1", "-xf", tarball, cwd=source)
    # Optimising would double the time, and every other test runs optimised code.
    run("./configure", f"--prefix={prefix}", "--disable-dependency-tracking", "--disable-dispatch",
        "CFLAGS=-O0", "CXXFLAGS=-O0", cwd=source)
    run("make", f"-j{os.cpu_count()}", "install", cwd=source)
    run(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-deps",
        "--target", prefix / "python", "./api/python", cwd=source, CC="no-such-compiler")
    shutil.copytree(source / "api" / "examples", prefix / "examples")
    shutil.rmtree(source)
    return prefix
