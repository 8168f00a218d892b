#!/usr/bin/env bash
# test-web.sh [FILE...]: tests the dashboard in Chromium against $SKEWD_BINARY (build/skewd).
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=scripts/common.sh
source scripts/common.sh
# shellcheck source=scripts/node.sh
source scripts/node.sh

[[ -n ${SKEWD_BINARY:-} ]] || build
[[ -n ${CHROMIUM:-} ]] || command -v chromium chromium-browser >/dev/null || need chromium
# The tests run the snippets that the dashboard copies.
need curl python3-numpy fonts-dejavu-core
need_node_packages

(($#)) || set -- tests/web/*.test.js
PYTHON=$PYTHON exec node --test --test-concurrency="$JOBS" \
    --test-reporter=./tests/web/reporter.js "$@"
