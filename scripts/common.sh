# shellcheck shell=bash
# Shared by ./dev and its commands, which all run from the top of the checkout.

# Debian's Python modules are visible to Debian's interpreter alone.
PYTHON=${PYTHON:-/usr/bin/python3}
JOBS=$(getconf _NPROCESSORS_ONLN)

fail() {
    echo "dev: $*" >&2
    exit 1
}

# leave_out WHAT REASON: says which tests this system cannot run. CI may leave out none.
leave_out() {
    [[ -z ${CI:-} ]] || fail "cannot run $1: $2"
    echo "NOT RUN: $1: $2" >&2
}

is_installed() {
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

is_offered() {
    [[ $(LC_ALL=C apt-cache policy "$1") =~ Candidate:\ [0-9] ]]
}

# The lock lets two commands that run side by side take turns.
apt_get() {
    local sudo=()
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" flock /var/lib/apt env DEBIAN_FRONTEND=noninteractive apt-get -y -qq "$@"
}

# want PACKAGE...: installs the missing ones that this system offers, and lists the rest in $LACKING.
want() {
    LACKING=
    command -v dpkg-query >/dev/null || return 0
    local package missing=() offered=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    # One unreachable source fails the update, though the others may have all that is wanted.
    apt_get update >&2 || true
    for package in "${missing[@]}"; do
        if is_offered "$package"; then offered+=("$package"); else LACKING+=" $package"; fi
    done
    ((${#offered[@]})) || return 0
    echo "Installing missing packages: ${offered[*]}" >&2
    apt_get install --no-install-recommends "${offered[@]}" >/dev/null
}

# need PACKAGE...: installs those Debian packages that are missing.
need() {
    want "$@"
    [[ -z $LACKING ]] || fail "apt offers no package named:$LACKING. Check that 'apt-get update'" \
        "works, and on Ubuntu that 'universe' is among the sources."
}

# await_url FILE PID: the URL that a starting server prints to FILE. Fails if PID ends first.
await_url() {
    until grep -o 'http://.*' "$1"; do
        kill -0 "$2" 2>/dev/null || return 1
        sleep 0.1
    done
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
    need binutils curl gfortran git python3-{dev,pip,venv,setuptools,wheel,pytest,pytest-xdist} \
        python3-{numpy,scipy,matplotlib,iminuit,jsonschema,mpmath,pandas,distributed}
}

# Many tests wait for a timeout, so there is a worker more than cores. All must list the same tests.
pytest_in_parallel() {
    PYTHONHASHSEED=0 "$PYTHON" -m pytest -q -n "$((JOBS < 8 ? JOBS + 1 : 8))" --dist loadfile "$@"
}
