"""Runs the examples of README.md and docs/*.md, page by page, and follows their links.

Blocks marked `sh`, `python` and `json` (a request) are run. `c` is linked with the library, and run
if it has a main. `console` is for commands that install, deploy or need the reader's own files: the
shell parses them, and skewd must know the flags that they give it. `text` is for output."""
import importlib
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys
import textwrap
import typing
import urllib.request

import pytest

TOP = pathlib.Path(__file__).resolve().parents[2]
PAGES = [*TOP.glob("README.md"), *sorted(TOP.glob("docs/*.md"))]
FENCE = re.compile(r"^( *)```(.*)\n((?:.*\n)*?)\1```$", re.M)
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z\d-]*")
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Block(typing.NamedTuple):
    line: int
    kind: str
    text: str


def blocks_of(text):
    return [Block(text.count("\n", 0, match.start()) + 1, match[2], textwrap.dedent(match[3]))
            for match in FENCE.finditer(text)]


def route_of(request):
    if "points" in request:
        return "observables" if "observable" in request["points"] else "form-factors"
    return "evolve" if "xi" in request else "moments"


def write_script(path, command):
    path.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    path.chmod(0o755)


class Reader:
    """Follows a page in a scratch folder, which serves both as the top of a built checkout and as
    api/examples, with the program, the library and the package as if installed."""

    def __init__(self, folder, binary, package, server, monkeypatch):
        self.server, self.names = server, {}
        work, tools, build = folder / "work", folder / "bin", pathlib.Path(binary).parent
        shutil.copytree(TOP / "api" / "examples", work)
        shutil.copytree(TOP / "api" / "examples", work / "api" / "examples")
        for place in (tools, work / "build"):
            place.mkdir()
            (place / "skewd").symlink_to(binary)
        write_script(tools / "python3", sys.executable)
        # A library that was built with a sanitizer links only with the same flags.
        made_with = dict(re.findall(r"^(\w+) = (.*)$", (build / "Makefile").read_text(), re.M))
        compiler, _, options = made_with["CC"].partition(" ")
        write_script(tools / "cc", f"{shutil.which(compiler)} {options} {made_with['CFLAGS']}")
        (tools / "skew.pc").write_text(
            f"Name: skew\nDescription: uninstalled\nVersion: {made_with['VERSION']}\n"
            f"Cflags: -I{TOP}/engine\nLibs: -L{build}/.libs -Wl,-rpath,{build}/.libs -lskew\n")
        for name in [name for name in os.environ if name.startswith("SKEWD_")]:
            monkeypatch.delenv(name)
        for name, value in {"PATH": f"{tools}:{os.environ['PATH']}", "PKG_CONFIG_PATH": tools,
                            "PYTHONPATH": package, "SKEWD_URL": server.url,
                            "MPLBACKEND": "agg", "no_proxy": "127.0.0.1"}.items():
            monkeypatch.setenv(name, str(value))
        monkeypatch.chdir(work)
        monkeypatch.syspath_prepend(work)
        importlib.import_module("skewd").configure()  # an engine that has read this environment

    def run_sh(self, text):
        script = re.sub(r"^\./dev\b.*$", "", text, flags=re.M)
        subprocess.run(["bash", "-eu", "-o", "pipefail", "-c", script], check=True, timeout=600,
                       stdin=subprocess.DEVNULL)

    def run_python(self, text):
        exec(text, self.names)

    def run_json(self, text):
        OPENER.open(f"{self.server.url}/v1/{route_of(json.loads(text))}", text.encode()).close()

    def run_c(self, text):
        is_program = re.search(r"\bint main\(", text)
        pathlib.Path("block.c").write_text(text if is_program else text + "int main(void) {}\n")
        self.run_sh("cc -std=c11 -Wall -Wextra -Werror block.c -o block "
                    "$(pkg-config --cflags --libs skew) -lm\n./block")

    def run_console(self, text):
        subprocess.run(["bash", "-n"], input=text.encode(), check=True)
        calls = re.findall(r"^(?:build/)?skewd ([a-z-]+)(.*)", text.replace("\\\n", " "), re.M)
        for command, words in calls:
            usage = subprocess.check_output(["skewd", command, "--help"], text=True)
            assert set(FLAG.findall(words)) <= set(FLAG.findall(usage)), words

    def refusals(self):
        with OPENER.open(f"{self.server.url}/metrics") as reply:
            return re.findall(r'^skewd_requests_total.*status="[45].*', reply.read().decode(), re.M)

    def follow(self, text):
        """curl exits 0 on a refusal, so the server is asked. One that the page shows is meant."""
        blocks = blocks_of(re.sub(r"(127\.0\.0\.1|localhost):8080",
                                  f"127.0.0.1:{self.server.port}", text))
        assert 2 * len(blocks) == len(re.findall(r"^ *```", text, re.M)), "a fence is not closed"
        for block, after in zip(blocks, [*blocks[1:], Block(0, "", "")]):
            if block.kind == "text":
                continue
            print(f"Line {block.line}:\n{block.text}", flush=True)
            assert hasattr(self, f"run_{block.kind}"), f"line {block.line}: unknown kind of block"
            before = self.refusals()
            getattr(self, f"run_{block.kind}")(block.text)
            shows_refusal = after.kind == "text" and '"pointer"' in after.text
            assert (self.refusals() != before) == shows_refusal, f"line {block.line}: refusal"


@pytest.fixture
def reader(tmp_path, skewd_binary, python_package, start_server, monkeypatch):
    return Reader(tmp_path, skewd_binary, python_package, start_server(), monkeypatch)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(reader, page):
    reader.follow(page.read_text())


@pytest.mark.parametrize("kind, text, failure", [
    ("sh", "false | true\ntrue", subprocess.CalledProcessError),
    ("sh", "curl -s http://127.0.0.1:8080/v1/evolve -d '{}'", AssertionError),
    ("python", "1 / 0", ZeroDivisionError),
    ("json", "{}", urllib.request.HTTPError),
    ("c", "int f(void) { return skew_unheard_of(); }", subprocess.CalledProcessError),
    ("c", "int unlinked(void);\nint f(void) { return unlinked(); }", subprocess.CalledProcessError),
    ("c", "int main(void) { return 1; }", subprocess.CalledProcessError),
    ("console", "echo 'open", subprocess.CalledProcessError),
    ("console", "skewd evolve --xi 0.1 \\\n    --unheard-of 1", AssertionError),
    ("bash", "true", AssertionError),
])
def test_a_broken_example_is_noticed(reader, kind, text, failure):
    with pytest.raises(failure):
        reader.follow(f"```{kind}\n{text}\n```\n")


def prose_of(page):
    return FENCE.sub("", page.read_text())


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)$", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_resolve(page):
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose_of(page))):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), link
