"""Seeded points of /v1/observables, and form factors for them."""
import numpy as np

ROUTE = "/v1/observables"
GPDS = ("H", "E", "H_tilde", "E_tilde")
FLIPS = tuple(name + helicities for helicities in ("_0+", "_-+") for name in GPDS)
POLARIZATIONS = ("UU", "LU", "UL", "LL", "UT", "LT")
MASS = {"proton": 0.938272013, "neutron": 0.9395654205}
ALPHA = 1 / 137.036
BIN = {"beam_energy": 10.6, "xb": 0.3, "q2": 4.0, "t": -0.4}
CFFS = {"H": -1.5 + 4j, "E": 0.8 - 1j, "H_tilde": 1 + 1.2j, "E_tilde": 9 + 2j}
GK16 = {"source": {"name": "gk16"}, "q2_from": 4}


def t_range(xb, q2, target="proton"):
    """From the photons' momenta in the frame of the final photon and nucleon."""
    m2 = MASS[target]**2
    w2 = q2 * (1 / xb - 1) + m2
    energy, real = (w2 - q2 - m2) / 2, (w2 - m2) / 2
    size = np.sqrt(energy**2 + q2 * w2)
    return [-q2 - 2 * real * (energy + sign * size) / w2 for sign in (1, -1)]


def random_bin(seed):
    random = np.random.default_rng(seed)
    target, xb = random.choice(list(MASS)), 10**random.uniform(-2, -0.3)
    q2, y = random.uniform(3, 12), random.uniform(0.15, 0.7)
    return {"target": str(target), "xb": xb, "q2": q2,
            "t": t_range(xb, q2, target)[1] - random.uniform(0.02, 0.8),
            "beam_energy": q2 / (2 * MASS[target] * xb * y),
            "beam_charge": int(random.choice([-1, 1]))}


def random_cffs(seed, names=GPDS):
    random = np.random.default_rng([seed, 1])
    return {name: complex(*random.normal(0, 5, 2)) for name in names}


def request_for(points, cffs=CFFS, **settings):
    parts = {name: {"re": np.real(cff), "im": np.imag(cff)} for name, cff in (cffs or {}).items()}
    return {"points": points, **({} if cffs is None else {"cffs": parts}), **settings}


def answer(api, points, cffs=CFFS, **settings):
    return api.served(ROUTE, request_for(points, cffs, **settings))


def values(api, points, cffs=CFFS, **settings):
    return answer(api, points, cffs, **settings)["values"]


def rows(*points):
    """Columns, with null where a row lacks a field."""
    return {field: [point.get(field) for point in points]
            for field in dict.fromkeys(field for point in points for field in point)}


def every_kind(at):
    """A point of each kind that takes given form factors."""
    return rows(*({**at, **own} for own in (
        {"observable": "sigma_UU", "phi_deg": 40}, {"observable": "sigma_LU_I", "harmonic": -1},
        {"observable": "sigma_LT", "phi_deg": 70, "phi_s_deg": 20},
        {"observable": "A_UT", "phi_deg": 200, "phi_s_deg": 110},
        {"observable": "A_UL", "phi_deg": 100}, {"observable": "A_C", "harmonic": 1},
        {"observable": "A_LL", "harmonic": 0, "weighted": True},
        {"observable": "A_LT_BH+DVCS", "harmonic": -1}, {"observable": "dsigma_dt"},
        {"observable": "dsigma_L_dt", "meson": "rho0", "target": "proton"},
        {"observable": "dsigma_L_dt", "meson": "pi+", "target": "proton"})))
