"""What /v1/observables refuses, and where it points."""
import numpy as np
import pytest

from ..wire import assert_refused, to_base64
from .points import BIN, GK16, ROUTE, request_for, t_range

GOOD = {**BIN, "observable": "A_LU", "phi_deg": [30, 90]}
TOTAL = {"observable": "sigma_total", "xb": 0.01, "q2": 8, "t": -1}
PART = {"b": 1, "terms": [[1, 0.5, 3]]}


@pytest.mark.parametrize("points, pointer, words", [
    ({"t": [-0.4, -0.05]}, "t/1", f"<= {t_range(0.3, 4)[1]:.7f}"),
    ({"t": -50}, "t", f"{t_range(0.3, 4)[0]:.5f}"),
    ({"t": 0.4}, "t", "change its sign"),
    ({"t": None}, "t", "has no t"),
    ({"xb": [0.3, 0.15]}, "xb/1", "0.2028"),
    ({"xb": 1}, "xb", "0 < xb < 1"),
    ({"xb": None, "w": 9}, "w", "w < 4.07"),
    ({"xb": None, "w": -3}, "w", "mass"),
    ({"xb": None}, "xb", "neither xb nor w"),
    ({"w": 3}, "w", "both xb and w"),
    ({"q2": 25}, "q2", "q2 < 19.04"),
    ({"q2": to_base64([4, np.inf])}, "q2/1", "positive"),
    ({"s": 20}, "s", "both beam_energy and s"),
    ({"beam_energy": [10.6, None]}, "beam_energy/1", "neither"),
    ({"beam_energy": -1}, "beam_energy", "positive"),
    ({"phi_deg": [30, None]}, "phi_deg/1", "neither phi_deg nor harmonic"),
    ({"harmonic": 1}, "harmonic", "both"),
    ({"phi_deg": None, "harmonic": [1, 0.5]}, "harmonic/1", "whole"),
    ({"weighted": True}, "weighted", "harmonic"),
    ({"observable": "A_UT"}, "phi_s_deg", "transverse"),
    ({"observable": ["A_LU", "A_UU"]}, "observable/1", "unknown observable"),
    ({"observable": None}, "observable", "has no observable"),
    ({"observable": {"names": ["A_LU"], "index": [0, 1]}}, "observable/1", "index 1"),
    ({"observable": "dsigma_L_dt"}, "meson", "rho0"),
    ({"observable": "dsigma_L_dt", "meson": "pi+", "target": "neutron"}, "target", "neutral"),
    ({"observable": "dsigma_L_dt", "meson": "phi", "xb": None, "w": [1.96, 1.95], "q2": 2,
      "t": -0.9}, "w/1", "w = 1.95773"),
    ({"observable": "dsigma_L_dt", "meson": "phi", "xb": 0.5, "q2": 2, "t": -0.9}, "xb",
     "xb < 0.4038"),
    ({"target": "deuteron"}, "target", "proton or neutron"),
    ({"beam_charge": 0}, "beam_charge", "-1 or 1"),
    ({"value": 0.2}, "error", "no error"),
    ({"value": 0.2, "error": [0.1, 0]}, "error/1", "positive"),
    ({"value": 0.2, "error": 0.1, "norm_error": 3.4}, "norm_error", "fraction"),
    ({"value": 0.2, "error": 0.1, "norm_error": [0.1, 0.2]}, "norm_error/1", "one normalization")])
def test_a_bad_point_is_refused_by_its_index(api, points, pointer, words):
    assert_refused(api.post(ROUTE, request_for({**GOOD, **points})), 422, "bad_point",
                   f"/points/{pointer}", words)


@pytest.mark.parametrize("request_, pointer", [
    (request_for({**GOOD, "t": [-0.4]}), "/points/t"),
    (request_for({**GOOD, "t": []}), "/points/t"),
    (request_for({**GOOD, "t": [-0.4, "x"]}), "/points/t/1"),
    (request_for({**GOOD, "phi": 3}), "/points/phi"),
    (request_for({**GOOD, "set": [1, 2]}), "/points/set/0"),
    (request_for({**GOOD, "t": -4.5}, scheme="bmp"), "/points/t"),
    (request_for(GOOD, scheme="kmm"), "/scheme"),
    (request_for(GOOD, None), "/gpds"),
    (request_for(GOOD, **GK16), "/cffs"),
    (request_for(GOOD, {"Ht": 1}), "/cffs/Ht"),
    (request_for(GOOD, {"H": np.ones(3)}), "/cffs/H/re"),
    (request_for(GOOD, {"H": np.ones((2, 2)), "E": np.ones((3, 2))}), "/cffs/E/re"),
    (request_for(GOOD, {"H": 1e200}), "/cffs"),
    (request_for(GOOD, None, cffs_=1), "/cffs_"),
    ({"points": GOOD, "cffs": {"H": {"re": to_base64([1, np.nan])}}}, "/cffs/H/re"),
    (request_for(GOOD, mesons=["phi", "rho"]), "/mesons/1"),
    (request_for(GOOD, mesons=["phi", {"name": "phi"}]), "/mesons/1"),
    (request_for(GOOD, mesons=[{"name": "phi", "gegenbauer": [0.2]}]), "/mesons/0/q2"),
    (request_for(TOTAL), "/points/observable"),
    (request_for(TOTAL, None, **GK16, jacobian=True), "/jacobian"),
    (request_for(TOTAL, None, **GK16, return_cffs=True), "/return_cffs"),
    (request_for(GOOD, None, source={"name": "gk16"}), "/q2_from"),
    (request_for(GOOD, None, **GK16, gpds={"H_T": {}}), "/gpds/H_T"),
    (request_for(GOOD, None, q2_from=4, source={"name": "gk16", "gpd": "H"}), "/source/gpd"),
    (request_for(GOOD, None, q2_from=4, gpds={"E": {"source": {"name": "gk16", "gpd": "H_T"}}}),
     "/gpds/E"),
    (request_for(GOOD, None, q2_from=4, gpds={"H": {"gpd": {"non_singlet": {"model": [PART]}}}}),
     "/gpds/H"),
    (request_for(GOOD, None, q2_from=4, gpds={"D": {"gpd": {"u": {"model": [PART]}}}}),
     "/gpds/D"),
    (request_for({**TOTAL, "observable": "dsigma_dt", "t": -1e-3, "q2": [8, 8, 0.01]}, None,
                 **GK16), "/points/q2/2")])
def test_a_bad_request_is_refused_at_its_field(api, request_, pointer):
    reply = api.post(ROUTE, request_)
    assert reply.status == 422 and reply.json["pointer"].startswith(pointer), reply.json


def test_limits_and_budgets_hold(start_api):
    api = start_api("--max-points", 30, "--max-work-seconds", 0.01)
    assert_refused(api.post(ROUTE, request_for({**GOOD, "phi_deg": np.arange(31)})), 422,
                   "limit_exceeded", "/points/phi_deg", "--max-points")
    assert_refused(api.post(ROUTE, request_for({**TOTAL, "q2": [8, 9, 10]}, None, **GK16)), 422,
                   "limit_exceeded", "/points", "sigma_total")
    reply = api.post(ROUTE, request_for({**GOOD, "phi_deg": 90, "xb": np.linspace(0.25, 0.4, 30)},
                                        None, **GK16, order="nlo", digits=7))
    assert reply.status == 422 and "--max-work-seconds" in reply.json["detail"]
