#!/usr/bin/env bash
# Builds one platform's part of a release into dist/release: the command line's archive, and the plugin's library.
# Usage: scripts/build-release.sh Win64|Mac|Linux, on that system.
set -euo pipefail
cd "$(dirname "$0")/.."
platform=${1:?Give Win64, Mac or Linux.}
built=target/dist
build() { cargo build --profile dist --locked --package cookweight --package cookweight-ffi "$@"; }

case $platform in
Win64)
    binary=cookweight.exe library=cookweight_ffi.dll
    RUSTFLAGS='-C target-feature=+crt-static' build
    ;;
Linux)
    binary=cookweight library=libcookweight_ffi.so
    build
    ;;
Mac)
    binary=cookweight library=libcookweight_ffi.dylib
    build --target aarch64-apple-darwin --target x86_64-apple-darwin
    mkdir -p "$built"
    for file in "$binary" "$library"; do
        lipo -create target/{aarch64,x86_64}-apple-darwin/dist/"$file" -output "$built/$file"
        codesign --force --sign - "$built/$file"
    done
    ;;
*)
    echo "There is no platform $platform: give Win64, Mac or Linux." >&2
    exit 2
    ;;
esac

"$built/$binary" audit tests/sample --no-cache
cargo xtask archive "$built/$binary" "$platform" dist/release
cp "$built/$library" dist/release
