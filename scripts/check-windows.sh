#!/usr/bin/env bash
# Cross-builds the command line and the DLL for Windows, and runs the C test, the core's tests of paths and the
# command line's tests under Wine.
# On Debian 12 it needs: apt-get install rustc-web cargo-web rust-web-src mingw-w64 wine wine64
# Arguments go to the test program. People on Windows need none of this: they run `cargo xtask test`.
set -euo pipefail
cd "$(dirname "$0")/.."
target=x86_64-pc-windows-gnu

# Debian's Rust has the standard library's source, so it can build that for Windows with no download.
export PATH="/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$PWD/target/windows"
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine WINEPREFIX="$CARGO_TARGET_DIR/wine" WINEDEBUG=-all LC_ALL=C.UTF-8
built="$CARGO_TARGET_DIR/$target/debug"
options=("-Zbuild-std=std,panic_unwind" --locked --target "$target"
    --package cookweight --package cookweight-core --package cookweight-ffi
    --config 'profile.dev.incremental=false' --config 'profile.dev.opt-level=0' --config 'profile.dev.package."*".opt-level=1')
cargo build "${options[@]}" --lib --bins --test cli

# Wine 8 lacks the function that Rust seeds its hash maps from. This stand-in is for tests only: never ship it.
shim="$CARGO_TARGET_DIR/shim"
mkdir -p "$shim" "$WINEPREFIX"
printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$shim/exports.def"
x86_64-w64-mingw32-gcc -shared -o "$shim/bcryptprimitives.dll" "$shim/exports.def"
# meshoptimizer is C++, and MinGW links its runtime dynamically. A release is built by MSVC, and needs no such file.
runtime=$(dirname "$(x86_64-w64-mingw32-g++ -print-file-name=libstdc++-6.dll)")
export WINEPATH="Z:$shim;Z:$runtime"

scratch=$(mktemp --directory)
trap 'rm -rf "$scratch"' EXIT
x86_64-w64-mingw32-gcc -std=c99 -Wall -Werror -I Source/ThirdParty/CookweightFfi/include tests/c/*.c \
    "$built/cookweight_ffi.dll" -o "$built/abi.exe"
wine "$built/abi.exe" "Z:${PWD//\//\\}\\tests\\sample" "Z:${scratch//\//\\}"

cargo test "${options[@]}" --lib -- project:: output::
cargo test "${options[@]}" --test cli -- "$@"
