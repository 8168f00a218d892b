"""e N -> e N gamma by 4 x 4 Dirac matrices and Cartesian vectors, with dipole form factors. The
Compton tensor is the handbag's, with the real photon as its light-like direction."""
import numpy as np

from .points import ALPHA, MASS

PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
GAMMA = np.array([np.kron(PAULI[2], np.eye(2)), *(np.kron(1j * PAULI[1], s) for s in PAULI)])
GAMMA5, ONE = 1j * GAMMA[0] @ GAMMA[1] @ GAMMA[2] @ GAMMA[3], np.eye(4)
METRIC = np.array([1, -1, -1, -1])


def dot(a, b):
    return (a * METRIC) @ b


def slash(a):
    return np.tensordot(a * METRIC, GAMMA, 1)


def spinors(density):
    """Columns u whose u ubar add up to the density."""
    weights, vectors = np.linalg.eigh(density @ GAMMA[0])
    return vectors * np.sqrt(np.where(weights > 1e-12 * weights.max(), weights, 0))


def momenta(at, phi):
    """k, q and g. The lepton lies in the x-z plane, and the real photon at the azimuth phi."""
    mass, q2, t, energy = MASS[at["target"]], at["q2"], at["t"], at["beam_energy"]
    nu = q2 / (2 * mass * at["xb"])
    size, real = np.sqrt(nu**2 + q2), nu + t / (2 * mass)
    along, cosine = (energy * nu + q2 / 2) / size, (nu + (q2 + t) / (2 * real)) / size
    sine = np.sqrt(1 - cosine**2)
    return (np.array([energy, np.sqrt(energy**2 - along**2), 0, along]), np.array([nu, 0, 0, size]),
            real * np.array([1, sine * np.cos(phi), sine * np.sin(phi), cosine]))


def cross_section(at, cffs, phi, helicity, spin):
    mass, q2, t = MASS[at["target"]], at["q2"], at["t"]
    k, q, g = momenta(at, phi)
    before, delta = np.array([mass, 0, 0, 0]), q - g
    after = before + delta
    lepton_in = spinors((ONE + helicity * GAMMA5) @ slash(k) / 2)
    lepton_out = spinors(slash(k - q))
    target = spinors((slash(before) + mass * ONE) @ (ONE + GAMMA5 @ slash(np.r_[0, spin])) / 2)
    recoil = spinors(slash(after) + mass * ONE)

    def lepton(matrix):
        return lepton_out.conj().T @ GAMMA[0] @ matrix @ lepton_in

    def nucleon(matrix):
        return recoil.conj().T @ GAMMA[0] @ matrix @ target

    def current(f1, f2, a):
        return nucleon(f1 * slash(a) - f2 * (slash(a) @ slash(delta) - slash(delta) @ slash(a))
                       / (4 * mass))

    tau, dipole = -t / (4 * mass**2), (1 - t / 0.71)**-2
    ge, gm = np.array([1, 2.792847351] if at["target"] == "proton" else [0, -1.9130427]) * dipole
    n = g / dot(before + after, g)
    vector = current(cffs["H"], cffs["E"], n)
    axial = nucleon(cffs["H_tilde"] * slash(n) @ GAMMA5
                    + cffs["E_tilde"] * dot(n, delta) * GAMMA5 / (2 * mass))
    light = q + q2 * g / (2 * dot(q, g))  # the other light-like vector in the photons' plane
    total = 0
    for direction in np.linalg.svd(g[None, 1:])[2][1:]:
        e = np.r_[0, direction]
        e_across = e - (g * dot(light, e) + light * dot(g, e)) / dot(light, g)
        amplitude = 0
        for a, sign in zip(ONE, METRIC):
            emitted = (slash(e) @ slash(k - q + g) @ slash(a) / (2 * dot(k - q, g))
                       - slash(a) @ slash(k - g) @ slash(e) / (2 * dot(k, g)))
            turn = np.trace(GAMMA5 @ slash(a) @ slash(e) @ slash(q) @ slash(g)) / (4 * dot(q, g))
            elastic = current((ge + tau * gm) / (1 + tau), (gm - ge) / (1 + tau), a)
            compton = np.kron(lepton(slash(a)), -dot(a, e_across) * vector + turn * axial) / q2
            bethe_heitler = np.kron(lepton(emitted), elastic) / t
            amplitude += sign * (bethe_heitler + at["beam_charge"] * compton)
        total += np.sum(abs(amplitude)**2)
    y, r = q[0] / k[0], q[3] / q[0]
    return 389379 * ALPHA**3 * at["xb"] * y**2 / (8 * np.pi * q2**2 * r) * total


def polarized(at, cffs, phi, phi_s):
    """sigma_UU, LU, UL, LL, UT and LT."""
    k, found = momenta(at, phi)[0], []
    for spin in (np.zeros(3), -k[1:] / k[0], np.array([np.cos(phi_s), np.sin(phi_s), 0])):
        plus, minus = (cross_section(at, cffs, phi, helicity, spin) for helicity in (1, -1))
        found.append(np.array([plus + minus, plus - minus]) / 2 - (found[0] if found else 0))
    return np.ravel(found)
