"""Works out which width each chosen unit type has. Tested in tests/build/options_test.py."""

import re

from gen import WIDTHS, Refusal
from gen.toolchain import Toolchain

# These need no header from the caller, and no compiler to measure them.
STANDARD = {
    "char": 8,
    "signed char": 8,
    "unsigned char": 8,
    "char8_t": 8,
    "uint8_t": 8,
    "char16_t": 16,
    "unsigned short": 16,
    "uint16_t": 16,
    "char32_t": 32,
    "unsigned int": 32,
    "uint32_t": 32,
}
# An array of negative size is an error in every version of C and C++.
QUESTION = """#include <stddef.h>
#include <stdint.h>
{include}
typedef {name} unit;
typedef char holds[{condition} ? 1 : -1];
"""


def header_name(value: object) -> str:
    """Spells a header as #include wants it."""
    if not isinstance(value, str) or not re.fullmatch(r'(<[^<>"\n]+>|[^<>"\n]*)', value):
        raise Refusal(f"unit-header: '{value}' cannot follow #include")
    return value if value[:1] in ("", "<") else f'"{value}"'


def _measure(name: str, header: str, toolchain: Toolchain) -> int:
    if not re.fullmatch(r"[A-Za-z_](\w| |::)*", name, re.ASCII):
        raise Refusal(f"unit-type: '{name}' is not the name of a type")

    def objection(condition: str, language: str) -> str:
        include = f"#include {header}" if header else ""
        source = QUESTION.format(include=include, name=name, condition=condition)
        return toolchain.objection(source, language)

    language = next((each for each in ("c", "c++") if not objection("1", each)), None)
    if not language:
        advice = "" if header else "; name the header that declares it with --unit-header"
        raise Refusal(f"unit-type: '{name}' is not known{advice}: {objection('1', 'c')}")
    for width in WIDTHS:
        if not objection(f"sizeof(unit) == {width // 8} && (unit)2 % 3 == 2", language):
            return width
    raise Refusal(f"unit-type: '{name}' is not an integer of 8, 16 or 32 bits")


def by_width(
    names: list[str], header: str, widths: list[int], toolchain: Toolchain
) -> dict[str, str]:
    if header and not names:
        raise Refusal("unit-header: no unit-type is chosen for it to declare")
    types: dict[str, str] = {}
    for name in names:
        is_standard = name.lower() in (*STANDARD, "wchar_t") and not header
        name = name.lower() if is_standard else name
        width = STANDARD.get(name) or _measure(name, header, toolchain)
        if width not in widths:
            built = ", ".join(map(str, widths))
            why = "" if name in STANDARD else " with this compiler (set CC to the target's)"
            raise Refusal(f"unit-type: '{name}' has {width} bits{why}, but widths is {built}")
        if types.setdefault(str(width), name) != name:
            raise Refusal(f"unit-type: '{types[str(width)]}' and '{name}' both have {width} bits")
    return types
