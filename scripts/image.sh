#!/usr/bin/env bash
# Builds the container image with buildah, runs it and checks it. Needs root, but no container
# engine and no registry: the base image is made from Debian's packages, unless BASE names one.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

((EUID == 0)) || fail "this needs root: run 'sudo ./dev image'"
need buildah mmdebstrap debian-archive-keyring curl procps python3
work=$PWD/build-image
mkdir -p "$work"
export STORAGE_DRIVER=vfs BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$work/storage" --runroot "$work/run")

make_base() {
    "${buildah[@]}" inspect --type image "$1" >/dev/null 2>&1 && return
    echo "Making the base image" >&2
    mmdebstrap --quiet --variant=apt bookworm "$work/base.tar"
    local container
    container=$("${buildah[@]}" from scratch)
    "${buildah[@]}" add --quiet "$container" "$work/base.tar" /
    "${buildah[@]}" commit --quiet --rm "$container" "$1" >/dev/null
    rm "$work/base.tar"
}

[[ -n ${BASE:-} ]] || make_base localhost/skewd-base
# The OCI format has no place for a health check.
"${buildah[@]}" bud --format docker --build-arg "BASE=${BASE:-localhost/skewd-base}" \
    -f deploy/Dockerfile -t localhost/skewd .
"${buildah[@]}" rmi --prune >/dev/null

container=$("${buildah[@]}" from localhost/skewd)
root=$("${buildah[@]}" mount "$container")
server=
clean_up() {
    [[ -z $server ]] || kill "$server" 2>/dev/null || true
    "${buildah[@]}" rm "$container" >/dev/null
}
trap clean_up EXIT
inside() {
    "${buildah[@]}" run --env SKEWD_BIND=127.0.0.1 --env "SKEWD_PORT=$1" "$container" -- skewd "$2"
}

: >"$work/stdout"
inside 0 serve >"$work/stdout" 2>"$work/stderr" &
runner=$!
url=$(await_url "$work/stdout" "$runner") ||
    fail "the container did not start: $(cat "$work/stderr")"
# buildah passes no signal on, so follow its descendants down to the server.
server=$runner
while child=$(pgrep -n -P "$server"); do server=$child; done

[[ $(stat -c %u "/proc/$server") != 0 ]] || fail "the server runs as root"
inside "${url##*:}" health || fail "the health check fails on a live server"
curl -fsS --noproxy '*' -o /dev/null "$url/v1/evolve" -d '{"xi": 0.1, "q2_from": 4, "q2_to": 40,
    "gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1, 0.5, 3]]}]}}}'
conformance=${CONFORMANCE:-../shared/conformance.py}
[[ ! -f $conformance ]] || "$PYTHON" "$conformance" "$url"
# buildah cannot mount the root read-only, but to this user it is.
[[ -z $(find "$root" -xdev ! -type l \( ! -user root -o -perm /o+w \)) ]] ||
    fail "the server's user can write in the image"
kill -TERM "$server"
wait "$runner" || fail "SIGTERM did not end the server with status 0"
server=
! inside "${url##*:}" health 2>/dev/null || fail "the health check passes without a server"

rm -f "$work/skewd.tar"
"${buildah[@]}" push --quiet localhost/skewd "docker-archive:$work/skewd.tar:skewd:latest"
echo "The image passed. It has $(du -sm "$root" | cut -f1) MB: docker load -i build-image/skewd.tar"
