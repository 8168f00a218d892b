"""`skewd evolve --source`, and `skewd sources`."""
import json
import re
import subprocess
import sys

import numpy as np
import pytest

from api.sources.pdf_sets import factor, toy, write_set
from .printed import EXAMPLES, TOP, answer, assert_same, codes, columns

AT = "--xi 0.1 --from 4 --to 40"
GK16 = {"name": "gk16", "gpd": "H"}
MODEL = {"non_singlet": {"model": [{"b": 1, "terms": [[5.1, 0.2, 3]], "t_slope": 1}]}}


@pytest.fixture(scope="module")
def sets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sets")
    write_set(folder, "toy", members=3, ErrorType="symmhessian", SetDesc='"red \\e[31m text"')
    (write_set(folder, "cut") / "cut_0000.dat").write_text("Format: lhagrid1\n---\n0.1 1\n")
    return folder


@pytest.mark.parametrize("flags, fields", [
    ("--source gk16:H --t -0.2 --order nlo", {"source": GK16, "t": -0.2, "order": "nlo"}),
    ("--source GK16:h_t --digits 3", {"source": {**GK16, "gpd": "H_T"}, "grid": {"digits": 3}}),
    ("--source gk16:H --log-grid 8 --method simpson --convention xf",
     {"source": GK16, "grid": {"n": 8}, "method": {"name": "simpson"}, "convention": "xf"}),
    ("--source toy --members 2 --b-valence 2 --b-sea 1 --t-slope 3 --regge-slope 0.2 --t -0.1",
     {"t": -0.1, "source": {"name": "lhapdf", "set": "toy", "members": 2, "b_valence": 2,
                            "b_sea": 1, "t_slope": 3, "regge_slope": 0.2}}),
    (["--gpd", json.dumps(MODEL, indent=1), "--t", "-1"], {"gpd": MODEL, "t": -1}),
])
def test_the_table_holds_the_answer_to_these_fields(skewd, sets, flags, fields):
    expected = answer(skewd, "evolve", {"xi": 0.1, "q2_from": 4, "q2_to": 40, **fields},
                      "--pdf-path", sets)
    found = columns(skewd("evolve", AT, flags, "--pdf-path", sets))
    assert_same({name.removeprefix("x") or "x": values for name, values in found.items()},
                {"x": expected["x"], **expected["results"][0]["gpd"]})


def test_lists_give_every_combination(skewd):
    table = columns(skewd("evolve --source gk16:E --xi 0.2,0.1 --t -0.1,-0.3 --from 4 --to 9,40",
                          "--output-x 0.3"))
    assert list(zip(table["xi"], table["t"], table["Q2"])) == [
        (xi, t, q2) for xi in (0.2, 0.1) for t in (-0.1, -0.3) for q2 in (9, 40)]
    last = columns(skewd("evolve --source gk16:E --t -0.3 --output-x 0.3", AT))
    assert table["u"][-1] == pytest.approx(last["u"][0], rel=1e-9)


def test_members_and_their_band(skewd, sets):
    flags = "evolve --source lhapdf:toy --xi 0 --x-min 1e-4 --from 4 --to 4 --output-x 0.3"
    gluon, environment = toy(21, 0.3, 2), {"LHAPDF_DATA_PATH": str(sets)}
    listed = columns(skewd(flags, "--members 2,1", env=environment))
    assert listed["member"].tolist() == [2, 1]
    assert listed["gluon"] == pytest.approx([gluon * factor(2), gluon * factor(1)], rel=1e-3)
    for members, rows in (("band", 1), ("all", 3)):
        table = columns(skewd(flags, "--members", members, env=environment))
        width = gluon * np.hypot(factor(1) - 1, factor(2) - 1)
        assert table["gluon_central"] == pytest.approx([gluon] * rows, rel=1e-3)
        assert table["gluon_minus"] == pytest.approx([width] * rows, rel=1e-3)


def test_a_table_with_members_and_a_band_reads_back(skewd, sets):
    first = skewd("evolve --source toy --members all --digits 3 --pdf-path", sets, AT)
    again = skewd("evolve --to 40 -", stdin=first.stdout)
    assert "# band of cff, plus: re = " in first.stdout and "is an uncertainty" in again.stderr
    assert_same(columns(again), {name: columns(first)[name] for name in columns(again)})


def test_a_table_is_added_to_a_source(skewd):
    table, source, both = (columns(skewd("evolve --output-x 0.5", AT, *parts))["u"] for parts in (
        [EXAMPLES / "flavors.dat"], ["--source gk16:H"],
        ["--source gk16:H", EXAMPLES / "flavors.dat"]))
    assert both == pytest.approx(table + source, rel=1e-3)


def test_a_warning_about_the_set_comes_once(skewd, sets):
    done = skewd("evolve --source toy --xi 0.1,0.2 --from 4 --to 9 --alpha-s 0.1 --pdf-path", sets)
    assert codes(done).count("set_coupling") == 1


@pytest.mark.parametrize("flags, status, message", [
    (f"--source gk16:H --t-slope 2 {AT}", 2, "--t-slope: Only a PDF set"),
    ("--source gk16:H --from 4 --to 9", 2, "needs --xi"),
    (f"--source gk16 {AT}", 2, "such as gk16:H"),
    (f"--source gk17:H {AT}", 2, "such as gk16:H"),
    (f"--source gk16:G {AT}", 2, "--source: "),
    (f"--source gk16:H --t 0.2 {AT}", 2, "--t: "),
    (f"--source gk16:H --spin polarized {AT}", 2, "--spin: "),
    (f"--source gk16:H --members 1 {AT}", 2, "--members: "),
    (f"--source gk16:H --order nnlo {AT}", 2, "--order: "),
    (f"--source gk16:H --parity odd {AT}", 2, "is for a table"),
    (f"--source gk16:H --encoding base64 {AT}", 2, "belongs to --json"),
    (f"--source lhapdf:toys {AT}", 2, "toy"),
    (f"--source lhapdf:../toy {AT}", 2, "--source: "),
    (f"--source toy --members 3 {AT}", 2, "--members: "),
    ("--source toy --xi 0.1 --from 0.5 --to 9", 2, "--from: "),
    (f"--source cut {AT}", 1, "cut_0000.dat"),
    (f"--members 1 {AT}", 2, "belongs to --source"),
    (f"--gpd {{ {AT}", 1, "--gpd, line 1"),
    (f'--gpd {{"non_singlet":{{"model":1}}}} {AT}', 2, "--gpd: /non_singlet/model: "),
    (f"--gpd absent.json {AT}", 3, "absent.json"),
    (f"--digits 4 {AT} -", 2, "does not go with a table"),
])
def test_a_fault_is_named_by_its_flag(skewd, sets, flags, status, message):
    assert message in skewd("evolve", flags, "--pdf-path", sets, status=status).stderr


def test_sources_lists_what_source_takes(skewd, sets):
    listed = skewd("sources --pdf-path", sets).stdout
    names = re.findall(r"^\S+", listed, re.M)
    assert names == [*(f"gk16:{gpd}" for gpd in "H E H_tilde E_tilde H_T Ebar_T".split()),
                     "lhapdf:cut", "lhapdf:toy"]
    assert "3 members, symmhessian" in listed and "\x1b" not in listed
    matching = re.findall(r"made with (.*)", listed)[1]
    assert skewd("evolve --source toy --pdf-path", sets, AT, matching).stderr == ""
    assert json.loads(skewd("sources --json").stdout)["sources"][0]["name"] == "gk16"
    assert "No PDF set" in skewd("sources").stdout
    assert "cannot read the folder" in skewd("sources --pdf-path", sets / "no", status=2).stderr


@pytest.mark.parametrize("command", ["evolve", "form-factors", "observables", "moments", "sources"])
@pytest.mark.parametrize("page", ["server/skewd.1", "docs/command-line.md"])
def test_every_command_and_flag_is_documented(skewd, command, page):
    text = (TOP / page).read_text().replace("\\-", "-")
    flags = re.findall(r"^  (--[\w-]+)", skewd(command, "--help").stdout, re.M)
    assert flags and set(flags) <= set(re.findall(r"--[\w-]+", text))
    assert f"skewd {command}" in text and f"\n  {command} " in skewd("--help").stdout


def test_the_lists_of_flags_are_the_program_s(skewd_binary):
    subprocess.run([sys.executable, TOP / "scripts" / "flag_lists.py", skewd_binary, "--check"],
                   check=True)
