"""Many GPDs in one file, in and out."""
import io
import itertools
import json
import os
import pty
import subprocess

import numpy as np
import pandas
import pytest

from .printed import TABLES, assert_same, columns, text_of

X = np.linspace(0, 1, 21)
KEYS = list(itertools.product([0.1, 0.3], [-0.5, 0], [4, 9]))


def group(xi, t, q2):
    return {"quark": X * (1 - X)**3 * (2 + xi + t), "gluon": (1 - X**2)**4 * q2}


def long_table(keys=KEYS):
    header, *rows = "".join(
        text_of(Q2=q2, x=X, t=t, xi=xi, **group(xi, t, q2)) for xi, t, q2 in keys).splitlines()
    shuffled = np.random.default_rng(1).permutation([row for row in rows if row != header])
    return "\n".join([header, *shuffled])


def part(table, **keys):
    chosen = np.all([table[key] == value for key, value in keys.items()], axis=0)
    return {name: table[name][chosen] for name in ("x", "quark", "gluon")}


def test_each_group_evolves_as_it_would_alone(skewd):
    done = skewd("evolve --to 20,40 -", stdin=long_table())
    table = columns(done)
    assert list(table) == ["x", "xi", "t", "Q2", "Q2_origin", "quark", "gluon"]
    assert len(table["x"]) == 2 * len(KEYS) * len(X) and "evolving" not in done.stderr
    for xi, t, q2 in KEYS:
        alone = skewd(f"evolve --xi {xi} --from {q2} --to 40 -",
                      stdin=text_of(x=X, **group(xi, t, q2)))
        assert_same(part(table, xi=xi, t=t, Q2=40, Q2_origin=q2), columns(alone))


def test_flags_choose_among_the_groups(skewd):
    everything = columns(skewd("evolve --to 40 -", stdin=long_table()))
    done = skewd("evolve --xi 0.3 --from 9 --to 40 -", stdin=long_table())
    chosen = columns(done)
    assert "other_kinematics" not in done.stderr and set(chosen["xi"]) == {0.3}
    assert_same(part(chosen, t=0), part(everything, xi=0.3, t=0, Q2_origin=9))
    assert "Choose from --t -0.5, 0" in skewd("evolve --t -0.4 --to 40 -", stdin=long_table(),
                                              status=1).stderr


@pytest.mark.parametrize("form", ["", "--csv"])
@pytest.mark.parametrize("source, flavors", [("gk16:H_tilde --t 0", 6),
                                             ("gk16:H --t 0,-0.2 --convention xf", 3)])
def test_what_it_writes_reads_back_exactly(skewd, source, flavors, form):
    flags = f"--source {source} --flavors {flavors}"
    written = skewd("evolve --xi 0.1,0.2 --from 4 --to 10,40 --digits 3", flags, form).stdout
    again = skewd(f"evolve --from 40 --to 40 --flavors {flavors} --csv -", stdin=written).stdout
    direct = skewd("evolve --xi 0.1,0.2 --from 4 --to 40 --digits 3 --csv", flags).stdout
    found, expected = (pandas.read_csv(io.StringIO(text)) for text in (again, direct))
    pandas.testing.assert_frame_equal(found, expected, rtol=1e-9, atol=1e-9)
    assert ("spin" in found) == ("top" in found) == ("H_tilde" in flags)


def test_numpy_and_pandas_read_it(skewd):
    plain, csv = (skewd("evolve --to 40 -", form, stdin=long_table()).stdout
                  for form in ("", "--csv"))
    frame = pandas.read_csv(io.StringIO(csv), float_precision="round_trip")
    for named in (np.genfromtxt(io.StringIO(plain), names=True),
                  np.genfromtxt(io.StringIO(csv), names=True, delimiter=",")):
        assert named.dtype.names == tuple(frame) and np.array_equal(named.tolist(), frame)
    assert np.array_equal(np.loadtxt(io.StringIO(plain)), frame)
    bare = pandas.read_csv(io.StringIO(plain), sep=r"\s+", comment="#", header=None)
    np.testing.assert_allclose(bare, frame, rtol=1e-12)


def test_a_flavor_that_only_some_groups_reach_is_zero_in_the_others(skewd):
    x = np.linspace(-1, 1, 21)
    text = "".join(text_of(x=x, Q2=q2, u=(1 - x**2)**3, gluon=(1 - x**2)**4) for q2 in (1.5, 30))
    table = columns(skewd("evolve --xi 0.2 --to 4 --flavors variable -", stdin=text))
    assert not table["b"][table["Q2_origin"] == 1.5].any()
    assert table["b"][table["Q2_origin"] == 30].any()


def test_blocks_of_the_first_release_open_whole(skewd):
    path = TABLES / "written-by-1.0.dat"
    table = columns(skewd("evolve --to 90 --flavors 6", path))
    block = np.loadtxt(io.StringIO(path.read_text().split("\n\n\n")[0]))
    assert set(table["Q2_origin"]) == {10, 90} and "t" not in table
    assert np.array_equal(table["top"][table["Q2_origin"] == 90], block[:, 6])
    one = skewd("evolve --from 10 --to 90", path).stdout
    assert one.startswith("# skewd: q2 = 90, xi = 0.4, polarized\n")


def test_flags_choose_among_outputs_with_different_columns(skewd):
    singlet = skewd("evolve --xi 0.1 --from 4 --to 40 -", stdin=text_of(x=X, **group(0, 0, 1)))
    joined = (TABLES / "written-by-1.0.dat").read_text() + singlet.stdout
    assert_same(columns(skewd("evolve --xi 0.1 --from 40 --to 40 -", stdin=joined)),
                columns(singlet))
    assert "second header" in skewd("evolve --to 40 -", stdin=joined, status=1).stderr


def test_a_bad_group_is_named_and_nothing_is_printed(skewd):
    complaint = skewd("evolve --to 40 -", stdin=long_table([(0.1, 0, 4), (1.5, -1, 4)]), status=1)
    assert "xi = 1.5, t = -1, q2 = 4: Expected a number from -1 to 1" in complaint.stderr


def test_json_has_a_line_for_each_group(skewd):
    lines = skewd("evolve --to 40 --json -", stdin=long_table()).stdout.splitlines()
    assert sorted((one["xi"], one["t"]) for one in map(json.loads, lines)) == [k[:2] for k in KEYS]


def test_a_terminal_is_shown_the_progress(skewd_binary):
    ours, theirs = pty.openpty()
    with open(ours, "rb", 0) as terminal, open(theirs, "wb") as stderr:
        flags = "--source gk16:H --xi 0.1,0.2 --from 4 --to 9".split()
        subprocess.run([skewd_binary, "evolve", *flags], stdout=subprocess.DEVNULL, stderr=stderr,
                       check=True)
        os.write(theirs, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += terminal.read(4096)
    assert b"\rskewd: evolving 2 of 2" in shown and shown.endswith(b" \r$")
