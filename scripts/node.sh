# shellcheck shell=bash
# Sourced after common.sh by the scripts that check the dashboard.

# Installs Node, and the packages of package-lock.json unless they are there.
need_node_packages() {
    command -v node >/dev/null || need nodejs
    command -v npm >/dev/null || need npm
    cmp -s package-lock.json node_modules/.installed-lock.json && return
    npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2
    cp package-lock.json node_modules/.installed-lock.json
}
