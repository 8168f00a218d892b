"""`skewd moments`, and the flags for the newer fields of the other commands."""
import io
import json
import re

import pandas
import pytest

from api.sources.pdf_sets import write_set
from .printed import answer, columns

GK16 = "moments --source gk16 --from 4"
VALENCE = {"non_singlet": {"model": [{"b": 1, "terms": [[5.1, 0.2, 3]], "t_slope": 2}]}}
MODEL = ["--gpd", json.dumps(VALENCE), "--from", "4", "--to", "40"]


def test_the_spin_budget_of_gk16(skewd):
    first, second = (pandas.read_csv(io.StringIO(block), sep=r"\s+", comment="#", index_col=0,
                                     na_values="-")
                     for block in skewd(GK16, "--to 4,100").stdout.split("\n\n"))
    assert list(first.J[["u", "d", "s", "gluon"]]) == pytest.approx(
        [0.226315, -0.012344, -0.008801, 0.288934], abs=5e-6)
    for table in (first, second):
        assert table.spin.quarks + table.orbital.quarks + table.J.gluon == pytest.approx(
            first.J.total, abs=5e-6)
    assert first.spin.u == pytest.approx(first.G_A.u / 2, abs=1e-6)


def test_csv_has_the_route_s_numbers(skewd):
    frame = pandas.read_csv(io.StringIO(skewd(GK16, "--to 10 --t 0,-0.3 --order nlo --csv").stdout))
    (result,) = answer(skewd, "moments", dict(source={"name": "gk16"}, q2_from=4, q2_to=[10],
                                              t=[0, -0.3], order="nlo"))["results"]
    for name in ("A", "B", "D", "J", "F1", "F2", "G_A"):
        assert list(frame[frame.parton == "u"][name]) == pytest.approx(result[name]["u"])


def test_a_band_has_tables_of_its_own(skewd, tmp_path):
    write_set(tmp_path, members=3, ErrorType="symmhessian")
    gpds = {"H": {"source": {"name": "lhapdf", "set": "toy", "members": "all"}}}
    done = skewd("moments --from 4 --pdf-path", tmp_path, ["--gpds", json.dumps(gpds)])
    assert re.findall(r"^# Q2 = 4 GeV\^2, t = 0, (.*)", done.stdout, re.M) == [
        "member 0", "member 1", "member 2", "band central", "band minus", "band plus"]


@pytest.mark.parametrize("flags, words", [
    ("moments --from 4", "--source gk16"), ("moments --source gk16", "--from"),
    (f"{GK16} --t 1", "--t: "), (f"{GK16} --to 0", "--to: "),
    ("evolve --source gk16:H --xi 0.1 --from 4 --to 5 --moments 21", "--moments: "),
    ("evolve --source gk16:H --xi 0.1 --from 4 --to 5 --b-fm 1", "--b-fm: "),
    ("evolve --source gk16:H --xi 0.1 --from 4 --to 5 --moments 1 --csv", "--json"),
    ("form-factors --source gk16:H --from 4 --xi 0.1 --q2 4 --process meson", "needs --meson"),
    ("form-factors --source gk16:H --from 4 --xi 0.1 --q2 4 --target pion", "--target: ")])
def test_a_wrong_flag_is_named(skewd, flags, words):
    assert words in skewd(flags, status=2).stderr


def test_evolve_prints_moments_and_ioffe_times(skewd):
    text = skewd("evolve --xi 0.1 --moments 1,3 --ioffe-times 2", MODEL).stdout
    (result,) = answer(skewd, "evolve", dict(gpd=VALENCE, xi=0.1, q2_from=4, q2_to=40,
                                             moments=[1, 3], ioffe_times=[2]))["results"]
    printed = dict(re.findall(r"^# ((?:moment|ioffe) of .*): (.*)", text, re.M))
    assert {name: float(value) for name, value in printed.items()} == pytest.approx({
        "moment of non_singlet, n = 1": result["moments"]["non_singlet"][0],
        "moment of non_singlet, n = 3": result["moments"]["non_singlet"][1],
        "ioffe of non_singlet, re, nu = 2": result["ioffe"]["non_singlet"]["re"][0],
        "ioffe of non_singlet, im, nu = 2": result["ioffe"]["non_singlet"]["im"][0]})
    skewd("evolve --to 100 -", stdin=text)


def test_densities_fall_as_a_gaussian_in_their_column_b_fm(skewd):
    rows = columns(skewd("evolve --xi 0 --b-fm 0,0.5 --output-x 0.1", MODEL))
    assert list(rows["b_fm"]) == [0, 0.5]
    assert rows["non_singlet"][1] / rows["non_singlet"][0] == pytest.approx(
        2.718281828459045 ** (-0.25 / (8 * 0.1973269804**2)), rel=1e-5)


@pytest.mark.parametrize("flags, fields", [
    ("--from 4 --target neutron --factor 2 --threads 2", dict(
        q2_from=4, source={"name": "gk16", "gpd": "H", "factor": 2},
        points={"xi": 0.1, "q2": 8, "target": "neutron"})),
    ("--from 4 --meson rho0", dict(q2_from=4, process="meson", meson="rho0")),
    ('--from 4 --meson {"name":"phi","decay_constant":0.3}',
     dict(q2_from=4, process="meson", meson={"name": "phi", "decay_constant": 0.3})),
    ("--no-evolve --order nlo --renormalization-ratio 2",
     dict(evolve=False, order="nlo", renormalization_ratio=2)),
])
def test_form_factors_take_the_newer_fields(skewd, flags, fields):
    found = json.loads(skewd("form-factors --source gk16:H --xi 0.1 --q2 8 --json", flags).stdout)
    expected = answer(skewd, "form-factors", {"source": {"name": "gk16", "gpd": "H"},
                                              "points": {"xi": 0.1, "q2": 8}, **fields})
    assert found["im"] == pytest.approx(expected["im"], rel=1e-9)
