"""Batches, and the forms in which a request or an answer can travel."""
import json

import numpy as np
import pytest

from .gpds import (GLUON, LAYOUTS, SPINS, assert_same, graded, log_grid, request_for, simpson,
                   with_component)
from .wire import to_base64, to_frame, to_json


def varied(api, layout, members, **changes):
    """A batch whose members differ in shape, and in a different way for each component."""
    request = api.sampled(request_for(layout, **{"grid": log_grid(8), **changes}))
    x = api.nodes(request["xi"], layout, request["grid"])
    slopes = np.random.default_rng(1).uniform(-1, 1, (len(request["gpd"]), members, 1))
    gpd = {name: values * np.exp(slope * (1 - x**2))
           for slope, (name, values) in zip(slopes, request["gpd"].items())}
    return {**request, "gpd": gpd}


def member(node, index):
    if isinstance(node, dict):
        return {key: member(value, index) for key, value in node.items()}
    return node[index] if isinstance(node, np.ndarray) else node


def assert_members_evolve_alone(api, request, indices):
    results = api.served("/v1/evolve", to_frame(request))["results"]
    for index in indices:
        alone = api.evolve(request, gpd=member(request["gpd"], index))["results"]
        assert_same([member(result, index) for result in results], alone)


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_member_evolves_as_it_would_alone(api, layout, spin):
    request = varied(api, layout, 3, spin=spin, q2_to=[40, 1.5], flavors="variable",
                     estimate_error=True, output_x=[0.4, 0.1, 0.03])
    assert_members_evolve_alone(api, request, range(3))


@pytest.mark.parametrize("layout, changes", [
    ("singlet", {"grid": graded(3)}), ("non_singlet", {"method": simpson(2)}),
    ("flavors", {"flavors": "variable"}), ("flavors", {"xi": 0, "grid": graded(3)})])
def test_a_large_batch_is_right_from_first_to_last(api, layout, changes):
    request = varied(api, layout, 1031, encoding="binary", **changes)
    assert_members_evolve_alone(api, request, (0, 255, 256, 1030))


def test_ten_thousand_members_are_within_the_default_limits(api):
    one = api.sampled(request_for(grid=graded(5), encoding="binary"))
    factors = np.linspace(-1, 1, 10000)[:, None]
    batch = {**one, "gpd": {name: factors * values for name, values in one["gpd"].items()}}
    (result,) = api.served("/v1/evolve", to_frame(batch))["results"]
    want = {name: factors * values for name, values in api.result(one)["gpd"].items()}
    assert_same(result["gpd"], want)


def test_members_of_very_different_size_do_not_disturb_each_other(api):
    one = api.sampled(request_for(grid=graded(3)))
    factors = np.array([[1e200], [1e-200], [0], [-1]])
    gpd = api.result(one, gpd={name: factors * v for name, v in one["gpd"].items()})["gpd"]
    want = api.result(one)["gpd"]
    for index, factor in enumerate(factors):
        assert_same(member(gpd, index), {name: factor * values for name, values in want.items()})


@pytest.mark.parametrize("encoding", ["json", "base64", "binary"])
def test_a_batch_of_one_keeps_its_axis(api, encoding):
    result = api.result(varied(api, "singlet", 1, encoding=encoding, estimate_error=True))
    assert result["gpd"]["quark"].shape == (1, 17)
    numbers = [*result["cff"].values(), *result["error_estimate"].values(),
               *result["sum_rules"]["momentum"].values()]
    assert [np.shape(number) for number in numbers] == [(1,)] * 8


def test_a_single_gpd_or_a_model_beside_a_batch_is_repeated(api):
    request = varied(api, "singlet", 3)
    gluon = api.sampled(request_for(grid=log_grid(8)))["gpd"]["gluon"]
    want = api.evolve(with_component(request, "gluon", np.tile(gluon, (3, 1))))
    for single in (gluon, to_base64(gluon), GLUON):
        assert_same(api.evolve(with_component(request, "gluon", single)), want)


@pytest.mark.parametrize("encoding, form", [
    ("json", None), ("base64", {"base64", "shape"}), ("binary", {"offset", "shape"})])
@pytest.mark.parametrize("batch", [False, True])
def test_every_encoding_in_gives_every_encoding_out(api, batch, encoding, form):
    request = varied(api, "flavors", 2, q2_to=[40, 2], estimate_error=True)
    request["gpd"] = request["gpd"] if batch else member(request["gpd"], 0)
    want = api.evolve(request)
    request["encoding"] = encoding
    packed = {name: to_base64(values) for name, values in request["gpd"].items()}
    for body in (request, {**request, "gpd": packed}, to_frame(request)):
        reply = api.post("/v1/evolve", body)
        assert reply.type == ("application/x-skewd" if encoding == "binary" else "application/json")
        written = reply.json["results"][1]["gpd"]["u"]
        assert set(written) == form if form else isinstance(written, list)
        assert_same(reply.unpack(reply.json), want)


@pytest.mark.parametrize("encoding", ["json", "base64", "binary"])
def test_no_distance_gives_back_the_very_same_doubles(api, encoding):
    random = np.random.default_rng(2)
    values = random.normal(size=41) * 10.0**random.integers(-300, 300, 41)
    result = api.result(request_for(q2_to=4, gpd={"non_singlet": values}, encoding=encoding))
    assert np.array_equal(result["gpd"]["non_singlet"], values)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_the_text_may_be_saved_as_windows_does(api, encoding):
    text = json.dumps(request_for(), indent=1).replace("\n", "\r\n")
    assert_same(api.served("/v1/evolve", text.encode(encoding)), api.evolve(request_for()))


@pytest.mark.parametrize("kind", ["application/x-www-form-urlencoded", "text/plain", "image/png"])
def test_the_content_type_does_not_matter(api, kind):
    assert api.post("/v1/evolve", request_for(), {"Content-Type": kind}).status == 200


@pytest.mark.parametrize("typed, meant", [
    ({"spin": "Polarised"}, {"spin": "polarized"}),
    ({"flavors": "VARIABLE"}, {"flavors": "variable"}),
    ({"flavors": 4.0, "grid": {"digits": 4.0}}, {"flavors": 4, "grid": graded(4)}),
    ({"grid": {"n": 8}, "method": "Simpson"}, {"grid": log_grid(8), "method": simpson(1)}),
    ({"xi": -0.1}, {"xi": 0.1}),
    ({"q2_to": [40]}, {"q2_to": 40}),
])
def test_other_spellings_mean_the_same(api, typed, meant):
    assert_same(api.served("/v1/evolve", to_json(request_for(**typed))),
                api.evolve(request_for(**meant)))


def test_a_table_gives_the_grid_and_gpd_of_a_request(api):
    x = np.linspace(0, 1, 21)
    request = api.sampled(request_for(grid={"x": x}))
    rows = np.column_stack([x, request["gpd"]["gluon"], x, request["gpd"]["quark"]])[::-1]
    text = "x gluon weight quark\n" + "\n".join(" ".join(map(str, row.tolist())) for row in rows)
    table = api.served("/v1/table", text.encode())
    assert table["layout"] == "singlet"
    assert [(w["code"], w["line"]) for w in table["warnings"]] == [("column_ignored", 1)]
    assert_same(api.evolve(request, grid=table["grid"], gpd=table["gpd"]), api.evolve(request))
