"""The GPD database's YAML."""
import pytest
from pytest import approx

from .files import DATABASE, assert_fails, read

MASS = 0.938272013


def changed(old, new):
    assert old in DATABASE
    return DATABASE.replace(old, new)


def test_each_observable_is_a_set(api):
    rows, codes = read(api, DATABASE)
    assert rows[0] == approx(dict(
        set="run:bins:CrossSectionUU", collaboration="Lab", reference="https://example.org/paper",
        observable="sigma_UU", target="proton", beam_charge=1, beam_energy=160, xb=0.05, q2=2,
        t=-0.2, phi_deg=30, value=0.05, error=0.005, norm_error=0.05))
    assert [(row["set"], row["value"], row["error"]) for row in rows[1:]] == [
        ("run:bins:ALU", 0.1, approx(0.05)), ("run:bins:ALU", 0.2, 0.01)]
    assert codes == ["not_measured"]


@pytest.mark.parametrize("name, observable, harmonic", [
    ("Ac", "A_C", None), ("AcCos0Phi", "A_C", 0), ("ALUIntSin2Phi", "A_LU_I", -2),
    ("ALTDVCSCosPhiMPhisCos1Phi", "A_LT_BH+DVCS", 1), ("AUTIntSinPhiMPhisSin1Phi", "A_UT_I", -1),
    ("AUTSinPhiMPhis", "A_UT", 0)])
def test_a_name_gives_the_observable_and_the_harmonic(api, name, observable, harmonic):
    row = read(api, changed("ALU", name))[0][-1]
    assert (row["observable"], row.get("harmonic")) == (observable, harmonic)


def test_nu_and_a_collider(api):
    text = changed("[xB,", "[nu,").replace("[none, G", "[GeV, G").replace("0.05, 2", "20, 2")
    row = read(api, text.replace("type: p", "type: p, hadron_beam_energy: 100"))[0][0]
    assert (row["xb"], row["s"]) == approx(
        (1 / (20 * MASS), MASS**2 + 320 * (100 + (100**2 - MASS**2)**0.5)), rel=1e-12)
    assert "beam_energy" not in row
    at_rest = read(api, changed("type: p", "type: p, hadron_beam_energy: 0.938"))[0][0]
    assert at_rest["beam_energy"] == 160 and "s" not in at_rest


@pytest.mark.parametrize("text, code, field, value", [
    (changed("[0.05, 0]", "[3.4, 0]"), "norm_in_percent", "norm_error", 0.034),
    (changed("[[3, 0.03]", "[[matrix, 3, 0.03]"), "correlations_ignored", "error", 0.005),
    (changed("CrossSectionUU", "TSlope"), "slope_ignored", "observable", "A_LU"),
    (changed(", 30]", ", 0.5]").replace(", 90]", ", 6.2]"), "angle_unit", "phi_deg", 0.5),
])
def test_mistakes_of_real_files_are_warnings(api, text, code, field, value):
    rows, codes = read(api, text)
    assert code in codes and rows[0][field] == approx(value)


def test_options_mend_the_unit_and_the_name(api):
    rows, codes = read(api, changed(", 30]", ", 0.5]").replace(", 90]", ", 6.2]"), phi_unit="rad",
                       observable="A_LL")
    assert codes == ["not_measured"]
    assert (rows[0]["phi_deg"], rows[0]["observable"]) == (approx(28.647890), "A_LL")


def test_sets_of_one_label_stay_apart(api):
    assert len({row["set"] for row in read(api, DATABASE + "  - data_set: *first\n")[0]}) == 4


def nested_aliases():
    return "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"
                                        for i in range(1, 60))


@pytest.mark.parametrize("text, line, words", [
    (changed("DVCS", "DVMP"), 2, "DVMP"), (changed("mu+", "mu"), 5, "charge"),
    (changed("type: p", "type: d"), 5, "target"), (changed("[xB,", "[y,"), 10, '"y"'),
    (changed("GeV2, deg", "MeV2, deg"), 11, "MeV2"), (changed(", 90]", "]"), 14, "list of 4"),
    (changed("ALU", "ALUSin0Phi"), 16, "ALUSin0Phi"), (changed("[pb,", "[none,"), 17, "none"),
    (changed("40,", ".nan,"), 18, ".nan"), (changed(", [0, 0.01]]", "]"), 19, "list of 2"),
    (changed("[-4, 1]", "[1]"), 20, "side"), (changed("  label: bins", "  label: a: b"), 8, "YAML"),
    (DATABASE + "data: []\n", 22, "twice"), (DATABASE + "---\n" + DATABASE, 23, "second document"),
    (DATABASE + "<<: *first\n", 22, "Merged"), (DATABASE + "a: &a [*a]\n", 22, "no finished"),
    (DATABASE + "a: " + "[" * 5000, 22, "16 levels"),
    (DATABASE + nested_aliases(), 30, "aliases spelt out"),
    (DATABASE + "a: [" + "&a 1," * 100 + "]", 22, "100 anchors"),
], ids=lambda value: str(value)[-20:])
def test_a_fault_is_refused_by_its_line(api, text, line, words):
    assert_fails(api, text, line, words)


def test_its_size_is_limited(api):
    assert_fails(api, DATABASE + " " * 2**23, 1, "8 MB")
