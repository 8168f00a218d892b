#!/usr/bin/env bash
# ./dev compat [PYTEST ARGUMENTS]: what was written for release 1.0.0 works with today's build.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

RELEASE=0192c55
top=$PWD
old=$top/build-compat

# Tests that cannot hold for a later release.
outdated=(
    # It compares the served description with the release's file.
    tests/api/test_description.py::test_the_server_serves_it_with_its_own_version
    # It wants an answer with a further field to be invalid.
    'tests/api/test_description.py::test_a_spoiled_answer_is_not_valid[<lambda>1]'
    # A table that starts above xi is now evolved.
    'tests/api/test_refusals.py::test_a_request_that_cannot_be_served[grid_incomplete /grid/x/00]'
    'tests/api/test_convention.py::test_refusals[changes4-grid_incomplete-/grid/x/0-x = 0]'
)
options=(--rootdir=. --confcutdir=. "${outdated[@]/#/--deselect=}" "$@")

need_test_packages
need python3-iminuit
build
if [[ ! -f $old/example ]]; then
    git cat-file -e "$RELEASE" || fail "this needs a clone with its history, for commit $RELEASE"
    mkdir -p "$old"
    git archive "$RELEASE" | tar -x -C "$old"
    (
        cd "$old"
        configure_in build --disable-dispatch CFLAGS=-O0
        make -s -C build -j"$JOBS" libskew.la >/dev/null
        cc -Iengine api/examples/evolve.c -Lbuild/.libs -lskew -o example
    )
fi

echo "== The release's C example, not rebuilt"
export LD_LIBRARY_PATH=$top/build/.libs
[[ $(ldd "$old/example") == *"$top/build/.libs/libskew.so"* ]] || fail "the soname has changed"
now=$("$old/example")
unset LD_LIBRARY_PATH
before=$(LD_LIBRARY_PATH=$old/build/.libs "$old/example")
[[ $now == "$before" ]] || fail "it printed '$before', and with today's library '$now'"
echo "$now"

exported() {
    nm -D --defined-only --format=just-symbols "$1/build/.libs/libskew.so" | sort
}
lost=$(comm -23 <(exported "$old") <(exported "$top"))
[[ -z $lost ]] || fail "the library has lost: $lost"

export SKEWD_BINARY=$top/build/skewd
cd "$old"
git -C "$top" show "$RELEASE:api/openapi.json" >api/openapi.json
cp "$top/engine/skew/status.h" engine/skew.h # a test holds those codes to the header
cp "$top/docs/command-line.md" docs           # a test holds --help to the manual
# The tests hold every answer to the release's description, but an answer may gain fields, and
# it says that warnings may gain codes.
"$PYTHON" - api/openapi.json "$top/api/openapi.json" <<'PYTHON'
import json, pathlib, sys
path = pathlib.Path(sys.argv[1])
description = json.loads(path.read_text())
schemas = description["components"]["schemas"]
endings = ("Answer", "Result", "Warning", "SumRule", "Problem")
growing = [schema for name, schema in schemas.items() if name.endswith(endings)]
for schema in [*growing, schemas["EvolveResult"]["properties"]["cff"]]:
    schema.pop("additionalProperties", None)
today = json.loads(pathlib.Path(sys.argv[2]).read_text())["components"]["schemas"]
schemas["WarningCode"] = today["WarningCode"]
path.write_text(json.dumps(description))
PYTHON
echo "== The release's tests and its Python client"
pytest_in_parallel "${options[@]}" tests/api tests/cli tests/python

echo "== The release's Python tests and its fit, with today's client"
rm -rf today
mkdir -p today/tests today/api/python
cp -r tests/conftest.py tests/python today/tests
cp -r api/examples today/api
cp -r "$top/api/python/skewd" today/api/python
cd today
pytest_in_parallel "${options[@]}" tests/python
