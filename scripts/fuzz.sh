#!/usr/bin/env bash
# ./dev fuzz [SECONDS [TARGET...]]: runs libFuzzer under AddressSanitizer and UBSan.
# The corpus grows in build-fuzz/corpus, and a failing input lands in build-fuzz/findings.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

seconds=${1:-600}
shift || true
targets=("$@")
known=(tests/fuzz/seeds/*)
known=("${known[@]##*/}")
((${#targets[@]})) || targets=("${known[@]}")
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
    echo "dev fuzz: expected a whole number of seconds, got '$seconds'" >&2
    exit 2
fi
for target in "${targets[@]}"; do
    if [[ ! -d tests/fuzz/seeds/$target ]]; then
        echo "dev fuzz: no target '$target'; there are: ${known[*]}" >&2
        exit 2
    fi
done

need clang libclang-rt-dev
flags="-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
flags+=" -Wno-pass-failed" # instrumented loops do not vectorise
configure_in build-fuzz --disable-shared --enable-static \
    CC=clang CXX=clang++ CFLAGS="$flags" CXXFLAGS="$flags"
# The target lhapdf_info is the program tests/fuzz/lhapdf/info.
programs=("${targets[@]/_//}")
make -s -C build-fuzz -j"$JOBS" LDFLAGS=-fsanitize=fuzzer "${programs[@]/#/tests/fuzz/}" >/dev/null

for i in "${!targets[@]}"; do
    target=${targets[i]} program=tests/fuzz/${programs[i]}
    mkdir -p "build-fuzz/corpus/$target" build-fuzz/findings
    log=build-fuzz/$target.log
    options=(-max_total_time="$seconds" -max_len=4096 -timeout=60
        -artifact_prefix="build-fuzz/findings/$target-")
    [[ ! -f $program.dict ]] || options+=(-dict="$program.dict")
    if ! UBSAN_OPTIONS=print_stacktrace=1 "build-fuzz/$program" "${options[@]}" \
        "build-fuzz/corpus/$target" "tests/fuzz/seeds/$target" >"$log" 2>&1; then
        tail -n 60 "$log" >&2
        echo "dev fuzz: $target failed; all of its output is in $log" >&2
        exit 1
    fi
    echo "$target: $(grep '^Done' "$log")"
done
