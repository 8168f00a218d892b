"""A release's openapi.json, from standard input, as far as today's answers must obey it:
compat_description.py TODAY.json

Warnings may have gained codes. The answers of 1.0.0 gained fields in 1.1.0; since
then an answer gains one only when its request uses something new, so later ones stay closed."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any


def open_answers(schemas: dict[str, Any]) -> None:
    endings = ("Answer", "Result", "Warning", "SumRule", "Problem")
    growing = [schema for name, schema in schemas.items() if name.endswith(endings)]
    for schema in [*growing, schemas["EvolveResult"]["properties"]["cff"]]:
        schema.pop("additionalProperties", None)


def main(today_path: Path) -> None:
    description = json.load(sys.stdin)
    schemas = description["components"]["schemas"]
    today = json.loads(today_path.read_text())["components"]["schemas"]
    if description["info"]["version"] == "1.0.0":
        open_answers(schemas)
    codes = [code["const"] for name in today if name.endswith("WarningCode")
             for code in today[name]["oneOf"]]
    for name in ("Warning", "TableWarning"):
        fields = schemas[name]["properties"]
        fields["code"] = {"anyOf": [fields["code"], {"enum": codes}]}
    json.dump(description, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
