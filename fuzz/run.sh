#!/usr/bin/env bash
# Runs targets that `cargo fuzz build` has built, one at a time: run.sh SECONDS [TARGET...]
set -eu
cd "$(dirname "$0")"
seconds=$1
shift
[ $# -gt 0 ] || set -- targets/*.rs
programs=target/$(rustc --print host-tuple)/release

# Without a sanitizer libFuzzer cannot see allocations, so the system has to refuse the large ones.
ulimit -d 1048576
for target in "$@"; do
    target=$(basename "$target" .rs)
    echo "== $target"
    mkdir -p "corpus/$target" "artifacts/$target"
    "$programs/$target" "corpus/$target" -artifact_prefix="artifacts/$target/" \
        -max_total_time="$seconds" -timeout=10 -rss_limit_mb=1024 -print_final_stats=1
done
