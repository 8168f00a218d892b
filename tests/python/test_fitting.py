"""skewd.fit, its result, and skewd.plot."""
import concurrent.futures
import dataclasses
import json
import math
import multiprocessing
import re
import warnings

import numpy as np
import pytest
import scipy.special
from scipy.optimize import least_squares

import fit_local
import fit_world
import proton
import pseudo_data
import skewd
from fit_local import model as local

START = {"re_H": 0, "im_H": 1}
BIN = {"beam_energy": 5.75, "xb": 0.36, "q2": 2.3, "t": -0.28}
SETTINGS = {"q2_from": 1.5, "order": "lo", "digits": 4}

pytestmark = pytest.mark.filterwarnings("error::skewd.SkewdWarning")


@pytest.fixture
def points(engine):
    return {**fit_local.pseudo_data(), "set": 24 * ["sum"] + 24 * ["difference"],
            "norm_error": 24 * [0.03] + 24 * [0], "collaboration": "Hall $Z"}


@pytest.fixture
def small_world(engine):
    return pseudo_data.pseudo_data(size=0.05, **fit_world.model(**fit_world.TRUTH), **SETTINGS)


def few(valence, sea, d1):
    return fit_world.model(**{**fit_world.TRUTH, "valence": valence, "sea": sea, "d1": d1})


FEW = {"valence": 1, "sea": 0.1, "d1": -1}


def codes(found):
    return [warning.code for warning in found.warnings]


def test_a_fit_equals_one_with_the_normalization_as_a_parameter(gpds, points):
    def residuals(x):
        theory = gpds.observables(points=points, **local(*x[:2])).values
        return np.r_[((1 + np.array(points["norm_error"]) * x[2]) * theory - points["value"])
                     / points["error"], x[2]]

    plain = least_squares(residuals, [0, 1, 0], jac="3-point")
    found = skewd.fit(local, START, points=points, client=None if gpds is skewd else gpds)
    assert list(found.values.values()) == pytest.approx(plain.x[:2], abs=1e-4)
    assert found.chi2 == pytest.approx(2 * plain.cost) and found.converged
    assert found.covariance == pytest.approx(np.linalg.inv(plain.jac.T @ plain.jac)[:2, :2],
                                             rel=0.02)
    assert found.sets[0].normalization == pytest.approx(1 + 0.03 * plain.x[2])
    assert re.search(r"46 degrees(.|\n)*^re_H +-1\.\d+ +0\.\d+$(.|\n)*^difference +24 ", str(found),
                     re.M)


def test_the_truth_lies_within_one_sigma_as_often_as_it_should(engine, points):
    at = {**BIN, "observable": "A_LU", "harmonic": -1}
    theory, asymmetry = (engine.observables(points=where, **local(-1.5, 3)).values
                         for where in (points, at))
    random, distances = np.random.default_rng(5), []
    for _ in range(200):
        shifted = theory * (1 + np.array(points["norm_error"]) * random.standard_normal())
        found = skewd.fit(local, {"re_H": -1, "im_H": 2},
                          points={**points, "value": random.normal(shifted, points["error"])})
        band = found.observables(at)
        distances.append([(found.values["re_H"] + 1.5) / found.errors["re_H"],
                          (found.values["im_H"] - 3) / found.errors["im_H"],
                          ((band.central - asymmetry) / band.plus)[0]])
    assert np.mean(np.abs(distances) < 1, axis=0) == pytest.approx(
        0.683, abs=3 * math.sqrt(0.683 * 0.317 / 200))


def test_a_gradient_is_one_request_and_equals_differences(client, small_world, monkeypatch):
    objective = skewd.Objective(fit_world.model, fit_world.START, points=small_world, client=client,
                                **SETTINGS)
    requests, send = [], client._transport.request
    monkeypatch.setattr(client._transport, "request",
                        lambda *arguments: requests.append(1) or send(*arguments))
    gradient = objective.gradient(objective.start)
    assert len(requests) == 1
    differences = [(objective(objective.start + step) - objective(objective.start - step)) / 2e-4
                   for step in 1e-4 * np.eye(9)]
    assert gradient == pytest.approx(differences, rel=1e-3)


def test_a_model_may_change_one_dict_and_settings_that_no_batch_holds(small_world):
    kept = few(1, 0.1, -1)

    def model(alpha_s, factor):
        kept["gpds"]["H_tilde"]["source"]["factor"] = factor
        return {**kept, "coupling": {"alpha_s": alpha_s}}

    objective = skewd.Objective(model, {"alpha_s": 0.118, "factor": 1}, points=small_world,
                                **SETTINGS)
    places = [[0.118, 1], [0.11, 1], [0.118, 2], [-1, 1]]
    together = objective(places)
    assert together == pytest.approx([objective(x) for x in places], rel=1e-12)
    assert len(set(together)) == 4 and together[3] == np.inf


def test_iminuit_finds_the_same(points):
    iminuit = pytest.importorskip("iminuit")
    found, objective = skewd.fit(local, START, points=points), skewd.Objective(
        local, START, points=points)
    minuit = iminuit.Minuit(objective, objective.start, name=objective.names,
                            grad=objective.gradient).migrad().hesse()
    assert minuit.values.to_dict() == pytest.approx(found.values, abs=0.01)
    assert minuit.errors.to_dict() == pytest.approx(found.errors, rel=0.05)


def test_fixed_parameters_and_bounds(points):
    held = skewd.fit(local, START, points=points, fixed={"im_H": 2})
    assert (held.values["im_H"], held.errors["im_H"], held.degrees_of_freedom) == (2, 0, 47)
    with pytest.warns(skewd.SkewdWarning, match="At a bound: im_H"):
        bounded = skewd.fit(local, START, points=points, bounds={"im_H": (None, 2)})
    assert bounded.values == pytest.approx(held.values, abs=1e-3)
    assert codes(bounded) == ["at_bound"] and bounded.converged


@pytest.mark.parametrize("start", [{"re_H": 0, "im_H": 0}, {"re_H": 1e-14, "im_H": 1e-12}])
def test_a_start_at_or_near_zero(points, start):
    assert skewd.fit(local, start, points=points, bounds={"im_H": (0, 9)}).values == pytest.approx(
        skewd.fit(local, START, points=points).values, abs=1e-3)


@pytest.mark.parametrize("outside", [lambda: math.sqrt(-1), lambda: {"cffs": {"H": 1e200}},
                                     lambda: {"cffs": {"H": math.nan}}])
def test_a_step_into_a_refused_model_does_not_end_the_fit(points, outside):
    tried = []

    def model(re_H, im_H):
        tried.append(re_H)
        return outside() if re_H < -1.7 else local(re_H, im_H)

    assert skewd.fit(model, START, points=points).values == pytest.approx(
        skewd.fit(local, START, points=points).values, abs=1e-3)
    assert min(tried) < -1.7


def test_a_fit_that_ends_against_a_refusal_or_runs_out_of_steps_says_so(points):
    with pytest.warns(skewd.SkewdWarning, match="did not converge"):
        walled = skewd.fit(lambda re_H, im_H: local(re_H, im_H + 0 * math.sqrt(2 - im_H)), START,
                           points=points)
        short = skewd.fit(local, START, points=points, max_steps=2)
    assert not walled.converged and not short.converged and "did not converge" in str(short)


def test_a_singular_covariance_names_its_parameters(points, tmp_path):
    with pytest.warns(skewd.SkewdWarning, match="do not determine a, b, unused"):
        found = skewd.fit(lambda a, b, im_H, unused: local(a + b, im_H),
                          {"a": 1, "b": -3, "im_H": 1, "unused": 1}, points=points)
    assert found.errors["im_H"] == pytest.approx(
        skewd.fit(local, START, points=points).errors["im_H"], rel=1e-3)
    found.save(tmp_path / "fit.json")
    assert skewd.Fit.load(tmp_path / "fit.json").errors["a"] == found.errors["a"] == np.inf
    with pytest.raises(skewd.SkewdError, match="singular"):
        found.band(lambda model: model["cffs"]["H"])


def test_an_interruption_leaves_the_best_point_so_far(points, capsys):
    calls = []

    def model(**parameters):
        calls.append(parameters)
        if len(calls) == 12:
            raise KeyboardInterrupt
        return local(**parameters)

    with pytest.warns(skewd.SkewdWarning, match="interrupted"):
        found = skewd.fit(model, START, points=points, progress=True)
    assert found.chi2 < skewd.Objective(local, START, points=points)([0, 1]) and not found.converged
    assert "step 2: chi2" in capsys.readouterr().err


def test_the_engines_warnings_appear_once(points):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        skewd.fit(local, START, points={**points, "t": -1.3})
    assert [(one.message.code, one.filename) for one in caught] == [("higher_twist", __file__)]


@pytest.mark.parametrize("changes, error, words", [
    ({"bounds": {"im_h": (0, 1)}}, ValueError, "im_h"),
    ({"bounds": {"im_H": (2, 3)}}, ValueError, "starts at 1"),
    ({"fixed": list(START)}, ValueError, "no free"),
    ({"points": {**BIN, "observable": "dsigma_dt"}}, ValueError, "no measurements"),
    ({"model": lambda **_: {"H": 1}}, TypeError, "gpds"),
    ({"model": lambda **_: {"cffs": {"H": np.ones((2, 48))}}}, ValueError, "batch"),
    ({"cffs": {"E": 1}}, TypeError, "give it once"),
    ({"scheme": "none"}, skewd.RequestError, "scheme"),
    ({"sheme": "km"}, skewd.RequestError, "sheme")])
def test_a_bad_call_is_refused_at_once(points, changes, error, words):
    with pytest.raises(error, match=words):
        skewd.fit(**{"model": local, "start": START, "points": points, **changes})


def test_bands_of_what_is_linear_in_the_parameters_are_exact(engine, small_world):
    found = skewd.fit(few, FEW, points=small_world, **SETTINGS)
    best, x = np.array(list(found.values.values())), [0.05, 0.3]

    def gpd(gpds):
        return sum(engine.evolve(xi=0.2, t=-0.3, q2_from=1.5, q2_to=9, output_x=x,
                                 gpd=gpds[name]["gpd"]).gpd["u"] for name in ("H", "D"))

    def cff(gpds):
        return engine.observables(points={**BIN, "observable": "dsigma_dt"}, gpds=gpds,
                                  return_cffs=True, **SETTINGS).cffs["H"].real

    for quantity, band, part in ((gpd, found.gpd("H", x=x, xi=0.2, t=-0.3, q2=9), "u"),
                                 (cff, found.cffs(BIN), "H")):
        central, *moved = (quantity(few(*place)["gpds"]) for place in (best, *(best + np.eye(3))))
        slopes = moved - central
        assert band.central[part].real == pytest.approx(central, rel=1e-6)
        assert band.plus[part].real == pytest.approx(
            np.sqrt(np.diag(slopes.T @ found.covariance @ slopes)), rel=1e-4)


def test_a_saved_fit_loads_again(engine, small_world, tmp_path):
    found = skewd.fit(few, FEW, points=small_world, bounds={"sea": (0, None)}, **SETTINGS)
    found.save(path := tmp_path / "fit.json")
    saved, loaded = json.loads(path.read_text()), skewd.Fit.load(path, few)
    assert engine.observables(points=small_world, **saved["settings"], **saved["model"]
                              ).chi2 == pytest.approx(found.chi2, rel=1e-12)
    assert str(loaded) == str(found) and loaded.bounds == found.bounds
    assert np.array_equal(loaded.observables(small_world).plus, found.observables(small_world).plus)
    for text, words in ((json.dumps({**saved, "version": 2}), "later release"), ("[]", "no saved"),
                        (json.dumps({**saved, "covariance": [1]}), "damaged"), ("{", "not JSON")):
        path.write_text(text)
        with pytest.raises(ValueError, match=words):
            skewd.Fit.load(path)


def test_replicas_spread_as_the_covariance_says(points):
    found = skewd.fit(local, START, points=points)
    replicas = found.replicas(200, seed=1)
    assert replicas.samples.std(axis=0) == pytest.approx(list(found.errors.values()), rel=0.15)
    band, linear = (one.band(lambda model: model["cffs"]["H"]) for one in (replicas, found))
    assert (band.plus + band.minus) / 2 == pytest.approx(linear.plus, rel=0.2)
    assert not np.array_equal(found.replicas(2, seed=2).samples, replicas.samples[:2])


def test_replicas_are_the_same_in_a_process_pool(points):
    found = skewd.fit(local, START, points=points)
    with concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        assert np.array_equal(found.replicas(4, executor=pool).samples, found.replicas(4).samples)


def test_replicas_are_the_same_on_dask(python):
    pytest.importorskip("distributed")
    process = python("-c", f"""
import sys
sys.path.append({fit_local.__file__.rpartition("/")[0]!r})
import distributed, fit_local, skewd
found = skewd.fit(lambda a, b: {{"cffs": {{"H": a + 1j * b}}}}, {{"a": 0, "b": 1}},
                  points=fit_local.pseudo_data())
with distributed.Client(n_workers=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as dask:
    samples = found.replicas(4, executor=dask.get_executor()).samples
print((samples == found.replicas(4).samples).all())""")
    assert process.communicate()[0].strip() == "True"


def test_plots_show_the_data_the_theory_and_the_credit(engine, points, tmp_path):
    found = skewd.fit(local, START, points=points)
    answer = engine.observables(points=points, **local(**found.values))
    for figure in (skewd.plot.bins(found), skewd.plot.bins(points, answer)):
        first, _ = figure.axes
        data, theory = (line.get_ydata() for line in first.lines)
        assert first.get_title().startswith(r"Hall \$Z: sum")
        assert np.array_equal(data, points["value"][:24])
        assert (theory - data) / points["error"][:24] == pytest.approx(answer.pulls[:24])
    figure = skewd.plot.pulls(found)
    assert np.array_equal(figure.axes[0].lines[1].get_xdata(), answer.pulls[24:])
    figure.savefig(tmp_path / "pulls.png")


def test_the_world_example_recovers_the_truth_of_its_pseudo_data(python, tmp_path):
    process = python("-W", "error::UserWarning", fit_world.__file__, "--order", "lo",
                     "--save", "world.json")
    distances = re.findall(r"is (\S+) errors from its true value", process.communicate()[0])
    assert len(distances) == 9 and np.all(np.abs(np.array(distances, float)) < 3)
    assert (tmp_path / "world.png").is_file() and (tmp_path / "world-pulls.png").is_file()
    saved = skewd.Fit.load(tmp_path / "world.json")
    assert saved.degrees_of_freedom == 7111 and abs(saved.chi2 - 7111) < 3 * math.sqrt(2 * 7111)


def test_the_proton_example_gives_jis_sum_with_the_error_of_its_parameters(small_world):
    found = skewd.fit(few, FEW, points=small_world, **SETTINGS)
    budget = proton.spin_budget(dataclasses.replace(found, settings={"q2_from": proton.Q2}))
    # With no evolution, J_s is half the second moment of its sea, beside a fixed E.
    slope = scipy.special.beta(2 - fit_world.TRUTH["a_sea"], 9)
    assert budget.plus["s"][0] == pytest.approx(slope * found.errors["sea"], rel=1e-3)
    up = proton.picture(found).axes[2].lines[0].get_ydata()
    assert up[50] > up[30] > 0  # a positive anomalous moment shifts u quarks towards +y


def test_compton_form_factors_refuse_a_meson(points):
    found = skewd.fit(local, START, points=points)
    with pytest.raises(skewd.SkewdError, match='leave "meson" out'):
        found.cffs({**BIN, "meson": "rho0"})
    assert found.cffs({**BIN, "meson": None}).central["H"] == found.cffs(BIN).central["H"]


def test_moments_take_a_model_that_has_mesons():
    model = {"source": {"name": "gk16"}, "mesons": [{"name": "phi", "decay_constant": 0.2}]}
    assert skewd.moments(**model, q2_from=4, q2_to=4).J["u"] == pytest.approx([0.226315], abs=1e-6)
