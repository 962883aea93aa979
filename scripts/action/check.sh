#!/usr/bin/env bash
# The GitHub Action's main step: runs `cookweight check`, posts its summary, and exits with its code.
set -euo pipefail

if [[ ! $INPUT_NAME =~ ^[A-Za-z0-9-]+$ ]]; then
    echo "::error::The input 'name' may hold only letters, digits and hyphens."
    exit 2
fi
folder=.cookweight/$INPUT_NAME
baseline=$folder/baseline.json markdown=$folder/summary.md junit=$folder/junit.xml errors=$folder/errors.txt
mkdir -p "$folder"
# A runner of the team's own keeps its files from one job to the next.
rm -f "$markdown" "$junit"

arguments=(check "$INPUT_PROJECT" --markdown "$markdown" --junit "$junit")
saves=false note=
if [[ $INPUT_BASELINE == true && $GITHUB_EVENT_NAME == push ]]; then
    saves=true
    rm -f "$baseline"
    arguments+=(--save-baseline "$baseline")
elif [[ $INPUT_BASELINE == true && $GITHUB_EVENT_NAME == pull_request ]]; then
    if [[ -f $baseline ]]; then
        arguments+=(--baseline "$baseline")
    else
        note="Growth was not checked, since no push to the base branch has saved a baseline yet."
    fi
fi
while read -r line; do
    if [[ $line ]]; then arguments+=("$line"); fi
done <<<"${INPUT_ARGUMENTS//$'\r'/}"

code=0
"$INPUT_PROGRAM" "${arguments[@]}" 2>"$errors" || code=$?
cat "$errors" >&2
if [[ ! -f $markdown ]]; then
    # Indented, so that it is shown as code.
    printf '### The size check could not run\n\n%s\n' "$(sed 's/^/    /' "$errors")" >"$markdown"
elif [[ $note ]]; then
    printf '\n%s\n' "$note" >>"$markdown"
fi
cat "$markdown" >>"$GITHUB_STEP_SUMMARY"
{
    echo "exit-code=$code"
    echo "markdown=$markdown"
    if [[ -f $junit ]]; then echo "junit=$junit"; fi
    if [[ $saves == true && -f $baseline ]]; then echo "saved-baseline=$baseline"; fi
} >>"$GITHUB_OUTPUT"

# A mark finds this check's earlier comment, so that it is replaced and no other is.
comment() {
    local issues="repos/$GITHUB_REPOSITORY/issues" mark="<!-- cookweight $INPUT_NAME -->" body=$folder/comment.md ids
    printf '%s\n\n%s\n' "$mark" "$(cat "$markdown")" >"$body"
    ids=$(gh api --paginate "$issues/$PULL_REQUEST/comments" --jq ".[] | select(.body | startswith(\"$mark\")) | .id") ||
        return
    if [[ $ids ]]; then
        gh api --silent --method PATCH "$issues/comments/${ids%%$'\n'*}" --field "body=@$body"
    else
        gh api --silent --method POST "$issues/$PULL_REQUEST/comments" --field "body=@$body"
    fi
}
if [[ $INPUT_COMMENT == true && $PULL_REQUEST ]] && ! comment; then
    echo "::warning::The summary is on this run's page, but could not be posted as a comment. That needs gh, and" \
        "the permission 'pull-requests: write', which a pull request from a fork does not get."
fi
exit "$code"
