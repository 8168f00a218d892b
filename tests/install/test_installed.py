import json
import os
import re
import sys
import tarfile
import urllib.request

import pytest

from .conftest import TOP, run

pytestmark = pytest.mark.install

# From an independent implementation: the request, and its form factor.
CASE = json.loads((TOP / "tests/api/reference/model-hermes-singlet.json").read_text())
CFF = pytest.approx(CASE["expect"]["results"][0]["cff"], rel=1e-4)
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@pytest.fixture
def installed_server(prefix, start_server):
    return start_server(executable=prefix / "bin" / "skewd", cwd=prefix)


def command_line(prefix, request):
    (prefix / "request.json").write_text(json.dumps(request))
    return json.loads(run("bin/skewd", "evolve", "request.json", cwd=prefix))["results"][0]


def test_the_server_evolves_and_has_its_pages(installed_server):
    body = json.dumps(CASE["request"]).encode()
    with OPENER.open(f"{installed_server.url}/v1/evolve", body) as reply:
        assert json.load(reply)["results"][0]["cff"] == CFF
    for page, word in (("/", b"<html"), ("/openapi.json", b"/v1/evolve")):
        with OPENER.open(installed_server.url + page) as reply:
            assert word in reply.read()


def test_the_command_line_evolves(prefix):
    assert command_line(prefix, CASE["request"])["cff"] == CFF


def test_the_python_client_evolves(prefix, installed_server):
    script = ("import json, sys, skewd\n"
              "cff = skewd.Client(sys.argv[1]).evolve(**json.loads(sys.argv[2])).cff\n"
              "print(json.dumps([skewd.__file__, {'re': cff.real, 'im': cff.imag}]))")
    path, cff = json.loads(run(sys.executable, "-c", script, installed_server.url,
                               json.dumps(CASE["request"]), cwd=prefix,
                               PYTHONPATH=prefix / "python"))
    assert path.startswith(str(prefix)) and cff == CFF
    assert (prefix / "python" / "skewd" / "py.typed").exists()


def test_the_c_example_evolves(prefix):
    compiler = "cc -std=c11 -pedantic -Wall -Wextra -Werror"
    assert len((prefix / "examples" / "evolve.c").read_text().splitlines()) <= 30
    printed = run("sh", "-c", f"{compiler} evolve.c $(pkg-config --cflags --libs skew) && ./a.out",
                  cwd=prefix / "examples", PKG_CONFIG_PATH=prefix / "lib" / "pkgconfig",
                  LD_LIBRARY_PATH=prefix / "lib")
    valence = {"non_singlet": {"model": [{"b": 1, "terms": [[5.1072, 0.2, 3]]}]}}
    cff = command_line(prefix, {"xi": 0.1, "q2_from": 4, "q2_to": 40, "gpd": valence})["cff"]
    assert [*map(float, re.findall(r"[-+]?\d+\.\d+", printed))] == pytest.approx(
        [cff["re"], cff["im"]], abs=0.01)


def test_the_header_serves_cplusplus(prefix):
    (prefix / "version.cc").write_text(
        "#include <skew.h>\n#include <cstdio>\nint main() { std::puts(skew_version()); }\n")
    run("c++", "-pedantic", "-Werror", "version.cc", "-Iinclude", "-Llib", "-lskew", cwd=prefix)
    version = run("./a.out", cwd=prefix, LD_LIBRARY_PATH="lib")
    assert version == run("pkg-config", "--modversion", "lib/pkgconfig/skew.pc", cwd=prefix)
    assert version.strip() in run("bin/skewd", "--version", cwd=prefix)


def test_the_library_is_versioned_and_exports_just_the_headers_functions(prefix):
    dynamic = run("objdump", "-p", "lib/libskew.so", cwd=prefix)
    (soname,) = re.findall(r"SONAME +(libskew\.so\.\d+)$", dynamic, re.M)
    assert (prefix / "lib" / soname).exists()
    assert not re.search("NEEDED.*(jansson|microhttpd|libuv)", dynamic)

    declared = re.findall(r"\b(skew_\w+)\(", run("cc", "-E", "include/skew.h", cwd=prefix))
    exported = run("nm", "-D", "--defined-only", "--format=just-symbols", "lib/libskew.so",
                   cwd=prefix).split()
    assert "skew_evolve" in declared and sorted(exported) == sorted(declared)


def test_the_manual_page_is_installed(prefix):
    page = (prefix / "share" / "man" / "man1" / "skewd.1").read_text()
    assert all(word in page for word in (".TH SKEWD 1", "serve", "evolve"))


@pytest.mark.skipif(not (TOP / ".git").exists(), reason="this is no git checkout")
def test_the_tarball_holds_every_file_that_is_not_hidden(tarball):
    with tarfile.open(tarball) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}
    tracked = run("git", "ls-files", cwd=TOP, HOME=os.path.expanduser("~")).splitlines()
    assert [name for name in tracked if name not in packed and "/." not in f"/{name}"] == []
