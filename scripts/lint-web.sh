#!/usr/bin/env bash
# Lints and type-checks the dashboard, and checks what is built into the binary.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=scripts/common.sh
source scripts/common.sh
# shellcheck source=scripts/node.sh
source scripts/node.sh

get_node_packages || fail "cannot get Node and the packages of package-lock.json"
node_modules/.bin/eslint --max-warnings 0 eslint.config.js server/web tests/web
node_modules/.bin/tsc

if ! diff <(grep -oP '^\t\Kserver/web/\S+' server/web/local.mk | sort) \
    <(find server/web -type f ! -name local.mk ! -name '*~' | sort) >&2; then
    echo "lint-web: server/web/local.mk must list exactly the files of server/web" >&2
    exit 1
fi
