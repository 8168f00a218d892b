"""Sets written from known functions give those functions' GPDs, and their own bands."""
import math

import numpy as np
import pytest

from .pdf_sets import X, factor, request_for, toy, write_set

FINE_X = (*np.logspace(-9, -1, 120, endpoint=False).tolist(), *(k / 100 for k in range(10, 101)))
ONE_BLOCK = ((1.5, 2.0, 3.0),)


def toy_model(b_valence=1, b_sea=2, **slopes):
    def sea(*terms):
        return {"b": b_sea, "terms": [[0.1939875 * n, 1.1, c] for n, c in terms], "kind": "sea"}
    parts = {"u": [{"b": b_valence, "terms": [[5.1072, 0.2, 3]]}, sea((1, 7))],
             "d": [{"b": b_valence, "terms": [[3.06432, 0.2, 4]]}, sea((1, 6))],
             "s": [sea((0.2, 6), (0.2, 7))], "gluon": [{"b": b_sea, "terms": [[1.7, 0.1, 5]]}]}
    return {name: {"model": [{**part, **slopes} for part in model]}
            for name, model in parts.items()}


@pytest.mark.parametrize("fields", [
    {}, {"b_valence": 1.5, "b_sea": 3.5, "t_slope": 1.2, "regge_slope": 0.4}])
def test_a_set_gives_the_double_distribution_of_its_function(sets_api, folder, fields):
    write_set(folder, x=FINE_X, q=ONE_BLOCK)
    request = request_for(source=fields, t=[0, -0.5])
    ours = sets_api.result(request)
    del request["source"]
    exact = sets_api.result(request, gpd=toy_model(**fields))
    for name, values in exact["gpd"].items():
        np.testing.assert_allclose(ours["gpd"][name], values, rtol=2e-4)
    np.testing.assert_allclose(ours["cff"]["im"], exact["cff"]["im"], rtol=2e-4)


@pytest.mark.parametrize("spin, sign", [("unpolarized", -1), ("polarized", 1)])
def test_at_zero_xi_it_gives_the_pdfs_themselves(sets_api, folder, spin, sign):
    write_set(folder)
    x = [*(-x for x in reversed(X)), *X]
    gpd = sets_api.result(request_for(xi=0, q2_from=7, q2_to=7, spin=spin, grid={"x": x},
                                      output_x=x))["gpd"]
    for pdg_id, name in enumerate(("gluon", "d", "u", "s", "c")):
        def xf(at):
            return toy(pdg_id if at > 0 else -pdg_id, abs(at), math.sqrt(7))
        exact = [xf(at) * (1 if at > 0 else sign) / abs(at) if pdg_id
                 else xf(at) * (1 if at > 0 else -sign) for at in x]
        np.testing.assert_allclose(gpd[name], exact, rtol=1e-9, atol=1e-14)


def by_hand(error_type, factors):
    """Central value, plus and minus of the members' factors."""
    shifts = factors[1:] - factors[0]
    if error_type == "replicas":
        return factors[1:].mean(), factors[1:].std(ddof=1), factors[1:].std(ddof=1)
    if error_type == "symmhessian":
        return factors[0], *[np.linalg.norm(shifts) / 1.6448536269514722] * 2
    return factors[0], *(np.linalg.norm((sign * shifts).reshape(-1, 2).max(axis=1).clip(0))
                         / 1.6448536269514722 for sign in (1, -1))


@pytest.mark.parametrize("error_type", ["replicas", "symmhessian", "hessian", "hessian+as"])
def test_each_uncertainty_gives_its_band(sets_api, folder, error_type):
    write_set(folder, members=7, q=ONE_BLOCK, ErrorType=error_type, ErrorConfLevel=90)
    one = sets_api.result(request_for())
    result = sets_api.result(request_for(source={"members": "all"}))
    factors = np.array([factor(k) for k in range(7)])
    central, rise, fall = by_hand(error_type, factors)
    for group, name in [("gpd", "u"), ("gpd", "gluon"), ("cff", "re"), ("cff", "im")]:
        unit = np.asarray(one[group][name])
        np.testing.assert_allclose(result[group][name], np.multiply.outer(factors, unit), rtol=1e-8)
        for side, exact in [("central", central * unit),
                            ("plus", np.where(unit > 0, rise, -fall) * unit),
                            ("minus", np.where(unit > 0, fall, -rise) * unit)]:
            np.testing.assert_allclose(result["band"][side][group][name], exact, rtol=1e-6)


@pytest.mark.parametrize("cache_mb", [0, 64])
def test_many_members_pair_up_with_each_t(start_api, folder, cache_mb):
    write_set(folder, members=35, x=X[::5], q=ONE_BLOCK)
    api = start_api("--pdf-path", folder, "--cache-mb", cache_mb)
    slopes = {"t_slope": 1, "regge_slope": 0.3}
    ones = [api.result(request_for(source=slopes, t=t))["gpd"]["u"] for t in (-0.1, -0.7)]
    batch = api.result(request_for(source={**slopes, "members": "all"}, t=[-0.1, -0.7]))
    np.testing.assert_allclose(batch["gpd"]["u"],
                               [factor(k) * one for one in ones for k in range(35)], rtol=1e-8)


def test_members_may_have_knots_of_their_own(sets_api, folder):
    path = write_set(folder, members=2)
    other = write_set(folder, "other", x=X[::2])
    (path / "toy_0001.dat").write_bytes((other / "other_0000.dat").read_bytes())
    batch = sets_api.result(request_for(source={"members": [0, 1, 0]}))["gpd"]["u"]
    ones = [sets_api.result(request_for(name))["gpd"]["u"] for name in ("toy", "other", "toy")]
    assert not np.allclose(ones[0], ones[1], rtol=1e-5)
    np.testing.assert_allclose(batch, ones, rtol=1e-9)


def test_a_set_is_read_once_until_it_changes(sets_api, folder):
    path = write_set(folder)
    request = request_for(q2_to=4)
    before = sets_api.result(request)["gpd"]["u"]
    misses = sets_api.metric("skewd_cache_misses_total")
    for _ in range(5):
        sets_api.result(request)
    assert sets_api.metric("skewd_cache_misses_total") <= misses + 1  # the evolution's operator
    doubled = write_set(folder, "doubled", xf=lambda *at: 2 * toy(*at))
    (doubled / "doubled_0000.dat").replace(path / "toy_0000.dat")
    np.testing.assert_allclose(sets_api.result(request)["gpd"]["u"], 2 * before, rtol=1e-9)


def test_a_band_takes_no_list_of_factors(tmp_path, start_api):
    write_set(tmp_path, members=3, ErrorType="replicas")
    reply = start_api("--pdf-path", tmp_path).post(
        "/v1/evolve", request_for(source={"members": "band", "factor": [1, 2, 3]}))
    assert (reply.status, reply.json["pointer"]) == (422, "/source")
