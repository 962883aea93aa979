#!/usr/bin/env bash
# The GitHub Action's first step: downloads the command line of the action's own release, and checks its checksum.
set -euo pipefail

fail() {
    echo "::error::$1"
    exit 1
}

next_step="Use the action at a release's tag, or give the input 'program'."
case $RUNNER_OS/$RUNNER_ARCH in
Windows/X64) archive=cookweight-Win64.zip program=cookweight.exe ;;
macOS/*) archive=cookweight-Mac.tar.gz program=cookweight ;;
Linux/X64) archive=cookweight-Linux.tar.gz program=cookweight ;;
*) fail "Cookweight has no release for $RUNNER_OS on $RUNNER_ARCH. Build it, and give the input 'program'." ;;
esac
[[ $RELEASE_REPOSITORY && $RELEASE_TAG ]] || fail "This copy of the action has no release. $next_step"
command -v gh >/dev/null || fail "This runner lacks GitHub's command line, gh. Install it, or give the input 'program'."

folder=$RUNNER_TEMP/cookweight-release
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
gh release download "$RELEASE_TAG" --repo "$RELEASE_REPOSITORY" --pattern "$archive" --pattern SHA256SUMS ||
    fail "Release $RELEASE_TAG of $RELEASE_REPOSITORY could not be downloaded. $next_step"

sum=(sha256sum)
command -v sha256sum >/dev/null || sum=(shasum --algorithm 256)
grep " $archive\$" SHA256SUMS | "${sum[@]}" --check - ||
    fail "$archive does not have the checksum that its release states. Run the job again."

if [[ $archive == *.zip ]]; then unzip -q "$archive"; else tar -xzf "$archive"; fi
echo "program=$folder/cookweight-cli/$program" >>"$GITHUB_OUTPUT"
