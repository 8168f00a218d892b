#!/usr/bin/env bash
# Builds the container image with buildah, runs it and checks it. Needs root, but no container
# engine and no registry: the base image is made from Debian's packages, unless BASE names one.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

((EUID == 0)) || fail "this needs root: run 'sudo ./dev image'"
need buildah mmdebstrap debian-archive-keyring curl procps python3
build
work=$PWD/build-image
mkdir -p "$work"
export STORAGE_DRIVER=vfs BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$work/storage" --runroot "$work/run")

form_factor() {
    "$PYTHON" -c 'import json, sys
print("{re:.6g} {im:+.6g}i".format(**json.load(sys.stdin)["results"][0]["cff"]))'
}

asymmetry() {
    "$PYTHON" -c 'import json, sys; print("{:.6g}".format(*json.load(sys.stdin)["values"]))'
}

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
    "${buildah[@]}" run --env SKEWD_BIND=127.0.0.1 --env "SKEWD_PORT=$1" \
        --volume "$work/pdfsets:/pdfsets:ro" "$container" -- skewd "$2"
}
rm -rf "$work/pdfsets"
(umask 022 && cd tests/api/sources &&
    "$PYTHON" -c 'import pdf_sets, sys; pdf_sets.write_set(sys.argv[1], "toy")' "$work/pdfsets")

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
for input in '"gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1, 0.5, 3]]}]}}' \
    '"source": {"name": "gk16", "gpd": "H"}, "t": -0.2, "order": "nlo"' \
    '"source": {"name": "lhapdf", "set": "toy"}'; do
    request="{\"xi\": 0.1, \"q2_from\": 4, \"q2_to\": 40, $input}"
    served=$(curl -fsS --noproxy '*' "$url/v1/evolve" -d "$request" | form_factor)
    direct=$(LHAPDF_DATA_PATH=$work/pdfsets build/skewd evolve - <<<"$request" | form_factor)
    [[ $served == "$direct" ]] || fail "the image gives $served, not $direct, for $request"
done
request='{"source": {"name": "gk16"}, "q2_from": 4, "order": "nlo", "points": {"observable": "A_LU",
    "beam_energy": 10.6, "xb": 0.3, "q2": 4, "t": -0.4, "phi_deg": 90}}'
served=$(curl -fsS --noproxy '*' "$url/v1/observables" -d "$request" | asymmetry)
[[ $served == "$(build/skewd observables - <<<"$request" | asymmetry)" ]] ||
    fail "the image gives another asymmetry, $served"
# CONFORMANCE may name a further check: a Python script that takes the server's URL.
[[ -z ${CONFORMANCE:-} ]] || "$PYTHON" "$CONFORMANCE" "$url"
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
