"""Orders, t, sources, conventions and located warnings, in process and against a server."""
import inspect
import json
import math
import pathlib
import pickle

import numpy as np
import pytest

import skewd
from api.sources.pdf_sets import factor, toy, write_set

TOP = pathlib.Path(__file__).resolve().parents[2]
GRADED = {"kind": "graded", "digits": 5}
AT_REST = {"xi": 0.1, "q2_from": 4, "q2_to": 4}
UPWARD = {**AT_REST, "q2_to": 40}
VALENCE = {"b": 1, "terms": [[5.1, 0.2, 3]]}
TOY = {"xi": 0, "q2_from": 4, "q2_to": 4, "flavors": "variable", "output_x": [0.1]}


@pytest.mark.parametrize("call", ["evolve", "operator", "grid", "form_factors"])
def test_the_arguments_are_the_fields_of_the_route(call):
    described = json.loads((TOP / "api" / "openapi.json").read_text())
    body = described["paths"]["/v1/" + call.replace("_", "-")]["post"]["requestBody"]
    name = body["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
    fields = described["components"]["schemas"][name]["properties"]
    assert set(inspect.signature(getattr(skewd, call)).parameters) == {
        name for name, field in fields.items() if "const" not in field}


def test_gk16_has_its_check_values_and_the_answer_repeats_what_was_used(gpds):
    evolved = gpds.evolve(xi=0.1, q2_from=10, q2_to=10, source={"name": "gk16", "gpd": "H_tilde"},
                          t=-0.3, order="nlo", flavors=4, output_x=np.array([0.05, 0.1]))
    assert evolved.gpd["u"] == pytest.approx([1.825466810, 1.761527025], rel=1e-5)
    assert (evolved.order, evolved.flavors, evolved.grid, evolved.spin, evolved.t) == (
        "nlo", 4, GRADED, "polarized", -0.3)
    assert (evolved.band, evolved.members, evolved.cff_rough) == (None, None, False)


def test_an_own_grid_comes_back_as_a_grid_that_can_be_sent_again(gpds):
    x = np.linspace(-1, 1, 101)
    gpd = {"non_singlet": (1 - x**2)**3}
    first = gpds.evolve(**UPWARD, gpd=gpd, grid=x, output_x=[0.5])
    assert np.array_equal(first.grid["x"], x)
    assert np.array_equal(gpds.evolve(**UPWARD, gpd=gpd, grid=first.grid).x, x)


def test_the_operator_has_the_order_that_evolve_has(gpds):
    settings = {**UPWARD, "grid": {"digits": 3}, "output_x": [0.1], "order": "nlo"}
    operator = gpds.operator(**settings, layout="non_singlet")
    gpd = {"non_singlet": operator.x_in * (1 - operator.x_in**2)**3}
    cff = operator.cff @ gpd["non_singlet"]
    assert operator.order == "nlo" and cff == pytest.approx(gpds.evolve(**settings, gpd=gpd).cff)
    assert cff != pytest.approx(gpds.evolve(**{**settings, "order": "lo"}, gpd=gpd).cff, rel=0.01)


def test_a_list_of_t_is_a_batch(gpds):
    t = np.array([0, -0.5, -1])
    gpd = {"non_singlet": {"model": [{**VALENCE, "t_slope": 2}]}}
    evolved = gpds.evolve(**UPWARD, t=t, gpd=gpd)
    assert np.array_equal(evolved.t, t)
    assert evolved.cff == pytest.approx(evolved.cff[0] * np.exp(2 * t))


@pytest.mark.parametrize("encoding", ["binary", "base64", "json"])
def test_a_list_of_models_or_an_array_of_terms_is_a_batch(gpds, encoding):
    terms = np.array([[[norm, 0.2, 3]] for norm in (1, -3)])
    alone = gpds.evolve(**UPWARD, gpd={"non_singlet": {"model": [VALENCE]}}).cff / 5.1
    for model in ([[{"b": 1, "terms": one}] for one in terms], [{"b": 1, "terms": terms}]):
        evolved = gpds.evolve(**UPWARD, gpd={"non_singlet": {"model": model}}, encoding=encoding)
        assert evolved.cff == pytest.approx([alone, -3 * alone])


@pytest.mark.parametrize("encoding", ["binary", "base64", "json"])
@pytest.mark.parametrize("sampled", [False, True])
def test_values_and_a_gegenbauer_term_add_up(gpds, encoding, sampled):
    def values(x):
        return (1 - x**2)**3

    x = gpds.grid(xi=0.1, layout="non_singlet", grid=GRADED)
    component = {"values": values(x) if sampled else values, "model": [{"gegenbauer": [[1, 2]]}]}
    evolved = gpds.evolve(**AT_REST, gpd={"non_singlet": component}, encoding=encoding,
                          grid=GRADED if sampled else None)
    z = np.clip(x / 0.1, -1, 1)
    assert evolved.gpd["non_singlet"] == pytest.approx(values(x) + 2 * (1 - z**2) * 3 * z, abs=1e-9)


def test_functions_in_the_form_of_pdf_sets_evolve_as_their_gpd_does(gpds):
    def quark(x):
        return (1 - x**2)**3 * (2 + x)

    def gluon(x):
        return (1 - x**2)**4

    x = np.array([0.05, 0.3])
    plain = gpds.evolve(**UPWARD, gpd={"u": quark, "gluon": gluon}, output_x=[*x, *-x]).gpd["u"]
    evolved = gpds.evolve(**UPWARD, convention="xf", output_x=x, gpd={
        "u": lambda x: x * quark(x), "ubar": lambda x: -x * quark(-x), "gluon": gluon})
    assert evolved.convention == "xf"
    assert evolved.gpd["u"] == pytest.approx(x * plain[:2], rel=1e-4)
    assert evolved.gpd["ubar"] == pytest.approx(-x * plain[2:], rel=1e-4)


def test_a_function_is_added_to_a_source(gpds):
    request = {**AT_REST, "source": {"name": "gk16", "gpd": "H"}, "output_x": [0.5]}
    added = gpds.evolve(**request, gpd={"gluon": lambda x: (1 - x**2)**4}).gpd["gluon"]
    assert added - gpds.evolve(**request).gpd["gluon"] == pytest.approx([0.75**4], rel=1e-5)


def test_sources_lists_the_model_and_the_sets(with_sets):
    model, pdf_set = with_sets.sources()
    assert (model["name"], pdf_set["set"], pdf_set["members"]) == ("gk16", "toy", 5)


@pytest.mark.filterwarnings("ignore:unresolved")  # the set has few knots
@pytest.mark.parametrize("encoding", ["binary", "base64", "json"])
def test_all_members_give_the_band_of_the_replicas(with_sets, encoding):
    source = {"name": "lhapdf", "set": "toy", "members": "all"}
    factors = np.array([factor(member) for member in range(5)])
    mean, spread = factors[1:].mean(), factors[1:].std(ddof=1)
    evolved = with_sets.evolve(**TOY, source=source, encoding=encoding)
    gluon = evolved.gpd["gluon"][0]
    assert evolved.members.tolist() == [0, 1, 2, 3, 4]
    assert gluon == pytest.approx([toy(21, 0.1, 2)], rel=1e-3)
    assert evolved.band.central.gpd["gluon"] == pytest.approx(mean * gluon)
    assert evolved.band.minus.gpd["gluon"] == pytest.approx(spread * gluon)

    skewed = with_sets.evolve(**{**TOY, "xi": 0.1}, source=source, encoding=encoding)
    cff = skewed.cff[0]
    assert skewed.band.plus.cff == pytest.approx(spread * complex(abs(cff.real), abs(cff.imag)))

    found = with_sets.form_factors(points={"xi": 0.1, "q2": 4}, q2_from=4, flavors="variable",
                                   source=source, encoding=encoding)
    assert found.members.tolist() == [0, 1, 2, 3, 4]
    assert found.cff == pytest.approx(cff * factors[:, None], rel=1e-3)
    assert found.band.central == pytest.approx(mean * found.cff[0])
    assert found.band.plus.imag == pytest.approx(spread * found.im[0])


@pytest.mark.parametrize("variable", ["SKEWD_PDF_PATH", "LHAPDF_DATA_PATH", None])
def test_the_engine_finds_sets_by_the_environment_or_a_relative_path(engine, tmp_path, monkeypatch,
                                                                     variable):
    write_set(tmp_path / "sets")
    monkeypatch.chdir(tmp_path)
    if variable:
        monkeypatch.setenv(variable, str(tmp_path / "sets"))
    else:
        engine.configure(pdf_path=[".", pathlib.Path("sets")])
    monkeypatch.chdir("/")
    assert [source.get("set") for source in engine.sources()] == [None, "toy"]


def test_a_warning_says_where(gpds):
    x = gpds.grid(xi=0.1, layout="singlet", grid=GRADED)
    gluon = np.tile((1 - x**2)**4, (20, 1))
    gluon[17] += 0.5
    with pytest.warns(skewd.SkewdWarning) as caught:
        gpds.evolve(**UPWARD, grid=GRADED, gpd={"quark": x * (1 - x)**3, "gluon": gluon})
    (warning,) = [item.message for item in caught if item.message.code == "endpoint_not_zero"]
    copy = pickle.loads(pickle.dumps(warning))
    assert (copy.component, copy.member, copy.x, copy.point) == ("gluon", 17, 1, None)
    assert math.isclose(copy.size, 1 / 3, rel_tol=0.1) and "member=17" in str(copy)


@pytest.mark.parametrize("estimate_error", [False, True])
def test_a_form_factor_from_a_coarse_grid_is_marked_rough(gpds, estimate_error):
    upward = {**UPWARD, "estimate_error": estimate_error}
    gpd = {"quark": {"model": [{"b": 1, "terms": [[0.4, 1.1, 7]]}]},
           "gluon": {"model": [{"b": 2, "terms": [[1.7, 0.1, 5]]}]}}
    coarse = {"kind": "log", "n": 8}
    values = gpds.evolve(**AT_REST, gpd=gpd, grid=coarse).gpd
    assert gpds.evolve(**upward, gpd=values, grid=coarse).cff_rough is True
    assert gpds.evolve(**upward, gpd=gpd).cff_rough is False
    batch = {name: [0 * one, one] for name, one in values.items()}
    assert gpds.evolve(**upward, gpd=batch, grid=coarse).cff_rough.tolist() == [False, True]
    assert gpds.evolve(**upward, gpd=gpd, t=[0, -1]).cff_rough.tolist() == [False, False]


def test_unusual_kinds_of_numbers_are_numbers(gpds):
    request = {**UPWARD, "source": {"name": "gk16", "gpd": "H"}}
    longer = {"q2_from": np.longdouble(4), "q2_to": np.array([40], np.longdouble)}
    assert gpds.evolve(**{**request, **longer}).results[0].cff == pytest.approx(
        gpds.evolve(**request).cff)
    with pytest.raises(skewd.RequestError, match="xi"):
        gpds.evolve(**{**request, "xi": np.array([0.1, 0.2])})
    plain, boxed = (
        gpds.form_factors(points={"xi": np.array([0.1, 0.2], kind), "q2": 8}, q2_from=4,
                          source=request["source"]).cff for kind in (float, object))
    assert np.array_equal(plain, boxed)


def test_the_engine_finds_sets_beside_its_python(engine, tmp_path, monkeypatch):
    write_set(tmp_path / "share" / "LHAPDF")
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    assert [source.get("set") for source in engine.sources()] == [None, "toy"]
