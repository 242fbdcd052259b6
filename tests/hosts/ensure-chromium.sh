#!/bin/sh
# Makes sure that the tests will find Chromium: at $CHROMIUM, on PATH, or else installed here.
set -eu
cd "$(dirname "$0")"

if node --input-type=module --eval 'process.exit((await import("./chromium.js")).findChromium() ? 0 : 1)'; then
	exit 0
elif [ -n "${CHROMIUM:-}" ]; then
	echo "CHROMIUM names $CHROMIUM, which does not exist." >&2
	exit 1
elif [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
	apt-get update -qq
	DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends chromium-headless-shell >/dev/null
else
	node_modules/.bin/playwright-core install --no-shell chromium
fi
