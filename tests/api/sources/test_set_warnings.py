"""What a set says of itself, against what the request names."""
import numpy as np
import pytest

from .pdf_sets import X, member_text, request_for, toy, write_set


def warnings_of(api, request):
    return {warning["code"]: warning for warning in api.evolve(request)["warnings"]}


def test_each_difference_has_its_warning(sets_api, folder):
    for number, (info, changes, codes) in enumerate([
        ({}, {}, set()),
        ({"OrderQCD": 1}, {}, {"set_order"}),
        ({"OrderQCD": 1}, {"order": "nlo"}, set()),
        ({"OrderQCD": 2}, {"order": "nlo"}, {"set_order"}),
        ({"AlphaS_MZ": 0.12}, {}, {"set_coupling"}),
        ({"AlphaS_OrderQCD": 1}, {}, {"set_coupling"}),
        ({"AlphaS_OrderQCD": 1}, {"coupling": {"loops": 2}}, set()),
        ({"AlphaS_MZ": None, "AlphaS_Qs": "[2, 91.1876,\n 500,]", "AlphaS_Vals": [0.3, 0.13, 0.1]},
         {}, {"set_coupling"}),
        ({"AlphaS_Reference": 0.35, "AlphaS_MassReference": 1.414}, {}, {"set_coupling"}),
        ({"AlphaS_Reference": 0.35, "AlphaS_MassReference": 2},
         {"coupling": {"alpha_s": 0.35, "q2": 4}}, set()),
        ({"AlphaS_MZ": None, "AlphaS_Lambda3": 0.5}, {}, {"set_coupling"}),
        ({"MCharm": 1.4}, {}, {"set_thresholds"}),
        ({"MCharm": 1.4, "ThresholdCharm": 1.3}, {}, set()),
        ({}, {"flavors": 4}, set()),
        ({}, {"flavors": 4, "q2_to": 100}, {"set_thresholds"}),
        ({}, {"flavors": 3}, {"set_thresholds"}),
        ({"FlavorScheme": "fixed", "NumFlavors": 3}, {}, {"set_thresholds", "set_coupling"}),
        (dict.fromkeys(["OrderQCD", "NumFlavors", "MCharm", "AlphaS_MZ"]), {"flavors": 3}, set()),
        ({}, {"spin": "polarized"}, {"set_spin"}),
        ({"AlphaS_OrderQCD": -1, "OrderQCD": 1}, {"order": "nlo"}, {"set_coupling"}),
        ({"AlphaS_Qs": [2, 91.1876], "AlphaS_Vals": [0.2, 0.1]}, {}, set()),
        ({"AlphaS_Qs": [2, 91.1876], "AlphaS_Vals": [0.2, 0.1], "AlphaS_Type": "ipol",
          "MCharm": None}, {}, {"set_coupling"}),
        ({"Particle": 211}, {}, {"set_particle"}),
        ({"Particle": 1000822080}, {}, {"set_particle"}),
    ]):
        write_set(folder, f"set{number}", q=((1.5, 2.0, 3.0),), **info)
        found = set(warnings_of(sets_api, request_for(f"set{number}", **changes)))
        assert {code for code in found if code.startswith("set_")} == codes, (info, changes)


@pytest.mark.parametrize("info", [{"AlphaS_MZ": 0.13, "AlphaS_OrderQCD": 0, "MCharm": 1.5},
                                  {"FlavorScheme": "fixed", "NumFlavors": 4}])
def test_the_listed_settings_are_the_cure(sets_api, folder, info):
    write_set(folder, **info)
    listed = sets_api.send("GET", "/v1/sources").json["sources"][1]
    assert "set_coupling" in warnings_of(sets_api, request_for())
    assert not warnings_of(sets_api, request_for(
        q2_to=100, **{key: listed[key] for key in ("order", "flavors", "coupling")}))


def one_loop(q):
    """From 0.118 at M_Z, with the masses of INFO."""
    logs = np.diff(2 * np.log(np.clip([0, 1.3, 4.3, np.inf], *sorted([q, 91.1876]))))
    return 1 / (1 / 0.118 + np.sign(q - 91.1876) * logs @ [27, 25, 23] / (12 * np.pi))


@pytest.mark.parametrize("order", [2, -1])
@pytest.mark.parametrize("knots", [6, 600])
def test_a_table_is_the_coupling_whatever_else_the_set_says(sets_api, folder, order, knots):
    q = np.geomspace(1.1, 200, knots).tolist()
    write_set(folder, AlphaS_Type="ipol", AlphaS_OrderQCD=order, AlphaS_Qs=q,
              AlphaS_Vals=[round(float(one_loop(at)), 6) for at in q])
    answer = sets_api.evolve(request_for(q2_from=4, q2_to=4))
    (warning,) = answer["warnings"]
    assert warning["code"] == "set_coupling"
    assert warning["size"] == pytest.approx(answer["results"][0]["alpha_s"] / one_loop(2) - 1,
                                            rel=1e-3)
    coupling = sets_api.send("GET", "/v1/sources").json["sources"][1]["coupling"]
    answer = sets_api.evolve(request_for(q2_to=100, coupling=coupling))
    assert not answer["warnings"]
    assert answer["results"][0]["alpha_s"] == pytest.approx(one_loop(10), rel=1e-5)


@pytest.mark.parametrize("height, warns", [(3e-5, False), (1e-2, True)])
def test_noise_in_an_inactive_quark_is_no_flavor(sets_api, folder, height, warns):
    write_set(folder, xf=lambda i, x, q: height * (1 - x) if abs(i) == 4 else toy(i, x, q))
    assert ("set_flavors" in warnings_of(sets_api, request_for(flavors=3))) == warns


def test_a_member_overrides_its_set(sets_api, folder):
    path = write_set(folder, members=2)
    (path / "toy_0001.dat").write_text(member_text(header="AlphaS_MZ: 0.116\n"))
    assert not warnings_of(sets_api, request_for())
    assert "0.116" in warnings_of(sets_api, request_for(source={"members": 1}))[
        "set_coupling"]["detail"]


def test_a_flavor_that_is_not_active_is_left_out(sets_api, folder):
    write_set(folder, xf=lambda i, x, q: toy(3 if abs(i) == 4 else i, x, q))
    answer = sets_api.evolve(request_for(flavors=3))
    assert "c" not in answer["results"][0]["gpd"]
    assert [w["component"] for w in answer["warnings"] if w["code"] == "set_flavors"] == ["c"]
    assert "set_flavors" not in warnings_of(sets_api, request_for(flavors=4))


def test_a_polarized_set_is_noticed(sets_api, folder):
    write_set(folder, xf=lambda i, x, q: {2: 1, 1: -0.5}.get(i, 0) * x * (1 - x) ** 3)
    assert "set_spin" in warnings_of(sets_api, request_for())
    assert "set_spin" not in warnings_of(sets_api, request_for(spin="polarized"))


def test_the_share_from_below_the_smallest_x(sets_api, folder):
    """The valence part is sqrt(x), which is how it is continued, so the share is known: at x = 0
    the profile is 3 / (4 xi), and f integrates to 2 sqrt(XMin)."""
    write_set(folder, x=X[16:], xf=lambda i, x, q: (i == 2) * x ** 0.5 * (1 - x) ** 3)
    x = np.linspace(-1, 1, 41)
    answer = sets_api.evolve(request_for(q2_to=4, grid={"x": x}, output_x=x))
    (warning,) = [w for w in answer["warnings"] if w["code"] == "below_x_min"]
    largest = np.max(((abs(x) + 0.1) * answer["results"][0]["gpd"]["u"])[abs(x) <= 0.2])
    tail = (0.05 + 0.1) * (1 - 0.5 ** 2) * 0.75 / 0.1 * 2 * 1e-5 ** 0.5  # weighted, at x = 0.05
    assert warning["component"] == "u" and "1e-05" in warning["detail"]
    assert warning["size"] == pytest.approx(tail / largest, rel=1e-3)


def test_a_small_share_of_the_gpd_can_be_all_of_the_form_factor(sets_api, folder):
    write_set(folder, xf=lambda i, x, q: (i == 2) * x * (1 - x) ** 3)
    request = request_for(spin="polarized", xi=1e-9, grid={"kind": "graded", "digits": 5})
    assert warnings_of(sets_api, request)["below_x_min"]["size"] > 0.1
    assert "below_x_min" not in warnings_of(sets_api, {**request, "xi": 1e-3})


def test_a_forward_grid_below_the_smallest_x(sets_api, folder):
    write_set(folder, x=X[16:])
    assert "those above do not" in warnings_of(sets_api, request_for(xi=0))["below_x_min"]["detail"]
    assert "below_x_min" not in warnings_of(
        sets_api, request_for(xi=0, grid={"kind": "graded", "digits": 4, "x_min": 1e-5}))


@pytest.mark.parametrize("error_type", [None, "hessian", "unknown"])
def test_all_members_without_a_band(sets_api, folder, error_type):
    write_set(folder, members=2, ErrorType=error_type)
    answer = sets_api.evolve(request_for(source={"members": "all"}))
    assert [warning["code"] for warning in answer["warnings"]] == ["no_uncertainty"]
    assert "band" not in answer["results"][0] and len(answer["results"][0]["gpd"]["u"]) == 2


def test_a_set_that_stops_short_of_one(sets_api, folder):
    write_set(folder, x=X[:-4], XMax=X[-5])
    assert warnings_of(sets_api, request_for())["missing_range"]["x"] == 0.8


def test_the_listing_says_whether_there_is_a_band(sets_api, folder):
    write_set(folder, "a", members=3, ErrorType="hessian")
    write_set(folder, "b", members=2, ErrorType="hessian")
    write_set(folder, "c", members=2, NumMembers=101)
    listed = sets_api.send("GET", "/v1/sources").json["sources"][1:]
    assert [entry["band"] for entry in listed] == [True, False, False]
