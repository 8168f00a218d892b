#!/bin/sh
# embed.sh SOURCE_DIRECTORY FILE...: prints the C table that server/assets.h declares.
set -eu
cd "$1"
shift

content_type() {
    case $1 in
    *.html) echo 'text/html; charset=utf-8' ;;
    *.css) echo 'text/css; charset=utf-8' ;;
    *.js | *.mjs) echo 'text/javascript; charset=utf-8' ;;
    *.json) echo 'application/json' ;;
    *.svg) echo 'image/svg+xml' ;;
    *.png) echo 'image/png' ;;
    *.ico) echo 'image/vnd.microsoft.icon' ;;
    *.woff2) echo 'font/woff2' ;;
    *) echo 'text/plain; charset=utf-8' ;;
    esac
}

echo '#include "server/assets.h"'
index=0
for file; do
    bytes=$(od -An -v -tu1 "$file")
    echo "static const unsigned char file${index}[] = {"
    echo "$bytes" | sed 's/  *\([0-9][0-9]*\)/\1,/g'
    echo '0};'
    index=$((index + 1))
done

echo 'const server_asset server_assets[] = {'
index=0
for file; do
    name=${file#server/web/}
    printf '{"/%s", "%s", "\\"%s\\"", file%d, sizeof file%d - 1},\n' "${name#api/}" \
        "$(content_type "$file")" "$(cksum <"$file" | tr ' ' -)" "$index" "$index"
    index=$((index + 1))
done
echo '{0}};'
