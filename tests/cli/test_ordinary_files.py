"""Tables as other programs write them. Most hold the Les Houches singlet at xi = 0.1, 4 GeV^2."""
import json
import re
from urllib.request import ProxyHandler, build_opener

import numpy as np
import pytest

from .printed import EXAMPLES, TABLES, answer, assert_same, codes, columns, text_of

FLAGS = "evolve --xi 0.1 --from 4 --to 40"
EXACT_QUARK = 24.2259  # at x = 0.1, from an independent implementation


@pytest.fixture
def clean(skewd):
    return columns(skewd(FLAGS, EXAMPLES / "singlet.dat"))


def at(table, name, x):
    (value,) = table[name][table["x"] == x]
    return value


def test_the_clean_table_is_near_the_exact_result(clean):
    assert at(clean, "quark", 0.1) == pytest.approx(EXACT_QUARK, rel=5e-3)


def test_a_table_that_stops_short_keeps_its_tail(skewd):
    table = columns(skewd(FLAGS, TABLES / "stops-at-0.9.dat"))
    assert at(table, "gluon", 0.8) == pytest.approx(2.1006e-4, rel=0.01)
    assert at(table, "gluon", 0.9) == pytest.approx(6.630e-6, rel=0.1)


def test_a_grid_without_a_node_near_xi_owns_up(skewd):
    done = skewd("evolve --xi 0.3 --from 4 --to 40 --output-x 0.3 --estimate-error",
                 TABLES / "geomspace70.dat")
    estimate = float(re.search(r"error estimate quark: (.*)", done.stdout)[1])
    assert estimate >= abs(columns(done)["quark"][0] - 5.7649) / 5.7649 / 3
    assert "no_node_near_xi" in codes(done)


def test_a_grid_may_start_far_below_xi(skewd):
    text = (TABLES / "geomspace100.dat").read_text()
    as_it_is, with_zero = (columns(skewd(FLAGS, "--output-x 0.05,0.1,0.5 -", stdin=rows))
                           for rows in (text, text.replace("\n", "\n0 0 2.135244549\n", 1)))
    assert_same(as_it_is, with_zero, 1e-6)
    assert at(as_it_is, "quark", 0.1) == pytest.approx(EXACT_QUARK, rel=0.03)


@pytest.mark.parametrize("name", ["xi-in-comment.dat", "xi-in-column.dat"])
def test_a_file_states_its_kinematics_and_flags_win(skewd, clean, name):
    for flags in ("evolve --to 40", FLAGS):
        done = skewd(flags, TABLES / name)
        assert_same(columns(done), clean)
        assert done.stderr == ""
    other = "evolve --xi 0.2 --from 2 --to 40"
    done = skewd(other, TABLES / name)
    assert "xi = 0.1, but 0.2" in done.stderr and "Q2 = 4, but 2" in done.stderr
    assert_same(columns(done), columns(skewd(other, EXAMPLES / "singlet.dat")))


def test_x_times_h(skewd, clean):
    path = TABLES / "x-times-h.dat"
    expected = {"x": clean["x"], "xquark": clean["x"] * clean["quark"], "gluon": clean["gluon"]}
    flagged = skewd(FLAGS, "--convention xf", path)
    named = skewd(FLAGS, "-", stdin=path.read_text().replace("x quark gluon", "x xSigma xg"))
    for done in (flagged, named):
        assert_same(columns(done), expected, 1e-7)
        assert done.stderr == ""
    assert "maybe_times_x" in codes(skewd(FLAGS, path))
    assert "maybe_times_x" not in codes(skewd(FLAGS, "--convention H", path))
    assert_same(columns(skewd("evolve --to 40 -", stdin=flagged.stdout)), columns(flagged))


@pytest.mark.parametrize("header", ["x Sigma g", "x singlet xg", "x quark x*g(x)"])
def test_other_names_of_the_singlet(skewd, clean, header):
    text = (TABLES / "names.dat").read_text().replace("x Sigma g", header)
    done = skewd(FLAGS, "-", stdin=text)
    assert_same(columns(done), clean)
    assert done.stderr == ""


def test_an_uncertainty_is_passed_over(skewd):
    x, u, _, gluon = np.loadtxt(TABLES / "errors.dat", skiprows=1).T
    done = skewd(FLAGS, TABLES / "errors.dat")
    assert_same(columns(done), columns(skewd(FLAGS, "-", stdin=text_of(x=x, u=u, gluon=gluon))))
    assert '"u_err", is an uncertainty' in done.stderr


def test_mathematica(skewd, clean):
    path = TABLES / "mathematica.dat"
    assert_same(columns(skewd(FLAGS, path)),
                columns(skewd(FLAGS, "-", stdin=path.read_text().replace("*^", "e"))))
    assert_same(columns(skewd(FLAGS, "--columns x,quark,gluon", TABLES / "braces.dat")), clean)
    assert "--columns" in skewd(FLAGS, TABLES / "braces.dat", status=1).stderr


def test_at_xi_zero_the_row_at_zero_is_passed_over(skewd):
    x, values = np.loadtxt(TABLES / "zero-node.dat", skiprows=1).T
    flags = "evolve --xi 0 --from 4 --to 40"
    done = skewd(flags, TABLES / "zero-node.dat")
    assert "line 22: The row at x = 0" in done.stderr
    without = text_of(x=x[x != 0], non_singlet=values[x != 0])
    assert_same(columns(done), columns(skewd(flags, "-", stdin=without)))


def test_half_a_range_takes_a_parity(skewd):
    path, flags = TABLES / "positive-x.dat", "evolve --xi 1 --from 4 --to 40"
    assert "--parity" in skewd(flags, path, status=1).stderr
    x, values = np.loadtxt(path, skiprows=1).T
    done = skewd(flags, "--parity even", path)
    assert_same(columns(done), {"x": x, "non_singlet": values}, 1e-6)
    assert_same(columns(skewd("evolve --to 90 -", stdin=done.stdout)), columns(done), 1e-6)
    assert "not odd" in skewd(flags, "--parity odd", path, status=1).stderr
    assert "--parity: " in skewd(FLAGS, "--parity odd", EXAMPLES / "singlet.dat", status=2).stderr


@pytest.mark.parametrize("parity, power", [("even", 0), ("odd", 1)])
@pytest.mark.parametrize("name, weight", [("non_singlet", 0), ("xH", 1)])
def test_a_parity_stands_for_the_other_half(skewd, parity, power, name, weight):
    x = np.arange(-40, 41) / 40
    values = x**power * (1 - x**2)**3
    whole = columns(skewd(FLAGS, "-", stdin=text_of(x=x, non_singlet=values)))["non_singlet"]
    half = text_of(**{"x": x[:39:-1], name: (x**weight * values)[:39:-1]})
    _, found = columns(skewd(FLAGS, "--parity", parity, "-", stdin=half)).values()
    assert found == pytest.approx((x**weight * whole)[40:], abs=1e-7)


@pytest.mark.parametrize("spin, sign", [("unpolarized", -1), ("polarized", 1)])
def test_flavors_times_x_in_either_form(skewd, spin, sign):
    x = np.arange(-40, 41) / 40
    u, gluon = (1 - x**2)**3 * (1 + x), x**(sign > 0) * (1 - x**2)**4
    flags = f"{FLAGS} --spin {spin} -"
    plain = columns(skewd(flags, stdin=text_of(x=x, u=u, gluon=gluon)))
    both_signs = columns(skewd(flags, stdin=text_of(x=x, xu=x * u, xg=gluon)))
    assert both_signs["xu"] == pytest.approx(x * plain["u"], abs=1e-7)
    as_pdfs = columns(skewd(flags, stdin=text_of(
        x=x[40:], xu=(x * u)[40:], xubar=sign * x[40:] * u[40::-1], xg=gluon[40:])))
    assert as_pdfs["xu"] == pytest.approx((x * plain["u"])[40:], abs=1e-5)
    assert as_pdfs["xubar"] == pytest.approx(sign * x[40:] * plain["u"][40::-1], abs=1e-5)


def test_the_route_reads_the_same(server, skewd):
    with build_opener(ProxyHandler({})).open(
            server.url + "/v1/table?columns=x%2Cquark,gluon&convention=xf&xi=0.1&q2=4",
            (TABLES / "braces.dat").read_bytes()) as reply:
        table = json.load(reply)
    request = {key: table[key] for key in ("xi", "grid", "gpd", "convention")}
    evolved = answer(skewd, "evolve", {**request, "q2_from": table["q2"], "q2_to": 40})
    printed = skewd(FLAGS, "--columns x,quark,gluon --convention xf", TABLES / "braces.dat")
    assert columns(printed)["xquark"].tolist() == evolved["results"][0]["gpd"]["quark"]


def test_a_warning_says_where(skewd):
    x = np.linspace(-1, 1, 81)
    batch = np.tile((1 - x**2)**3, (20, 1))
    batch[17, 60] += 0.5
    request = {"xi": 0.2, "q2_from": 40, "q2_to": 2, "grid": {"x": x.tolist()},
               "gpd": {"non_singlet": batch.tolist()}}
    assert re.search(r"warning: non_singlet, member 17, x = 0\.[45]\d*, .*size [\d.]+: ",
                     skewd("evolve -", stdin=json.dumps(request)).stderr)


def test_a_rough_form_factor_is_marked(skewd):
    rows = (EXAMPLES / "singlet.dat").read_text().splitlines()
    coarse = "\n".join(["x quark gluon", *rows[-41::4]])
    assert "# cff is rough" in skewd(FLAGS, "-", stdin=coarse).stdout
    assert "rough" not in skewd(FLAGS, "--source gk16:H").stdout
