#!/usr/bin/env bash
# ./dev bare [--keep] SUITE [COMMAND...]: tries the last commit in a Debian root that holds nothing
# but apt. Without COMMAND it tries `./dev serve` and `./dev test`, each in a root of its own.
# --keep takes the root in $ROOTS/SUITE as it is, if there is one, and leaves it there.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

keep=
[[ ${1:-} != --keep ]] || { keep=yes && shift; }
[[ ${1:-} =~ ^[a-z]+$ ]] || fail "name a suite: ./dev bare bookworm, or ./dev bare trixie"
((EUID == 0)) || fail "this needs root: run 'sudo ./dev bare $*'"
suite=$1
shift
need mmdebstrap debian-archive-keyring git curl procps
mkdir -p "${ROOTS:=build-roots}"
root=$(realpath "$ROOTS")/$suite
[[ -n $keep ]] || root+=.fresh

runner=
clean_up() {
    [[ -z $runner ]] || kill -KILL "$runner" 2>/dev/null || true
    [[ -n $keep ]] || rm -rf --one-file-system "$root"
}
trap clean_up EXIT

# The mounts belong to a namespace that ends with the command, and so do its processes.
# shellcheck disable=SC2016 # the inner shell expands these
inside=(unshare --mount --pid --kill-child sh -c
    'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"'
    "$root" env -i -C /skewd HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin)
for name in http_proxy https_proxy no_proxy npm_config_registry NPM_CONFIG_REGISTRY; do
    [[ -z ${!name:-} ]] || inside+=("$name=${!name}")
done
[[ ! -f ${NODE_EXTRA_CA_CERTS:-} ]] || inside+=(NODE_EXTRA_CA_CERTS=/etc/extra-ca.pem)

prepare_root() {
    clean_up
    [[ -d $root ]] || mmdebstrap --quiet --variant=apt "$suite" "$root"
    cp /etc/hosts /etc/resolv.conf "$root/etc"
    [[ ! -f ${NODE_EXTRA_CA_CERTS:-} ]] || cp "$NODE_EXTRA_CA_CERTS" "$root/etc/extra-ca.pem"
    git -c init.defaultBranch=main init -q "$root/skewd"
    git -C "$root/skewd" fetch -q "$PWD" HEAD
    git -C "$root/skewd" reset -q --hard FETCH_HEAD
}

try_serve() {
    : >"$root/stdout"
    "${inside[@]}" ./dev serve --port 0 >"$root/stdout" &
    runner=$!
    url=$(await_url "$root/stdout" "$runner") || fail "./dev serve did not start on $suite"
    curl -fsS --noproxy '*' -o /dev/null --data-binary @api/examples/singlet.json "$url/v1/evolve"
    kill -TERM "$(pgrep -P "$runner")"
    wait "$runner"
    runner=
}

prepare_root
if (($#)); then
    "${inside[@]}" "$@"
else
    try_serve
    prepare_root
    "${inside[@]}" ./dev test
    echo "./dev serve and ./dev test passed on $suite."
fi
