"""What /v1/form-factors refuses, and where it points."""
import numpy as np
import pytest

from ..wire import assert_refused, frame, to_base64
from .data_sets import ROUTE, complex_of, model, request_for, values

GK16 = {"name": "gk16", "gpd": "H"}


@pytest.mark.parametrize("points, code, pointer, words", [
    ({"xi": [0.1, 0.1, 1, 0.1]}, "bad_point", "/points/xi/2", "Point 2"),
    ({"xi": 0}, "bad_point", "/points/xi", "xi = 0"),
    ({"xi": to_base64([0.1, 1e-20, 0.1, 0.1])}, "bad_xi", "/points/xi/1", "1e-14"),
    ({"q2": [4, 4, 4, -4]}, "bad_point", "/points/q2/3", "positive"),
    ({"q2": [4, 0.01, 4, 4]}, "landau_pole", "/points/q2/1", "Point 1"),
    ({"q2": [1e40, 4, 4, 4]}, "bad_scale", "/points/q2/0", "1e30"),
    ({"t": [0, 0.3, 0, 0]}, "bad_t", "/points/t/1", "give -0.3"),
    ({"t": [0, 0]}, "wrong_length", "/points/t", "Expected 4"),
    ({"t": [0, 0, -1e4, 0]}, "bad_t", "/gpd/gluon/model/0/terms/0", "point 2"),
    ({"q2_out": 3}, "bad_value", "/points/q2_out", "ddvcs")])
def test_a_bad_point_is_refused_by_its_index(api, points, code, pointer, words):
    assert_refused(api.post(ROUTE, request_for(points)), 422, code, pointer, words)


@pytest.mark.parametrize("changes, pointer", [
    ({"process": "ddvcs"}, "/points/q2_out"),
    ({"digits": 8}, "/digits"),
    ({"scale_ratio": 0}, "/scale_ratio"),
    ({"q2_from": 0.01}, "/q2_from"),
    ({"spin": "transversity"}, "/spin"),
    ({"source": {"name": "gk16", "gpd": "H_T"}}, "/source/gpd"),
    ({"source": GK16, "points": {"t": [0, -1e4, 0, 0]}}, "/points/t/1"),
    ({"source": GK16, "layout": "flavors"}, "/layout"),
    ({"layout": "singlet", "estimate_error": True}, "/estimate_error"),
    ({"gpd": {"non_singlet": [0, 1, 2, 1, 0]}}, "/gpd/non_singlet"),
    ({"gpd": {"non_singlet": model(1.1)}}, "/gpd/non_singlet/model/0/terms/0"),
    ({"gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1e308, 0.9, 3]]}]}}}, "/gpd"),
    ({"gpd": {"non_singlet": {"model": [model(0.5, 11 + k / 100)["model"] for k in range(600)]}}},
     "/gpd")])
def test_a_refusal_points_at_its_field(api, changes, pointer):
    reply = api.post(ROUTE, request_for(**changes))
    assert (reply.status, reply.json["pointer"]) == (422, pointer)


def test_packed_points_are_read_and_checked(api):
    request = request_for()
    packed = request_for({"xi": {"offset": 0, "shape": [4]}})
    reply = api.post(ROUTE, frame(packed, request["points"]["xi"]))
    assert np.array_equal(complex_of(reply.unpack(reply.json)), values(api, request))
    reply = api.post(ROUTE, frame(packed, [0.1, np.nan, 0.1, 0.1]))
    assert reply.status == 422 and reply.json["pointer"].startswith("/points/xi")


def test_limits_name_their_flags(start_api):
    api = start_api("--max-points", 500, "--max-work-seconds", 0.2, "--max-answer-mb", 2)

    def many(count, **changes):
        return api.post(ROUTE, request_for({"xi": [0.1] * count, "q2": 9, "t": 0}, **changes))

    assert_refused(many(501), 422, "limit_exceeded", "/points/xi", "--max-points")
    assert_refused(many(500, layout="flavors"), 422, "answer_too_large", "", "--max-answer-mb")
    slow = {"quark": model(b=1.5), "gluon": model(0.1, 2.5)}
    assert_refused(many(500, gpd=slow), 422, "work_too_large", "", "--max-work-seconds")
