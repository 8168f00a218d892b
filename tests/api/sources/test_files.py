"""Finding a set's files, their quirks, and what is refused."""
import os
import shutil

import numpy as np
import pytest

from ..wire import assert_refused
from .pdf_sets import IDS, X, member_text, request_for, toy, write_set


def post(api, *arguments, **changes):
    return api.post("/v1/evolve", request_for(*arguments, **changes))


def listed(api):
    return {entry.get("set"): entry for entry in api.send("GET", "/v1/sources").json["sources"]}


def test_quirks_change_nothing(sets_api, folder):
    path = write_set(folder)
    info, member = path / "toy.info", path / "toy_0000.dat"
    plain = {file: file.read_text() for file in (info, member)}
    expected = sets_api.evolve(request_for())
    for file, content in [
        (info, plain[info].replace("\n", "\r\n").encode("utf-8-sig")),
        (info, plain[info].encode("utf-16")),
        (info, ("Authors: Sabatié\n" + plain[info]).encode("latin-1")),
        (info, "---\n# a note\nMZ: '80'\nOdd: {a: [1, {MZ: 2}]}\nLong: [1,\n  2,\n]\n\n"
         + plain[info] + "Interpolator: LogCubic # usual\nForcePositive: 2\nErrorConfLevel:\n"),
        (member, plain[member].replace("\n", "\r\n\r\n").replace("---", "  --- ")),
        (info, plain[info] + "Extrapolator: nearest\nErrorConfLevel: null\nParticle: 2212\n"),
        (info, plain[info] + "Extrapolator: error\nErrorConfLevel: None\nSetType: pdf\n"),
        (member, plain[member].encode("utf-16")),
        (member, member_text(header="")),
        (member, member_text(ids=(22, 0, *IDS[-2::-1]))),
        (member, member_text(x=(*X[:9], *X[8:]))),
        (member, member_text(x=X[:-1])),
        (member, member_text(lambda i, x, q: toy(i, x, q) + (x == 1))),
        (member, plain[member].replace("e-01 ", "e-01+")),
    ]:
        file.unlink()
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        answer = sets_api.evolve(request_for())
        assert answer["warnings"] == expected["warnings"] == []
        for name, values in expected["results"][0]["gpd"].items():
            np.testing.assert_allclose(answer["results"][0]["gpd"][name], values, rtol=1e-12)


def test_faults_name_their_file_and_line(sets_api, folder):
    path = write_set(folder, members=3)
    info, member = path / "toy.info", path / "toy_0002.dat"
    plain = {file: file.read_text() for file in (info, member)}
    lines = plain[member].splitlines(True)
    for file, content, words in [
        (member, "".join(lines[:100]), "toy_0002.dat, line 100: the file ends"),
        (member, "".join(lines[:-1]), f"toy_0002.dat, line {len(lines) - 1}: the file ends"),
        (member, "".join(lines[:20] + lines[21:]), "line 159: the block ends"),
        (member, "".join(lines[:20] + ["nan\n"] + lines[21:]), "line 21: expected finite"),
        (member, "", "toy_0002.dat, line 1"),
        (member, "<html>\n</html>\n", "toy_0002.dat, line 1"),
        (member, "A: b\nInterpolator: linear\n" + plain[member], "line 2: Interpolator"),
        (info, "A: b\nFormat: lhagrid2\n", "toy.info, line 2: Format is \"lhagrid2\""),
        (info, "Interpolator: linear\n", "toy.info, line 1: Interpolator"),
        (info, "A: b\nNumMembers: three\n", "line 2: NumMembers must be a number"),
        (info, "A: b\nSetType: fragfn\n", "line 2: SetType says that these are fragmentation"),
        (info, "A: b\nC: d: e\n", "toy.info, line 2"),
        (info, "A: " + "[" * 100000, "toy.info, line 1"),
        (info, "", "toy.info, line 1: expected keys"),
        (info, "just words\n", "toy.info, line 1: expected lines of Key: value"),
    ]:
        for each, text in {**plain, file: content}.items():
            each.unlink()
            each.write_text(text)
        assert_refused(post(sets_api, source={"members": "all"}), 422, "bad_set", "/source/set",
                       words)


def test_a_scale_outside_the_knots_names_the_range(sets_api, folder):
    write_set(folder, q=((1.65, 2, 10),), QMin=1)
    for q2 in (2.72, 101):
        assert_refused(post(sets_api, q2_from=q2), 422, "source_scale_out_of_range", "/q2_from",
                       "from 2.7225 to 100 GeV^2")
    assert [post(sets_api, q2_from=q2).status for q2 in (2.7225, 100)] == [200, 200]


def test_members_may_be_missing_or_outnumber_their_count(sets_api, folder):
    path = write_set(folder, members=5, NumMembers=4)
    assert len(sets_api.result(request_for(source={"members": "all"}))["gpd"]["u"]) == 4
    assert post(sets_api, source={"members": 4}).status == 200
    assert_refused(post(sets_api, source={"members": 5}), 422, "unknown_member", "/source/members",
                   "0 to 3")
    (path / "toy_0002.dat").unlink()
    assert_refused(post(sets_api, source={"members": "all"}), 422, "unknown_member",
                   "/source/members", "toy_0002.dat")
    write_set(folder, "uncounted", NumMembers=None)
    assert_refused(post(sets_api, "uncounted", {"members": "all"}), 422, "bad_set",
                   "/source/members", "NumMembers")


def test_a_name_is_never_a_path(sets_api, folder):
    outside = write_set(folder.parent, "outside")
    write_set(folder)
    for name in ["../outside", str(outside), "toy/", "toy/../toy", ".", "..", "", "a\\b", "a\nb",
                 "x" * 129]:
        assert_refused(post(sets_api, name), 422, "bad_set_name", "/source/set")


def test_links_must_stay_inside_and_files_be_plain(sets_api, folder):
    elsewhere = folder.with_name("sets_not")
    for name in ("linked", "leaky"):
        write_set(elsewhere, name)
    (folder / "linked").symlink_to(elsewhere / "linked")
    assert_refused(post(sets_api, "linked"), 422, "bad_set", "/source/set", "linked.info", "link")
    assert set(listed(sets_api)["linked"]) == {"name", "set", "problem"}
    path = write_set(folder, "leaky")
    (path / "leaky_0001.dat").symlink_to("leaky_0000.dat")
    (path / "leaky_0002.dat").symlink_to(elsewhere / "leaky" / "leaky_0000.dat")
    (path / "leaky_0003.dat").symlink_to("leaky_0003.dat")
    os.mkfifo(path / "leaky_0004.dat")
    (path / "leaky_0005.dat").mkdir()
    assert post(sets_api, "leaky", {"members": 1}).status == 200
    for member, words in [(2, "link"), (3, "link"), (4, "plain file"), (5, "plain file")]:
        assert_refused(post(sets_api, "leaky", {"members": member}), 422, "bad_set", "/source/set",
                       f"leaky_000{member}.dat", words)


def test_a_missing_set_names_the_closest(sets_api, folder):
    assert_refused(post(sets_api, "CT18NLO"), 422, "unknown_set", "/source/set", "--pdf-path")
    for name in ("CT18NLO", "CT18NNLO", "CT14lo", "MSHT20nlo_as118", "NNPDF40_nnlo_as_01180"):
        write_set(folder, name, members=0)
    (folder / "CT18nlo_notes").mkdir()
    assert_refused(post(sets_api, "ct18nlo"), 422, "unknown_set", "/source/set",
                   "Closest: CT18NLO, CT18NNLO, CT14lo.")
    assert_refused(post(sets_api, "NNPDF40"), 422, "unknown_set", "/source/set",
                   "Closest: NNPDF40_nnlo_as_01180,")


def test_each_file_comes_from_the_first_folder_that_has_it(start_api, tmp_path):
    write_set(tmp_path / "first", SetDesc="first", NumMembers=2)
    write_set(tmp_path / "second", members=2, SetDesc="second", xf=lambda *at: 3 * toy(*at))
    path = f"{tmp_path}/none:{tmp_path}/first::{tmp_path}/second/"
    api = start_api(env={"LHAPDF_DATA_PATH": path})
    assert [(name, entry["description"]) for name, entry in listed(api).items()][1:] == [
        ("toy", "first")]
    first, second = api.result(request_for(source={"members": [0, 1]}))["gpd"]["u"]
    assert (second / first > 3).all()


def test_limits_name_their_flags(start_api, folder):
    path = write_set(folder, members=4)
    api = start_api("--pdf-path", folder, "--max-pdf-members", 3, "--max-pdf-mb", 1)
    assert_refused(post(api, source={"members": "all"}), 422, "set_too_large", "/source/members",
                   "--max-pdf-members")
    os.truncate(path / "toy_0001.dat", 1 << 20)
    assert_refused(post(api, source={"members": [0, 1]}), 422, "set_too_large", "/source/members",
                   "--max-pdf-mb")
    os.truncate(path / "toy_0001.dat", 65 << 20)
    assert_refused(post(api, source={"members": 1}), 422, "set_too_large", "/source/set", "64 MB")


def test_a_continuation_that_diverges_is_refused(sets_api, folder):
    write_set(folder, xf=lambda i, x, q: (i == 21) * x ** -1.2 * (1 - x))
    assert_refused(post(sets_api), 422, "model_diverges", "/source", '"gluon" of member 0 of toy')
    assert_refused(post(sets_api, source={"b_sea": 21}), 422, "bad_model", "/source/b_sea")


def test_the_list_of_sources(sets_api, folder):
    write_set(folder, members=3, Authors='"A. <b>\\"Uthor"', Reference="arXiv:0000.0000")
    write_set(folder, "Broken", Format="other")
    (folder / "notes.txt").write_text("no set")
    sources = listed(sets_api)
    assert list(sources) == [None, "Broken", "toy"]
    assert [gpd["name"] for gpd in sources[None]["gpds"]] == [
        "H", "E", "H_tilde", "E_tilde", "H_T", "Ebar_T"]
    assert "Broken.info, line 2" in sources["Broken"]["problem"]
    assert sources["toy"] == {
        "name": "lhapdf", "set": "toy", "description": "A toy: not a fit",
        "authors": 'A. <b>"Uthor', "reference": "arXiv:0000.0000", "members": 3,
        "error_type": "replicas", "band": True, "order": "lo",
        "x_min": 1e-9, "q2_min": 1, "q2_max": 10000, "flavors": "variable",
        "coupling": {"alpha_s": 0.118, "q2": 8315.17839376, "loops": 3, "quark_masses": [1.3, 4.3]}}
    shutil.rmtree(folder / "toy")
    assert "toy" not in listed(sets_api)


def test_the_listed_range_is_that_of_the_knots(sets_api, folder):
    write_set(folder, q=((1.2247448713, 2, 316.227766017),), QMin=1.22, QMax=316.3, XMin=1e-10)
    entry = listed(sets_api)["toy"]
    assert entry["x_min"] == 1e-9 and entry["q2_min"] == pytest.approx(1.5, rel=1e-9)
    assert [post(sets_api, q2_from=entry[end]).status for end in ("q2_min", "q2_max")] == [200, 200]


def test_sets_are_found_in_a_prefix_unless_the_path_forbids_it(start_api, tmp_path):
    write_set(tmp_path / "share" / "LHAPDF")
    for path, found in [("", True), ("/nowhere", True), ("/nowhere::", False)]:
        api = start_api(env={"CONDA_PREFIX": str(tmp_path), "LHAPDF_DATA_PATH": path})
        assert ("toy" in listed(api)) == found


def test_masses_that_a_set_leaves_out_come_from_lhapdfs_own_file(sets_api, folder):
    write_set(folder, MBottom=None)
    for mass in (4.19, 4.5):
        (folder / "lhapdf.conf").write_text(f"Verbosity: 1\nMCharm: 1.29\nMBottom: {mass}\n")
        assert listed(sets_api)["toy"]["coupling"]["quark_masses"] == [1.3, mass]
        assert f"1.3,{mass}" in str(sets_api.evolve(request_for())["warnings"])
