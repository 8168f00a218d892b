"""skewd.observables: the forms that points and form factors may take, and the answer."""
import numpy as np
import pandas as pd
import pytest

import skewd

POINTS = {"observable": ["A_LU", "sigma_UU", "dsigma_dt"], "beam_energy": [10.6, 10.6, None],
          "xb": 0.3, "q2": 4, "t": -0.4, "phi_deg": [None, 90, None], "harmonic": [-1, None, None],
          "weighted": [True, None, None], "target": [None, "neutron", "proton"],
          "value": [0.2, 0.001, None], "error": [0.1, 0.001, None], "set": ["a", "b", None],
          "collaboration": "none", "reference": ["x", "y", None]}
CFFS = {"H": 1 + 3j, "E": {"re": [1, 2, 3]}}


def one_by_one(gpds):
    def row(k):
        return {name: column[k] if isinstance(column, list) else column
                for name, column in POINTS.items()}

    return [gpds.observables(points=row(k), cffs={"H": 1 + 3j, "E": k + 1}).values[0]
            for k in range(3)]


@pytest.mark.parametrize("form", [dict, pd.DataFrame, lambda p: pd.DataFrame(p).convert_dtypes(),
                                  lambda p: pd.DataFrame(p).to_records(index=False),
                                  lambda p: pd.DataFrame(p).astype({"set": "category"})])
@pytest.mark.parametrize("encoding", ["binary", "base64", "json"])
def test_points_in_any_form(gpds, form, encoding):
    found = gpds.observables(points=form(POINTS), cffs=CFFS, encoding=encoding)
    assert found.values == pytest.approx(one_by_one(gpds), rel=1e-12)
    assert [(one.name, one["points"]) for one in found.sets] == [("a", 1), ("b", 1)]
    assert found.chi2 == pytest.approx(found.pulls @ found.pulls) and found.pulls[2] == 0


@pytest.mark.parametrize("kind", [list, np.array, lambda names: np.array(names, object)])
def test_a_column_that_was_changed_in_place_is_read_again(engine, kind):
    points = {"observable": kind(["A_LU", "A_LU"]), "beam_energy": 10.6, "xb": 0.3, "q2": 4,
              "t": -0.4, "phi_deg": 90}
    before = engine.observables(points=points, cffs={"H": 3j}).values
    points["observable"][1] = "A_LL"
    after = engine.observables(points=points, cffs={"H": 3j}).values
    assert before[0] == before[1] == after[0] != after[1]


def test_the_jacobian_and_the_form_factors_are_complex(gpds):
    found = gpds.observables(points=POINTS, source={"name": "gk16"}, q2_from=4, jacobian=True,
                             return_cffs=True)
    step = 1e-6 * (1 + 2j)
    moved = gpds.observables(points=POINTS, cffs={**found.cffs, "H": found.cffs["H"] + step})
    assert moved.values - found.values == pytest.approx(
        (found.jacobian["H"].conj() * step).real, rel=1e-4)
    assert found.xi == pytest.approx(0.3 / 1.7)


def test_a_warning_lists_its_points_and_prints_few(gpds):
    with pytest.warns(skewd.SkewdWarning, match="higher_twist") as caught:
        gpds.observables(points={"observable": "dsigma_dt", "xb": 0.01, "t": -0.1,
                                 "q2": np.linspace(0.5, 0.9, 1000)}, cffs={"H": 3j})
    (warning,) = caught
    assert list(warning.message.points) == list(range(1000)) and len(str(warning.message)) < 300
    assert warning.filename == __file__


@pytest.mark.parametrize("change, error", [
    ({"phi": 3}, skewd.RequestError), ({"q2": ["a", "b", "c"]}, TypeError),
    ({"q2": np.ones((3, 2))}, ValueError), ({"q2": [4, 5]}, skewd.RequestError)])
def test_bad_points(gpds, change, error):
    with pytest.raises(error, match=next(iter(change))):
        gpds.observables(points={**POINTS, **change}, cffs=CFFS)
