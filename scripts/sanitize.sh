#!/usr/bin/env bash
# The tests under AddressSanitizer and UBSan, and those with threads under ThreadSanitizer.
# With "quick", only the first two, on the readers, the C interface and the newer routes.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

configure_with() {
    local flags="-O1 -g1 -fsanitize=$2 -fno-sanitize-recover=all"
    configure_in "$1" --disable-shared --enable-static --disable-dispatch \
        CFLAGS="$flags" CXXFLAGS="$flags"
}

need_test_packages
# One process for all tests: a leak check after each of a thousand would take minutes.
export CK_FORK=no

configure_with build-asan address,undefined
if [[ ${1:-} == quick ]]; then
    programs="tests/formats/formats tests/api/test_cache"
    programs+=" tests/engine/interface/test_interface tests/engine/interface/test_observables"
    check_in build-asan check_PROGRAMS="$programs" TESTS="$programs"
    SKEWD_BINARY=build-asan/skewd pytest_in_parallel tests/api/test_refusals.py \
        tests/api/measurements tests/api/form_factors/test_{inputs,refusals}.py
    exit
fi
check_in build-asan
SKEWD_BINARY=build-asan/skewd pytest_in_parallel tests/api tests/cli tests/server

configure_with build-tsan thread
check_in build-tsan check_PROGRAMS=tests/api/test_threads TESTS=tests/api/test_threads
SKEWD_BINARY=build-tsan/skewd pytest_in_parallel \
    tests/server/test_overload.py tests/server/test_shutdown.py
