# shellcheck shell=bash
# Shared by ./dev and its commands, which all run from the top of the checkout.

# Debian's Python modules are visible to Debian's interpreter alone.
PYTHON=${PYTHON:-/usr/bin/python3}
JOBS=$(getconf _NPROCESSORS_ONLN)

# need PACKAGE...: installs those Debian packages that are missing.
need() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=() sudo=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing missing packages: ${missing[*]}" >&2
    ((EUID == 0)) || sudo=(sudo)
    # The lock lets two commands that run side by side take turns.
    "${sudo[@]}" flock /var/lib/apt apt-get update -qq >&2
    "${sudo[@]}" flock /var/lib/apt env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# configure_in DIRECTORY [ARGUMENTS...]: configures there, unless that is done.
configure_in() {
    local directory=$1
    shift
    need gcc g++ make autoconf automake libtool pkg-config \
        libopenblas-dev libjansson-dev libmicrohttpd-dev libuv1-dev libyaml-dev check
    [[ -x configure ]] || autoreconf -i >/dev/null 2>&1 || autoreconf -i
    [[ -f $directory/Makefile ]] && return
    mkdir -p "$directory"
    (cd "$directory" && ../configure --quiet "$@")
}

build() {
    configure_in build
    make -s -C build -j"$JOBS" >&2
}

# check_in DIRECTORY [MAKE ARGUMENTS...]: runs the C tests there, and prints their counts.
check_in() {
    local directory=$1 status=0
    shift
    make -s -C "$directory" -j"$JOBS" check "$@" >"$directory/check.log" 2>&1 || status=$?
    ((status == 0)) || cat "$directory/check.log" "$directory/test-suite.log" >&2
    ((status == 0)) && grep -rh --include='*.log' 'Checks: ' "$directory/tests"
    return "$status"
}

need_test_packages() {
    need binutils curl git \
        python3-{numpy,matplotlib,iminuit,jsonschema,mpmath,pandas,scipy,pytest,pip,venv,setuptools,wheel}
}
