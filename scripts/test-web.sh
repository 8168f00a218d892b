#!/usr/bin/env bash
# test-web.sh [FILE...]: tests the dashboard in Chromium against $SKEWD_BINARY (build/skewd).
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=scripts/common.sh
source scripts/common.sh
# shellcheck source=scripts/node.sh
source scripts/node.sh

[[ -n ${SKEWD_BINARY:-} ]] || build
if ! get_browser; then
    leave_out "the dashboard's tests" "they need Chromium or Chrome, not as a snap: set CHROMIUM"
    exit
fi
if ! get_node_packages; then
    leave_out "the dashboard's tests" "npm cannot fetch what they need"
    exit
fi
# The tests run the snippets that the dashboard copies.
need curl python3-numpy fonts-dejavu-core

(($#)) || set -- tests/web/*.test.js
PYTHON=$PYTHON exec node --test --test-concurrency="$JOBS" \
    --test-reporter=./tests/web/reporter.js "$@"
