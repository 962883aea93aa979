#!/usr/bin/env bash
# Joins what build-release.sh made on each platform into the files of a release: both plugins for every platform, the
# command line's archives, and their checksums. Usage: scripts/assemble-release.sh BUILT NEW_FOLDER
set -euo pipefail
built=$(realpath "${1:?Give the folder that holds the archives and the libraries.}")
mkdir "${2:?Give a new folder for the release.}"
release=$(realpath "$2")
cd "$(dirname "$0")/.."

libraries=("$built"/*cookweight_ffi.*)
cargo xtask package "${libraries[@]/#/--library=}"
package=$(cargo pkgid --package cookweight)
version=${package##*[#@]}
cp "$built"/cookweight-* "dist/Cookweight-$version.zip" "dist/CookweightPython-$version.zip" "$release"

cd "$release"
sums=$(sha256sum -- *)
echo "$sums" | tee SHA256SUMS
