# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that each script needs, and how they are installed.

build_packages=(
  g++ cmake ninja-build pkg-config
  libfmt-dev robin-map-dev libtomlplusplus-dev libcli11-dev nlohmann-json3-dev
  libexpat1-dev libutf8proc-dev libzip-dev zlib1g-dev libxxhash-dev libxlsxwriter-dev
  libsqlite3-dev libsodium-dev libboost-dev liburiparser-dev libquickfix-dev libxml2-dev
  libhwy-dev
)
# The page is bundled with Node.js. Debian's packages would replace one that came from elsewhere.
if ! command -v node >/dev/null || ! command -v npm >/dev/null; then build_packages+=(nodejs npm); fi
python_packages=(
  python3-dev pybind11-dev python3-numpy python3-pandas
)
release_packages=(
  dpkg-dev file python3-dev pybind11-dev python3-build python3-setuptools python3-wheel
)
browser_packages=(
  dpkg-dev libfast-float-dev
)
test_packages=(
  clang-22 libclang-rt-22-dev chromium tzdata
  mandoc zsh fish strace locales openssl curl jq
  "${python_packages[@]}" python3-distributed mypy
  libgtest-dev libgmock-dev python3 python3-pytest python3-jsonschema openapi-specification python3-openpyxl
)
bench_packages=(
  "${python_packages[@]}"
  sqlite3 libquantlib0-dev python3
)
lint_packages=(
  clang-format-22 clang-tidy-22 shellcheck flake8 mypy python3 git
)

is_debian_12() {
  # shellcheck disable=SC1091
  [ -r /etc/os-release ] && (. /etc/os-release && [ "${ID:-}" = debian ] && [ "${VERSION_ID:-}" = 12 ])
}

# need PACKAGE...: on Debian 12 installs those that are missing. Elsewhere it names them and lets the build try.
need() {
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  if ! is_debian_12; then
    echo "This is not Debian 12, so nothing is installed for you. If the build fails, install your system's" >&2
    echo "equivalents of these Debian packages:" >&2
    echo "  ${missing[*]}" >&2
    return 0
  fi
  if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing, and there is no sudo. Run this as root, then try again:" >&2
      echo "  apt-get update && apt-get install ${missing[*]}" >&2
      return 2
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack FOLDER PACKAGE...: for a server that only a test starts. Installing it would leave it running for good.
unpack() {
  local folder=$1 archive
  [ ! -d "$folder/usr" ] && is_debian_12 || return 0
  mkdir -p "$folder"
  (cd "$folder" && apt-get download -qq "${@:2}" 2>/dev/null) || { echo "Could not fetch ${*:2}; try apt-get update." >&2 && return 0; }
  for archive in "$folder"/*.deb; do dpkg-deb --extract "$archive" "$folder"; done
}
