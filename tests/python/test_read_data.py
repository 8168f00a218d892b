"""skewd.read_data."""
import pickle

import numpy as np
import pandas
import pytest

from api.measurements.files import DATABASE, gepard

pytestmark = pytest.mark.filterwarnings("ignore:not_measured")


@pytest.fixture
def paths(tmp_path):
    texts = {"a b.dat": gepard(), "b.yaml": DATABASE, "c.csv": "W,Q2,t\n80,8,-0.1\n"}
    for name, text in texts.items():
        (tmp_path / name).write_text(text, encoding="utf-16" if "csv" in name else "utf-8")
    return [tmp_path / name for name in texts]


def test_files_become_columns_with_gaps(gpds, paths):
    frame = pandas.DataFrame(gpds.read_data(*paths))
    assert list(frame["set"]) == ["a b.dat", "b.yaml:bins:CrossSectionUU", "b.yaml:bins:ALU",
                                  "b.yaml:bins:ALU", "c.csv"]
    np.testing.assert_array_equal(frame["xb"], [0.3, 0.05, 0.05, 0.05, np.nan])
    assert list(frame["collaboration"]) == ["Lab"] * 4 + [None]


def test_a_mask_selects_rows(engine, paths):
    data = pickle.loads(pickle.dumps(engine.read_data(paths)))
    chosen = data[(data["q2"] > 3) & (data["observable"] != "A_LU")]
    assert list(chosen) == list(data) and list(chosen["q2"]) == [4, 8]
    assert list(data[-1:]["w"]) == list(data[4]["w"]) == [80]


def test_options_hold_for_every_file(gpds, paths):
    data = gpds.read_data(*paths, observable="A_LT_BH+DVCS", q2_min=3, weighted=True, s=None)
    assert list(data["observable"]) == ["A_LT_BH+DVCS"] * 2 and list(data["weighted"]) == [1, 1]


def test_warnings_and_refusals_name_the_file_and_the_line(engine, paths):
    with pytest.warns(engine.SkewdWarning, match="not_measured.*b.yaml, line=14"):
        engine.read_data(paths[1])
    paths[0].write_text(gepard(y1name="XwA"))
    with pytest.raises(engine.RequestError, match="a b.dat, line 7: .*XwA"):
        engine.read_data(*paths)


def test_files_of_one_name_stay_apart_and_none_counts_twice(engine, paths, tmp_path):
    other = tmp_path / "other" / paths[0].name
    other.parent.mkdir()
    other.write_text(gepard())
    assert len(set(engine.read_data(paths[0], other)["set"])) == 2
    with pytest.raises(ValueError, match="2 times"):
        engine.read_data(other, other)
    with pytest.raises(ValueError, match="no file"):
        engine.read_data(tmp_path.glob("*.none"))
