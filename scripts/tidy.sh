#!/usr/bin/env bash
# tidy.sh COMPILER_FLAGS... FILE: gcc's warnings and clang-tidy on one C or C++ file. A pass is
# remembered in build/tidy until the file, a header that it reads or a setting changes.
set -euo pipefail

file=${*: -1}
flags=("${@:1:$#-1}")
# The analyzer spends a fifth of its time asking checkers of other languages and platforms.
foreign=(osx.\* optin.osx.\* optin.mpi.\* fuchsia.\* webkit.\* nullability.\*)
# Of each function's paths it follows this many steps; its default of 225000 takes minutes more.
nodes=${ANALYZER_NODES:-20000}
if [[ $file == *.cc ]]; then
    flags+=(-std=c++17)
else
    flags+=(-std=c11)
    foreign+=(cplusplus.\* optin.cplusplus.\*)
fi

read -ra inputs <<<"$(gcc "${flags[@]}" -M -MT '' "$file" | tr '\n\\:' ' ')"
stamp=build/tidy/$({
    echo "$@" "$nodes"
    stat -L -c '%s %Y' "$(command -v clang-tidy)"
    cat "$0" .clang-tidy "${inputs[@]}"
} | sha256sum | cut -d' ' -f1)
[[ ! -f $stamp ]] || exit 0

gcc -fsyntax-only -fopenmp-simd -Wall -Wextra -Wshadow -Werror "${flags[@]}" "$file"
clang-tidy --quiet --checks="$(printf -- '-clang-analyzer-%s,' "${foreign[@]}")" "$file" -- \
    "${flags[@]}" -Xclang -analyzer-config -Xclang "max-nodes=$nodes" 2>&1 | { grep -v ' generated\.$' || true; }
mkdir -p build/tidy
touch "$stamp"
