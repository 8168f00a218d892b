"""form_factors and its rows, in process and against a server."""
import pickle

import numpy as np
import pytest

import skewd

ENCODINGS = ["binary", "base64", "json"]
POINTS = {"xi": np.array([1e-3, 0.1, 0.3]), "q2": [8, 4, 20], "t": -0.2}
DATA_SET = {"points": POINTS, "q2_from": 4}
VALENCE = {"non_singlet": {"model": [{"b": 1, "terms": [[5.1, 0.2, 3]], "t_slope": 1}]}}


def quark(x, xi, t):
    return x * (1 - x**2)**2 * np.exp(t)


def gluon(x, xi, t):
    return (1 - x**2)**2 * (1 + xi**2)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_d_term_gives_its_subtraction_constant(gpds, encoding):
    models = [[{"gegenbauer": [[1, d], [3, 0.5]], "t_slope": 2}] for d in (-1, 2)]
    t = np.array([0, -0.5, -1])
    found = gpds.form_factors(points={**POINTS, "q2": 4, "t": t}, q2_from=4, encoding=encoding,
                              gpd={"non_singlet": {"model": models}}, estimate_error=True)
    assert found.cff == pytest.approx(np.outer([-2, 10], np.exp(2 * t)), rel=1e-6)
    assert np.array_equal(found.re + 1j * found.im, found.cff)
    assert found.error_estimate.shape == (2, 3) and found.error_estimate.max() < 1e-4
    assert (found.process, found.order, found.flavors, found.digits) == ("dvcs", "lo", 3, 5)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("process, points, exact", [
    ("dvcs", {"q2": 4}, -1.013865598 + 0.307907496j),
    ("tcs", {"q2": 4}, -1.013865598 - 0.307907496j),
    ("ddvcs", {"q2": 3, "q2_out": 1}, -1.053366650 + 0.156295216j)])
def test_rows_give_the_exact_form_factor_of_a_polynomial(gpds, process, points, exact, encoding):
    rows = gpds.form_factors(points={"xi": 0.1, **points}, q2_from=4, process=process,
                             layout="singlet", encoding=encoding)
    assert rows.apply({"quark": quark, "gluon": gluon}) == pytest.approx([exact], rel=1e-4)


@pytest.mark.parametrize("order", ["lo", "nlo"])
def test_rows_give_what_evolve_gives_point_by_point(gpds, order):
    found = gpds.form_factors(**DATA_SET, layout="singlet", order=order).apply(
        {"gluon": gluon, "quark": quark})
    for xi, q2, cff in zip(POINTS["xi"], POINTS["q2"], found):
        gpd = {"quark": lambda x: quark(x, xi, -0.2), "gluon": lambda x: gluon(x, xi, -0.2)}
        assert cff == pytest.approx(gpds.evolve(xi=xi, q2_from=4, q2_to=q2, gpd=gpd,
                                                order=order).cff, rel=1e-4)


def test_every_way_to_apply_rows_agrees(gpds):
    rows = pickle.loads(pickle.dumps(gpds.form_factors(**DATA_SET, layout="flavors")))
    values = {"u": quark(rows.x, rows.xi, rows.t), "gluon": gluon(rows.x, rows.xi, rows.t)}
    joined = np.hstack([values.get(name, 0 * rows.x) for name in rows.components])
    expected = pytest.approx([row @ h for row, h in zip(rows.cff, joined)], rel=1e-10)
    assert rows.apply(values) == expected and rows @ joined == expected
    assert sum((rows.jacobian[name] * values[name]).sum(axis=1) for name in values) == expected
    batch = rows.apply({"u": np.multiply.outer([1, 0], values["u"]), "gluon": values["gluon"]})
    assert batch[0] == expected
    assert batch[1] == pytest.approx(rows.apply({"gluon": gluon}), rel=1e-10)
    assert rows.apply({"u": quark}) + batch[1] == expected


def test_a_derived_xi_is_returned():
    gk16 = {"source": {"name": "gk16", "gpd": "H"}, "q2_from": 4}
    assert skewd.form_factors(points={"xb": 0.2, "q2": 4}, **gk16).xi == pytest.approx([1 / 9])
    assert skewd.form_factors(points={"xi": 0.2, "q2": 4}, **gk16).xi is None


@pytest.mark.parametrize("gpd, error, message", [
    ({"quark": quark}, ValueError, "left out"),
    ({"quark": quark, "gluon": gluon, "u": quark}, ValueError, "these rows take"),
    ({"quark": quark, "gluon": lambda x, xi, t: x[0]}, ValueError, r"gpd\['gluon'\] has shape"),
    ({"quark": quark, "gluon": lambda x, xi, t: 1j * x}, TypeError, "complex"),
    ({"quark": quark, "gluon": lambda x, xi, t: np.where(x == 0.1, np.inf, x)}, ValueError,
     "not finite at x = 0.1 of point 1"),
    ({"quark": quark, "gluon": lambda x, xi, t: np.square(x, out=x)}, ValueError, "read-only"),
    (np.ones((3, 5)), ValueError, "has shape")])
def test_rows_refuse_what_is_no_gpd(engine, gpd, error, message):
    rows = engine.form_factors(**DATA_SET, layout="singlet")
    with pytest.raises(error, match=message):
        rows.apply(gpd)


def test_points_may_be_a_table(gpds):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(POINTS, index=[7, 5, 6])
    expected = gpds.form_factors(**DATA_SET, gpd=VALENCE).cff
    for points in (frame, frame.to_records(index=False), dict(frame)):
        found = gpds.form_factors(points=points, q2_from=4, gpd=VALENCE)
        assert found.cff == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("points, error, message", [
    ({**POINTS, "xi": [0.1, 1.5, 0.2]}, skewd.RequestError, "/points/xi/1"),
    ({**POINTS, "q2": [4, 5, np.nan]}, skewd.RequestError, "/points/q2(/|.* index )2"),
    ({**POINTS, "q2": [4, 5]}, skewd.RequestError, "/points/q2"),
    ({"xi": 0.1, "q2": 4, "T": -1}, skewd.RequestError, "/points/T"),
    ({"xi": [], "q2": []}, skewd.RequestError, "/points/xi"),
    ({"q2": 4}, skewd.RequestError, "/points/xi"),
    ({**POINTS, "t": np.ma.masked_less([0, -1, -2], -1)}, ValueError, "masked"),
    ({**POINTS, "q2": np.ones((3, 3))}, ValueError, "ravel"),
    ([[0.1, 4, 0]], TypeError, "points must map")])
def test_bad_points_are_refused_by_name(gpds, points, error, message):
    with pytest.raises(error, match=message):
        gpds.form_factors(points=points, q2_from=4, gpd=VALENCE)


def test_a_function_is_sent_to_the_rows(engine):
    with pytest.raises(TypeError, match="layout="):
        engine.form_factors(**DATA_SET, gpd={"non_singlet": quark})


def test_the_answer_keeps_every_points_warning_and_few_are_shown(gpds):
    with pytest.warns(skewd.SkewdWarning) as caught:
        found = gpds.form_factors(points={"xi": 0.1, "q2": np.full(25, 4.0)}, q2_from=4,
                                  gpd=VALENCE, coupling={"alpha_s": 1.1, "q2": 4, "loops": 1})
    assert [(warning.code, warning.point) for warning in found.warnings] == [
        ("large_coupling", point) for point in range(25)]
    assert [item.message.more for item in caught] == [None] * 10 + [15]
    assert {item.filename for item in caught} == {__file__}


def test_configure_sets_the_threads_of_calls_that_name_none(engine):
    request = dict(q2_from=4, source={"name": "gk16", "gpd": "H"}, points={"xi": 0.1, "q2": 8})
    engine.configure(threads=1000)
    with pytest.raises(engine.RequestError, match="/threads"):
        engine.form_factors(**request)
    with pytest.raises(engine.RequestError, match="/threads"):
        engine.observables(points=dict(observable="dsigma_dt", xb=0.1, q2=8, t=-0.2), q2_from=4,
                           source={"name": "gk16"})
    on_two = engine.form_factors(**request, threads=2).cff
    engine.configure()
    assert on_two == pytest.approx(engine.form_factors(**request).cff)
