"""`skewd evolve`, as a user runs it."""
import io
import json
import math
import pathlib
import re
import subprocess
import urllib.request

import numpy as np
import pytest

EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "api" / "examples"
FLAGS = ["--xi", "0.1", "--from", "4", "--to", "40"]
REQUEST = {"xi": 0.1, "q2_from": 4, "q2_to": [40, 10],
           "gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[5.1, 0.2, 3]]}]}}}
LOG_X = (9**(np.arange(41) / 20) - 1) / 80
SINGLET = np.column_stack([LOG_X, LOG_X * (1 - LOG_X)**3, (1 - LOG_X**2)**4])


def table(rows=SINGLET, header="x quark gluon", **options):
    text = io.StringIO()
    np.savetxt(text, rows, header=header, **options)
    return text.getvalue()


def rows_of(printed):
    return np.loadtxt(io.StringIO(printed))


@pytest.fixture
def evolve(skewd_binary):
    def run(*arguments, stdin="", status=0, stdout=subprocess.PIPE):
        done = subprocess.run([skewd_binary, "evolve", *map(str, arguments)], stdout=stdout,
                              input=stdin.encode() if isinstance(stdin, str) else stdin,
                              stderr=subprocess.PIPE)
        done.stdout, done.stderr = (done.stdout or b"").decode(), done.stderr.decode()
        assert done.returncode == status, done.stderr
        assert all(line.startswith("skewd: ") for line in done.stderr.splitlines()), done.stderr
        assert status == 0 or done.stdout == ""
        return done
    return run


@pytest.fixture
def route(server):
    def post(request):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(server.url + "/v1/evolve", json.dumps(request).encode()) as response:
            return json.load(response)
    return post


def assert_same_answer(printed, expected):
    """A cached operator and a first evolution round differently."""
    numbers = re.compile(r"-?\d[\d.e+-]*").findall
    texts = [json.dumps(answer) for answer in (json.loads(printed), expected)]
    assert len({re.sub(r"[-+\d.e]", "", text) for text in texts}) == 1
    np.testing.assert_allclose(*(np.array(numbers(text), float) for text in texts), 1e-10, 1e-10)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_request_file_gives_the_answer_of_the_route(evolve, route, tmp_path, encoding):
    path = tmp_path / "a request.txt"
    path.write_text(json.dumps(REQUEST, indent=1), encoding)
    assert_same_answer(evolve(path).stdout, route(REQUEST))


@pytest.mark.parametrize("flags, fields", [
    ("--spin Transversity --flavors variable", {"spin": "transversity", "flavors": "variable"}),
    ("--method simpson --steps 3 --flavors 4",
     {"method": {"name": "simpson", "steps": 3}, "flavors": 4}),
    ("--method spectral --alpha-s 0.35 --alpha-s-q2 2 --loops 1 --quark-masses 1.4,4.5,175",
     {"coupling": {"alpha_s": 0.35, "q2": 2, "loops": 1, "quark_masses": [1.4, 4.5, 175]}}),
    ("--output-x 0.3,1d-1 --estimate-error", {"output_x": [0.3, 0.1], "estimate_error": True}),
])
def test_each_flag_sets_its_field(evolve, route, flags, fields):
    x, quark, gluon = SINGLET.T.tolist()
    expected = route({"xi": 0.1, "q2_from": 4, "q2_to": 40, "grid": {"x": x},
                      "gpd": {"quark": quark, "gluon": gluon}, **fields})
    assert_same_answer(evolve(*FLAGS, *flags.split(), "--json", "-", stdin=table()).stdout,
                       expected)


def test_a_gegenbauer_mode_shrinks_by_its_exact_factor(evolve):
    x = np.linspace(-1, 1, 41)
    mode = (1 - x**2) * (5 * x**2 - 1)
    flags = "--xi 1 --from 4 --to 40 --alpha-s 0.3 --alpha-s-q2 4 --loops 1 --quark-masses 100,200"
    done = evolve(*flags.split(), "-", stdin=table(np.column_stack([x, mode]), "x non_singlet"))
    factor = (1 + 0.3 * 9 / (4 * math.pi) * math.log(10))**(-50 / 81)
    assert rows_of(done.stdout) == pytest.approx(np.column_stack([x, factor * mode]), abs=1e-4)


def test_the_table_holds_what_the_json_holds(evolve):
    printed, text = (evolve(*FLAGS, "--estimate-error", *extra, "-", stdin=table()).stdout
                     for extra in ([], ["--json"]))
    answer = json.loads(text)
    result = answer["results"][0]
    assert rows_of(printed).T.tolist() == [answer["x"], *map(result["gpd"].get, ["quark", "gluon"])]
    assert f"# cff: re = {result['cff']['re']:.10g}, im = {result['cff']['im']:.10g}\n" in printed
    assert f"after = {result['sum_rules']['momentum']['after']:.10g}" in printed
    assert f"# error estimate gluon: {result['error_estimate']['gluon']:.2g}\n" in printed


@pytest.mark.parametrize("saved, order", [
    (table(SINGLET[::-1]), -1),
    (table(fmt="%.6g"), 1),
    (table(fmt="%14.5E").replace("E", "D").replace("\n", "\r\n").encode("utf-16"), 1),
    ("Title\n\n" + table(header="X;Quark;Gluon", comments="", delimiter=";").replace(".", ","), 1),
], ids=["descending", "six digits", "fortran in utf-16", "spreadsheet"])
@pytest.mark.parametrize("method", ["spectral", "simpson"])
def test_a_saved_table_gives_the_clean_result(evolve, saved, order, method):
    clean, other = (rows_of(evolve(*FLAGS, "--method", method, "-", stdin=text).stdout)
                    for text in (table(), saved))
    assert other[::order] == pytest.approx(clean, abs=1e-5)


@pytest.mark.parametrize("xi", [1 / 3, 0.10000049, 0.0123456789])
def test_a_node_rounded_to_six_digits_is_xi(evolve, xi):
    x = np.concatenate([np.linspace(0, xi, 20), np.geomspace(xi, 1, 50)[1:]])
    with_cusp = np.minimum(x / xi, (xi / x.clip(xi))**2) * (1 - x)**3
    rows = np.column_stack([x, with_cusp, (1 - x**2)**4])
    flags = ["--xi", xi, *FLAGS[2:], "-"]
    clean, rounded = (rows_of(evolve(*flags, stdin=table(rows, fmt=fmt)).stdout)
                      for fmt in ("%.17g", "%.6g"))
    assert rounded == pytest.approx(clean, rel=2e-5, abs=1e-5)


@pytest.mark.parametrize("name", ["singlet.dat", "flavors.dat"])
def test_the_output_reads_back_exactly_and_from_chooses_its_scale(evolve, name):
    first = evolve(*FLAGS[:4], "--to", "10,40,90", "--estimate-error", EXAMPLES / name)
    again = evolve("--xi", 0.1, "--from", 40, "--to", 40, "-", stdin=first.stdout)
    assert np.array_equal(rows_of(again.stdout), rows_of(first.stdout.split("\n\n\n")[1]))
    assert first.stderr == again.stderr == ""
    assert "--from 10" in evolve(*FLAGS, "-", stdin=first.stdout, status=1).stderr


def test_warnings_go_to_standard_error(evolve):
    assert "other_kinematics" in evolve(
        *FLAGS, "-", stdin=evolve(*FLAGS, "-", stdin=table()).stdout).stderr
    done = evolve(*FLAGS, "-", stdin=table(SINGLET[:, [0, 1, 2, 2]] + [0, 0, 1, 0],
                                           "x quark gluon error"))
    assert "endpoint_not_zero" in done.stderr and 'line 1: Column 4, "error"' in done.stderr
    assert rows_of(done.stdout).shape == (41, 3)
    request = {**REQUEST, "gpd": {"non_singlet": [1] * 81}}
    assert "endpoint_not_zero" in evolve("-", stdin=json.dumps(request)).stderr


@pytest.mark.parametrize("arguments, message", [
    ("", "name a file"),
    ("-", "a table needs --xi, --from and --to"),
    ("--xi 0.1 --to 40 -", "needs --from"),
    ("--xi 0,1 --from 4 --to 40 -", "--xi takes a number"),
    ("--xi --from 4 --to 40 -", "--xi needs a value"),
    ("--xi 2 --from 4 --to 40 -", "--xi: "),
    ("--xi 0.1 --from 4 --to 10 40 -", "a list takes commas"),
    ("--xi 0.1 --from 4 --to 10 --to 40 -", "given twice"),
    ("--xi 0.1 --from 4 --to 10,GeV -", "--to takes numbers"),
    ("--xi 0.1 --from 4 --to 40,0.001 -", "--to: "),
    ("--xi 0.1 --from 4 --to 40 --spin up -", "--spin: "),
    ("--xi 0.1 --from 4 --to 40 --loops 9 -", "--loops: "),
    ("--xi 0.1 --from 4 --to 40 --steps 9 -", "--method simpson"),
    ("--xi 0.1 --from 4 --to 40 --method spectral --steps 9 -", "--method simpson"),
    ("--xi 0.2 --from 4 --to 40 --method simpson -", "log grid"),
    ("--xi 0.1 --from 4 --to 40 --scale 9 -", "unknown flag '--scale'"),
    ("--json=1 -", "takes no value"),
    ("-z -", "unknown flag '-z'"),
])
def test_a_wrong_flag_is_named(evolve, arguments, message):
    complaint = evolve(*arguments.split(), stdin=table(), status=2).stderr
    assert message in complaint and complaint.count("\n") == 1
    assert not re.search(r'q2_|": ', complaint), "it speaks of JSON"


def test_flags_do_not_override_a_request(evolve):
    assert "--xi is for tables" in evolve(*FLAGS, "-", stdin=json.dumps(REQUEST), status=2).stderr


@pytest.mark.parametrize("flags, text, message", [
    (FLAGS, table() + "1.0 NaN 0\n", 'standard input, line 43: Column quark has "NaN"'),
    (FLAGS, table(SINGLET[:20]), "line 21: column x: "),
    ([], '{\n "xi": }', "standard input: Line 2, column"),
    ([], json.dumps({**REQUEST, "xi": 2}), "standard input: /xi: "),
    ([], "", "standard input"),
], ids=["cell", "grid", "syntax", "field", "empty"])
def test_a_refused_input_is_placed(evolve, flags, text, message):
    assert message in evolve(*flags, "-", stdin=text, status=1).stderr


def test_failures_to_read_and_write_are_errors(evolve, tmp_path):
    assert "No such file" in evolve(tmp_path / "absent.json", status=3).stderr
    assert "directory" in evolve(*FLAGS, tmp_path, status=3).stderr
    with open("/dev/full", "wb") as full:
        for arguments in ([*FLAGS, "-"], [*FLAGS, "--output-x", 0.5, "-"], ["--help"]):
            assert "No space" in evolve(*arguments, stdin=table(), stdout=full, status=3).stderr


def test_the_help_and_the_manual_list_the_same_flags(evolve):
    manual = (EXAMPLES.parents[1] / "docs" / "command-line.md").read_text()
    flags = re.findall(r"^  (--[\w-]+)", evolve("--help").stdout, re.M)
    assert "--xi" in flags and flags == re.findall(r"^\| `(--[\w-]+)", manual, re.M)
