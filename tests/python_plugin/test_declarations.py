"""What is declared twice agrees: ctypes with the C header, and the fake with Unreal's own list of names."""

from __future__ import annotations

import ctypes
import enum
import inspect
import os
import re
import runpy
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import stub
from session import REPOSITORY, SCRIPTS, unreal

HEADER = REPOSITORY / "Source/ThirdParty/CookweightFfi/include/cookweight_ffi.h"
ABI = runpy.run_path(str(SCRIPTS / "cookweight/abi.py"))
STRUCTURES = {name: each for name, each in ABI.items() if name.startswith("cw_")}
# The library allows a program to know only the first fields of these.
GROWING = ("cw_host", "cw_view")
PLAIN = {
    "void": None,
    "bool": ctypes.c_bool,
    "float": ctypes.c_float,
    "size_t": ctypes.c_size_t,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
}


def type_matches(declared: str, ours: Any) -> bool:
    """`declared` is a C type with no name. A pointer that we never follow may be any pointer."""
    declared = re.sub(r"\b(const|struct)\b|\s", "", declared.replace("enum ", "enum:"))
    if declared.endswith("*"):
        if ours is ctypes.c_void_p or ours is ctypes.c_char_p:
            return ours is ctypes.c_void_p or declared == "char*"
        return hasattr(ours, "contents") and type_matches(declared[:-1], ours._type_)
    return ours is (ctypes.c_int if declared.startswith("enum:") else {**PLAIN, **STRUCTURES}.get(declared, "unknown"))


def signature_matches(result: str, parameters: str, our_result: Any, our_parameters: list[Any]) -> bool:
    types = [re.sub(r"\w+\s*$", "", each) for each in parameters.split(",") if each != "void"]
    pairs = [(result, our_result), *zip(types, our_parameters)]
    return len(types) == len(our_parameters) and all(type_matches(*pair) for pair in pairs)


def field_matches(declaration: str, name: str, ours: Any) -> bool:
    callback = re.fullmatch(rf"(.*)\(\*{name}\)\((.*)\)", declaration)
    if callback:
        return ours is ABI["UNUSED"] or signature_matches(callback[1], callback[2], ours._restype_, ours._argtypes_)
    field = re.fullmatch(rf"(.*)\b{name}(?:\[(\d+)\])?", declaration)
    if field and field[2]:
        return int(field[2]) == getattr(ours, "_length_", 0) and type_matches(field[1], ours._type_)
    return bool(field and type_matches(field[1], ours))


def differences(header: str) -> list[str]:
    code = re.sub(r"\s+", " ", re.sub(r"/\*.*?\*/|//.*?\n|#endif", "", header, flags=re.DOTALL))
    found = []
    for name, structure in STRUCTURES.items():
        declarations = [each.strip() for each in code.split(f"typedef struct {name} {{")[1].split("}")[0].split(";")]
        del declarations[len(structure._fields_) if name in GROWING else -1 :]
        if len(declarations) != len(structure._fields_):
            found.append(name)
        for declaration, (field, ours) in zip(declarations, structure._fields_):
            if not field_matches(declaration, field, ours):
                found.append(f"{name}.{field}")
    for name, (result, parameters) in ABI["FUNCTIONS"].items():
        function = re.search(rf"([\w *]+?){name}\((.*?)\);", code)
        if not (function and signature_matches(function[1], function[2], result, parameters)):
            found.append(name)
    for name, value in ABI.items():
        if name.startswith("CW_") and not re.search(rf"\b{name} (= )?{value}\b", code):
            found.append(name)
    return found


class Header(unittest.TestCase):
    def test_every_field_function_and_constant_has_the_headers_name_and_type(self) -> None:
        self.assertEqual(differences(HEADER.read_text(encoding="utf-8")), [], "mend cookweight/abi.py")

    def test_a_changed_header_is_noticed(self) -> None:
        for old, new, fault in [
            ("float base_keep;", "uint32_t base_keep;", "cw_mesh_options.base_keep"),
            ("float build_scale[3];", "float build_scale[4];", "cw_mesh.build_scale"),
            ("} cw_lod;", "bool more; } cw_lod;", "cw_lod"),
            ("uint64_t done,", "uint32_t done,", "cw_host.progress"),
            ("uint32_t threads", "uint64_t threads", "cw_context_new"),
            ("CW_ABI_VERSION 1", "CW_ABI_VERSION 12", "CW_ABI_VERSION"),
        ]:
            self.assertEqual(differences(HEADER.read_text(encoding="utf-8").replace(old, new)), [fault])

    @unittest.skipIf(sys.platform == "win32", "it calls the compiler as `cc`")
    def test_the_c_compiler_lays_each_structure_out_as_ctypes_does(self) -> None:
        facts = []
        for name, structure in STRUCTURES.items():
            facts.append(f"sizeof({name}) {'>=' if name in GROWING else '=='} {ctypes.sizeof(structure)}")
            for field, _ in structure._fields_:
                facts.append(f"offsetof({name}, {field}) == {getattr(structure, field).offset}")
                facts.append(f"sizeof((({name}*)0)->{field}) == {getattr(structure, field).size}")
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "layout.c")
            source.write_text("".join(f'_Static_assert({fact}, "{fact}");\n' for fact in facts))
            subprocess.run(["cc", "-std=c11", "-fsyntax-only", "-include", HEADER, source], check=True)


class Fake(unittest.TestCase):
    """mypy checks the plugin's calls. This checks the names that it gives as text, since the fake takes no others."""

    def test_the_fake_invents_no_class_member_parameter_or_property(self) -> None:
        published = stub.read()
        if published is None:
            reason = "the Python package unreal-stub is absent"
            raise AssertionError(reason) if os.environ.get("CI") else unittest.SkipTest(reason)
        _, blocks = published
        expected = []
        for name, item in vars(unreal).items():
            if getattr(item, "__module__", "") != "unreal" or name.lower().startswith(("_", "fake")):
                continue
            real = "".join(blocks[each] for each in stub.with_bases(name, blocks))
            members = vars(item) if inspect.isclass(item) else {name: item}
            for member, value in members.items():
                function = getattr(value, "__func__", value)
                if inspect.isfunction(function) and not member.startswith("_"):
                    parameters = ".*".join(rf"\b{each}\b" for each in inspect.signature(function).parameters)
                    expected.append((name, real, rf"def {member}\(.*{parameters}"))
                elif isinstance(value, enum.Enum):
                    expected.append((name, real, rf"\n    {member}:"))
            expected += [(name, real, f"``{each}``") for each in getattr(item, "_defaults", [])]
        self.assertGreater(len(expected), 100)
        self.assertEqual([(name, pattern) for name, real, pattern in expected if not re.search(pattern, real)], [])
