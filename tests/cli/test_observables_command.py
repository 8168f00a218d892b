"""`skewd observables`."""
import io
import json
import os
import pty
import subprocess

import pandas
import pytest

from api.measurements.files import DATABASE, KEYS, gepard
from .printed import answer, codes

GK16 = "observables --source gk16 --from 4"
REQUEST = {"source": {"name": "gk16"}, "q2_from": 4}
POINT = dict(observable="A_LU", beam_energy=10.6, xb=0.3, q2=4, t=-0.4)
FLAGS = " ".join(f"--{field.replace('_', '-')} {value}" for field, value in POINT.items())
TABLE = "observable,E,xB,Q2,t,phi\nA_LU,10.6,0.3,4,-0.4,30\n"


def frame_of(done):
    return pandas.read_csv(io.StringIO(done.stdout), comment="#", float_precision="round_trip")


@pytest.fixture
def files(tmp_path):
    (tmp_path / "a.dat").write_text(gepard(y1errornormalization=0.1))
    (tmp_path / "b.yaml").write_text(DATABASE)
    return sorted(tmp_path.iterdir())


def test_each_point_gains_its_prediction_and_pull_and_each_set_its_chi2(skewd, files):
    done = skewd(GK16, "--order nlo", files)
    frame = frame_of(done)
    expected = answer(skewd, "observables", {**REQUEST, "order": "nlo", "points": dict(
        observable=["sigma_UU", "sigma_UU", "A_LU", "A_LU"], set=["a", "b", "c", "c"],
        beam_energy=[10.6, 160, 160, 160], beam_charge=[-1, 1, 1, 1], xb=[0.3, 0.05, 0.05, 0.05],
        q2=[4, 2, 2, 2], t=[-0.4, -0.2, -0.2, -0.2], phi_deg=[30, 30, 30, 90],
        value=[0.05, 0.05, 0.1, 0.2], error=[0.005, 0.005, 0.05, 0.01],
        norm_error=[0.1, 0.05, 0, 0])})
    assert list(frame.prediction) == pytest.approx(expected["values"], rel=1e-9)
    assert list(frame.pull) == pytest.approx(expected["pulls"], rel=1e-9)
    *_, first, _, last, total = (line.split()[1:] for line in done.stdout.splitlines())
    assert first[3:] == ["a.dat", "Lab", "arXiv:0000.00000"]
    assert last[3:] == ["b.yaml:bins:ALU", "Lab", "https://example.org/paper"]
    assert [float(cell) for cell in first[:3] + total[:2]] == pytest.approx(
        [*(expected["sets"][0][key] for key in ("points", "chi2", "normalization")), 4,
         expected["chi2"]], abs=1e-3)
    assert codes(done) == ["not_measured"] and "b.yaml, line 14" in done.stderr


@pytest.mark.parametrize("name", ["#1, W = 5 GeV", '=SUM("a")', "a,=b", "{1, 2}"])
def test_it_reads_back_what_it_writes(skewd, files, name):
    once = skewd(GK16, files[0], ["--set", name, "--reference", name]).stdout
    again = skewd(GK16, "-", stdin=once)
    assert (again.stdout, again.stderr) == (once, "")
    assert frame_of(again)["set"][0] == "'" * name.startswith("=") + name
    assert ",=" not in once.splitlines()[-2]


@pytest.mark.parametrize("flags, fields", [
    ("--scheme bmj --elastic dipole --threads 2", dict(scheme="bmj", elastic="dipole")),
    ("--order nlo --scale-ratio 2 --renormalization-ratio 3 --digits 4",
     dict(order="nlo", scale_ratio=2, renormalization_ratio=3, digits=4)),
    ("--factor 2", dict(source={"name": "gk16", "factor": 2})),
    ("--target neutron --beam-charge 1",
     dict(points=dict(POINT, phi_deg=[30, 90], target="neutron", beam_charge=1))),
])
def test_each_flag_sets_its_field(skewd, flags, fields):
    expected = answer(skewd, "observables",
                      {**REQUEST, "points": dict(POINT, phi_deg=[30, 90]), **fields})
    assert list(frame_of(skewd(GK16, FLAGS, "--phi-deg 30,90", flags)).prediction) == pytest.approx(
        expected["values"], rel=1e-9)


def test_form_factors_go_in_and_come_out(skewd):
    row = frame_of(skewd("observables --source gk16 --no-evolve --return-cffs -", stdin=TABLE))
    cffs = {name: {part: row[f"cff_{name}_{part}"][0] for part in ("re", "im")}
            for name in ("H", "E", "H_tilde", "E_tilde")}
    again = frame_of(skewd("observables - --jacobian", ["--cffs", json.dumps(cffs)], stdin=TABLE))
    assert again.prediction[0] == pytest.approx(row.prediction[0], rel=1e-9)
    assert again.jacobian_H_im[0] > 0


def test_a_batch_has_columns_and_a_table_for_each_member(skewd, files):
    done = skewd(GK16, "--factor 1,2", files[0])
    assert frame_of(done).pull_1[0] == pytest.approx(
        frame_of(skewd(GK16, "--factor 2", files[0])).pull[0])
    assert "chi^2 by set, of member 1" in done.stdout


def test_cuts_and_skipped_rows_are_counted(skewd):
    text = TABLE + "".join(f"A_LU,10.6,0.3,{q2},{t},30\n"
                           for q2, t in [(1.2, -0.2), (4, -1.5), (4, -0.01)])
    done = skewd(GK16, "- --q2-min 1.5 --t-over-q2-max 0.25 --skip-invalid", stdin=text)
    assert len(frame_of(done)) == 1 and "by the cuts: 2" in done.stdout
    assert codes(done) == ["outside_phase_space"] and "1 row is" in done.stderr


@pytest.mark.parametrize("flags, text, status, words", [
    (GK16, TABLE + "A_LU,10.6,0.3,4,-0.01,30", 1, ["line 3: The row", "<= t <=", "--skip-invalid"]),
    (GK16, TABLE + "ALU,10.6,0.3,4,-0.4,30", 1, ["line 3", '"ALU"']),
    (GK16, TABLE + "A_LU,10.6,0.3,4,-0.4,", 1, ["line 3", "phi_deg"]),
    (GK16, TABLE.replace("E,", "run,"), 1, ["line 2", "--beam-energy"]),
    (f"{GK16} --q2-min 5", TABLE, 1, ["no point is left"]),
    (f"{GK16} --observable ALU", TABLE, 2, ["--observable: "]),
    (f"{GK16} --t -1,-2", TABLE, 2, ["--t: ", "one for all rows"]),
    (f"{GK16} --scheme new", TABLE, 2, ["--scheme: "]),
    (f"{GK16} --no-evolve", TABLE, 2, ["leave out --from"]),
    (f"{GK16} -", TABLE, 2, ["twice"]),
    (f"{GK16} --gpds {{\"F\":1}}", TABLE, 2, ["--gpds: /F"]),
    ("observables --source gk16:H --from 4", TABLE, 2, ["--gpds"]),
    ("observables --from 4", TABLE, 2, ["--source gk16"]),
    (f"{GK16} {FLAGS} --harmonic 1,0.5", None, 1, ["point 2: "]),
    (GK16, None, 2, ["name files"]),
])
def test_a_fault_is_placed(skewd, flags, text, status, words):
    message = skewd(flags, "-" if text else "", stdin=text or "", status=status).stderr
    assert all(word in message for word in words), message


def test_a_fault_names_its_own_file(skewd, files):
    files[0].write_text(gepard(x4value=0.001))
    assert f"a.dat, line {len(KEYS) + 1}: " in skewd(GK16, files[::-1], status=1).stderr


def test_a_terminal_is_shown_the_progress(skewd_binary, files):
    ours, theirs = pty.openpty()
    subprocess.run([skewd_binary, *GK16.split(), *files], stderr=theirs, stdout=subprocess.PIPE,
                   check=True)
    os.close(theirs)
    shown = b""
    while b"predicting 4 points" not in shown:
        shown += os.read(ours, 4096)
    os.close(ours)
    assert b"\rskewd: reading 2 of 2" in shown
