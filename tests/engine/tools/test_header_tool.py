"""The header tool accepts a sound header, and rejects it after each single fault."""

import tempfile
import unittest
from pathlib import Path

from header_tool import run

SOUND = (Path(__file__).parent.parent / "selftest" / "Sample.h").read_text("utf-8")
GENERATED = '#include "Sample.generated.h"'
COUNT = "int32 Count = 3;"
EXPOSED = 'BlueprintReadWrite, Category = "Rule"'
WEIGH = "static int32 Weigh(const TArray<FString>& Paths"

# What to replace, with what, and a part of the error that must follow.
FAULTS = [
    (GENERATED, "", "must be the last include"),
    (GENERATED, GENERATED + '\n#include "Late.h"', "must be the last include"),
    (EXPOSED, "BlueprintReadWrite", "needs a Category"),
    ('BlueprintCallable, Category = "Sample"', "BlueprintCallable", "a Category"),
    (EXPOSED, EXPOSED + ", BlueprintReadOnly", "exclude each other"),
    (EXPOSED, EXPOSED + ", Editable", "unknown property specifier"),
    (COUNT, "uint32 Count = 3;", "not supported by Blueprints"),
    (COUNT, "size_t Count = 3;", "not a type that can be reflected"),
    (COUNT, "TArray<TArray<int32>> Count;", "nests containers"),
    (COUNT, "FSampleRule* Count;", "does not point to a reflected class"),
    (COUNT, "int32 Count;", "left uninitialized"),
    (COUNT, "static int32 Count;", "static or const"),
    (COUNT, "int32 FOLDER = 3;", "declared twice"),
    ("USTRUCT(BlueprintType)", "USTRUCT()", "not supported by Blueprints"),
    ("ESampleMode : uint8", "ESampleMode : int32", "based on uint8"),
    ("enum class", "enum", "followed by 'enum class'"),
    ("Fast,", "True,", "True or False"),
    ("struct FSampleRule", "struct SampleRule", "needs the prefix F"),
    ("struct FSampleRule", "struct FSampleMode", "two types are named"),
    ("struct FSampleRule", "class FSampleRule", "followed by 'struct'"),
    (" : public UDeveloperSettings", "", "must derive from a reflected type"),
    ("Config = Sample, ", "", "names no Config"),
    ("GENERATED_BODY()", "", "must start with GENERATED_BODY"),
    ("UENUM", "#if ENGINE_MINOR_VERSION > 4\nUENUM", "inside #if"),
    ("UENUM", "namespace Inner {\nUENUM", "global scope"),
    ("USTRUCT(BlueprintType)", "", "outside a reflected type"),
    ("\tUPROPERTY(", "private:\n\tUPROPERTY(", "private but visible"),
    (COUNT, COUNT + "\nUFUNCTION()\nvoid Run();", "struct cannot have a UFUNCTION"),
    (WEIGH, WEIGH.removeprefix("static "), "must be static"),
    (WEIGH, WEIGH + " = {}", "cannot have a default value"),
    (WEIGH, "static int32 Weigh(int32", "needs a name"),
    (
        "float Ratio = 0.5f;",
        "float Ratio;\nUFUNCTION()\nvoid Set(float Ratio);",
        "hides",
    ),
]


def outcome(text: str) -> tuple[list[str], list[str]]:
    """The errors, and the names of the files written."""
    with tempfile.TemporaryDirectory() as folder:
        header, out = Path(folder, "Sample.h"), Path(folder, "out")
        header.write_bytes(text.encode())
        return run("Sample", out, [header]), sorted(p.name for p in out.glob("*"))


class HeaderToolTest(unittest.TestCase):
    def test_accepts_a_sound_header_with_either_line_ending(self) -> None:
        written = ["Sample.gen.cpp", "Sample.generated.h"]
        for text in (SOUND, "\ufeff" + SOUND.replace("\n", "\r\n")):
            self.assertEqual(outcome(text), ([], written))

    def test_rejects_each_fault(self) -> None:
        for old, new, expected in FAULTS:
            with self.subTest(new=new, expected=expected):
                errors, written = outcome(SOUND.replace(old, new, 1))
                self.assertIn(expected, "\n".join(errors))
                self.assertEqual(written, [])
