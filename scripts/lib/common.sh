# shellcheck shell=bash
# Shared by the scripts, which then run from the checkout's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
# shellcheck source=scripts/lib/packages.sh
. scripts/lib/packages.sh

# One compiler to a core, and no more than memory allows at about 3 GB each.
jobs=$(awk -v cores="$(getconf _NPROCESSORS_ONLN)" \
  '/^MemTotal/ { n = int($2 / 3000000); cores = n < 1 ? 1 : n < cores ? n : cores } END { print cores }' \
  /proc/meminfo 2>/dev/null || echo 2)

# configure PRESET [CMAKE OPTIONS...]
configure() {
  cmake --preset "$@" --log-level=WARNING >/dev/null
}

# Installs the page's test and lint tools into web/, if the lock file has changed. A build needs none of them.
web_tools() {
  [ web/node_modules/.package-lock.json -nt web/package-lock.json ] || npm --prefix web ci --prefer-offline --loglevel=error
}

# build PRESET [TARGETS...]
build() {
  cmake --build --preset "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" ${2:+--target} "${@:2}"
}
