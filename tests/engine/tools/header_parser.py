"""Finds the reflected types in one C++ header."""

import re
from dataclasses import dataclass, field
from pathlib import Path

STRING = r'"(?:\\.|[^"\\\n])*"'
MACRO = re.compile(r"\b(UCLASS|USTRUCT|UENUM|UPROPERTY|UFUNCTION)\s*\(")
TYPE_HEAD = re.compile(
    r"\s*(class|struct)\s+(?:\w+_API\s+)?(\w+)(?:\s+final)?"
    r"\s*(?::\s*public\s+(\w+)[^{;]*)?\{"
)
ENUM_HEAD = re.compile(r"\s*enum\s+(class\s+)?(\w+)\s*(?::\s*(\w+)\s*)?\{")
MEMBER = re.compile(r"\s*([^;={]*?[\s*&>])(\w+)\s*(:\s*1\s*)?[;={]")
FUNCTION = re.compile(r"\s*([^;(]*?[\s*&>])(\w+)\s*\(")
EDITOR_CONDITIONS = ("WITH_EDITOR", "WITH_EDITORONLY_DATA")

Specifiers = dict[str, str]


class HeaderError(Exception):
    """A broken rule, worded like a compiler's error."""

    def __init__(self, path: Path, line: int, message: str) -> None:
        super().__init__(f"{path}:{line}: error: {message}")


@dataclass
class Variable:
    """A property or a function's parameter."""

    name: str
    type: str
    line: int
    specifiers: Specifiers = field(default_factory=dict)
    is_bit: bool = False
    is_private: bool = False
    has_initializer: bool = False


@dataclass
class Function:
    name: str
    result: str
    line: int
    specifiers: Specifiers
    is_static: bool
    parameters: list[Variable]


@dataclass
class Reflected:
    """A class, struct or enum. An enum's base is its underlying type."""

    kind: str
    name: str
    base: str
    line: int
    specifiers: Specifiers
    body_line: int = 0
    has_constructor: bool = False
    enumerators: list[str] = field(default_factory=list)
    properties: list[Variable] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)


@dataclass
class Header:
    path: Path
    includes: list[tuple[str, int]]
    types: list[Reflected]


def blank(match: re.Match[str]) -> str:
    """Spaces of the match's shape, so that offsets and lines stay as they are."""
    return re.sub(r"[^\n]", " ", match.group())


def hide_strings(text: str) -> str:
    return re.sub(STRING, blank, text)


def split_list(text: str, brackets: str = "()") -> list[str]:
    """Splits at the commas outside strings and the given pairs of brackets."""
    parts, depth, start = [], 0, 0
    for index, char in enumerate(hide_strings(text) + ","):
        depth += (char in brackets[::2]) - (char in brackets[1::2])
        if char == "," and depth == 0:
            parts.append(text[start:index].strip())
            start = index + 1
    return [part for part in parts if part]


def parse_specifiers(text: str) -> Specifiers:
    """Keys are lower case, as they are matched; metadata keys start with `meta.`."""
    found = {}
    for part in split_list(text):
        key, _, value = (piece.strip() for piece in part.partition("="))
        if key.lower() == "meta":
            for inner, setting in parse_specifiers(value[1:-1]).items():
                found[f"meta.{inner}"] = setting
        else:
            found[key.lower()] = value.strip('"')
    return found


def tidy_type(text: str) -> str:
    text = re.sub(r"\b(static|virtual|class|struct|\w+_API)\b", "", text)
    return re.sub(r"\s*([<>,*&])\s*", r"\1", " ".join(text.split()))


class Parser:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = re.sub(
            rf"({STRING})|//[^\n]*|/\*.*?\*/",
            lambda match: match.group(1) or blank(match),
            path.read_text(encoding="utf-8-sig"),
            flags=re.DOTALL,
        )
        self.code = hide_strings(self.text)

    def line(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def error(self, offset: int, message: str) -> HeaderError:
        return HeaderError(self.path, self.line(offset), message)

    def closing(self, opening: int) -> int:
        pair = "()" if self.code[opening] == "(" else "{}"
        depth = 0
        for index in range(opening, len(self.code)):
            depth += (self.code[index] == pair[0]) - (self.code[index] == pair[1])
            if depth == 0:
                return index
        raise self.error(opening, f"'{pair[0]}' is never closed")

    def expect(self, pattern: re.Pattern[str], offset: int, what: str) -> re.Match[str]:
        match = pattern.match(self.code, offset)
        if not match:
            raise self.error(offset, f"expected {what} after the macro")
        return match

    def refuse_conditions(self, offset: int) -> None:
        conditions: list[str] = []
        for word, rest in re.findall(r"#\s*(if\w*|endif)(.*)", self.code[:offset]):
            if word == "endif":
                conditions = conditions[:-1]
            else:
                conditions.append(rest.strip())
        for condition in conditions:
            if condition not in EDITOR_CONDITIONS:
                raise self.error(offset, f"reflected code inside #if {condition}")

    def parse(self) -> Header:
        types: list[Reflected] = []
        body = range(0)
        for macro in MACRO.finditer(self.code):
            self.refuse_conditions(macro.start())
            end = self.closing(macro.end() - 1) + 1
            specifiers = parse_specifiers(self.text[macro.end() : end - 1])
            if macro.group(1) in ("UCLASS", "USTRUCT", "UENUM"):
                before = self.code[: macro.start()]
                if before.count("{") != before.count("}"):
                    raise self.error(end, "a reflected type must be at global scope")
                reflected, body = self.parse_type(macro.group(1), end, specifiers)
                types.append(reflected)
            elif end not in body:
                raise self.error(end, f"{macro.group(1)} outside a reflected type")
            elif macro.group(1) == "UPROPERTY":
                types[-1].properties.append(self.parse_property(end, specifiers, body))
            else:
                types[-1].functions.append(self.parse_function(end, specifiers))
        includes = re.finditer(r'#\s*include\s*["<]([^">]+)', self.text)
        found = [(match.group(1), self.line(match.start())) for match in includes]
        return Header(self.path, found, types)

    def parse_type(self, macro: str, offset: int, specifiers: Specifiers) -> tuple[Reflected, range]:
        kind = macro[1:].lower()
        head = self.expect(ENUM_HEAD if kind == "enum" else TYPE_HEAD, offset, kind)
        keyword, name, base = head.groups(default="")
        reflected = Reflected(kind, name, base, self.line(offset), specifiers)
        body = range(head.end(), self.closing(head.end() - 1))
        code = self.code[body.start : body.stop]
        if keyword.strip() != ("struct" if kind == "struct" else "class"):
            wanted = "enum class" if kind == "enum" else kind
            raise self.error(offset, f"{macro} must be followed by '{wanted}'")
        if kind == "enum":
            reflected.enumerators = [re.split(r"\W", v)[0] for v in split_list(code)]
            return reflected, range(0)
        generated = re.match(r"\s*(?:public:\s*)?(GENERATED_BODY)\(\)", code)
        if not generated:
            raise self.error(offset, f"{name} must start with GENERATED_BODY()")
        reflected.body_line = self.line(body.start + generated.start(1))
        reflected.has_constructor = bool(re.search(rf"\b{name}\s*\(", code))
        return reflected, body

    def parse_property(self, offset: int, specifiers: Specifiers, body: range) -> Variable:
        match = self.expect(MEMBER, offset, "one member variable")
        if re.search(r"\b(static|const)\b", match.group(1)):
            raise self.error(offset, "a property cannot be static or const")
        before = self.code[body.start : offset]
        access = re.findall(r"\b(public|protected|private)\s*:", before)
        opening = self.code[: body.start].rsplit(")", 1)[-1]
        default = "private" if re.match(r"\s*class\b", opening) else "public"
        return Variable(
            match.group(2),
            tidy_type(match.group(1)),
            self.line(offset),
            specifiers,
            is_bit=bool(match.group(3)),
            is_private=[default, *access][-1] == "private",
            has_initializer=not match.group().endswith(";"),
        )

    def parse_function(self, offset: int, specifiers: Specifiers) -> Function:
        match = self.expect(FUNCTION, offset, "a function")
        line = self.line(offset)
        parameters = []
        listed = self.code[match.end() : self.closing(match.end() - 1)]
        for text in split_list(re.sub(r"UPARAM\([^)]*\)", "", listed), "()<>{}"):
            declared, equals, _ = text.partition("=")
            named = MEMBER.match(declared + ";")
            if not named:
                raise self.error(offset, f"the parameter '{text}' needs a name")
            kind, name = tidy_type(named.group(1)), named.group(2)
            parameters.append(Variable(name, kind, line, has_initializer=bool(equals)))
        is_static = "static" in match.group(1).split()
        result = tidy_type(match.group(1))
        return Function(match.group(2), result, line, specifiers, is_static, parameters)
