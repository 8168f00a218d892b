"""The Python package with its engine, installed offline into environments outside the checkout."""
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys

import numpy
import pytest

from .conftest import TOP, run

pytestmark = pytest.mark.install

CASE = json.loads((TOP / "tests/api/reference/model-hermes-singlet.json").read_text())
OFFLINE = ("--no-index", "--no-build-isolation", "--no-deps")
COMPILER = {name: os.environ[name] for name in ("CC", "CXX", "CCACHE_DIR") if name in os.environ}


def environment(folder, *options):
    """Its interpreter."""
    run(sys.executable, "-m", "venv", *options, folder / "venv", cwd=folder)
    return folder / "venv" / "bin" / "python"


def with_system_packages(folder):
    return environment(folder, "--system-site-packages", "--without-pip")


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """Unpacked from the sdist."""
    folder = tmp_path_factory.mktemp("sdist")
    shutil.copytree(TOP, folder / "top", ignore=shutil.ignore_patterns(
        ".*", "build", "build-*", "node_modules", "*.egg-info"))
    run(sys.executable, "-c", "from setuptools import build_meta; build_meta.build_sdist('..')",
        cwd=folder / "top")
    shutil.rmtree(folder / "top")
    run("tar", "--strip-components=1", "-xf", *folder.glob("skewd-*.tar.gz"), cwd=folder)
    return folder


@pytest.fixture(scope="module")
def from_git(tmp_path_factory):
    if not (TOP / ".git").exists():
        pytest.skip("this is no git checkout")
    folder = tmp_path_factory.mktemp("git")
    python = with_system_packages(folder)
    run(python, "-m", "pip", "install", *OFFLINE, f"git+file://{TOP}", cwd=folder,
        HOME=os.path.expanduser("~"), **COMPILER)
    return python


@pytest.fixture(scope="module")
def from_wheel(sources, tmp_path_factory):
    """Built where only setuptools is, if a fresh environment has that: up to Python 3.11."""
    folder = tmp_path_factory.mktemp("builder")
    builder = environment(folder) if sys.version_info < (3, 12) else with_system_packages(folder)
    # The installation from git is the optimised one.
    run(builder, "-m", "pip", "wheel", *OFFLINE, *sources.glob("skewd-*.tar.gz"), cwd=folder,
        CFLAGS="-O0", CXXFLAGS="-O0", **COMPILER)
    python = with_system_packages(tmp_path_factory.mktemp("wheel"))
    run(python, "-m", "pip", "install", "--no-index", *folder.glob("skewd-*.whl"), cwd=folder)
    return python


@pytest.fixture(params=["from_git", "from_wheel"])
def python(request):
    return request.getfixturevalue(request.param)


def extension_of(python):
    (path,) = python.parents[1].glob("lib/*/site-packages/skewd/_engine.*.so")
    return path


def test_the_package_evolves(python):
    script = ("import json, sys, skewd\n"
              "request = json.loads(sys.argv[1])\n"
              "cff = skewd.evolve(**request).cff\n"
              "points = {'xi': 0.1, 'q2': 4}\n"
              "rows = skewd.form_factors(points=points, q2_from=4, layout='singlet')\n"
              "(exact,) = rows.apply({'quark': rows.x * (1 - rows.x**2)**2, 'gluon': 0 * rows.x})\n"
              "print(json.dumps([skewd.__file__, {'re': cff.real, 'im': cff.imag}, exact.imag]))")
    path, cff, imaginary = json.loads(
        run(python, "-c", script, json.dumps(CASE["request"]), cwd=python.parent))
    assert pathlib.Path(path).parent == extension_of(python).parent
    assert cff == pytest.approx(CASE["expect"]["results"][0]["cff"], rel=1e-4)
    assert imaginary == pytest.approx(numpy.pi * 0.1 * 0.99**2)
    assert all(pathlib.Path(path).with_name(name).exists() for name in ("py.typed", "_engine.pyi"))


def test_the_package_gives_the_programs_asymmetry(python, skewd_binary, tmp_path):
    request = {"q2_from": 4, "order": "nlo", "source": {"name": "gk16"}, "points": {
        "observable": "A_LU", "beam_energy": 10.6, "xb": 0.3, "q2": 5, "t": -0.4, "phi_deg": 90}}
    (tmp_path / "request.json").write_text(json.dumps(request))
    value, = json.loads(run(skewd_binary, "observables", "request.json", cwd=tmp_path))["values"]
    printed = run(python, "-c", f"import skewd; print(*skewd.observables(**{request}).values)",
                  cwd=tmp_path)
    assert float(printed) == pytest.approx(value, rel=1e-8)


def test_the_extension_exports_one_symbol_and_needs_no_blas(python):
    path = extension_of(python)
    assert run("nm", "-D", "--defined-only", "--format=just-symbols", path,
               cwd=python.parent).split() == ["PyInit__engine"]
    needed = re.findall(r"NEEDED +(\S+)", run("objdump", "-p", path, cwd=python.parent))
    assert "libjansson.so.4" in needed and not [name for name in needed if "blas" in name]


def test_the_extension_has_the_programs_vector_units(from_git, skewd_binary):
    def units(path):
        symbols = run("nm", path, cwd=from_git.parent)
        return set(re.findall(r"\.(arch_\w+|avx\w+)$|\b(_ZGV\w+_exp)", symbols, re.M))

    assert units(extension_of(from_git)) >= units(skewd_binary)


def test_the_package_and_the_client_alone_have_the_programs_version(python, skewd_binary):
    version = run(python, "-c", "from importlib.metadata import version; print(version('skewd'))",
                  cwd=python.parent).strip()
    assert run(python, "-c", "import skewd; print(skewd.__version__)",
               cwd=python.parent).strip() == version
    assert version in run(skewd_binary, "--version", cwd=python.parent).split()
    assert f'\nversion = "{version}"' in (TOP / "api/python/pyproject.toml").read_text()


@pytest.mark.parametrize("broken, packages", [
    (None, "gcc g++ python3-dev libjansson-dev libyaml-dev"),
    (["charconv"], "g++"),
    (["Python.h", "jansson.h", "yaml.h"], "python3-dev libjansson-dev libyaml-dev")])
def test_what_is_missing_is_named_by_its_debian_package(sources, tmp_path, broken, packages):
    for header in broken or []:
        (tmp_path / header).write_text("#error not installed\n")
    settings = {"CFLAGS": f"-I{tmp_path}"} if broken else {"CC": "no-such-compiler"}
    done = subprocess.run([sys.executable, "-m", "pip", "wheel", *OFFLINE, sources], cwd=tmp_path,
                          env={**os.environ, **settings}, text=True, capture_output=True)
    assert done.returncode != 0 and f"apt install {packages}\n" in done.stderr


def test_in_conda_what_is_missing_is_named_by_its_conda_package(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(TOP / "api" / "python")
    from building import system
    monkeypatch.setattr(system, "CONDA", tmp_path)
    (tmp_path / "include").mkdir()
    for header, text in {"yaml.h": "#error not installed", "Python.h": ""}.items():
        (tmp_path / "include" / header).write_text(text + "\n")
    with pytest.raises(SystemExit, match="conda install -c conda-forge yaml\n"):
        system.System(["cc", f"-I{tmp_path}/include"], [])
