#!/usr/bin/env bash
# Unpacks each BLAS that Debian can select into build/blas/NAME, for tests/server/test_blas.py.
# Installing them would change which one the system's other programs get.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

download() (
    cd "$1" && apt-get download -qq "$2" 2>/dev/null
)

# unpack NAME PACKAGE
unpack() {
    local folder=build/blas/$1 work=build/blas/$1.partial name
    [[ ! -d $folder ]] || return 0
    rm -rf "$work"
    mkdir -p "$work/libraries"
    if ! download "$work" "$2" && ! { apt_get update >&2 && download "$work" "$2"; }; then
        leave_out "the tests with the $1 BLAS" "apt cannot download $2"
        return
    fi
    dpkg -x "$work"/*.deb "$work/files"
    find "$work/files" -name 'lib*.so*' -exec mv -t "$work/libraries" {} +
    # The program asks for one of two names, and each library has to answer to both.
    for name in libblas.so.3 libopenblas.so.0; do
        [[ -e $work/libraries/$name ]] || ln -s libblas.so.3 "$work/libraries/$name"
    done
    mv "$work/libraries" "$folder"
    rm -r "$work"
}

if ! command -v apt-get >/dev/null; then
    leave_out "the tests with other BLAS libraries" "they are fetched by apt"
    exit
fi
need libgomp1
unpack serial libopenblas0-serial
unpack openmp libopenblas0-openmp
unpack reference libblas3
unpack blis libblis4-openmp
