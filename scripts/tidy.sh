#!/usr/bin/env bash
# tidy.sh COMPILER_FLAGS... FILE: gcc's warnings and clang-tidy on one C or C++ file. A pass is
# remembered in build/tidy until the file, a header that it reads or a setting changes.
set -euo pipefail

file=${*: -1}
flags=("${@:1:$#-1}")
# The analyzer spends a fifth of its time asking checkers of other languages and platforms.
foreign=(osx.\* optin.osx.\* optin.mpi.\* fuchsia.\* webkit.\* nullability.\*)
if [[ $file == *.cc ]]; then
    flags+=(-std=c++17)
else
    flags+=(-std=c11)
    foreign+=(cplusplus.\* optin.cplusplus.\*)
fi

read -ra inputs <<<"$(gcc "${flags[@]}" -M -MT '' "$file" | tr '\n\\:' ' ')"
stamp=build/tidy/$({
    echo "$@"
    cat "$0" .clang-tidy "$(command -v clang-tidy)" "${inputs[@]}"
} | sha256sum | cut -d' ' -f1)
[[ ! -f $stamp ]] || exit 0

gcc -fsyntax-only -fopenmp-simd -Wall -Wextra -Wshadow -Werror "${flags[@]}" "$file"
clang-tidy --quiet --checks="$(printf -- '-clang-analyzer-%s,' "${foreign[@]}")" "$file" -- \
    "${flags[@]}" 2>&1 | { grep -v ' generated\.$' || true; }
mkdir -p build/tidy
touch "$stamp"
