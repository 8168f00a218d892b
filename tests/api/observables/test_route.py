"""Inputs, measurements, warnings and the cache of /v1/observables."""
import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from ..sources.pdf_sets import write_set
from ..wire import to_base64
from .points import (BIN, CFFS, GK16, GPDS, ROUTE, answer, every_kind, random_bin, request_for,
                     rows, values)
from .test_physics import near_the_pole

POINTS = rows({**BIN, "observable": "sigma_UU", "phi_deg": 150},
              {**BIN, "observable": "A_LU", "phi_deg": 90},
              {**BIN, "observable": "A_LU", "harmonic": -1, "target": "neutron"},
              {"observable": "dsigma_dt", "xb": 0.002, "q2": 12, "t": -0.2})
D_TERM = {"u": {"model": [{"gegenbauer": [[1, -1.5]], "t_slope": 1}]}}


def valence(norm):
    return [{"b": 1, "terms": [[norm, 0.5, 3]], "regge_slope": 0.8}]


def cffs_of(found):
    return {name: parts["re"] + 1j * parts["im"] for name, parts in found["cffs"].items()}


def warned(found):
    return {warning["code"]: [int(point) for point in warning["points"]]
            for warning in found["warnings"]}


@pytest.mark.parametrize("settings", [{"q2_from": 2, "order": "nlo"}, {"evolve": False}])
def test_gpds_give_the_form_factors_of_their_own_route(api, settings):
    found = answer(api, POINTS, None, source={"name": "gk16"}, gpds={"D": {"gpd": D_TERM}},
                   return_cffs=True, **settings)
    at = {"xi": found["xi"], "q2": POINTS["q2"], "t": POINTS["t"],
          "target": ["proton", "proton", "neutron", "proton"]}

    def cff(**gpd):
        parts = api.served("/v1/form-factors", {"points": at, **settings, **gpd})
        return parts["re"] + 1j * parts["im"]

    for name, sign in zip(GPDS, (1, -1, 0, 0)):
        exact = cff(source={"name": "gk16", "gpd": name}) + sign * cff(gpd=D_TERM)
        assert cffs_of(found)[name] == pytest.approx(exact, rel=1e-4)
    assert found["xi"] == pytest.approx([x / (2 - x) for x in POINTS["xb"]])
    assert values(api, POINTS, cffs_of(found)) == pytest.approx(found["values"], rel=1e-12)


def test_a_source_and_gpds_add(api):
    halves = {name: {"source": {"name": "gk16", "factor": 0.5}} for name in GPDS}
    assert values(api, POINTS, None, source={"name": "gk16", "factor": 0.5}, gpds=halves,
                  q2_from=4) == pytest.approx(values(api, POINTS, None, **GK16), rel=1e-9)


def test_a_batch_is_its_members(api):
    def found(norm, factor):
        model = valence(norm) if np.ndim(norm) == 0 else [*map(valence, norm)]
        gpds = {"H": {"gpd": {"u": {"model": model}}}, "D": {"gpd": D_TERM},
                "H_tilde": {"source": {"name": "gk16", "factor": factor}}}
        return answer(api, {**POINTS, "value": 0.1, "error": 0.05, "norm_error": 0.1}, None,
                      gpds=gpds, q2_from=4, jacobian=True)

    batch = found([1, 2, 1], [1, 1, 3])
    for member, one in enumerate([found(1, 1), found(2, 1), found(1, 3)]):
        for read in (lambda a: a["values"], lambda a: a["pulls"], lambda a: a["chi2"],
                     lambda a: a["sets"][0]["normalization"], lambda a: a["jacobian"]["E"]["im"]):
            assert read(batch)[member] == pytest.approx(read(one), rel=1e-9)


def test_a_pdf_set_gives_the_band_of_the_values(start_api, tmp_path):
    write_set(tmp_path, members=5)
    api = start_api("--pdf-path", tmp_path)
    every, alone = (answer(api, POINTS, None, q2_from=4, gpds={
        "H": {"source": {"name": "lhapdf", "set": "toy", "members": members}},
        "E": {"source": {"name": "gk16"}}}) for members in ("all", "band"))
    assert every["band"]["central"]["values"] == pytest.approx(every["values"][1:].mean(axis=0))
    assert every["band"]["plus"]["values"] == pytest.approx(every["values"][1:].std(axis=0, ddof=1))
    assert alone["values"] == pytest.approx(every["values"][0])
    assert alone["band"]["minus"]["values"] == pytest.approx(every["band"]["minus"]["values"])


def test_the_error_estimate_covers_the_distance_from_more_digits(api):
    rough = answer(api, POINTS, None, **GK16, digits=3, estimate_error=True)
    miss = abs(rough["values"] - values(api, POINTS, None, **GK16, digits=7))
    assert np.all(miss <= 3 * rough["error_estimate"])
    assert np.all(rough["error_estimate"] < 1e-2 * abs(rough["values"]))


def test_chi2_is_least_over_each_normalization(api):
    sets = np.array(["b", "a", "b", None, "a", "b", None])
    norm_errors = {"b": 0.1, "a": 0, None: 0.3}
    value, error = np.array([0.2, 0.3, 0.4, 0.1, np.nan, 0.3, 0.2]), np.linspace(0.02, 0.05, 7)
    found = answer(api, {
        **BIN, "observable": "A_LU", "phi_deg": np.arange(7) * 20 + 20, "set": sets, "error": error,
        "value": to_base64(value), "norm_error": [norm_errors[name] for name in sets]})
    assert [(one["name"], one["points"]) for one in found["sets"]] == [
        ("b", 3), ("a", 1), (None, 2)]
    for one in found["sets"]:
        own, e = (sets == one["name"]) & ~np.isnan(value), norm_errors[one["name"]]

        def pulls(z):
            return (((1 + e * z) * found["values"] - value) / error)[own]

        best = minimize_scalar(lambda z: z**2 + pulls(z) @ pulls(z))
        assert (one["chi2"], one["normalization"]) == pytest.approx((best.fun, 1 + e * best.x))
        assert found["pulls"][own] == pytest.approx(pulls(best.x), abs=1e-5)
    assert found["pulls"][4] == 0
    assert found["chi2"] == pytest.approx(sum(one["chi2"] for one in found["sets"]))


def test_an_ordinary_answer_has_only_values(api):
    assert answer(api, POINTS).keys() == answer(api, POINTS, None, **GK16).keys() == {
        "values", "warnings"}
    assert answer(api, POINTS, None, **GK16)["warnings"] == []


@pytest.mark.parametrize("encoding", ["base64", "binary"])
def test_packed_columns_and_answers_are_the_plain_ones(api, encoding):
    packed = {field: to_base64(np.array(column, float)) for field, column in POINTS.items()
              if field not in ("observable", "target")}
    packed["observable"] = {"names": ["a_lu", "unused", "SIGMA_uu", "dsigma_dt"],
                            "index": to_base64([2, 0, 0, 3])}
    packed["target"] = {"names": ["Neutron"], "index": [None, None, 0, None]}
    packed.update(collaboration="CLAS", reference=["a", None, "b", "c"])
    assert np.array_equal(values(api, packed, encoding=encoding), values(api, POINTS))


def test_the_order_and_the_company_of_a_point_do_not_matter(api):
    columns = [every_kind(random_bin(seed)) for seed in range(3)]
    apart = np.concatenate([values(api, points) for points in columns])
    order = np.random.default_rng(0).permutation(len(apart))
    mixed = {field: np.array(sum((points[field] for points in columns), []), object)[order]
             for field in columns[0]}
    assert values(api, mixed) == pytest.approx(apart[order], rel=1e-12)


def test_the_cache_tells_apart_whatever_changes_a_value(api):
    base = {**BIN, "observable": "A_UL", "phi_deg": [30, 60]}
    changes = [({}, {}), ({"observable": "A_LL"}, {}), ({"target": "neutron"}, {}),
               ({"phi_deg": [30, 61]}, {}), ({"beam_charge": 1}, {}), ({}, {"scheme": "bmj"}),
               ({"phi_deg": None, "harmonic": [-1, -2]}, {}), ({}, {"elastic": "dipole"}),
               ({}, {"target_axis": "photon"}), ({}, {"cffs": {**CFFS, "H_0+": 1j}})]
    first, again = ([tuple(values(api, {**base, **points}, **settings))
                     for points, settings in changes] for _ in range(2))
    assert first == again and len(set(first)) == len(changes)


def test_one_cause_gives_one_warning_with_all_its_points(api):
    found = answer(api, {**BIN, "observable": "A_LU", "phi_deg": 90, "q2": [4, 0.9, 4, 4],
                         "t": [-0.4, -0.4, -2.5, -1.9]})
    assert warned(found) == {"higher_twist": [1, 2]} and found["warnings"][0]["point"] == 1


def test_a_photon_along_the_beam_is_warned_of(api):
    found = answer(api, {**near_the_pole(1e-4), "observable": "sigma_UU",
                         "phi_deg": [90, 0, None], "harmonic": [None, None, 1]})
    assert warned(found) == {"lepton_mass": [1, 2]}


def test_a_longitudinal_share_needs_the_beam(api):
    points = {**BIN, "observable": "dsigma_dt", "beam_energy": [10.6, None]}
    assert warned(answer(api, points, scheme="bmp")) == {"beam_energy_needed": [1]}
    assert warned(answer(api, points)) == {}


def test_a_value_that_passes_through_zero_is_not_doubted(api):
    found = answer(api, {**BIN, "observable": ["A_LU", "sigma_LU", "A_LU"],
                         "phi_deg": [180, 0, None], "harmonic": [None, None, 2]}, None, **GK16)
    assert abs(found["values"]).max() < 1e-15 and found["warnings"] == []


def test_a_hundred_thousand_points(api):
    phi = np.linspace(0, 360, 100_000)
    reply = api.post(ROUTE, request_for({**BIN, "observable": "A_LU", "phi_deg": to_base64(phi)},
                                        encoding="binary"))
    assert reply.unpack(reply.json)["values"][::9999] == pytest.approx(
        values(api, {**BIN, "observable": "A_LU", "phi_deg": phi[::9999]}))


def test_a_meson_object_replaces_the_default_of_its_name(api):
    points = {"observable": "dsigma_L_dt", "meson": ["rho0", "phi", "pi+"], "xb": 0.2, "q2": 10,
              "t": -0.3}
    meson = {"name": "phi", "decay_constant": 0.3, "gegenbauer": [0.2], "q2": 4}
    plain, changed = (answer(api, points, None, **GK16, mesons=mesons, return_cffs=True)
                      for mesons in ([], [meson]))
    own = api.served("/v1/form-factors", {
        "points": {"xb": 0.2, "q2": 10, "t": -0.3}, "process": "meson", "meson": meson,
        "source": {"name": "gk16", "gpd": "E"}, "q2_from": 4})
    assert cffs_of(changed)["E"][1] == pytest.approx(own["re"][0] + 1j * own["im"][0], rel=1e-6)
    assert list(changed["values"] == plain["values"]) == [True, False, True]
