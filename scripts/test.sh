#!/usr/bin/env bash
# The C tests, the tests against a real server, and the dashboard's in Chromium.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

need_test_packages
build
check_in build
"$PYTHON" -m pytest -q -rs tests
bash scripts/test-web.sh
