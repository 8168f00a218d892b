"""Gepard's files."""
import pytest
from pytest import approx

from .files import KEYS, assert_fails, gepard, post, read

ROW = len(KEYS) + 1
HARMONICS = dict(x1name="FTn", x1unit=1, y1unit=1)
TRANSVERSE = dict(HARMONICS, in2polarizationvector="T", x5name="varFTn", x5value="column6")


def test_a_file_is_one_set(api):
    assert read(api, gepard("phi sigma\n30 50 3 +1 \u22124e0\n", y1errornormalization=0.03)) == ([
        approx(dict(set="run", collaboration="Lab", reference="arXiv:0000.00000", target="proton",
                    observable="sigma_UU", beam_charge=-1, beam_energy=10.6, xb=0.3, q2=4, t=-0.4,
                    phi_deg=30, value=0.05, error=0.005, norm_error=0.03))], [])


@pytest.mark.parametrize("keys, fields", [
    (dict(process="en2engamma", in1particle="ep"), dict(target="neutron", beam_charge=1)),
    (dict(y1name="XLUw", **HARMONICS), dict(observable="sigma_LU", weighted=True, harmonic=30)),
    (dict(y1name="TSA", in2polarizationvector="L"), dict(observable="A_UL", value=50)),
    (dict(y1name="BTSA", in2polarizationvector="T"), dict(observable="A_LT")),
    (dict(y1name="ALTBHDVCS"), dict(observable="A_LT_BH+DVCS")),
    (dict(y1name="XGAMMA", in1particle="gammastar"),
     dict(observable="dsigma_dt", beam_charge=None)),
    (dict(y1name="XGAMMA", x4name="tmmax"), dict(observable="sigma_total", t=-0.4)),
    (dict(y1name="XGAMMA", x4name=None, x4value=None), dict(observable="sigma_total", t=-1)),
    (dict(frame="BMK"), dict(phi_deg=150)),
    (dict(y1error="column4"), dict(error=0.001)),
    (dict(x5name="in1energy", x5value="column3"), dict(beam_energy=3)),
    (dict(exptype="collider", in2energy=100), dict(s=4240.787, beam_energy=None)),
])
def test_each_key_has_its_meaning(api, keys, fields):
    (row,), _ = read(api, gepard(**keys))
    assert {field: row.get(field) for field in fields} == approx(fields)


def test_from_bmk_odd_cosines_and_even_sines_change_sign(api):
    rows, _ = read(api, gepard("".join(f"{n} 1 1 0 0\n" for n in range(-2, 3)), frame="BMK",
                               **HARMONICS))
    assert [row["value"] for row in rows] == [-1, 1, 1, -1, 1]


@pytest.mark.parametrize("name, sign", [("AUTI", -1), ("ALTI", 1)])
def test_the_spin_s_harmonic_must_agree_with_parity(api, name, sign):
    good = f"1 1 1 0 0 {sign}\n-1 1 1 0 0 {-sign}\n"
    assert len(read(api, gepard(good, y1name=name, **TRANSVERSE))[0]) == 2
    assert_fails(api, gepard(good + f"0 1 1 0 0 {-sign}\n", y1name=name, **TRANSVERSE), ROW + 5,
                 "parity")


def test_rows_without_an_error_are_counted(api):
    answer = post(api, gepard("10 0 0 0 0\n30 1 1 0 0\n50 0 0 0 0\n")).json
    assert answer["lines"] == [ROW + 1] and answer["left_out"]["without_error"] == 2
    assert [(w["code"], w["detail"][:6]) for w in answer["warnings"]] == [
        ("not_measured", "2 rows")]


@pytest.mark.parametrize("text, code", [
    (gepard(frame=None), "frame_missing"), (gepard("3.1 1 1 0 0\n"), "angle_unit"),
    (gepard(x1unit="rad"), "angle_unit"), (gepard("30 1 1 0 0\nnan 1 1 0 0\n"), "line_ignored"),
    ("y1unit = nb\n" + gepard(), "line_ignored"),
    (gepard(x5name="W", x5value=9), "other_kinematics"),
])
def test_what_can_be_seen_to_be_wrong_is_a_warning(api, text, code):
    assert read(api, text)[1] == [code]


@pytest.mark.parametrize("key, value", [
    ("process", "gammastarp2rho0p"), ("y1name", "XwA"), ("y1unit", "mb"), ("frame", "lab"),
    ("in1particle", "p"), ("x1unit", "gon"), ("x2name", "y"), ("x2value", "column0"),
    ("y1value", "second")])
def test_an_unknown_value_is_refused_by_its_line(api, key, value):
    assert_fails(api, gepard(**{key: value}), list(KEYS).index(key) + 1, value)


@pytest.mark.parametrize("text, line, words", [
    (gepard(y1name="AUTI", frame="BMK"), 4, "transverse"),
    (gepard(y1name="TSA"), 7, "in2polarizationvector"),
    (gepard("30 1 1\n"), ROW, "3 columns"),
    (gepard("30 1 1 0,5 0\n"), ROW, "0,5"),
    (gepard("1.5 1 1 0 0\n", **HARMONICS), ROW, "whole"),
    (gepard(x5name="t", x5value=-1), ROW, "too"),
    (gepard(""), ROW - 1, "no rows"),
])
def test_what_could_be_misread_is_refused(api, text, line, words):
    assert_fails(api, text, line, words)
