"""How a source's members, its band, t and a `gpd` beside it make up an answer."""
import numpy as np
import pytest

from .gpds import GLUON, assert_same, graded, log_grid
from .sources.pdf_sets import factor, write_set
from .test_batches import member
from .wire import assert_refused, to_json

BASE = {"xi": 0.1, "q2_from": 4, "q2_to": 40, "flavors": "variable", "grid": graded(3),
        "output_x": [0.05, 0.1, 0.4]}
FACTORS = np.array([factor(k) for k in range(5)])


def gk16(gpd="H"):
    return {**BASE, "source": {"name": "gk16", "gpd": gpd}}


def toy(members, name="toy"):
    return {**BASE, "source": {"name": "lhapdf", "set": name, "members": members, "t_slope": 1}}


@pytest.fixture
def with_sets(start_api, tmp_path):
    write_set(tmp_path, "toy", members=5, ErrorType="hessian")
    write_set(tmp_path, "untyped", members=2, ErrorType=None)
    return start_api("--pdf-path", tmp_path, "--max-batch", 12)


@pytest.mark.parametrize("gpd, spin, u", [
    ("H", "unpolarized", 3.635220254), ("e_tilde", "polarized", 16.49380700),
    ("Ebar_T", "transversity", 4.313739435)])
def test_gk16_sets_the_spin(api, gpd, spin, u):
    request = {**gk16(gpd), "q2_from": 10, "q2_to": 10, "t": -0.3, "output_x": [0.1]}
    answer = api.served("/v1/evolve", to_json(request))
    assert answer["spin"] == spin
    assert answer["results"][0]["gpd"]["u"] == pytest.approx([u], rel=1e-8)


def test_a_gpd_beside_a_source_is_added_to_each_member(api):
    gpd = {"gluon": GLUON, "t": {"model": [{"b": 1, "terms": [[[1, 0.2, 3]], [[2, 0.1, 4]]]}]}}
    both, source, added = (api.result(request, grid=log_grid(10))["gpd"]
                           for request in ({**gk16(), "gpd": gpd}, gk16(), {**BASE, "gpd": gpd}))
    assert_same(both, {name: values + source.get(name, 0) for name, values in added.items()})


def test_each_t_goes_with_each_member(with_sets):
    answer = with_sets.evolve(toy([3, 0, 1]), t=[0, -0.5])
    assert answer["members"].tolist() == [3, 0, 1] * 2
    assert answer["t"].tolist() == [0] * 3 + [-0.5] * 3 and "band" not in answer["results"][0]
    factors = (np.exp(answer["t"]) * FACTORS[[3, 0, 1] * 2])[:, None]
    want = {name: factors * values for name, values in with_sets.result(toy(0))["gpd"].items()}
    assert_same(answer["results"][0]["gpd"], want)


def hessian_band(central):
    """Every member is a multiple of the central one."""
    pairs = (FACTORS[1:] - 1).reshape(2, 2)
    up, down = (np.hypot(*np.maximum(sign * pairs, 0).max(axis=1)) for sign in (1, -1))
    return {"central": central, "minus": abs(central) * np.where(central > 0, down, up),
            "plus": abs(central) * np.where(central > 0, up, down)}


@pytest.mark.parametrize("changes", [
    {}, {"encoding": "binary", "t": [0, -0.5]}, {"encoding": "base64", "convention": "xf"},
    {"estimate_error": True, "t": [-0.1]}])
def test_the_band_comes_with_the_members_or_alone(with_sets, changes):
    central, alone, full = (with_sets.result(toy(m), **changes) for m in (0, "band", "all"))
    band = alone.pop("band")
    ours, theirs = (result["cff"].pop("error_estimate", 0) for result in (alone, central))
    assert ours == pytest.approx(theirs, abs=1e-11)
    assert_same(alone, central)
    assert_same(full.pop("band"), band)
    assert_same(member(full, 0)["gpd"], (member(central, 0) if "t" in changes else central)["gpd"])
    for kind, names in (("gpd", central["gpd"]), ("cff", ["re", "im"])):
        for name in names:
            for side, want in hessian_band(central[kind][name]).items():
                np.testing.assert_allclose(band[side][kind][name], want, rtol=1e-8)


def test_a_set_without_an_error_type_has_members_but_no_band(with_sets):
    answer = with_sets.evolve(toy("all", "untyped"))
    assert "no_uncertainty" in [warning["code"] for warning in answer["warnings"]]
    assert answer["members"].tolist() == [0, 1] and "band" not in answer["results"][0]


def test_refusals(with_sets):
    for request, code, pointer in [
        (BASE, "missing_field", "/gpd"),
        ({**BASE, "source": "gk16"}, "bad_value", "/source"),
        ({**BASE, "source": {"set": "toy"}}, "missing_field", "/source/name"),
        ({**BASE, "source": {"name": "lhapdf"}}, "missing_field", "/source/set"),
        ({**BASE, "source": {"name": "gk16", "members": 1}}, "unknown_field", "/source/members"),
        (gk16("F"), "bad_value", "/source/gpd"),
        ({**gk16("H_tilde"), "spin": "unpolarized"}, "bad_value", "/spin"),
        ({**gk16(), "q2_from": 0.9}, "source_scale_out_of_range", "/q2_from"),
        ({**gk16(), "gpd": {"quark": GLUON, "gluon": GLUON}}, "bad_layout", "/gpd"),
        (toy([]), "bad_value", "/source/members"),
        (toy("some"), "bad_value", "/source/members"),
        (toy([0, -1]), "bad_value", "/source/members/1"),
        (toy("band", "untyped"), "bad_value", "/source/members"),
        ({**toy("band"), "t": [0, -1, -2]}, "limit_exceeded", "/source/members"),
        ({**toy([0, 1]), "gpd": {"gluon": {"model": [GLUON["model"]] * 3}}}, "wrong_length",
         "/gpd/gluon/model"),
    ]:
        assert_refused(with_sets.post("/v1/evolve", request), 422, code, pointer)
