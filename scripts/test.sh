#!/usr/bin/env bash
# The C tests, the tests against a real server, and the dashboard's in Chromium.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh
# shellcheck source=scripts/node.sh
source scripts/node.sh

# is_recent PACKAGE MAJOR_VERSION
is_recent() {
    "$PYTHON" -c 'import importlib.metadata, sys
sys.exit(int(importlib.metadata.version(sys.argv[1]).split(".")[0]) < int(sys.argv[2]))' "$@"
}

# Ubuntu 22.04 has version 3, which cannot read the schemas of openapi.json.
get_jsonschema() {
    is_recent jsonschema 4 && return
    export PYTHONPATH=$PWD/build/pypi${PYTHONPATH:+:$PYTHONPATH}
    is_recent jsonschema 4 && return
    echo "This system's jsonschema is too old: fetching another into build/pypi" >&2
    "$PYTHON" -m pip install -q --target build/pypi 'jsonschema>=4.10,<4.18' >&2
}

need_test_packages
get_browser || true # test-web.sh says what is lacking
build
make -s -C build -j"$JOBS" python PYTHON="$PYTHON" >&2
bash scripts/blas.sh
check_in build

ignored=(--ignore=tests/install)
if ! get_jsonschema; then
    leave_out tests/api "they need jsonschema 4, and pip cannot fetch it"
    ignored+=(--ignore=tests/api)
fi
pytest_in_parallel -rs "${ignored[@]}" tests
# These build on all cores, and share what they build.
if is_recent setuptools 61; then
    "$PYTHON" -m pytest -q -rs tests/install
else
    leave_out tests/install "they install offline, which needs setuptools 61"
fi
bash scripts/test-web.sh
