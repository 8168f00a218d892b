"""Plain tables, and the options of every format."""
import math

import pytest
from pytest import approx

from .files import assert_fails, post, read

POINT = dict(set="run", xb=0.3, q2=4, t=-0.4)
HEAD = "xB,Q2,-t,"
ROW = "\n0.3,4,0.4,"
BEAM = dict(observable="A_LU", beam_energy=10.6, phi_deg=90)


@pytest.mark.parametrize("names, cells, fields", [
    ("E,phi,value,stat,syst", "10.6,30,1,-3,4",
     dict(beam_energy=10.6, phi_deg=30, value=1, error=5)),
    ("E [MeV],phi [rad],phi_s_rad", f"500,{math.pi},{math.pi / 2}",
     dict(beam_energy=0.5, phi_deg=180, phi_s_deg=90)),
    ("s,harmonic,weighted,beam_charge", "20,-1,True,+1",
     dict(s=20, harmonic=-1, weighted=True, beam_charge=1)),
    ("value [pb/GeV^4],stat +,stat -,sys [nb],norm_error [%]", "50,1,-3,0.004,0.5",
     dict(value=0.05, error=0.005, norm_error=0.005)),
    ("value,error,stat", "1,2,3", dict(value=1, error=2)),
    ("w,phi_deg,value,error,meson,target", ",nan,NaN,,,", {}),
    ("observable,set,reference", 'A_LU,\'=a,"b, ""c"" #1"',
     dict(observable="A_LU", set="=a", reference='b, "c" #1')),
    ("W,run,prediction,pull", "3.196,7,1,1", {}),
])
def test_columns_have_the_names_of_points_or_the_usual_ones(api, names, cells, fields):
    assert read(api, HEAD + names + ROW + cells) == ([approx({**POINT, **fields})], [])


def test_comments_state_kinematics_and_columns_keep_their_unit(api):
    text = ("#: W [GEV],,,70 (BIN=40 TO 110)\n# E = 27.6 GeV\n"
            "'Q**2 [GEV**2]','SIG [PB]','stat +','stat -'\n6.0,5500,300,-400\n")
    assert read(api, text, columns="Q2,value,stat+,stat-", t=-1) == ([approx(
        dict(set="run", w=70, beam_energy=27.6, q2=6, t=-1, value=5.5, error=0.4))], [])


def test_nu_takes_the_mass_of_the_target(api):
    rows, _ = read(api, "nu Q2 target\n5 2 proton\n5 2 neutron\n")
    assert [row["xb"] for row in rows] == approx([0.2 / 0.938272013, 0.2 / 0.9395654205], rel=1e-12)


def test_an_option_wins_over_its_field_and_its_alternative(api):
    rows, codes = read(api, HEAD + "phi" + ROW + "30", w=3, harmonic=1, set="mine")
    assert rows == [dict(set="mine", w=3, q2=4, t=-0.4, harmonic=1)]
    assert codes == ["other_kinematics"] * 2


@pytest.mark.parametrize("names, cells, code", [
    ("beam_chage", "1", "column_ignored"), ("sigma,stat", "1,1", "column_ignored"),
    ("value,stat,sys_lumi", "1,1,1", "column_ignored"), ("phi", "1.5", "angle_unit"),
    ("value,error", "1,0", "not_measured")])
def test_nothing_that_counts_vanishes(api, names, cells, code):
    assert read(api, HEAD + names + ROW + cells)[1] == [code]


def test_cuts_and_the_phase_space(api):
    text = "xB Q2 t\n0.3 4 -1\n0.3 1.4 -0.2\n0.3 4 -1.1\n0.3 4 -0.01\n0.01 4 -0.4\n"
    assert len(read(api, text, **BEAM)[0]) == 5
    answer = post(api, text, q2_min=1.5, t_over_q2_max=0.25, skip_invalid="true", **BEAM).json
    assert (answer["lines"], answer["left_out"]) == ([2], dict(without_error=0, cut=2, invalid=2))
    (warning,) = answer["warnings"]
    assert (warning["code"], warning["line"]) == ("outside_phase_space", 5)


def test_a_meson_below_its_threshold_is_skipped(api):
    text = "W,Q2,t,meson\n1.8,2,-0.9,phi\n1.8,2,-0.9,rho0\n"
    answer = post(api, text, observable="dsigma_L_dt", skip_invalid="true").json
    assert (answer["lines"], answer["left_out"]["invalid"]) == ([3], 1)


def test_a_missing_angle_is_not_skipped(api):
    assert len(read(api, HEAD + "E" + ROW + "10.6", observable="A_LU", skip_invalid="true")[0]) == 1


@pytest.mark.parametrize("names, cells, line, words", [
    ("W", "9", 2, "both xB and W"), ("E,s", "10,100", 2, "both beam_energy and s"),
    ("value", "about 1", 2, "about 1"), ("value", '"1,250"', 2, "thousands"),
    ("value,stat [%]", "1,1", 1, "absolute"), ("weighted", "maybe", 2, "true or false"),
    ("stat,stat", "1,1", 1, "twice"), ("set", "a" * 401, 2, "400 bytes"),
    ("charge", "-", 2, "beam_charge")])
def test_what_could_be_misread_is_refused(api, names, cells, line, words):
    assert_fails(api, HEAD + names + ROW + cells, line, words)


@pytest.mark.parametrize("options, pointer", [
    (dict(phi_unit="gon"), "/phi_unit"), (dict(xb=0.1, w=3), "/w"), (dict(q2_min=-1), "/q2_min"),
    (dict(beam_energy="high"), "/beam_energy"), (dict(parity="odd"), "")])
def test_a_bad_option_is_named(api, options, pointer):
    problem = post(api, "Q2\n4\n", **options).json
    assert (problem["status"], problem["pointer"]) == (422, pointer)


def test_the_body_pays_for_its_points(api):
    assert post(api, "Q2\n" + "4\n" * 20000).json["code"] == "limit_exceeded"
    assert post(api, "Q2\n" + "4.123456789\n" * 20000).status == 200
