"""The rules that Unreal's header tool holds reflected code to."""

import re
from collections import Counter
from collections.abc import Iterator

from header_parser import (
    Function,
    Header,
    HeaderError,
    Reflected,
    Specifiers,
    Variable,
    split_list,
)

Faults = Iterator[tuple[int, str]]


def words(text: str) -> set[str]:
    return set(text.lower().split())


EDITABLE = words(
    "EditAnywhere EditDefaultsOnly EditInstanceOnly VisibleAnywhere VisibleDefaultsOnly VisibleInstanceOnly"
)
VISIBLE = words("BlueprintReadOnly BlueprintReadWrite")
CALLABLE = words("BlueprintCallable BlueprintPure")
SPECIFIERS = {
    "class": words(
        "Abstract BlueprintType Blueprintable Config DefaultConfig HideCategories "
        "MinimalAPI NotBlueprintable PerObjectConfig Transient DisplayName"
    ),
    "struct": words("Atomic BlueprintType"),
    "enum": words("BlueprintType"),
    "property": EDITABLE | VISIBLE | words("AdvancedDisplay Category Config DisplayName GlobalConfig Transient"),
    "function": CALLABLE | words("CallInEditor Category DisplayName Exec"),
}
BLUEPRINT_NUMBERS = {"bool", "uint8", "int32", "int64", "float", "double"}
OTHER_NUMBERS = {"int8", "int16", "uint16", "uint32", "uint64"}
ENGINE_TYPES = {"FString", "FName", "FText", "FVector", "FVector4", "FAssetData"}
ENGINE_CLASSES = {
    "UObject",
    "UBlueprintFunctionLibrary",
    "UCommandlet",
    "UDeveloperSettings",
    "UEditorValidatorBase",
    "UStaticMesh",
    "UTexture",
    "UTexture2D",
}
ROOTS = {"class": ENGINE_CLASSES, "struct": {""}}
PREFIXES = {"class": "U", "struct": "F", "enum": "E"}


def repeated(names: list[str]) -> list[str]:
    """Reflected names are compared without regard to case."""
    counts = Counter(name.lower() for name in names)
    return [name for name in names if counts[name.lower()] > 1]


def unknown_specifiers(kind: str, specifiers: Specifiers, line: int) -> Faults:
    for key in specifiers:
        if key not in SPECIFIERS[kind] and not key.startswith("meta."):
            yield line, f"unknown {kind} specifier '{key}'"


def include_faults(header: Header) -> Faults:
    wanted = f"{header.path.stem}.generated.h"
    if header.types and (not header.includes or header.includes[-1][0] != wanted):
        yield header.types[0].line, f"{wanted} must be the last include"
    elif header.types and header.includes[-1][1] > header.types[0].line:
        yield header.includes[-1][1], f"{wanted} must come before the reflected types"


class Rules:
    def __init__(self, headers: list[Header]) -> None:
        self.headers = headers
        self.types = {each.name: each for header in headers for each in header.types}

    def errors(self) -> Iterator[HeaderError]:
        stems = repeated([header.path.name for header in self.headers if header.types])
        names = [each.name[1:] for header in self.headers for each in header.types]
        for header in self.headers:
            faults = list(include_faults(header))
            if header.types and header.path.name in stems:
                faults.append((1, "two reflected headers have this file name"))
            for each in header.types:
                faults += self.type_faults(each)
                if each.name[1:] in repeated(names):
                    faults.append((each.line, f"two types are named {each.name[1:]}"))
            yield from (HeaderError(header.path, *fault) for fault in faults)

    def ancestry(self, reflected: Reflected) -> list[Reflected]:
        chain = [reflected]
        while (base := self.types.get(chain[-1].base)) and base not in chain:
            chain.append(base)
        return chain

    def type_faults(self, owner: Reflected) -> Faults:
        line, prefix = owner.line, PREFIXES[owner.kind]
        yield from unknown_specifiers(owner.kind, owner.specifiers, line)
        if not owner.name.startswith(prefix):
            yield line, f"{owner.name} needs the prefix {prefix}"
        if owner.kind == "enum":
            if "blueprinttype" in owner.specifiers and owner.base != "uint8":
                yield line, "a BlueprintType enum must be based on uint8"
            if words(" ".join(owner.enumerators)) & {"true", "false"}:
                yield line, "an enumerator cannot be named True or False"
        elif owner.base not in {*self.types, *ROOTS[owner.kind]}:
            yield line, f"{owner.name} must derive from a reflected type"
        members = [each.name for each in owner.functions] + owner.enumerators
        members += [p.name for each in self.ancestry(owner) for p in each.properties]
        for name in repeated(members)[:1]:
            yield line, f"{name} is declared twice, or hides an inherited member"
        for variable in owner.properties:
            yield from self.property_faults(owner, variable)
        for function in owner.functions:
            yield from self.function_faults(owner, function)

    def property_faults(self, owner: Reflected, variable: Variable) -> Faults:
        line, keys = variable.line, set(variable.specifiers)
        yield from unknown_specifiers("property", variable.specifiers, line)
        if keys & (EDITABLE | VISIBLE) and not variable.specifiers.get("category"):
            yield line, f"{variable.name} needs a Category"
        if len(keys & EDITABLE) > 1 or len(keys & VISIBLE) > 1:
            yield line, f"{variable.name} has specifiers that exclude each other"
        private = variable.is_private and "meta.allowprivateaccess" not in keys
        if keys & VISIBLE and private:
            yield line, f"{variable.name} is private but visible to Blueprints"
        has_file = any("config" in each.specifiers for each in self.ancestry(owner))
        if "config" in keys and owner.kind == "class" and not has_file:
            yield line, f"{owner.name} has a Config property but names no Config"
        known = self.types.get(variable.type)
        plain = variable.type in BLUEPRINT_NUMBERS | OTHER_NUMBERS
        plain |= known is not None and known.kind == "enum"
        is_set = variable.has_initializer or owner.has_constructor
        if owner.kind == "struct" and plain and not is_set:
            yield line, f"{variable.name} is left uninitialized"
        kind = "bool" if variable.is_bit else variable.type
        if fault := self.value_fault(kind, bool(keys & VISIBLE)):
            yield line, fault

    def function_faults(self, owner: Reflected, function: Function) -> Faults:
        line, keys = function.line, set(function.specifiers)
        yield from unknown_specifiers("function", function.specifiers, line)
        if owner.kind == "struct":
            yield line, "a struct cannot have a UFUNCTION"
        if keys & CALLABLE and not function.specifiers.get("category"):
            yield line, f"{function.name} needs a Category"
        if owner.base == "UBlueprintFunctionLibrary" and not function.is_static:
            yield line, f"{function.name} must be static in a function library"
        properties = {p.name for each in self.ancestry(owner) for p in each.properties}
        for each in function.parameters:
            if each.name in properties and not function.is_static:
                yield line, f"the parameter {each.name} hides a property"
            if each.has_initializer and re.search(r"\bT(Array|Map|Set)<", each.type):
                yield line, f"the container {each.name} cannot have a default value"
        kinds = [each.type for each in function.parameters]
        for kind in kinds + [function.result] * (function.result != "void"):
            bare = kind.removeprefix("const ").removesuffix("&")
            if fault := self.value_fault(bare, bool(keys & CALLABLE)):
                yield line, fault

    def value_fault(self, kind: str, for_blueprints: bool) -> str | None:
        if container := re.fullmatch(r"T(?:Array|Map|Set)<(.*)>", kind):
            inner = split_list(container.group(1), "<>")
            if any(re.match(r"T(Array|Map|Set)<", each) for each in inner):
                return f"{kind} nests containers"
            faults = (self.value_fault(each, for_blueprints) for each in inner)
            return next(filter(None, faults), None)
        if pointer := re.fullmatch(r"(\w+)\*|TObjectPtr<(\w+)>", kind):
            name = pointer.group(1) or pointer.group(2)
            is_class = name in self.types and self.types[name].kind == "class"
            known = is_class or name in ENGINE_CLASSES
            return None if known else f"{kind} does not point to a reflected class"
        if kind in BLUEPRINT_NUMBERS | ENGINE_TYPES:
            return None
        reflected = self.types.get(kind)
        if kind not in OTHER_NUMBERS and (not reflected or reflected.kind == "class"):
            return f"{kind} is not a type that can be reflected"
        if for_blueprints and not (reflected and "blueprinttype" in reflected.specifiers):
            return f"{kind} is not supported by Blueprints"
        return None
