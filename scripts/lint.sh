#!/usr/bin/env bash
# Formatters, linters and type checkers.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

# files PATTERN...: those that git knows of or could, for xargs -0.
files() {
    git ls-files -z --cached --others --exclude-standard -- "$@"
}

need git clang-format clang-tidy shellcheck flake8 mypy python3-{dev,numpy,scipy,matplotlib}
build

if objdump -t build/.libs/libengine.a | grep -E ' O (\.t?data|\.t?bss)\s'; then
    echo "lint: the engine must have no mutable globals" >&2
    exit 1
fi

files {engine,api,server}/'*.'{c,h,cc} | xargs -0 "$PYTHON" scripts/includes.py
files '*.c' '*.h' '*.cc' | xargs -0 clang-format --dry-run --Werror
read -ra includes < <(pkg-config --cflags openblas jansson yaml-0.1 libmicrohttpd libuv check)
includes+=(-I"$("$PYTHON" -c 'import sysconfig; print(sysconfig.get_path("include"))')")
files '*.c' '*.cc' | xargs -0 -P "$JOBS" -n 1 \
    bash scripts/tidy.sh -I. -Iengine -Ibuild -D_GNU_SOURCE "${includes[@]/#-I/-isystem}"

files '*.sh' dev .ci/run | xargs -0 shellcheck -x
files '*.py' '*.pyi' | xargs -0 "$PYTHON" -m flake8
files '*.py' '*.pyi' ':!tests' | xargs -0 "$PYTHON" -m mypy --strict --ignore-missing-imports
bash scripts/lint-web.sh
echo "lint: clean"
