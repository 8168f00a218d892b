"""Made-up measurements in each format."""
from urllib.parse import urlencode

from .. import description

KEYS = dict(
    collaboration="Lab", reference="arXiv:0000.00000", process="ep2epgamma", frame="Trento",
    in1particle="e-", in1energy=10.6, y1name="XUU", y1unit="pb/GeV^4", y1value="column2",
    y1errorstatistic="column3", y1errorsystematicplus="column4", y1errorsystematicminus="column5",
    x1name="phi", x1unit="deg", x1value="column1", x2name="xB", x2value=0.3, x3name="Q2",
    x3value=4, x4name="tm", x4unit="GeV^2", x4value=0.4)


def gepard(rows="30 50 3 +1 \u22124e0\n", **changes):
    keys = {name: value for name, value in {**KEYS, **changes}.items() if value is not None}
    return "".join(f"{name} = {value}  # a = 1\n" for name, value in keys.items()) + rows


DATABASE = """\
general_info:
  data_type: DVCS
  collaboration: Lab
  reference: https://example.org/paper
  conditions: {lepton_beam_type: mu+, lepton_beam_energy: 160., hadron_beam_type: p}
data:
  - data_set: &first
      label: bins
      kinematics:
        name: [xB, Q2, t, phi]
        unit: [none, GeV2, GeV2, deg]
        value:
          - [0.05, 2, -0.2, 30]
          - [0.05, 2, -0.2, 90]
      observable:
        name: [CrossSectionUU, ALU]
        unit: [pb, none]
        value: [[50, 0.1], [40, 0.2]]
        stat_unc: [[3, 0.03], [0, 0.01]]
        sys_unc: [[[-4, 1], 0.04], [0, 0]]
        norm_unc: [0.05, 0]
"""


def post(api, text, **options):
    query = urlencode({"kind": "measurements", "name": "run", **options})
    return api.post(f"/v1/table?{query}", text if isinstance(text, bytes) else text.encode())


def read(api, text, **options):
    """The points as rows without their nulls, and the codes of the warnings."""
    reply = post(api, text, **options)
    assert reply.status == 200, reply.json
    description.validate_reply("/v1/table", reply)
    points = reply.json["points"]
    rows = [{field: item for field, item in zip(points, items) if item is not None}
            for items in zip(*points.values(), strict=True)]
    assert len(rows) == len(reply.json["lines"])
    return rows, [warning["code"] for warning in reply.json["warnings"]]


def assert_fails(api, text, line, words, **options):
    problem = post(api, text, **options).json
    assert (problem.get("status"), problem.get("line")) == (422, line), problem
    assert words in problem["detail"]
