"""`skewd form-factors`."""
import io
import json

import numpy as np
import pandas
import pytest

from api.sources.pdf_sets import factor, write_set
from .printed import answer, codes

GK16 = "form-factors --source gk16:H --from 4"
REQUEST = {"source": {"name": "gk16", "gpd": "H"}, "q2_from": 4}
POINTS = {"xi": [0.01, 0.2], "q2": [8, 5], "t": [-0.1, -0.3]}
DATA = "xi,Q2,t\n0.01,8,-0.1\n0.2,5,-0.3\n"


def frame_of(done, **options):
    return pandas.read_csv(io.StringIO(done.stdout), comment="#", **options)


def assert_holds(frame, expected, stem="cff"):
    for part in ("re", "im"):
        assert frame[f"{stem}_{part}"].tolist() == pytest.approx(expected[part], rel=1e-9)


def test_measured_data_keep_their_rows_and_gain_columns(skewd):
    lines = ["# Cross sections. q2 and t in GeV^2, w in GeV, the rest in nb/GeV^2.",
             "experiment,q2,w,t,dsigma_dt", "H1-2005,4,71,-0.1,29.90", '"Z, 08",8.0,104,-0.3,',
             "# the end"]
    done = skewd(GK16, "--order nlo -", stdin="\n".join(lines))
    assert all(new.startswith(old)
               for new, old in zip(done.stdout.splitlines(), lines, strict=True))
    frame = frame_of(done)
    xi = frame.q2 / (2 * frame.w**2 + frame.q2)
    assert list(frame)[5:] == ["xi", "cff_re", "cff_im"] and done.stderr == ""
    assert frame.xi.tolist() == pytest.approx(xi.tolist(), rel=1e-14)
    points = {"xi": xi.tolist(), "q2": [4, 8], "t": [-0.1, -0.3]}
    assert_holds(frame, answer(skewd, "form-factors", {**REQUEST, "order": "nlo",
                                                       "points": points}))


def test_a_point_has_the_form_factor_of_evolve(skewd):
    frame = frame_of(skewd(GK16, "--xi 0.01,0.2 --q2 8 --t -0.1"))
    cff = json.loads(skewd("evolve --source gk16:H --from 4 --xi 0.2 --to 8 --t -0.1 --json").stdout
                     )["results"][0]["cff"]
    assert complex(frame.cff_re[1], frame.cff_im[1]) == pytest.approx(
        complex(cff["re"], cff["im"]), rel=1e-4)


@pytest.mark.parametrize("text, flags, options", [
    ("xi Q2 |t|\r\n0.01 8 0.1 # first\r\n0.2 5 0.3\r\n", "", {"sep": r"\s+"}),
    ("xi\tQ^2 [GeV^2]\t-t\tnote\n0.01\t8\t0.1\t\n0.2\t5\t0.3\ta b\n", "", {"sep": "\t"}),
    ("xi;Q2;t;;\n0,01;8;-0,1;;\n0,2;5;-0,3;;\n", "", {"sep": ";", "decimal": ","}),
    ('xi,Q2,t\n"0,01",8,"-0,1"\n"0,2",5,"-0,3"\n', "", {"decimal": ","}),
    ("a,b,c\n0.01,8,0.1\n0.2,5,0.3\n", "--columns xi,Q2,-t", {}),
    ("0.01,8,-0.1\n0.2,5,-0.3", "--columns xi,Q2,t",
     {"names": ["xi", "Q2", "t", "cff_re", "cff_im"]}),
])
def test_the_columns_come_in_the_style_of_the_file(skewd, text, flags, options):
    assert_holds(frame_of(skewd(GK16, flags, "-", stdin=text), **options),
                 answer(skewd, "form-factors", {**REQUEST, "points": POINTS}))


@pytest.mark.parametrize("flags, fields", [
    ("--process tcs --scale-ratio 2 --digits 4 --order nlo",
     {"process": "tcs", "scale_ratio": 2, "digits": 4, "order": "nlo"}),
    ("--q2-out 2", {"process": "ddvcs", "points": {**POINTS, "q2_out": 2}}),
    ("--flavors variable --alpha-s 0.3 --alpha-s-q2 4 --loops 2 --quark-masses 1.5,4.5",
     {"flavors": "variable",
      "coupling": {"alpha_s": 0.3, "q2": 4, "loops": 2, "quark_masses": [1.5, 4.5]}}),
    ("--t -0.5", {"points": {**POINTS, "t": -0.5}}),
])
def test_each_flag_sets_its_field(skewd, flags, fields):
    assert_holds(frame_of(skewd(GK16, flags, "-", stdin=DATA)),
                 answer(skewd, "form-factors", {**REQUEST, "points": POINTS, **fields}))


def test_rows_of_a_layout_come_as_json(skewd):
    fields = {"layout": "singlet", "spin": "polarized", "encoding": "base64"}
    flags = [word for field, value in fields.items() for word in (f"--{field}", value)]
    assert json.loads(skewd("form-factors --from 4 --json -", flags, stdin=DATA).stdout) == answer(
        skewd, "form-factors", {"points": POINTS, "q2_from": 4, **fields})


def test_a_pipe_adds_one_gpd_after_another(skewd, tmp_path):
    model = {"non_singlet": {"model": [{"b": 1, "terms": [[5.1, 0.2, 3]]}]}}
    (tmp_path / "gpd.json").write_text(json.dumps(model))
    frame = frame_of(skewd("form-factors --from 4 --estimate-error - --gpd", tmp_path / "gpd.json",
                           stdin=skewd(GK16, "-", stdin=DATA).stdout))
    assert list(frame)[3:] == ["cff_re", "cff_im", "cff2_re", "cff2_im", "cff2_error"]
    assert_holds(frame, answer(skewd, "form-factors",
                               {"gpd": model, "q2_from": 4, "points": POINTS}), "cff2")


def test_members_and_their_band(skewd, tmp_path):
    write_set(tmp_path, members=3, ErrorType="symmhessian")
    listed, band = (frame_of(skewd("form-factors --source toy --from 4 - --members", members,
                                   "--pdf-path", tmp_path, stdin=DATA))
                    for members in ("2,1", "band"))
    np.testing.assert_allclose(listed.cff_im_2, factor(2) * band.cff_im, 1e-9)
    np.testing.assert_allclose(band.cff_im_plus,
                               np.hypot(factor(1) - 1, factor(2) - 1) * band.cff_im_central, 1e-6)


@pytest.mark.parametrize("flags, text, status, message", [
    (GK16, DATA + "\n0.1,4,0.3\n", 1, "standard input, line 5: t is 0.3"),
    (GK16, DATA + "# note\n1e-20,4,0\n", 1, "standard input, line 5: "),
    (GK16, DATA + "0.1,0.001,0\n", 1, "standard input, line 4: "),
    (f"{GK16} --scale-ratio 0", DATA, 2, "--scale-ratio: "),
    (f"{GK16} --digits 9", DATA, 2, "--digits: "),
    (f"{GK16} --process dis", DATA, 2, "--process: "),
    (f"{GK16} --t -1,-2", DATA, 2, "--t takes a number"),
    (f"{GK16} --columns a,b", DATA, 2, "--columns: "),
    ("form-factors --from 4", DATA, 2, "give --source"),
    ("form-factors --source gk16:H", DATA, 2, "needs --from"),
    ("form-factors --source gk16:H_T --from 4", DATA, 2, "--source: "),
    ("form-factors --layout singlet --from 4", DATA, 2, "belongs to --json"),
    (f"{GK16} --xi 0.1,0.2 --q2 4,5,6", None, 2, "--q2 lists 3 points"),
    (f"{GK16} --xi 0.1,2 --q2 4", None, 1, "point 2: xi = 2"),
    (GK16, None, 2, "name a file"),
])
def test_a_fault_is_placed(skewd, flags, text, status, message):
    assert message in skewd(flags, "-" if text else "", stdin=text or "", status=status).stderr


def test_warnings_name_their_lines_and_are_counted_past_ten(skewd):
    done = skewd(GK16, "--alpha-s 1.1 --alpha-s-q2 4 -", stdin="xi Q2 t\n" + "0.1 4 0\n" * 13)
    assert codes(done).count("large_coupling") == 11
    assert "standard input, line 11: " in done.stderr and "3 more of this kind" in done.stderr


@pytest.mark.parametrize("header, cells, warnings", [
    ("target,meson", "neutron,rho0", 1), ("Target", "n", 1), ("meson", "phi", 1),
    ("target", "Proton", 0), ("target,meson", "H,", 0)])
def test_a_column_of_targets_or_mesons_is_not_ignored_in_silence(skewd, header, cells, warnings):
    done = skewd(GK16, "-", stdin=f"xB,Q2,t,{header}\n0.1,4,-0.2,{cells}\n0.2,4,-0.2,{cells}\n")
    assert done.stderr.count("--target and --meson") == warnings and len(frame_of(done)) == 2
