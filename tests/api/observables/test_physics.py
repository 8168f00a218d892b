"""Cross sections and asymmetries against exact results and independent methods."""
import numpy as np
import pytest

from . import dirac
from .points import (ALPHA, BIN, CFFS, FLIPS, GK16, GPDS, MASS, POLARIZATIONS, answer, every_kind,
                     random_bin, random_cffs, t_range, values)

SIGMAS = [f"sigma_{which}" for which in POLARIZATIONS]
SCHEMES = ("km", "bmj", "bmp")


def circle(count):
    return 360 * (np.arange(count) + 0.5) / count


@pytest.mark.parametrize("seed", range(6))
def test_every_polarization_equals_the_traces_of_dirac_matrices(api, seed):
    at, cffs = random_bin(seed), random_cffs(seed)
    phi, phi_s = np.random.default_rng(seed).uniform(0, 360, 2)
    found = values(api, {**at, "observable": SIGMAS, "phi_deg": phi, "phi_s_deg": phi_s}, cffs,
                   scheme="bmp", elastic="dipole")
    exact = dirac.polarized(at, cffs, *np.radians([phi, phi_s]))
    assert found == pytest.approx(exact, rel=0, abs=1e-8 * exact[0])


def test_without_form_factors_only_double_spins_remain(api):
    found = values(api, {**BIN, "observable": SIGMAS, "phi_deg": 50, "phi_s_deg": 10}, {"H": 0})
    assert [bool(value) for value in found] == [True, False, False, True, False, True]


@pytest.mark.parametrize("sigma", SIGMAS)
def test_the_parts_add_up_and_the_interference_is_odd_in_the_charge(api, sigma):
    names = [sigma + part for part in ("", "_BH", "_I", "_DVCS", "_BH+DVCS")]
    electron, positron = (
        values(api, {**BIN, "observable": names, "phi_deg": 50, "phi_s_deg": 10,
                     "beam_charge": charge}) for charge in (-1, 1))
    assert electron[0] == pytest.approx(sum(electron[1:4]), rel=1e-11)
    assert electron[4] == pytest.approx(electron[1] + electron[3], rel=1e-11)
    assert positron[1:] == pytest.approx(electron[1:] * [1, -1, 1, 1], rel=1e-12)


def test_asymmetries_are_ratios_and_their_parts_are_as_hermes_defines_them(api):
    def value(name, charge=-1):
        return values(api, {**BIN, "observable": name, "phi_deg": 50, "beam_charge": charge})[0]

    electron, positron = value("sigma_UU"), value("sigma_UU", 1)
    assert value("A_LL") == pytest.approx(value("sigma_LL") / electron)
    assert value("A_C") == pytest.approx((positron - electron) / (positron + electron))
    assert value("A_LU_I") == pytest.approx(
        (value("sigma_LU", 1) - value("sigma_LU")) / (positron + electron))


@pytest.mark.parametrize("axis", ["beam", "photon"])
def test_parity_in_phi(api, axis):
    left, right = (values(api, {**BIN, "observable": SIGMAS[:4], "phi_deg": phi}, target_axis=axis)
                   for phi in (35, -35))
    assert left == pytest.approx(right * [1, -1, -1, 1], rel=1e-12)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_integral_over_phi_is_the_virtual_photons_cross_section_times_its_flux(api, scheme):
    mean, photon = values(api, {**BIN, "observable": ["sigma_UU_DVCS", "dsigma_dt"], "harmonic": 0},
                          random_cffs(1, GPDS + FLIPS), scheme=scheme)
    x, q2, mass = BIN["xb"], BIN["q2"], MASS["proton"]
    y, e2 = q2 / (2 * mass * BIN["beam_energy"] * x), 4 * x**2 * mass**2 / q2
    epsilon = (1 - y - y**2 * e2 / 4) / (1 - y + y**2 / 2 + y**2 * e2 / 4)
    flux = ALPHA * y**2 * (1 - x) / (2 * np.pi * (1 - epsilon) * x * q2)
    assert 2 * np.pi * mean == pytest.approx(flux * photon, rel=1e-11)


@pytest.mark.parametrize("seed", range(6))
def test_no_polarization_makes_a_cross_section_negative(api, seed):
    phi = circle(24)
    points = {**random_bin(seed), "observable": np.repeat(SIGMAS + SIGMAS[4:], 24),
              "phi_deg": np.tile(phi, 8), "phi_s_deg": np.repeat([0] * 6 + [90] * 2, 24)}
    found = values(api, points, random_cffs(seed, GPDS + FLIPS), scheme=SCHEMES[seed % 3],
                   target_axis="photon").reshape(4, 2, 24)
    for helicity in (1, -1):
        plain, *by_spin = found[:, 0] + helicity * found[:, 1]
        assert np.all(plain >= np.linalg.norm(by_spin, axis=0))


def near_the_pole(distance):
    """k.g vanishes at phi = 0 when y = (Q^2 + t) / (Q^2 + x t)."""
    x, q2, t = BIN["xb"], BIN["q2"], -1.5
    y = (q2 + t) / (q2 + x * t) * (1 - distance)
    return {**BIN, "t": t, "beam_energy": q2 / (2 * MASS["proton"] * x * y), "target": "proton"}


@pytest.mark.parametrize("at, angles", [(random_bin(3), 128), (near_the_pole(0.02), 2048),
                                        (near_the_pole(-0.02), 2048)])
@pytest.mark.parametrize("name, odd", [("sigma_UU", False), ("sigma_UL", True), ("A_LU", True),
                                       ("A_C", False), ("A_LL", False)])
def test_harmonics_equal_plain_sums(api, at, angles, name, odd):
    phi, harmonics = np.radians(circle(angles)), np.array([0, 1, 2, 7, -1, -2, -7])
    curve = values(api, {**at, "observable": name, "phi_deg": circle(angles)})
    k, q, _ = dirac.momenta(at, 0)
    photons = np.array([dirac.momenta(at, angle)[2] for angle in phi]).T
    propagators = dirac.dot(k, photons) * dirac.dot(k - q, photons)
    for weighted, weight in ((False, 1), (True, propagators / propagators.mean())):
        waves = [2 * np.sin(-n * phi) if n < 0 else (1 + (n > 0)) * np.cos(n * phi)
                 for n in harmonics]
        found = values(api, {**at, "observable": name, "harmonic": harmonics, "weighted": weighted})
        assert found == pytest.approx(np.mean(np.array(waves) * weight * curve, axis=1), rel=0,
                                      abs=1e-8 * np.mean(abs(weight * curve)))
        assert not found[(harmonics < 0) != odd].any()


@pytest.mark.parametrize("name, harmonic, to_spin", [
    ("A_UT", 1, 90), ("A_UT", -1, 0), ("sigma_LT", 0, 0), ("sigma_LT", -2, 90)])
def test_parity_chooses_the_spin_of_a_transverse_harmonic(api, name, harmonic, to_spin):
    phi = circle(128)
    curve = values(api, {**BIN, "observable": name, "phi_deg": phi, "phi_s_deg": phi - to_spin})
    wave = (np.sin if harmonic < 0 else np.cos)(abs(harmonic) * np.radians(phi))
    assert values(api, {**BIN, "observable": name, "harmonic": harmonic})[0] == pytest.approx(
        (2 if harmonic else 1) * np.mean(wave * curve), rel=1e-9)


@pytest.mark.parametrize("scheme, names", [("km", GPDS), ("bmp", GPDS), ("bmj", GPDS + FLIPS)])
def test_the_jacobian_equals_differences(api, scheme, names):
    points, cffs, step = every_kind(random_bin(2)), random_cffs(2, names), 1e-4
    found = answer(api, points, cffs, scheme=scheme, jacobian=True)
    assert list(found["jacobian"]) == list(names)
    count = len(found["values"])
    for name in names:
        moved = cffs[name] + step * np.outer([1, -1, 1j, -1j], np.ones(count))
        near = values(api, points, {**cffs, name: moved}, scheme=scheme)
        for part, difference in (("re", near[0] - near[1]), ("im", near[2] - near[3])):
            assert np.all(abs(found["jacobian"][name][part] - difference / (2 * step))
                          <= 1e-8 * abs(found["values"]))


@pytest.mark.parametrize("end", [0, 1])
def test_the_ends_of_the_range_of_t_are_the_limits_from_inside(api, end):
    t = t_range(0.3, 4)[end] * (1 + (2 * end - 1) * np.array([1e-13, 1e-11]))
    edge, inside = values(api, {**BIN, "t": t, "observable": "sigma_UU", "phi_deg": 90})
    assert edge == pytest.approx(inside, rel=1e-4)


def test_at_small_x_the_cross_section_is_that_of_h_alone(api):
    w, q2 = 3000, 9
    (found,) = values(api, {"observable": "dsigma_dt", "w": w, "q2": q2, "t": -0.2}, {"H": 1e5j})
    assert found == pytest.approx(389379 * np.pi * (ALPHA * 1e5 / w**2)**2, rel=1e-5)


@pytest.mark.parametrize("meson, names", [("rho0", GPDS[:2]), ("pi0", GPDS[2:])])
def test_a_mesons_cross_section_in_its_form_factors(api, meson, names):
    x, q2, t, m2 = BIN["xb"], BIN["q2"], BIN["t"], MASS["proton"]**2
    xi, h, e = x / (2 - x), *(CFFS[name] for name in names)
    r = np.sqrt(1 + 4 * x**2 * m2 / q2)
    kappa = xi**2 + t / (4 * m2) if meson == "rho0" else xi**2 * t / (4 * m2)
    u = (1 - xi**2) * abs(h)**2 - kappa * abs(e)**2 - 2 * xi**2 * (h.conjugate() * e).real
    assert values(api, {**BIN, "observable": "dsigma_L_dt", "meson": meson})[0] == pytest.approx(
        389379 * 4 * np.pi**2 * ALPHA * x**2 * u / (q2**2 * (1 - x) * r))


@pytest.mark.parametrize("meson, name", [("rho0", "H"), ("omega", "H"), ("pi0", "H_tilde")])
def test_a_meson_on_a_neutron_has_u_and_d_exchanged(api, meson, name):
    def on(target, **norms):
        gpd = {flavor: {"model": [{"gegenbauer": [[1, norm]]}]} for flavor, norm in norms.items()}
        at = {**BIN, "observable": "dsigma_L_dt", "meson": meson, "target": target}
        r = np.sqrt(1 + 4 * BIN["xb"]**2 * MASS[target]**2 / BIN["q2"])
        return r * values(api, at, None, gpds={name: {"gpd": gpd}}, q2_from=2)[0]

    assert on("neutron", u=2, d=0.5) == pytest.approx(on("proton", u=0.5, d=2), rel=1e-9)
    assert on("neutron", u=2, d=0.5) != pytest.approx(on("proton", u=2, d=0.5), rel=0.1)


@pytest.mark.parametrize("xb, scheme", [(0.002, "km"), (0.2, "km"), (0.2, "bmp")])
def test_the_total_cross_section_is_the_integral_across_the_pion_poles_jump(api, xb, scheme):
    at, near, m2 = {"xb": xb, "q2": 8, "s": 1e5}, t_range(xb, 8)[1], 0.02
    steps = np.linspace(0, 1, 801)
    edges = m2 - (m2 - near) * ((m2 + 1) / (m2 - near))**(steps**3)
    curve = values(api, {**at, "observable": "dsigma_dt", "t": (edges[1:] + edges[:-1]) / 2}, None,
                   **GK16, scheme=scheme, digits=4)
    total = answer(api, {**at, "observable": "sigma_total", "t": -1}, None, **GK16, scheme=scheme)
    assert total["values"][0] == pytest.approx(curve @ -np.diff(edges), rel=1e-4)
    assert total["warnings"] == []
