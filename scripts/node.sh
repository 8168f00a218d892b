# shellcheck shell=bash
# Sourced after common.sh by the scripts that check the dashboard.

# Ubuntu's Node is older than package.json allows, and npm's registry has newer ones.
use_recent_node() {
    local least=v18.20 package
    printf '%s\n' "$least" "$(node --version)" | sort -CV && return
    package=node-$(node -p 'process.platform + "-" + process.arch')
    if [[ ! -x build/node/node_modules/$package/bin/node ]]; then
        echo "Node $(node --version) is older than $least: fetching $package into build/node" >&2
        npm install --prefix build/node --no-save --ignore-scripts --no-audit --no-fund \
            --loglevel=error "$package@20" >&2 || return
    fi
    PATH=$PWD/build/node/node_modules/$package/bin:$PATH
}

# Installs Node, and the packages of package-lock.json unless they are there. Fails if it cannot.
get_node_packages() {
    command -v node >/dev/null || want nodejs
    command -v npm >/dev/null || want npm
    if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
        npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2 || return
        cp package-lock.json node_modules/.installed-lock.json
    fi
    use_recent_node
}

# Ubuntu's Chromium is a snap, which has a /tmp of its own and so cannot share files with a test.
look_for_browser() {
    local name version
    for name in chromium chromium-browser google-chrome; do
        if version=$("$name" --version 2>/dev/null) && [[ $version != *snap* ]]; then
            CHROMIUM=$(command -v "$name")
            return
        fi
    done
    return 1
}

# Exports CHROMIUM, after installing one if need be. Fails if there is none to be had.
get_browser() {
    export CHROMIUM
    [[ -n ${CHROMIUM:-} ]] || look_for_browser || { want chromium && look_for_browser; }
}
