"""Against reference/*.json: values from an independent implementation of the same kernels."""
import json
import pathlib

import numpy as np
import pytest

from .gpds import error, graded, log_grid, request_for, simpson

CASES = {path.stem: json.loads(path.read_text())
         for path in sorted(pathlib.Path(__file__).with_name("reference").glob("*.json"))}


def assert_expected(answer, expect, tolerance):
    assert len(answer["results"]) == len(expect["results"])
    for got, want in zip(answer["results"], expect["results"]):
        assert got["q2"] == want["q2"]
        assert got["alpha_s"] == pytest.approx(want["alpha_s"], rel=1e-8)
        gpd = {name: got["gpd"][name] for name in want["gpd"]}
        assert error(answer, gpd, want["gpd"]) <= tolerance
        for name, value in want.get("sum_rules", {}).items():
            rule = got["sum_rules"][name]
            assert [rule["before"], rule["after"]] == pytest.approx([value] * 2, rel=3 * tolerance)
        if "cff" in want:
            ours, theirs = (complex(part["cff"]["re"], part["cff"]["im"]) for part in (got, want))
            assert ours == pytest.approx(theirs, rel=10 * tolerance)


@pytest.mark.parametrize("name", CASES)
def test_reference_values(api, name):
    case = CASES[name]
    assert_expected(api.evolve(case["request"]), case["expect"], case["expect"]["tolerance"])


def test_values_sampled_on_the_graded_grid_keep_its_digits(api):
    case = CASES["model-hera-polarized"]
    request = api.sampled({**case["request"], "grid": graded(5)})
    assert_expected(api.evolve(request), case["expect"], 1e-5)


def test_the_papers_scheme_nears_the_reference_as_its_grid_grows(api):
    case = CASES["model-hermes-singlet"]
    answers = [api.evolve(case["request"], grid=log_grid(n), method=simpson(4)) for n in (20, 100)]
    coarse, fine = (error(answer, answer["results"][0]["gpd"], case["expect"]["results"][0]["gpd"])
                    for answer in answers)
    assert fine < coarse / 2 and fine < 0.02


def test_the_error_estimate_is_near_the_true_error(api):
    case = CASES["log-hermes-singlet"]
    answer = api.evolve(case["request"], estimate_error=True)
    (result,) = answer["results"]
    true = error(answer, result["gpd"], case["expect"]["results"][0]["gpd"])
    assert true / 3 <= max(result["error_estimate"].values()) <= 30 * true


def test_a_distribution_amplitude_follows_the_closed_form(api):
    """At one loop and nf = 3, the Gegenbauer term k = 2 scales as alpha_s^(50/81)."""
    x = api.nodes(1, "non_singlet", graded(6))
    asymptotic, second = 1 - x**2, (1 - x**2) * (5 * x**2 - 1)
    answer = api.evolve({"xi": 1, "q2_from": 2, "q2_to": 500, "grid": graded(6),
                         "coupling": {"alpha_s": 0.35, "q2": 2, "loops": 1, "quark_masses": []},
                         "gpd": {"non_singlet": asymptotic + second}})
    ratio = 1 / (1 + 0.35 * 9 / (4 * np.pi) * np.log(250))
    (result,) = answer["results"]
    assert result["alpha_s"] == pytest.approx(0.35 * ratio, rel=1e-10)
    want = {"non_singlet": asymptotic + ratio**(50 / 81) * second}
    assert error(answer, result["gpd"], want) <= 1e-6
    assert result["sum_rules"]["flavor"]["after"] == pytest.approx(4 / 3, rel=1e-6)


@pytest.mark.parametrize("xi, q2_to", [(0.1, 40), (0.1, 1), (1e-4, 40), (0.6, 4)])
@pytest.mark.parametrize("grid", [log_grid(20), log_grid(100)])
def test_the_form_factor_has_its_own_error_estimate(api, xi, q2_to, grid):
    request = request_for(xi=xi, q2_to=q2_to, estimate_error=True)
    ours, fine = (api.result(request, grid=g)["cff"] for g in (grid, graded(7)))
    miss = np.hypot(ours["re"] - fine["re"], ours["im"] - fine["im"])
    assert miss / 3 < ours["error_estimate"] < 30 * miss
