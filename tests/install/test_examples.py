"""The examples in C, C++ and Fortran, built against the installed library, give what the service
gives."""
import json
import subprocess

import numpy as np
import pytest

from api.sources.pdf_sets import write_set

from .conftest import run

pytestmark = pytest.mark.install

POINTS = {"xi": [0.01, 0.2], "q2": [8, 4], "t": [-0.2, -0.3]}
STRICT = "-pedantic -Wall -Wextra -Werror"


def built_and_run(prefix, compiler, *arguments):
    """The numbers in its columns, and the codes of its warnings."""
    settings = dict(PKG_CONFIG_PATH=prefix / "lib" / "pkgconfig", LD_LIBRARY_PATH=prefix / "lib")
    run("sh", "-c", f"{compiler} $(pkg-config --cflags --libs skew)", cwd=prefix / "examples",
        **settings)
    done = subprocess.run(["./a.out", *arguments], cwd=prefix / "examples", env=settings,
                          capture_output=True, text=True, check=True)
    return np.loadtxt(done.stdout.splitlines()).T, done.stderr.split()


def served(prefix, command, request, **settings):
    (prefix / "request.json").write_text(json.dumps({"q2_from": 4, **request}))
    answer = json.loads(run("bin/skewd", command, "request.json", cwd=prefix, **settings))
    return answer, [warning["code"] for warning in answer["warnings"]]


def test_c_gets_the_form_factors_of_gk16(prefix):
    found, codes = built_and_run(prefix, f"cc -std=c11 {STRICT} form_factors.c")
    answer, expected = served(prefix, "form-factors", {
        "points": POINTS, "order": "nlo", "source": {"name": "gk16", "gpd": "H_tilde"}})
    assert np.allclose(found, [answer["re"], answer["im"]], rtol=0, atol=1e-6)
    assert codes == expected == []


def test_cplusplus_evolves_a_pdf_set(prefix, tmp_path):
    found, codes = built_and_run(prefix, f"c++ {STRICT} pdf_set.cc", write_set(tmp_path))
    answer, expected = served(prefix, "evolve", {
        "xi": 0.1, "t": -0.2, "q2_to": 40, "output_x": [0.01, 0.1, 0.5],
        "source": {"name": "lhapdf", "set": "toy", "t_slope": 2}}, LHAPDF_DATA_PATH=tmp_path)
    gpd = answer["results"][0]["gpd"]
    assert np.allclose(found, [gpd["u"], gpd["gluon"]], rtol=0, atol=1e-6)
    assert codes == expected


def test_fortran_gets_the_form_factors_of_a_model(prefix):
    found, codes = built_and_run(prefix, f"gfortran -std=f2008 {STRICT} "
                                 "$(pkg-config --variable=fortran_module skew) model.f90")
    u = [{"b": 1, "terms": [[5.1, 0.2, 3]], "regge_slope": 0.9,
          "t_pole": {"mass2": 0.71, "power": 2}}, {"gegenbauer": [[1, -1.5]], "t_slope": 1}]
    gluon = [{"b": 2, "terms": [[1.7, 0.1, 5]], "t_slope": 2, "regge_slope": 0.15}]
    answer, expected = served(prefix, "form-factors", {
        "points": POINTS, "order": "nlo", "flavors": 4,
        "gpd": {"u": {"model": u}, "gluon": {"model": gluon}}})
    assert np.allclose(found, [answer["re"], answer["im"]], rtol=0, atol=1e-6)
    assert codes == expected == ["heavy_quark_missing"]


def test_fortran_gets_an_asymmetry(prefix):
    found, _ = built_and_run(prefix, f"gfortran -std=f2008 {STRICT} "
                             "$(pkg-config --variable=fortran_module skew) asymmetry.f90")
    answer, _ = served(prefix, "observables", {"source": {"name": "gk16"}, "points": {
        "observable": "A_LU", "target": ["proton", "neutron", None], "beam_energy": 10.6, "xb": 0.3,
        "q2": 4, "t": -0.4, "phi_deg": [30, 90, 150]}})
    assert np.allclose(found, answer["values"], rtol=0, atol=1e-6)
