"""Files of kinematics as experiments and spreadsheets write them."""
import csv
import io
import json

import pytest

from .printed import TABLES, codes

GK16 = "form-factors --source gk16:H --from 4"
FILES = TABLES / "kinematics"


def cells_of(done):
    return list(csv.reader(io.StringIO(done.stdout)))


@pytest.mark.parametrize("name, flags, im, warnings", [
    ("empty-spare-column.csv", "", [7.222702, 4.061809], []),
    ("seventy-columns.csv", "", [11.892039, 4.407804], []),
    ("bars.csv", "--columns xi,t,Q2,-,-", [5.898574, 10.400699], []),
    ("hepdata-mean-and-bin.csv", "", [3863.098, 1976.425], ["t_missing"]),
    ("gepard-constant.dat", "", [2708.785, 992.5647], []),
    ("gepard-preamble-as-row.dat", "", [3208.766, 1497.773], ["t_missing"]),
    ("gepard-remark-as-header.dat", "", [3208.766, 1497.773], ["t_missing"]),
])
def test_the_form_factors_are_right(skewd, name, flags, im, warnings):
    done = skewd(GK16, flags, FILES / name)
    rows = done.stdout.replace(",", " ").replace("|", " ").splitlines()[-2:]
    assert [float(row.split()[-1]) for row in rows] == pytest.approx(im, rel=2e-5)
    assert codes(done) == warnings


def test_rows_whose_label_starts_a_comment_are_named(skewd):
    done = skewd(GK16, FILES / "hash-first.csv")
    assert codes(done) == ["row_ignored"] and "Lines 2 and 3" in done.stderr


@pytest.mark.parametrize("name, column, texts", [
    ("hash-last.csv", "note", ["run #1"]),
    ("multiline.csv", "name", ["a", "two\nlines"]),
    ("formula.csv", "note", ["'=1+1", "'@run"]),
])
def test_text_stays_text_in_its_cell(skewd, name, column, texts):
    header, *rows = cells_of(skewd(GK16, FILES / name))
    last = dict(zip(header, rows[-1], strict=True))
    assert [row[header.index(column)] for row in rows] == texts
    assert abs(float(last.get("t") or last["-t"])) == 0.17
    assert float(last["cff_im"]) == pytest.approx(4.941178, rel=2e-5)


def test_no_formula_is_left_in_a_title_a_header_or_a_row(skewd):
    text = '=A1\n# a,@b, -t in GeV\n+x,xi,Q2,-t,y\n"=SUM(1,2)",0.1,4,+0.2,-\n -2+3,0.1,4,0.2,-1e3\n'
    once = skewd(GK16, "-", stdin=text)
    assert [row[:5] for row in cells_of(once)] == [
        ["'=A1"], ["# a", "'@b", " -t in GeV"], ["'+x", "xi", "Q2", "-t", "y"],
        ["'=SUM(1,2)", "0.1", "4", "+0.2", "-"], [" '-2+3", "0.1", "4", "0.2", "-1e3"]]
    assert "''" not in skewd(GK16, "-", stdin=once.stdout).stdout


def test_xi_against_xb_is_a_warning(skewd):
    done = skewd(GK16, FILES / "xi-against-xb.csv")
    assert codes(done) == ["other_kinematics"] and "0.005025" in done.stderr


def test_nu_gives_xb_with_the_mass_of_the_proton(skewd):
    header, *rows = cells_of(skewd(GK16, FILES / "nu.csv"))
    assert [float(row[header.index("xi")]) for row in rows] == pytest.approx([0.10610, 0.04891],
                                                                             abs=1e-5)


@pytest.mark.parametrize("flag, stdin", [("--w 3", "Q2,t\n6,0\n"), ("--xb 0.4", "Q2,t\n6,0\n"),
                                         ("--q2 6 --w 3,3", ""), ("--q2 6 --xb 0.4", "")])
def test_flags_give_w_or_xb(skewd, flag, stdin):
    found = skewd(GK16, "--json", flag, "-" if stdin else "", stdin=stdin)
    expected = skewd(GK16, "--json --xi 0.25 --q2 6")
    assert json.loads(found.stdout)["im"][0] == pytest.approx(json.loads(expected.stdout)["im"][0])


def test_a_gepard_file_stays_one_in_a_pipe(skewd):
    once = skewd(GK16, FILES / "gepard-constant.dat").stdout
    assert "cff_im xi cff2_re cff2_im\n" in skewd(GK16, "-", stdin=once).stdout


@pytest.mark.parametrize("columns, status", [(1024, 0), (1025, 1)])
def test_the_limit_on_columns_is_named(skewd, columns, status):
    text = "xi,Q2,t" + ",y" * (columns - 3) + "\n0.1,4,0" + ",1" * (columns - 3)
    assert ("limit of 1024" in skewd(GK16, "-", stdin=text, status=status).stderr) == bool(status)
