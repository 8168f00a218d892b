"""Writes small LHAPDF 6 sets from known functions.

    write_set(folder, "toy", members=5, ErrorType="hessian", ErrorConfLevel=90)

Member k is `toy` times `factor(k)`, so whatever is linear in it is known for every member.
"""
import math
import pathlib

IDS = (-4, -3, -2, -1, 1, 2, 3, 4, 21)
X = (*(10 ** (k / 4 - 9) for k in range(32)), *(k / 20 for k in range(2, 21)))
Q = ((1.0, 1.15, 1.3), (1.3, 2.0, 3.0, 4.3), (4.3, 20.0, 100.0))
# It agrees with a request that names "flavors": "variable" and no order or coupling.
INFO = {
    "SetDesc": '"A toy: not a fit"', "Format": "lhagrid1", "Flavors": list(IDS), "OrderQCD": 0,
    "FlavorScheme": "variable", "NumFlavors": 5, "ErrorType": "replicas", "XMin": 1e-9, "XMax": 1,
    "QMin": 1, "QMax": 100, "MZ": 91.1876, "MCharm": 1.3, "MBottom": 4.3, "MTop": 173,
    "AlphaS_MZ": 0.118, "AlphaS_OrderQCD": 2, "AlphaS_Type": "ode",
}


def toy(pdg_id, x, q):
    """x f(x, Q): the Les Houches toy at Q = 2, with a linear slope in ln Q and no charm."""
    sea = 0.1939875 * x ** -0.1 * (1 - x) ** 6
    at_two = {21: 1.7 * x ** -0.1 * (1 - x) ** 5, -1: sea, -2: sea * (1 - x),
              1: 3.06432 * x ** 0.8 * (1 - x) ** 4 + sea,
              2: 5.1072 * x ** 0.8 * (1 - x) ** 3 + sea * (1 - x),
              3: 0.2 * sea * (2 - x), -3: 0.2 * sea * (2 - x)}
    return at_two.get(pdg_id or 21, 0.0) * (1 + 0.1 * math.log(q / 2))


def factor(member):
    return 1 + 0.05 * math.sin(2 * member)


def block_text(xf, x=X, q=Q[1], ids=IDS):
    lines = [" ".join(map(repr, numbers)) for numbers in (x, q, ids)]
    lines += [" ".join(f"{xf(i, at, scale):.14e}" for i in ids) for at in x for scale in q]
    return "\n".join([*lines, "---", ""])


def member_text(xf=toy, x=X, q=Q, ids=IDS, header="PdfType: central\nFormat: lhagrid1\n"):
    return header + "---\n" + "".join(block_text(xf, x, block, ids) for block in q)


def write_set(folder, name="toy", members=1, xf=toy, x=X, q=Q, ids=IDS, **info):
    """Returns the set's folder. `info` overrides keys of INFO, and None leaves one out."""
    path = pathlib.Path(folder) / name
    path.mkdir(parents=True)
    keys = {**INFO, "NumMembers": members, **info}
    (path / f"{name}.info").write_text(
        "".join(f"{key}: {value}\n" for key, value in keys.items() if value is not None))
    for k in range(members):
        text = member_text(lambda *at, k=k: factor(k) * xf(*at), x, q, ids)
        (path / f"{name}_{k:04}.dat").write_text(text)
    return path


def request_for(name="toy", source=(), **changes):
    """A request that agrees with INFO."""
    return {"xi": 0.1, "q2_from": 4, "q2_to": 10, "flavors": "variable",
            "grid": {"kind": "graded", "digits": 4}, "output_x": [-0.1, 0.05, 0.1, 0.3],
            "source": {"name": "lhapdf", "set": name, **dict(source)}, **changes}
