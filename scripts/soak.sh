#!/usr/bin/env bash
# soak.sh [SECONDS]: mixed traffic against a server; see tests/server/soak.py.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

need python3-numpy python3-pytest
build
OPENBLAS_NUM_THREADS=1 exec "$PYTHON" tests/server/soak.py build/skewd "${1:-600}"
