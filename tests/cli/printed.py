"""Reads what the commands print, and writes what they read."""
import io
import json
import pathlib
import re

import numpy as np

TOP = pathlib.Path(__file__).resolve().parents[2]
TABLES = TOP / "tests" / "cli" / "tables"
EXAMPLES = TOP / "api" / "examples"


def columns(done):
    """The rows by the names of their columns."""
    names = re.search(r"^# +(x .*)$", done.stdout, re.M)[1].split()
    return dict(zip(names, np.loadtxt(io.StringIO(done.stdout), ndmin=2).T, strict=True))


def codes(done):
    return re.findall(r"^skewd: warning: .*\((\w+)\)$", done.stderr, re.M)


def text_of(**values):
    text = io.StringIO()
    np.savetxt(text, np.column_stack(np.broadcast_arrays(*values.values())),
               header=" ".join(values), fmt="%.17g")
    return text.getvalue()


def answer(skewd, command, request, *flags):
    return json.loads(skewd(command, *flags, "-", stdin=json.dumps(request)).stdout)


def assert_same(found, expected, tolerance=1e-9):
    """Each column, against its peak."""
    assert list(found) == list(expected)
    for name, values in expected.items():
        np.testing.assert_allclose(found[name], values, rtol=0, err_msg=name,
                                   atol=tolerance * np.abs(values).max())
