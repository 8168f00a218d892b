"""Flags, variables, and what the program says when it cannot start."""
import os
import pathlib
import re
import socket
import subprocess

import pytest

import wire

TOP = pathlib.Path(__file__).resolve().parents[2]


@pytest.fixture
def run(skewd_binary):
    def run_skewd(*words, **variables):
        return subprocess.run([skewd_binary, *map(str, words)], capture_output=True, text=True,
                              env={**os.environ, "SKEWD_PORT": "0", **variables},
                              timeout=wire.PATIENCE)
    return run_skewd


def one_line(result, status):
    assert (result.returncode, result.stdout) == (status, "")
    assert re.fullmatch(r"skewd: .+\n", result.stderr), result.stderr
    return result.stderr


def flags(run):
    return re.findall(r"^  (--[a-z-]+) ", run("serve", "--help").stdout, re.M)


def test_help_and_version(run):
    assert re.fullmatch(r"skewd \d+\.\d+\.\d+\n", run("--version").stdout)
    for words in (["--help"], ["serve", "--help"], ["health", "-h"], ["evolve", "--help"]):
        result = run(*words)
        assert result.returncode == 0 and result.stdout.startswith("Usage: skewd")
    assert run().returncode == 2
    assert "'sevre'" in one_line(run("sevre"), 2)


@pytest.mark.parametrize("page", ["server/skewd.1", "docs/operations.md"])
def test_every_flag_is_documented(run, page):
    documented = re.findall(r"--[a-z-]+", (TOP / page).read_text().replace("\\-", "-"))
    assert len(flags(run)) > 20 and set(flags(run)) <= set(documented)


def test_every_flag_is_also_a_variable(run):
    for flag in flags(run):
        variable = "SKEWD" + flag[1:].upper().replace("-", "_")
        assert "'no/such'" in one_line(run("serve", flag, "no/such"), 2)
        assert "'no/such'" in one_line(run("serve", **{variable: "no/such"}), 2)


@pytest.mark.parametrize("words, expected", [
    (["--prot", "1"], "unknown flag '--prot'"), (["--port"], "--port needs a value"),
    (["--port=65536"], "from 0 to 65535"), (["--port", ""], "--port must be"),
    (["--workers", "0"], "from 1 to"), (["--workers", "1.5"], "whole number"),
    (["--cache-mb", "nan"], "--cache-mb must be"), (["--cache-mb", "1\n2"], "'1?2'"),
    (["--log", "loud"], "all, errors or none"), (["--cors-origins", "*"], "wildcard"),
    (["--cors-origins", "https://a.example,https://b.example/"], "'https://b.example/'"),
    (["--memory-mb", "300", "--cache-mb", "290"], "lower --cache-mb")])
def test_bad_flag(run, words, expected):
    assert expected in one_line(run("serve", *words), 2)


def test_a_mistyped_secret_is_not_repeated(run):
    assert "hunter2" not in one_line(run("serve", "--token=hunter2"), 2)
    assert "hunter" not in one_line(run("serve", SKEWD_TOKEN="hunter 2"), 2)


def test_an_empty_token_does_not_open_the_server(run, tmp_path):
    (tmp_path / "token").write_text("\n")
    assert "--token-file" in one_line(run("serve", "--token-file", tmp_path / "token"), 2)
    assert "SKEWD_TOKEN" in one_line(run("serve", SKEWD_TOKEN=""), 2)


def test_port_in_use(run, server):
    line = one_line(run("serve", "--port", server.port), 1)
    assert server.url in line and "in use" in line and "--port" in line


def test_a_flag_beats_its_variable(start_server):
    started = start_server("--workers=3", env={"SKEWD_WORKERS": "junk", "SKEWD_CACHE_MB": "0.5"})
    numbers = wire.metrics(started)
    assert numbers["skewd_workers"] == 3
    assert numbers["skewd_cache_capacity_bytes"] == wire.MEGABYTE / 2


def test_workers_follow_the_cores_allowed(start_server):
    core = min(os.sched_getaffinity(0))
    started = start_server(preexec_fn=lambda: os.sched_setaffinity(0, {core}))
    assert wire.metrics(started)["skewd_workers"] == 1


def test_blas_keeps_no_threads(start_server):
    def threads(blas):
        started = start_server(env={"OPENBLAS_NUM_THREADS": blas})
        assert wire.evolve(started).status == 200
        return len(os.listdir(f"/proc/{started.process.pid}/task"))

    assert threads("2") == threads("1")


def test_closed_standard_streams(start_server):
    started = start_server(preexec_fn=lambda: (os.close(0), os.close(2)))
    assert wire.evolve(started).status == 200
    assert os.readlink(f"/proc/{started.process.pid}/fd/2") == "/dev/null"


def test_health(run, server):
    assert run("health", SKEWD_PORT=str(server.port)).returncode == 0
    assert run("health", "--bind", "0.0.0.0", "--port", server.port).returncode == 0
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert "refused" in one_line(run("health", "--port", deaf.getsockname()[1]), 1)
