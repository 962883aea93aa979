"""Stands in for GitHub's `gh`. Its comments and its one release are files in the folder FAKE_GITHUB."""

import argparse
import json
import os
import re
import shutil
import sys
from pathlib import Path

parser = argparse.ArgumentParser()
parser.add_argument("words", nargs="+")
parser.add_argument("--method", default="GET")
parser.add_argument("--pattern", action="append")
for option in ("--repo", "--jq", "--field"):
    parser.add_argument(option)
for switch in ("--paginate", "--silent"):
    parser.add_argument(switch, action="store_true")
given = parser.parse_intermixed_args()
github = Path(os.environ["FAKE_GITHUB"])

if given.words[:2] == ["release", "download"]:
    for name in given.pattern:
        shutil.copy(github / given.repo / given.words[2] / name, name)
    sys.exit()

store = github / "comments.json"
comments = json.loads(store.read_text())
path = given.words[1].removeprefix("repos/team/game/issues/")
if (given.method, path) == ("GET", "7/comments"):
    query = re.fullmatch(r'\.\[\] \| select\(\.body \| startswith\("(.*)"\)\) \| \.id', given.jq)
    assert query, given.jq
    for number, text in enumerate(comments):
        if text.startswith(query[1]):
            print(number)
    sys.exit()

body = Path(given.field.removeprefix("body=@")).read_text()
if (given.method, path) == ("POST", "7/comments"):
    comments.append(body)
else:
    assert given.method == "PATCH"
    comments[int(path.removeprefix("comments/"))] = body
store.write_text(json.dumps(comments))
