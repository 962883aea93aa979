#!/usr/bin/env bash
# Makes a release of a built command line and library, and uses each part of it in a copy of the sample, away from the
# checkout. The editor is the fake one. Usage: scripts/check-release.sh PROGRAM LIBRARY, on Linux.
set -euo pipefail
program=$(realpath "${1:?Give the command line.}") library=$(realpath "${2:?Give the library.}")
repository=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp --directory)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset COOKWEIGHT_BIN
export COOKWEIGHT_CACHE_DIR=$scratch/cache

xtask() { (cd "$repository" && cargo xtask "$@"); }
new_project() { cp --recursive --no-preserve=mode "$repository/tests/sample" "$1"; }
unzip_into() { python3 -m zipfile --extract "$2" "$1"; }

mkdir built
cp "$library" built
for platform in Linux Win64; do xtask archive "$program" "$platform" "$scratch/built"; done
"$repository/scripts/assemble-release.sh" built release
(cd release && sha256sum --check --quiet SHA256SUMS)

# The command line's archives hold the same files, and its completions and man page know its commands.
tar --extract --file release/cookweight-Linux.tar.gz
unzip_into from-zip release/cookweight-Win64.zip
diff --recursive cookweight-cli from-zip/cookweight-cli
cookweight-cli/cookweight check "$repository/tests/sample"
grep --quiet oozextract cookweight-cli/THIRD-PARTY-NOTICES.txt cookweight-cli/licensing.md
# shellcheck disable=SC2016 # For the inner shell to expand.
completed=$(bash -c 'source "$1"; COMP_WORDS=(cookweight aud) COMP_CWORD=1; _cookweight cookweight aud cookweight
    echo "${COMPREPLY[*]}"' bash cookweight-cli/completions/cookweight.bash)
[[ $completed == audit ]]
warnings=$(groff -man -ww -Tutf8 -P-cbou cookweight-cli/cookweight.1 2>&1 >manual.txt)
[[ ! $warnings ]]
grep --quiet -- --save-baseline manual.txt

# The Python plugin: from the zip as an artist would install it, and by xtask, which must choose it.
new_project ByHand
unzip_into ByHand/Plugins release/CookweightPython-*.zip
mkdir ByHand/Tools
mv cookweight-cli ByHand/Tools
new_project Blueprints
xtask install "$scratch/Blueprints" --library "$library" --program "$program"
diff --recursive ByHand Blueprints
python3 "$repository/tests/python_plugin/use_installed.py" Blueprints

# The C++ plugin. Its sources are those that `cargo xtask test` compiled and ran, and its header and library work.
new_project Code
echo '{"FileVersion": 3, "Modules": [{"Name": "Code"}]}' >Code/Sample.uproject
xtask install "$scratch/Code" --library "$library"
unzip_into from-zip release/Cookweight-*.zip
diff --recursive from-zip/Cookweight Code/Plugins/Cookweight
diff --recursive "$repository/Source/Cookweight" Code/Plugins/Cookweight/Source/Cookweight
installed=$scratch/Code/Plugins/Cookweight/Source/ThirdParty/CookweightFfi
cc -I "$installed/include" "$repository"/tests/c/*.c "$installed/Linux/libcookweight_ffi.so" -o abi
new_project Plain
mkdir abi-output
./abi "$scratch/Plain" "$scratch/abi-output"
echo "The command line and both plugins work as they are released."
