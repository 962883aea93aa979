"""The stand-in's own checks: its tags, its strictness, and the fake's self-test."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import evidence
import header_tool
from evidence import ENGINE

MODULES: dict[str, list[str]] = json.loads((ENGINE / "modules.json").read_bytes())
FLAGS = "-std=c++20 -Wall -Wextra -Wshadow -Werror -fno-exceptions -fno-rtti"
SANITIZERS = "-fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all"

# From this minor version on, the statement must fail with these words in the error.
REFUSED = [
    (3, 'FString::Printf(TEXT("%d"), int64(1));', "FormatDoesNotMatch"),
    (3, 'FString::Printf(TEXT("%s"), FString());', "write *String"),
    (3, "FString::Printf(*FString());", "no matching function"),
    (3, "FText::Format(FText(), FString());", "only FText and numbers"),
    (3, "FName Name = FString();", "conversion from"),
    (3, "FStaticMeshSourceModel Copy = Mesh.GetSourceModel(0);", "deleted"),
    (3, "bool* bFlag = &Mesh.bAllowCPUAccess;", "bit-field"),
    (3, "const FString Text; MoveTemp(Text);", "of a const object"),
    (3, "Mesh.GetMeshDescription(0)->Triangles();", "incomplete type"),
    (4, 'FString Text(1, TEXT("A"));', "deprecated"),
    (7, "Mesh.NaniteSettings.bEnabled = true;", "deprecated"),
    (6, "Mesh.GetPackage()->GetMetaData()->HasValue(&Mesh, nullptr);", "not a pointer"),
    (8, "FCoreDelegates::OnPostEngineInit.Clear();", "deprecated"),
]


def compile_text(source: str, minor: int, modules: list[str], *options: str) -> subprocess.CompletedProcess[str]:
    command = [os.environ.get("CXX", "clang++"), *FLAGS.split(), "-xc++", "-"]
    command += [f"-I{ENGINE / 'include' / module}" for module in modules]
    command += [f"-DSTANDIN_ENGINE_MINOR={minor}", *options]
    return subprocess.run(command, input=source, text=True, capture_output=True, check=False)


def including(paths: list[Path]) -> str:
    return "".join(f'#include "{path}"\n' for path in sorted(paths))


class EngineTest(unittest.TestCase):
    def test_tags_and_counts_are_current(self) -> None:
        subprocess.run([sys.executable, evidence.__file__], check=True)

    def test_an_untagged_declaration_is_found(self) -> None:
        text = "class A // [U]\n{\npublic:\n\tvoid B();\nprivate:\n\tvoid C();\n};\n"
        with tempfile.TemporaryDirectory() as folder:
            header = Path(folder, "A.h")
            header.write_text(text, encoding="utf-8")
            found = [(each.line, each.tag) for each in evidence.declarations(header)]
        self.assertEqual(found, [(1, "U"), (4, None)])

    def test_each_module_needs_only_its_listed_dependencies(self) -> None:
        roots = sorted(filter(Path.is_dir, (ENGINE / "include").iterdir()))
        self.assertEqual([root.name for root in roots], sorted(MODULES))
        for root in roots:
            source = including(list(root.rglob("*.h")))
            modules = [root.name, *MODULES[root.name]]
            result = compile_text(source, 8, modules, "-fsyntax-only")
            self.assertEqual(result.stderr, "")

    def test_refuses_what_the_engine_refuses(self) -> None:
        def errors(statement: str, minor: int) -> str:
            source = including([Path("Engine/StaticMesh.h"), Path("Misc/CoreDelegates.h"), Path("UObject/MetaData.h")])
            source += f"void Use([[maybe_unused]] UStaticMesh& Mesh) {{ {statement} }}"
            return compile_text(source, minor, list(MODULES), "-fsyntax-only").stderr

        for minor, statement, expected in REFUSED:
            with self.subTest(statement):
                self.assertIn(expected, errors(statement, minor))
                if minor > 3:
                    self.assertEqual(errors(statement, minor - 1), "")

    def test_the_fake_passes_its_self_test(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            out, program = Path(folder), f"{folder}/selftest"
            sample = ENGINE / "selftest" / "Sample.h"
            self.assertEqual(header_tool.run("Sample", out, [sample]), [])
            source = including([*ENGINE.glob("*/*.cpp"), out / "Sample.gen.cpp"])
            options = [f"-I{out}", f"-I{ENGINE / 'fake'}", *SANITIZERS.split()]
            options += ["-o", program, "-ldl", "-pthread"]
            result = compile_text(source, 8, list(MODULES), *options)
            self.assertEqual(result.stderr, "")
            subprocess.run([program, out / "Project"], check=True)
