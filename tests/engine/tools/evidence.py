"""Checks that every stand-in declaration cites its source, and that the counts in
docs/engine-evidence.md are current. --write updates the counts, and --unverified
lists the declarations that have no source."""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from header_parser import STRING, blank

ENGINE = Path(__file__).resolve().parent.parent
PAGE = ENGINE.parent.parent / "docs" / "engine-evidence.md"
KINDS = {"D": "Reference", "P": "Plugin", "R": "Reflection", "U": "Unverified"}
TAG = re.compile(r"/[/*] \[(U|D [\w/@.-]+|P \w+ [\w.]+|R [\w.]+)\]")
COUNTS = re.compile(r"^\| Module \|.*\n(?:\|.*\n)*", re.MULTILINE)
SCOPE = re.compile(r"(?:template <.*?> )?(class|struct|namespace) (?:alignas\S+ )?(\S+)")
# A line that declares nothing new: punctuation, a forward declaration, a directive.
NOT_A_DECLARATION = re.compile(
    r"[{}:,]|#(?!define|pragma)|(template <.*> )?(class|struct) \w+;|static_assert"
    r"|PRAGMA_|UE_NONCOPYABLE|SLATE_(BEGIN|END)_ARGS|namespace |ENUM_CLASS_FLAGS"
    r"|STANDIN_(CLASS|STRUCT|SLOTS)|#define STANDIN_"
)
OWN_MEMBER = re.compile(r"\bb?StandIn[A-Z]")


@dataclass
class Declaration:
    path: Path
    line: int
    code: str
    tag: str | None


@dataclass
class Scope:
    is_visible: bool
    can_be_visible: bool


def code_lines(text: str) -> list[str]:
    pattern = rf"{STRING}|'(?:\\.|[^'\\])'|//[^\n]*|/\*.*?\*/"
    return re.sub(pattern, blank, text, flags=re.DOTALL).split("\n")


def declarations(path: Path) -> Iterator[Declaration]:
    """Relies on the headers' layout: one declaration a line, and a brace that opens
    a longer body on a line of its own. The stand-in's own workings are left out."""
    text = path.read_text(encoding="utf-8")
    scopes = [Scope("StandIn" not in path.parts, True)]
    previous = ""
    for number, (raw, spaced) in enumerate(zip(text.split("\n"), code_lines(text), strict=False), 1):
        code, scope = spaced.strip(), scopes[-1]
        if previous.endswith("\\") or not code:
            previous = code or previous.removesuffix("\\")
            continue
        if code == "{":
            opened = SCOPE.match(previous)
            keyword, name = opened.groups() if opened else ("", "StandIn")
            shown = scope.is_visible and name != "StandIn"
            scopes.append(Scope(shown and keyword != "class", shown))
        elif code.startswith("}"):
            scopes.pop()
        elif code == "private:":
            scope.is_visible = False
        elif re.match(r"public:|protected:|STANDIN_CLASS|SLATE_BEGIN_ARGS", code):
            scope.is_visible = scope.can_be_visible
        elif scope.is_visible and not NOT_A_DECLARATION.match(code):
            head = re.split(r"[{]|\) :| = ", code)[0]
            if not OWN_MEMBER.search(head):
                tag = TAG.search(raw)
                yield Declaration(path, number, code, tag and tag.group(1))
        previous = code


def table(found: list[Declaration]) -> str:
    root = ENGINE / "include"
    counts: dict[str, Counter[str]] = {}
    for each in found:
        module = each.path.relative_to(root).parts[0]
        counts.setdefault(module, Counter())[(each.tag or "U")[0]] += 1
    counts["**All**"] = sum(counts.values(), Counter())
    rows = [["Module", *KINDS.values()], ["---", *["---:"] * len(KINDS)]]
    rows += [[name, *(str(n[kind]) for kind in KINDS)] for name, n in counts.items()]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def tag_faults(found: list[Declaration], page: str) -> Iterator[str]:
    for each in found:
        if not each.tag:
            yield f"{each.path}:{each.line}: error: no source tag on: {each.code}"
        elif each.tag[0] == "P" and f"| `{each.tag.split()[1]}` |" not in page:
            yield f"{each.path}:{each.line}: error: {PAGE.name} lacks this plugin"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--unverified", action="store_true")
    arguments = parser.parse_args()
    headers = sorted((ENGINE / "include").rglob("*.h"))
    found = [each for header in headers for each in declarations(header)]
    if arguments.unverified:
        for each in (each for each in found if each.tag == "U"):
            print(f"{each.path.relative_to(ENGINE)}:{each.line}: {each.code}")
    page = PAGE.read_text(encoding="utf-8")
    faults = list(tag_faults(found, page))
    if arguments.write:
        PAGE.write_text(COUNTS.sub(table(found), page), encoding="utf-8")
    elif table(found) not in page:
        faults.append(f"{PAGE}: error: the counts are stale; run this with --write")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
