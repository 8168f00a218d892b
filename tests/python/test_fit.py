import os
import pathlib
import re
import subprocess
import sys

import numpy as np

import fit
import skewd


def test_data_without_noise_give_the_true_parameters(client):
    """The fit's own quadrature and the operator against the server's models and evolution."""
    minuit = fit.fit(client, *fit.pseudo_data(client, seed=None))
    assert minuit.valid and minuit.fval < 0.01
    assert np.all(np.abs(np.array(minuit.values) - fit.TRUTH) < 0.1 * np.array(minuit.errors))


def test_the_example_recovers_the_parameters_within_their_errors(server, tmp_path):
    packages = str(pathlib.Path(skewd.__file__).parent.parent)
    printed = subprocess.run(
        [sys.executable, "-W", "error::UserWarning", fit.__file__, "--url", server.url],
        cwd=tmp_path, env={**os.environ, "PYTHONPATH": packages}, check=True,
        stdout=subprocess.PIPE, text=True).stdout
    values, errors = np.array(re.findall(r"(\S+) \+- (\S+)", printed), float).T
    assert np.all(np.abs(values - fit.TRUTH) < 3 * errors)
    assert np.all(errors < 0.25 * np.array(fit.TRUTH))
    chi2, freedom = map(float, re.search(r"chi2 = (\S+) for (\d+)", printed).groups())
    assert abs(chi2 - freedom) < 3 * np.sqrt(2 * freedom)
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")
