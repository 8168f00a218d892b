"""POST /v1/moments, against the integrals of GPDs that were evolved in x."""
import numpy as np
import pytest

from ..gpds import GPDS, graded, model
from ..sources.pdf_sets import factor, write_set
from ..wire import assert_refused

GK = {"source": {"name": "gk16"}, "q2_from": 4}
POLE = {"t_pole": {"mass2": 1.1, "power": 3}}
D_TERM = {"u": {"model": [{"gegenbauer": [[1, -1.2], [3, 0.3]], **POLE}]},
          "gluon": {"model": [{"gegenbauer": [[1, -2]], **POLE}]}}


def moments(api, request, **changes):
    return api.served("/v1/moments", {**request, **changes})


def test_the_spin_of_gk16(api):
    answer = moments(api, GK, q2_to=4)
    (result,) = answer["results"]
    assert answer["warnings"] == [] and answer["t"] == [0]
    assert [result["J"][name][0] for name in ("u", "d", "s", "gluon")] == pytest.approx(
        [0.226315, -0.012344, -0.008801, 0.288934], abs=1e-6)
    assert list(result["F1"]) == ["d", "u", "s", "total"]


@pytest.mark.parametrize("order", ["lo", "nlo"])
@pytest.mark.parametrize("settings",
                         [{"flavors": "variable"}, {"flavors": 4, "coupling": {"loops": 2}}])
def test_they_are_the_integrals_of_the_evolved_gpds(api, order, settings):
    common = {"q2_from": 4, "q2_to": [1.2, 100], "t": [0, -0.5], "order": order, **settings}
    results = moments(api, common, source={"name": "gk16"}, gpds={"D": {"gpd": D_TERM}})["results"]
    xi = 0.4
    for gpd, first, second in [("H", "F1", "A"), ("E", "F2", "B"), ("H_tilde", "G_A", None)]:
        evolved = api.evolve(common, xi=xi, source={"name": "gk16", "gpd": gpd}, moments=[1, 2],
                             grid=graded(6), output_x=[xi], **{"gpd": D_TERM} if gpd == "H" else {})
        for exact, result in zip(results, evolved["results"]):
            for name, values in result["moments"].items():
                if name != "gluon":
                    np.testing.assert_allclose(values[:, 0], exact[first][name], atol=3e-6)
                if second:
                    d_term = xi**2 * exact["D"][name] if gpd == "H" else 0
                    np.testing.assert_allclose(values[:, 1], exact[second][name] + d_term,
                                               atol=1e-6)


@pytest.mark.parametrize("order", ["lo", "nlo"])
def test_the_totals_do_not_move(api, order):
    results = moments(api, GK, gpds={"D": {"gpd": D_TERM}}, q2_to=[4, 0.4, 1e6], t=[0, -1],
                      order=order, flavors="variable")["results"]
    assert results[0]["D"]["total"] == pytest.approx(0.8 * -3.2 / (1 + np.array([0, 1]) / 1.1)**3)
    for result in results:
        for name in ("A", "B", "D", "J", "F1", "F2"):
            partons = sum(values for key, values in result[name].items() if key != "total")
            np.testing.assert_allclose([result[name]["total"], partons],
                                       [results[0][name]["total"]] * 2, atol=1e-13)
    assert results[2]["A"]["b"][0] > 0.02


def test_a_batch_of_parameters_and_a_steep_t(api):
    """The integral of beta^(n - 1) (1 - beta) is 1 / (n (n + 1))."""
    terms = [[[1, 0, 1]], [[3, -1, 1]]]
    gpds = {"H": {"gpd": {"u": model(1, *terms, regge_slope=1)}}}
    (result,) = moments(api, {"gpds": gpds, "q2_from": 4}, q2_to=4, t=[0, -2, -190])["results"]
    n = np.array([[1], [2]]) + [0, 2, 190]
    np.testing.assert_allclose(result["F1"]["u"], [[1], [3]] / (n * (n + 1)), rtol=1e-12)
    assert not result["B"]["total"].any()


def test_a_set_and_its_band(start_api, tmp_path):
    write_set(tmp_path, members=4)
    api = start_api("--pdf-path", tmp_path)
    source = {"name": "lhapdf", "set": "toy", "regge_slope": 0.8, "t_slope": 1}
    common = {"q2_from": 4, "q2_to": 30, "t": [0, -0.7], "flavors": "variable"}
    evolved = api.result(common, xi=0.1, source=source, moments=[1, 2])["moments"]
    factors = np.array([factor(k) for k in range(4)])
    for members, scale in [("band", 1), ("all", factors[:, None])]:
        answer = moments(api, common, gpds={"H": {"source": {**source, "members": members}}})
        (result,) = answer["results"]
        assert answer["warnings"] == []
        np.testing.assert_allclose(result["F1"]["u"], scale * evolved["u"][:, 0], rtol=1e-4)
        np.testing.assert_allclose(result["A"]["gluon"], scale * evolved["gluon"][:, 1], rtol=1e-4)
        np.testing.assert_allclose(result["band"]["plus"]["J"]["u"],
                                   factors[1:].std(ddof=1) * evolved["u"][:, 1] / 2, rtol=1e-4)


def test_warnings(api):
    gpds = {"H": {"gpd": {"c": GPDS["flavors"]["u"]}}}
    answer = moments(api, GK, gpds=gpds, q2_to=[0.32, 0.33])
    assert [warning["code"] for warning in answer["warnings"]] == ["large_coupling",
                                                                   "inactive_flavor"]


@pytest.mark.parametrize("changes, code, pointer, word", [
    ({"gpds": {"H": {"gpd": D_TERM}}}, "bad_gegenbauer", "/gpds/H/gpd/gluon", '"D"'),
    ({"gpds": {"E": {"gpd": {"u": model(1, [1, 1.2, 3])}}}}, "model_diverges",
     "/gpds/E/gpd/u/model/0/terms/0", "a < 1"),
    ({"q2_to": [4, 0.01]}, "landau_pole", "/q2_to/1", "Landau"),
    ({"t": [0, 1]}, "bad_t", "/t/1", "0"),
    ({"xi": 0.1}, "unknown_field", "/xi", "xi"),
])
def test_refusals(api, changes, code, pointer, word):
    assert_refused(api.post("/v1/moments", {**GK, "q2_to": 9, **changes}), 422, code, pointer, word)


def test_too_much_work_is_refused(start_api):
    api = start_api("--max-work-seconds", 0.01)
    reply = api.post("/v1/moments", {**GK, "q2_to": [9] * 50, "t": [-0.1] * 1000})
    assert reply.status == 422 and "--max-" in reply.json["detail"]


def test_a_heavy_quark_that_is_left_below_its_threshold_is_named(api):
    answer = moments(api, GK, q2_from=100, q2_to=[1, 1.2], flavors="variable")
    (warning,) = [w for w in answer["warnings"] if w["code"] == "heavy_quark_below_threshold"]
    assert warning["component"] == "c"
    assert moments(api, GK, q2_from=100, q2_to=1, flavors=3)["warnings"] == []
