#!/usr/bin/env bash
# bench.sh [--plot FILE]: speed and memory against the targets; see docs/performance.md.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

need wrk python3-numpy python3-scipy python3-matplotlib python3-dev
build
make -s -C build -j"$JOBS" python tests/bench/engine tests/bench/sources/sources \
    tests/bench/estimates PYTHON="$PYTHON" >&2
export PYTHONPATH=build/python OPENBLAS_NUM_THREADS=1
exec "$PYTHON" tests/bench/report.py build "$@"
