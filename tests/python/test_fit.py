import re

import numpy as np
import pytest

import fit

# From an independent implementation: N, a and B, their errors, and chi^2.
EXPECTED = {"lo": ([0.5286, 1.1428, 1.7619], [0.22, 0.048, 0.117], 14.368),
            "nlo": ([0.7814, 1.1774, 1.7015], [0.196, 0.028, 0.119], 15.391)}


def check(order, parameters, errors, chi2):
    true_parameters, true_errors, true_chi2 = EXPECTED[order]
    assert np.all(np.abs(parameters - true_parameters) < np.array(true_errors) / 20)
    assert errors == pytest.approx(true_errors, rel=0.025)  # they are quoted to two digits
    assert chi2 == pytest.approx(true_chi2, abs=0.02)


@pytest.mark.parametrize("order", EXPECTED)
def test_a_server_gives_the_known_fit(client, order):
    check(order, *fit.fit(client, order, fit.read_data()))


def test_the_example_prints_the_known_fits_and_draws_them_without_a_server(python, tmp_path):
    process = python("-W", "error::UserWarning", fit.__file__)
    printed = process.communicate()[0]
    assert process.returncode == 0
    found = np.array(re.findall(r"(\S+) \+- (\S+)", printed), float).reshape(2, 3, 2)
    for order, rows in zip(EXPECTED, found):
        chi2 = re.search(rf"^{order.upper()}: chi2 = (\S+)", printed, re.M)[1]
        check(order, *rows.T, float(chi2))
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")
