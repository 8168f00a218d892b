"""Moments, Ioffe times and densities from Python."""
import pickle

import numpy as np
import pytest

MODEL = {"model": [{"b": 1, "terms": [[20, -1, 3]], "t_slope": 2}]}  # 20 x (1 - x)^3
SCALES = {"q2_from": 4, "q2_to": 4}


@pytest.mark.parametrize("encoding", ["binary", "base64", "json"])
def test_integrals_are_arrays_with_nan_for_what_does_not_exist(gpds, encoding):
    request = dict(xi=0.2, **SCALES, moments=[1, 2], ioffe_times=[0, 1e-3], encoding=encoding)
    found = gpds.evolve(**request, gpd={"u": MODEL, "gluon": MODEL}, estimate_error=True)
    np.testing.assert_allclose([found.moments["u"], found.moments["gluon"]],
                               [[1, 1 / 3], [np.nan, 1]], rtol=1e-6)
    assert found.ioffe["u"] == pytest.approx([1, 1 + 1e-3j / 3], abs=1e-6)
    (result,) = found.results
    assert result.moments_error_estimate["u"].max() < 1e-5 > result.ioffe_error_estimate["u"].max()
    rows = gpds.operator(**request, layout="non_singlet", grid={"digits": 5}, output_x=[0])
    assert rows.moments["non_singlet"] @ found.gpd["u"] == pytest.approx([1, 1 / 3], rel=1e-5)
    assert rows.ioffe["non_singlet"] @ found.gpd["u"] == pytest.approx(found.ioffe["u"], abs=1e-5)


def test_a_density_is_a_batch_over_b(gpds):
    b, area = np.array([0, 0.5]), 8 * 0.1973269804**2
    found = gpds.evolve(xi=0, **SCALES, gpd={"non_singlet": MODEL}, b_fm=b, b_derivative=True,
                        output_x=[0.5], grid={"digits": 4})
    assert found.b_fm.tolist() == [0, 0.5] and found.t is None
    assert found.gpd["non_singlet"][:, 0] == pytest.approx(
        -1.25 * np.exp(-b**2 / area) / (np.pi * area**2), rel=1e-4)


def test_moments_of_a_batch(gpds):
    terms = np.array([[[6, -1, 1]], [[12, -1, 1]]])
    model = {"model": [{**MODEL["model"][0], "terms": terms}]}
    found = gpds.moments(gpds={"E": {"gpd": {"u": model}}}, **SCALES, t=[0, -1])
    assert found.J["total"] == pytest.approx(np.outer([0.25, 0.5], np.exp([0, -2])))
    assert pickle.loads(pickle.dumps(found)).F2["u"] == pytest.approx(4 * found.J["u"])
    several = gpds.moments(source={"name": "gk16"}, q2_from=4, q2_to=[4, 9])
    assert several.results[1].q2 == 9 and not hasattr(several, "K")
    with pytest.raises(ValueError, match="2 scales"):
        several.J
