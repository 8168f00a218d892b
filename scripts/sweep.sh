#!/usr/bin/env bash
# ./dev sweep [NAME...]: the sweeps that are too long for CI. Each is a function sweep_NAME.
# shellcheck disable=SC2317 # they are called by their names
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

# The program under every memory limit, in steps of half a percent.
sweep_ulimit() {
    ULIMIT_STEPS=1000 "$PYTHON" -m pytest -q tests/server/test_ulimit.py
}

# Random double distributions and PDF splines against their definition.
sweep_sources() {
    make -s -C build -j"$JOBS" tests/engine/sources/test_sources >&2
    SKEW_SWEEP=1 CK_FORK=no build/tests/engine/sources/test_sources
}

# Random realistic models at NLO against a finer mesh.
sweep_nlo() {
    make -s -C build -j"$JOBS" tests/engine/two_loop/sweep >&2
    build/tests/engine/two_loop/sweep
}

# The error estimate and the flag of the form factor on random grids, and models at large x.
sweep_grids() {
    make -s -C build -j"$JOBS" tests/engine/accuracy/sweep >&2
    build/tests/engine/accuracy/sweep 2400
}

# Form factors of random models, usual and hard, have their digits or a warning.
sweep_form_factors() {
    make -s -C build -j"$JOBS" tests/engine/form_factors/sweep >&2
    build/tests/engine/form_factors/sweep 120
    build/tests/engine/form_factors/sweep 240 hard
}

mapfile -t known < <(compgen -A function sweep_ | cut -d_ -f2-)
(($#)) || set -- "${known[@]}"
for name in "$@"; do
    declare -F "sweep_$name" >/dev/null || fail "no sweep '$name'; there are: ${known[*]}"
done

need_test_packages
build
for name in "$@"; do
    echo "== $name (at $SECONDS s)"
    "sweep_$name"
done
