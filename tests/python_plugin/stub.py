"""The part of `unreal-stub` that the plugin needs, in a form that mypy can read. Usage: stub.py FOLDER

The package as published is 25 MB, and a few of its classes are not valid Python. Nothing that is kept is altered.
"""

from __future__ import annotations

import re
import sys
from pathlib import Path

PLUGIN = Path(__file__).resolve().parents[2] / "PythonPlugin"
DEFINITION = re.compile(r"^(?=(?:class|def) \w)", re.MULTILINE)


def read() -> tuple[str, dict[str, str]] | None:
    """Its imports, and each class and function by name. None if it is not installed."""
    for folder in sys.path:
        file = Path(folder, "unreal", "unreal.py")
        if file.is_file():
            imports, *blocks = DEFINITION.split(file.read_text(encoding="utf-8-sig"))
            return imports, {re.split(r"\W", block, maxsplit=2)[1]: block for block in blocks}
    return None


def with_bases(name: str, blocks: dict[str, str]) -> list[str]:
    base = re.match(r"class \w+\((\w+)", blocks[name])
    return [name, *(with_bases(base[1], blocks) if base and base[1] in blocks else [])]


def needed(blocks: dict[str, str]) -> set[str]:
    """What the plugin names, the types in the signatures of the members that it uses, and the bases of both."""
    code = "".join(file.read_text(encoding="utf-8") for file in PLUGIN.rglob("*.py"))
    members = set(re.findall(r"\.(\w+)", code)) | {"__init__"}
    names = set(re.findall(r"\bunreal\.(\w+)", code)) & blocks.keys()
    pending, kept = list(names), set()
    while pending:
        for name in with_bases(pending.pop(), blocks):
            if name not in kept:
                kept.add(name)
                for member, signature in re.findall(r"def (\w+)(\(.*)", blocks[name]):
                    if member in members and (member != "__init__" or name in names):
                        pending.extend(set(re.findall(r"\w+", signature)) & blocks.keys())
    return kept


def main(folder: Path) -> None:
    stub = read()
    if stub is None:
        sys.exit("The package unreal-stub is not installed. Run `pip install -r tests/requirements.txt`.")
    imports, blocks = stub
    kept = needed(blocks)
    folder.mkdir(parents=True, exist_ok=True)
    text = imports + "".join(block for name, block in blocks.items() if name in kept)
    (folder / "unreal.pyi").write_text(f"# mypy: ignore-errors\n{text}", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
