"""Stands in for Unreal's header tool: checks reflected headers, then writes each
X.generated.h, and MODULE.gen.cpp for the fake engine."""

import argparse
import re
import sys
from pathlib import Path

from header_parser import Header, HeaderError, Parser, Reflected, Variable
from header_rules import EDITABLE, VISIBLE, Rules

FLAGS = {
    "CPF_Edit": EDITABLE,
    "CPF_BlueprintVisible": VISIBLE,
    "CPF_Config": {"config", "globalconfig"},
    "CPF_Transient": {"transient"},
}


def generated_header(header: Header) -> str:
    file_id = "FID_" + re.sub(r"\W", "_", header.path.name)
    lines = ["#pragma once", '#include "UObject/ObjectMacros.h"']
    for each in header.types:
        macro = f"#define {file_id}_{each.body_line}"
        if each.kind == "class":
            lines.append(f"{macro} STANDIN_CLASS({each.name}, {each.base}) private:")
        elif each.kind == "struct":
            lines.append(f"{macro} STANDIN_STRUCT()")
    lines += ["#undef CURRENT_FILE_ID", f"#define CURRENT_FILE_ID {file_id}", ""]
    return "\n".join(lines)


def property_source(owner: Reflected, variable: Variable) -> str:
    flags = [flag for flag, keys in FLAGS.items() if keys & set(variable.specifiers)]
    macro = "STANDIN_BIT_PROPERTY" if variable.is_bit else "STANDIN_PROPERTY"
    return f"\t\t{macro}({owner.name}, {variable.name}, {' | '.join(flags) or 0}),\n"


def has_text_form(variable: Variable) -> bool:
    """The fake turns values into text, but not object references, maps or sets."""
    return not re.search(r"\*|TObjectPtr|TMap|TSet|FText|FAssetData", variable.type)


def type_source(module: str, each: Reflected) -> str:
    name = each.name
    if each.kind == "enum":
        pairs = ", ".join(f'{{int64({name}::{v}), "{v}"}}' for v in each.enumerators)
        head = f"template <> TMap<int64, FString> StandIn::Enumerators<{name}>()"
        return f"{head}\n{{\n\treturn {{{pairs}}};\n}}\n"
    listed = filter(has_text_form, each.properties)
    properties = "".join(property_source(each, variable) for variable in listed)
    if each.kind == "struct":
        head, registration = f"UScriptStruct* {name}::StaticStruct()", ""
        call = f"MakeStruct({f'{each.base}::StaticStruct()' if each.base else 'nullptr'}"
    else:
        head = f"UClass* {name}::StaticClass()"
        registration = f"[[maybe_unused]] static UClass* Class{name} = {name}::StaticClass();\n"
        call = (
            f'MakeClass("{module}", "{name[1:]}", Super::StaticClass(), '
            f'StandIn::Construct<{name}>, "{each.specifiers.get("config", "")}"'
        )
    return (
        f"{head}\n{{\n\tstatic auto* Made = StandIn::{call}, {{\n{properties}\t}});\n\treturn Made;\n}}\n{registration}"
    )


def module_source(module: str, headers: list[Header]) -> str:
    includes = [f'#include "{header.path.resolve().as_posix()}"' for header in headers]
    types = [each for header in headers for each in header.types]
    types.sort(key=lambda each: each.kind != "enum")
    sources = [type_source(module, each) for each in types]
    return "\n".join([*includes, '#include "StandIn/Reflection.h"\n', *sources])


def run(module: str, out: Path, paths: list[Path]) -> list[str]:
    """Returns the errors, and writes nothing unless there are none."""
    headers, errors = [], []
    for path in paths:
        try:
            headers.append(Parser(path).parse())
        except HeaderError as error:
            errors.append(str(error))
        except (OSError, UnicodeError) as error:
            errors.append(f"{path}:1: error: cannot be read as UTF-8: {error}")
    errors = errors or [str(error) for error in Rules(headers).errors()]
    if errors:
        return errors
    headers = [header for header in headers if header.types]
    out.mkdir(parents=True, exist_ok=True)
    for header in headers:
        generated = out / f"{header.path.stem}.generated.h"
        generated.write_text(generated_header(header), encoding="utf-8")
    (out / f"{module}.gen.cpp").write_text(module_source(module, headers), encoding="utf-8")
    return []


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--module", required=True)
    parser.add_argument("--out", required=True, type=Path)
    parser.add_argument("headers", nargs="+", type=Path)
    arguments = parser.parse_args()
    errors = run(arguments.module, arguments.out, arguments.headers)
    for error in errors:
        print(error, file=sys.stderr)
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main())
