"""The calls, in process and against a real server: exact results, and what plain JSON gives."""
import json
import math
import pickle
import urllib.request

import numpy as np
import pytest

import skewd

ENCODINGS = ["binary", "base64", "json"]
GRADED = {"kind": "graded", "digits": 5}
SINGLET = {"xi": 0.1, "q2_from": 4, "q2_to": 40}
MODELS = {"quark": {"model": [{"b": 1, "terms": [[5.1, 0.2, 3], [0.4, 1.1, 7]]}]},
          "gluon": {"model": [{"b": 2, "terms": [[1.7, 0.1, 5]]}]}}

# At xi = 1 a Gegenbauer mode only shrinks, by a power of the coupling, which at one loop is exact.
ERBL = {"xi": 1, "q2_from": 4, "q2_to": 40,
        "coupling": {"alpha_s": 0.3, "q2": 4, "loops": 1, "quark_masses": [100, 200]}}
SHRINKAGE = (1 + 0.3 * 9 / (4 * math.pi) * math.log(10))**(-50 / 81)


def mode(x):
    return (1 - x**2) * (5 * x**2 - 1)


def scalar_mode(x):
    return mode(math.fabs(x)) if x != 0 else -1


def singlet_batch(x):
    scale = np.array([[1.0], [-2.0], [0.5]])
    return {"quark": scale * x * (1 - x)**3, "gluon": (1 - x**2)**4 * scale**2}


def post(server, path, request):
    body = json.dumps(request, default=np.ndarray.tolist).encode()
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            server.url + path, body) as response:
        return json.load(response)


@pytest.mark.parametrize("function", [mode, scalar_mode])
def test_a_function_is_sampled_and_evolves_exactly(gpds, function):
    evolved = gpds.evolve(**ERBL, gpd={"non_singlet": function})
    assert np.array_equal(evolved.x, gpds.grid(xi=1, layout="non_singlet", grid=GRADED))
    assert evolved.gpd["non_singlet"] == pytest.approx(SHRINKAGE * mode(evolved.x), abs=1e-5)
    assert evolved.cff is None


@pytest.mark.parametrize("function", [lambda x: [mode(x), 2 * mode(x)],
                                      lambda x: [scalar_mode(x), 2 * scalar_mode(x)]])
def test_a_function_may_give_a_batch(gpds, function):
    evolved = gpds.evolve(**ERBL, gpd={"non_singlet": function}, output_x=np.array([0.0, 0.5]))
    expected = SHRINKAGE * np.outer([1, 2], mode(np.array([0, 0.5])))
    assert evolved.gpd["non_singlet"] == pytest.approx(expected, abs=2e-5)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_field_of_a_batch_equals_the_plain_answer(gpds, server, encoding):
    x = gpds.grid(xi=0.1, layout="singlet", grid=GRADED)
    request = {**SINGLET, "q2_to": np.array([40, 10]), "gpd": singlet_batch(x), "grid": GRADED,
               "estimate_error": True}
    evolved = gpds.evolve(**request, encoding=encoding)
    plain = post(server, "/v1/evolve", request)
    assert evolved.x.tolist() == plain["x"] and len(evolved.results) == 2
    for result, expected in zip(evolved.results, plain["results"]):
        assert (result.q2, result.alpha_s) == (expected["q2"], expected["alpha_s"])
        for name in ("quark", "gluon"):
            assert result.gpd[name].shape == (3, x.size)
            assert result.gpd[name].flags.writeable and result.gpd[name].flags.aligned
            np.testing.assert_allclose(result.gpd[name], expected["gpd"][name], 0, 1e-11)
            np.testing.assert_allclose(
                result.error_estimate[name], expected["error_estimate"][name], 0, 1e-11)
        np.testing.assert_allclose(
            result.cff_error_estimate, expected["cff"]["error_estimate"], 0, 1e-9)
        np.testing.assert_allclose(result.cff.real, expected["cff"]["re"], 1e-10)
        np.testing.assert_allclose(result.cff.imag, expected["cff"]["im"], 1e-10)
        np.testing.assert_allclose(result.sum_rules["momentum"]["after"],
                                   expected["sum_rules"]["momentum"]["after"], 1e-10)
    with pytest.raises(ValueError, match="2 scales"):
        evolved.gpd


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_any_request_works_as_keywords(gpds, server, encoding):
    request = {**SINGLET, "gpd": MODELS, "spin": "unpolarized", "grid": {"kind": "log", "n": 20},
               "output_x": [0.1, 0.3], "method": {"name": "simpson", "steps": 2}, "flavors": 4,
               "coupling": {"loops": 1}, "estimate_error": False}
    expected = post(server, "/v1/evolve", request)["results"][0]
    evolved = gpds.evolve(**request, encoding=encoding)
    assert evolved.gpd["gluon"] == pytest.approx(expected["gpd"]["gluon"], rel=1e-11)
    assert isinstance(evolved.cff, complex)
    assert evolved.cff == pytest.approx(complex(expected["cff"]["re"], expected["cff"]["im"]))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("rearrange", [
    np.asfortranarray, np.ndarray.tolist, lambda a: a.astype(">f8"), lambda a: a.astype("f4"),
    lambda a: np.repeat(a, 2, axis=1)[:, ::2]])
def test_any_memory_layout_arrives_as_the_same_numbers(gpds, rearrange, encoding):
    x = np.linspace(-1, 1, 65)
    values = np.outer([1, 3], 1 - x**2)  # exact in single precision
    evolved = gpds.evolve(xi=np.float32(0.5), q2_from=np.int64(4), q2_to=4, grid=x,
                          gpd={"non_singlet": rearrange(values)}, encoding=encoding)
    assert evolved.gpd["non_singlet"] == pytest.approx(values, abs=1e-14)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_operator_is_the_map_that_evolve_applies(gpds, encoding):
    operator = gpds.operator(**SINGLET, layout="singlet", grid=GRADED, output_x=[0.05, 0.1, 0.4],
                             encoding=encoding)
    gpd = singlet_batch(operator.x_in)
    evolved = gpds.evolve(**SINGLET, gpd=gpd, grid=GRADED, output_x=operator.x)
    inputs = np.hstack([gpd[name] for name in operator.components])
    outputs = np.hstack([evolved.gpd[name] for name in operator.components])
    assert inputs @ operator.matrix.T == pytest.approx(outputs, abs=1e-10)
    assert inputs @ operator.cff == pytest.approx(evolved.cff, abs=1e-9)


def test_a_refusal_is_an_exception_and_calls_go_on(gpds):
    with pytest.raises(skewd.RequestError, match="/xi") as caught:
        gpds.evolve(**{**SINGLET, "xi": 2}, gpd=MODELS)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.status, copy.pointer, str(copy)) == (422, "/xi", str(caught.value))
    assert gpds.evolve(**SINGLET, gpd=MODELS).xi == 0.1


def test_a_warning_points_at_the_caller(gpds):
    with pytest.warns(skewd.SkewdWarning) as caught:
        evolved = gpds.evolve(**SINGLET, gpd={"non_singlet": lambda x: 1})
    assert "endpoint_not_zero" in [warning.message.code for warning in caught]
    assert [warning.message for warning in caught] == list(evolved.warnings)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("component, error, message", [
    (np.ones(9) * 1j, TypeError, "complex"),
    (["1"] * 9, TypeError, "must be numbers"),
    (np.ma.masked_less(np.arange(9.0), 1), ValueError, "masked"),
    (np.ones((2, 2, 9)), ValueError, "shape"),
    (np.full(9, np.nan), skewd.RequestError, "/gpd/non_singlet"),
    (lambda x: np.where(x == 0, np.inf, x), ValueError, "not finite at x = -?0.0"),
    (lambda x: np.outer(x, [1, 2]), ValueError, "returned shape"),
])
def test_values_that_are_no_gpd_are_refused(gpds, component, error, message):
    with pytest.raises(error, match=message):
        gpds.evolve(**SINGLET, gpd={"non_singlet": component}, grid=np.linspace(-1, 1, 9))


def test_graded_values_are_not_taken_for_the_log_grid(gpds):
    x = gpds.grid(xi=0.1, layout="non_singlet", grid=GRADED)
    with pytest.raises(ValueError, match="Pass grid="):
        gpds.evolve(**SINGLET, gpd={"non_singlet": 1 - x**2})
    x = gpds.grid(xi=0.1, layout="non_singlet", grid={"kind": "log", "n": 20})
    assert np.array_equal(gpds.evolve(**SINGLET, gpd={"non_singlet": 1 - x**2}).x, x)
