#!/usr/bin/env bash
# Installs the committed command line in both ways that users can, and audits a copy of PROJECT with each, away from
# the checkout. Then does the same for both plugins and a release's archives.
# Usage: scripts/check-install.sh PROJECT
set -euo pipefail
project=$(realpath "${1:?Give the folder of an Unreal project.}")
repository=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp --directory)
trap 'rm -rf "$scratch"' EXIT
cp --recursive --no-preserve=mode "$project" "$scratch/Game"
cd "$scratch"

# Unoptimised but for the image loops, since this checks what is shipped and not how fast it is.
quick=(--target-dir "$repository/target/install" --config 'profile.dev.opt-level=0'
    --config 'profile.dev.package."*".opt-level=0' --config 'profile.dev.package.cookweight-kernels.opt-level=3')

audit() {
    rm -f report.html
    "$1" audit Game --no-cache --html report.html
    grep --quiet '</html>' report.html
}

cargo install --quiet --locked --debug --git "file://$repository" --root installed "${quick[@]}" cookweight
audit installed/bin/cookweight

libraries=(cookweight-formats cookweight-kernels cookweight-core)
cargo package --quiet --no-verify --allow-dirty --manifest-path "$repository/Cargo.toml" --target-dir packaged \
    "${libraries[@]/#/--package=}" --package=cookweight --package=cookweight-ffi
for crate in packaged/package/*.crate; do
    name=$(basename "${crate%-*}")
    mkdir "$name"
    tar --extract --file "$crate" --directory "$name" --strip-components 1
done
patches=()
for name in "${libraries[@]}"; do
    patches+=(--config "patch.crates-io.$name.path='$scratch/$name'")
done
rm -f "$repository/target/install/debug/cookweight"
cargo build --quiet --manifest-path cookweight/Cargo.toml "${quick[@]}" "${patches[@]}"
audit "$repository/target/install/debug/cookweight"
echo "Both installs audited $project."

# `cargo xtask test` has built this library already.
cd "$repository"
cargo build --quiet --locked --package cookweight-ffi
scripts/check-release.sh "$scratch/installed/bin/cookweight" "${CARGO_TARGET_DIR:-target}/debug/libcookweight_ffi.so"
