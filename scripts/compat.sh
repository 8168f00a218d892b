#!/usr/bin/env bash
# ./dev compat [PYTEST ARGUMENTS]: what was written for each release works with today's build.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

# The newest first.
RELEASES=(1.1.0=459d042 1.0.0=0192c55)
top=$PWD
built=$top/build

# Tests that cannot hold for a later release, each line with its reason above it.
mapfile -t outdated < <(grep -v '^#\|^$' scripts/compat_outdated.txt)
options=(--rootdir=. --confcutdir=. -p no:cacheprovider "${outdated[@]/#/--deselect=}" "$@")

# unpack COMMIT: the release's files, with its library and its C example built in the least time.
unpack() {
    [[ ! -f example ]] || return 0
    git -C "$top" cat-file -e "$1" || fail "this needs a clone with its history, for commit $1"
    git -C "$top" archive "$1" | tar -x
    mkdir -p lib
    echo '#define PACKAGE_VERSION ""
#define HAVE_BLAS 1' >lib/config.h
    local blas
    read -ra blas < <(pkg-config --cflags --libs openblas)
    find engine -name '*.c' -print0 |
        xargs -0 cc -std=c11 -D_GNU_SOURCE -fPIC -shared -I. -Ilib -Wl,-soname,libskew.so.1 \
            -o lib/libskew.so.1 -Wl,--no-as-needed "${blas[@]}" -lm
    cc -Iengine api/examples/evolve.c lib/libskew.so.1 -o example
}

exported() {
    nm -D --defined-only --format=just-symbols "$1/libskew.so.1" | sort
}

check_library() {
    local before now lost
    [[ -f $built/.libs/libskew.so.1 ]] || fail "the soname has changed"
    before=$(LD_LIBRARY_PATH=lib ./example)
    now=$(LD_LIBRARY_PATH=$built/.libs ./example)
    [[ $now == "$before" ]] || fail "it printed '$before', and with today's library '$now'"
    echo "$now"
    lost=$(comm -23 <(exported lib | grep '^skew_') <(exported "$built/.libs"))
    [[ -z $lost ]] || fail "the library has lost: $lost"
}

# prepare COMMIT: the tests hold every answer to the release's description.
prepare() {
    cp "$top/docs/command-line.md" docs # tests hold --help to these
    cp "$top/server/skewd.1" server
    git -C "$top" show "$1:api/openapi.json" |
        "$PYTHON" "$top/scripts/compat_description.py" "$top/api/openapi.json" >api/openapi.json
    rm -rf today
    mkdir -p today/api/python
    cp -r tests today
    cp -r api/examples "$top/api/openapi.json" today/api # a test holds the arguments to it
    cp -r "$top/api/python/skewd" today/api/python
}

# not_yet_run FOLDER...: the test files that differ from those of the newer release.
not_yet_run() {
    local file
    find "$@" -name 'test_*.py' | sort | while read -r file; do
        cmp -s "$file" "$newer/$file" || echo "$file"
    done
}

need_test_packages
build
make -s -C "$built" -j"$JOBS" python PYTHON="$PYTHON" >&2
export SKEWD_BINARY=$built/skewd
newer=/nonexistent
for release in "${RELEASES[@]}"; do
    version=${release%=*} commit=${release#*=}
    mkdir -p "$top/build-compat/$version"
    cd "$top/build-compat/$version"
    unpack "$commit"
    echo "== $version: its C example, not rebuilt"
    check_library
    prepare "$commit"

    # Its package has an engine of its own, so only as a client does it meet today's build.
    echo "== $version: its tests and its Python client"
    mapfile -t files < <(not_yet_run tests/api tests/cli
        find tests/python -name 'test_*.py' ! -name test_in_process.py)
    pytest_in_parallel -k 'not [engine' "${options[@]}" "${files[@]}"

    echo "== $version: its Python tests and its fit, with today's package"
    mapfile -t files < <(not_yet_run tests/python)
    (cd today && pytest_in_parallel "${options[@]}" "${files[@]}")
    newer=$PWD
done
