#!/usr/bin/env bash
# Formatters, linters and type checkers.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh

# files PATTERN...: those that git knows of or could, for xargs -0.
files() {
    git ls-files -z --cached --others --exclude-standard -- "$@"
}

need git clang-format clang-tidy shellcheck flake8 mypy python3-numpy python3-matplotlib \
    python3-iminuit
build

if objdump -t build/.libs/libengine.a | grep -E ' O (\.t?data|\.t?bss)\s'; then
    echo "lint: the engine must have no mutable globals" >&2
    exit 1
fi

files {engine,api,server}/'*.'{c,h,cc} | xargs -0 "$PYTHON" scripts/includes.py
files '*.c' '*.h' '*.cc' | xargs -0 clang-format --dry-run --Werror
read -ra includes < <(pkg-config --cflags openblas jansson libmicrohttpd libuv check)
flags=(-I. -Iengine -Ibuild -D_GNU_SOURCE "${includes[@]/#-I/-isystem}")
warnings=(-fsyntax-only -fopenmp-simd -Wall -Wextra -Wshadow -Werror)
files '*.c' | xargs -0 gcc -std=c11 "${warnings[@]}" "${flags[@]}"
files '*.cc' | xargs -0 g++ -std=c++17 "${warnings[@]}" "${flags[@]}"
files '*.c' | xargs -0 -P "$JOBS" -I{} clang-tidy --quiet {} -- -std=c11 "${flags[@]}" 2>&1 |
    { grep -v ' generated\.$' || true; }
files '*.cc' | xargs -0 -I{} clang-tidy --quiet {} -- -std=c++17 "${flags[@]}" 2>/dev/null

files '*.sh' dev .ci/run | xargs -0 shellcheck -x
files '*.py' | xargs -0 "$PYTHON" -m flake8
files '*.py' ':!tests' | xargs -0 "$PYTHON" -m mypy --strict --ignore-missing-imports
bash scripts/lint-web.sh
echo "lint: clean"
