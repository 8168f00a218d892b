#!/usr/bin/env bash
# The tests under AddressSanitizer and UBSan, and those with threads under ThreadSanitizer.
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
check_in build-asan
SKEWD_BINARY=build-asan/skewd pytest_in_parallel tests/api tests/cli tests/server

configure_with build-tsan thread
check_in build-tsan check_PROGRAMS=tests/api/test_threads TESTS=tests/api/test_threads
SKEWD_BINARY=build-tsan/skewd pytest_in_parallel \
    tests/server/test_overload.py tests/server/test_shutdown.py
