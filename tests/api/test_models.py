"""What a model may be beyond powers of beta: slopes in t, Gegenbauer terms, sums and batches."""
import numpy as np
import pytest

from .gpds import assert_same, graded, log_grid, model, request_for
from .test_batches import member
from .wire import assert_refused, frame, to_base64

X = np.array([-0.3, -0.05, 0.02, 0.1, 0.4])
TERMS = np.array([[[5.1, 0.2, 3], [1, -0.5, 4]], [[2, 0.4, 5], [-1, 0, 6]], [[1, 0.1, 3]] * 2])
D_TERM = {"gegenbauer": [[1, -0.9]], "t_slope": 2}


def alone(component, **changes):
    return request_for(**{"gpd": {"non_singlet": component}, "grid": graded(3), **changes})


def sloped(terms, *others):
    return {"model": [{"b": 1, "terms": terms, "t_slope": 1.2, "regge_slope": 0.9}, *others]}


def test_slopes_rescale_the_norm_and_shift_the_power(api):
    terms = [[n * np.exp(-0.4 * 1.2), a - 0.4 * 0.9, c] for n, a, c in TERMS[0]]
    got = api.evolve(alone(sloped(TERMS[0]), t=-0.4))
    assert got["t"] == -0.4
    assert_same(got["results"], api.evolve(alone(model(1, *terms)))["results"])


@pytest.mark.parametrize("t", [[-0.1], [0, -0.7, -0.2]])
def test_a_list_of_t_is_a_batch(api, t):
    request = alone(sloped(TERMS[0], D_TERM))
    answer = api.evolve(request, t=t)
    assert np.array_equal(answer["t"], t) and answer["results"][0]["cff"]["re"].shape == (len(t),)
    for index, one in enumerate(t):
        assert_same(member(answer["results"][0], index), api.result(request, t=one))


@pytest.mark.parametrize("t", [-0.3, [0, -0.7, -0.2]])
@pytest.mark.parametrize("batch", [
    sloped(TERMS, D_TERM), sloped(to_base64(TERMS), D_TERM),
    {"model": [sloped(terms, D_TERM)["model"] for terms in TERMS]}])
def test_each_set_of_parameters_evolves_as_it_would_alone(api, batch, t):
    result = api.result(alone(batch, t=t))
    for index, one in enumerate(np.broadcast_to(t, 3)):
        assert_same(member(result, index), api.result(alone(sloped(TERMS[index], D_TERM), t=one)))


def test_any_long_list_may_be_packed(api):
    x, scales, t = np.linspace(-1, 1, 41), [9, 2], [-0.1, -0.2, -0.3]
    want = api.evolve(alone(sloped(TERMS), grid={"x": x}, output_x=X, q2_to=scales, t=t))
    raw = []

    def place(values):
        raw.extend(np.ravel(values))
        return {"offset": len(raw) - np.size(values), "shape": np.shape(values)}

    request = alone(sloped(place(TERMS)), grid={"x": place(x)}, output_x=place(X),
                    q2_to=place(scales), t=place(t))
    assert_same(api.served("/v1/evolve", frame(request, raw)), want)


def test_gegenbauer_terms_are_the_polynomials(api):
    gpd = {"quark": {"model": [{"gegenbauer": [[1, -2], [3, 0.5]]}]},
           "gluon": {"model": [{"gegenbauer": [[3, 0.7]], "t_slope": 2}]}}
    answer = api.evolve(request_for(gpd=gpd, grid=log_grid(10), xi=0.3, q2_to=4, t=-0.5))
    z = np.minimum(answer["x"] / 0.3, 1)
    assert_same(answer["results"][0]["gpd"], {
        "quark": (1 - z**2) * (-2 * 3 * z + 0.5 * 2.5 * (7 * z**3 - 3 * z)),
        "gluon": 1.5 * 0.3 * (1 - z**2)**2 * 0.7 * np.exp(-1) * 2.5 * (7 * z**2 - 1)})


def test_values_and_a_model_add_up(api):
    x = api.nodes(0.1, "non_singlet", log_grid(10))
    values = np.array([1 - x**2, (1 - x**2)**3])
    parts = [alone(part, grid=log_grid(10), t=-0.2) for part in (values, sloped(TERMS[0]))]
    got = api.result(parts[0], gpd={"non_singlet": {"values": values, **sloped(TERMS[0])}})
    assert_same(got["gpd"]["non_singlet"], sum(api.result(p)["gpd"]["non_singlet"] for p in parts))


def test_the_limit_on_terms_holds_for_each_member(start_api):
    api = start_api("--max-model-terms", 2, "--max-batch", 3)
    assert api.post("/v1/evolve", alone(sloped(TERMS))).status == 200
    for request, pointer in [
        (alone(sloped(TERMS, D_TERM)), "/gpd/non_singlet/model/1/gegenbauer"),
        (alone(sloped([*TERMS, TERMS[0]])), "/gpd/non_singlet/model/0/terms"),
        (alone({"model": [[D_TERM]] * 4}), "/gpd/non_singlet/model"),
        (alone(sloped(TERMS[0]), t=[0] * 4), "/t"),
    ]:
        assert_refused(api.post("/v1/evolve", request), 422, "limit_exceeded", pointer, "--max-")


def test_a_member_converges_or_not_at_its_own_t(api):
    request = alone(sloped([[[1, 0.2, 3]], [[1, 1.2, 3]]]))
    assert api.post("/v1/evolve", {**request, "t": [0, -0.5]}).status == 200
    assert_refused(api.post("/v1/evolve", {**request, "t": [-0.5, -0.1]}), 422, "model_diverges",
                   "/gpd/non_singlet/model/0/terms/1/0", "1.11")


GOOD, AT = {"b": 1, "terms": [[1, 0.2, 3]]}, "/gpd/non_singlet/model"


@pytest.mark.parametrize("parts, changes, code, pointer", [
    ([GOOD], {"t": 0.3}, "bad_t", "/t"),
    ([GOOD], {"t": [-1, 0.3]}, "bad_t", "/t/1"),
    ([GOOD], {"t": []}, "bad_value", "/t"),
    ([GOOD], {"t": to_base64([np.nan])}, "not_finite", "/t"),
    ([{**GOOD, "regge_slope": 1}], {"t": [0, -1e3]}, "bad_t", AT + "/0/terms/0"),
    ([{**GOOD, "regge_slope": -1}], {"t": [0, -1]}, "model_diverges", AT + "/0/terms/0"),
    ([{**GOOD, "t_slope": -1}], {"t": -1e3}, "not_finite", "/gpd"),
    ([{**GOOD, "t_slope": "1"}], {}, "bad_value", AT + "/0/t_slope"),
    ([{**GOOD, **D_TERM}], {}, "unknown_field", AT + "/0/b"),
    ([D_TERM], {"xi": 0}, "bad_gegenbauer", AT + "/0/gegenbauer"),
    ([{"gegenbauer": [[1, 1], [61, 1]]}], {}, "bad_gegenbauer", AT + "/0/gegenbauer/1"),
    ([{"gegenbauer": [[1.5, 1]]}], {}, "bad_value", AT + "/0/gegenbauer/0/0"),
    ([{"gegenbauer": [1, 1]}], {}, "bad_value", AT + "/0/gegenbauer/0"),
    ([[GOOD], [{**GOOD, "b": 21}]], {}, "bad_model", AT + "/1/0/b"),
    ([[GOOD], GOOD], {}, "bad_value", AT + "/1"),
    ([[GOOD], [GOOD]], {"t": [0, 0, 0]}, "wrong_length", AT),
    ([[{"b": 1, "terms": TERMS}]], {}, "bad_value", AT + "/0/0/terms"),
    ([{"b": 1, "terms": [TERMS[0], TERMS[1, :1]]}], {}, "bad_value", AT + "/0/terms/1"),
    ([{"b": 1, "terms": to_base64(np.ones((3, 2)))}], {}, "bad_value", AT + "/0/terms/shape"),
    ([{"b": 1, "terms": to_base64([[1, np.nan, 3]])}], {}, "not_finite", AT + "/0/terms/0"),
])
def test_refusals(api, parts, changes, code, pointer):
    assert_refused(api.post("/v1/evolve", alone({"model": parts}, **changes)), 422, code, pointer)
