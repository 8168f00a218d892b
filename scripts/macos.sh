#!/usr/bin/env bash
# ./dev macos: compiles the engine and the Python extension against macOS's headers. Nothing is run.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

need python3-dev python3-setuptools libjansson-dev libyaml-dev
PATH=$PATH:$PWD/build-macos/zig/bin
if ! command -v zig >/dev/null; then
    command -v micromamba >/dev/null || fail "this needs zig: conda install -c conda-forge zig"
    micromamba create -y -q -p "$PWD/build-macos/zig" -c conda-forge zig
fi
PYTHONPATH=api/python exec "$PYTHON" scripts/macos.py build-macos
