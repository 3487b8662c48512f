"""Checks the choices that make a variant, whether from the command line or from a TOML file.

Tested in tests/build/options_test.py.
"""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path

from gen import WIDTHS, Refusal, messages, unit_types
from gen.toolchain import Toolchain
from gen.variant import NEEDS, PARTS, Variant

NEWLINES = ("cr", "lf", "crlf", "any", "anycrlf", "nul")
BSRS = ("unicode", "anycrlf")
BYTE_ORDERS = ("host", "big", "little")
LARGEST = {
    "match-limit": 2**32 - 1,
    "depth-limit": 2**32 - 1,
    "heap-limit": 2**32 - 1,
    "parens-limit": 2**32 - 1,
    "max-varlookbehind": 65535,
}
# Each choice, with what --help shows for its value and its meaning.
CHOICES = {
    "widths": ("LIST", "the code-unit widths to build: 8, 16, 32 (default: all)"),
    "unit-type": ("LIST", "the headers' type for a code unit, such as char16_t or jchar"),
    "unit-header": ("FILE", "the header that declares those types"),
    "byte-order": ("NAME", "of 16- and 32-bit text: " + ", ".join(BYTE_ORDERS)),
    "symbol-prefix": ("TEXT", "begin every symbol, public type and file name with this"),
    "without": ("LIST", "the parts to leave out: all, or some of " + ", ".join(PARTS)),
    "with": ("LIST", "the parts to keep all the same"),
    "messages": ("FILE", "replace error messages with those of a TOML file"),
    "newline": ("NAME", "what ends a line: " + ", ".join(NEWLINES)),
    "bsr": ("NAME", "what \\R matches: " + ", ".join(BSRS)),
    "match-limit": ("N", "the work that a backtracking match may do"),
    "depth-limit": ("N", "how deeply backtracking may nest"),
    "heap-limit": ("KIB", "the memory that a match may take"),
    "parens-limit": ("N", "how deeply parentheses may nest"),
    "max-varlookbehind": ("N", "the characters that a lookbehind of varying length may span"),
}
BUILD_FOLDERS = ("amalgamation", "bin", "cache", "gen", "include", "lib", "obj", "package", "tests")


def _one_of(choice: str, value: object, known: Iterable[object]) -> str:
    names = [str(name) for name in known]
    if str(value).lower() not in names:
        raise Refusal(f"{choice}: '{value}' is not one of {', '.join(names)}")
    return str(value).lower()


def _list(value: object) -> list[str]:
    items = value if isinstance(value, list) else str(value).split(",")
    return [str(item).strip() for item in items]


def _some_of(choice: str, value: object, known: Iterable[object]) -> list[str]:
    return sorted({_one_of(choice, item, known) for item in _list(value)})


def _parts_left_out(choices: dict[str, object]) -> list[str]:
    without = _some_of("without", choices.get("without", []), [*PARTS, "all"])
    kept = _some_of("with", choices.get("with", []), PARTS)
    for part in kept:  # which grows by what its parts are built on
        if part in NEEDS:
            kept.append(NEEDS[part])
    return sorted({*(PARTS if "all" in without else without)} - {*kept})


def _number(choice: str, value: object) -> int:
    if not re.fullmatch(r"[0-9]{1,10}", str(value)) or int(str(value)) > LARGEST[choice]:
        raise Refusal(f"{choice}: '{value}' is not a whole number from 0 to {LARGEST[choice]}")
    return int(str(value))


def _prefix(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"([A-Za-z][A-Za-z0-9_]{0,31})?", value):
        raise Refusal(
            f"symbol-prefix: '{value}' must be a letter and up to 31 letters, digits or underscores"
        )
    return value


def make_variant(name: str, choices: dict[str, object], toolchain: Toolchain) -> Variant:
    variant = Variant(name)
    for choice, value in choices.items():
        if choice not in CHOICES:
            raise Refusal(f"'{choice}' is not a choice; there are {', '.join(CHOICES)}")
        if choice in LARGEST:
            setattr(variant, choice.replace("-", "_"), _number(choice, value))
    variant.widths = sorted(map(int, _some_of("widths", choices.get("widths", [*WIDTHS]), WIDTHS)))
    if not variant.widths:
        raise Refusal("widths: the list is empty")
    variant.unit_header = unit_types.header_name(choices.get("unit-header", ""))
    names = _list(choices.get("unit-type", []))
    variant.unit_types = unit_types.by_width(names, variant.unit_header, variant.widths, toolchain)
    variant.byte_order = _one_of("byte-order", choices.get("byte-order", "host"), BYTE_ORDERS)
    if "messages" in choices:
        variant.messages_file = str(choices["messages"])
        variant.message_texts = messages.read(Path(variant.messages_file))
    variant.symbol_prefix = _prefix(choices.get("symbol-prefix", ""))
    variant.without = _parts_left_out(choices)
    variant.newline = _one_of("newline", choices.get("newline", variant.newline), NEWLINES)
    variant.bsr = _one_of("bsr", choices.get("bsr", variant.bsr), BSRS)
    return variant


def read_variants(path: Path, shared: dict[str, object], toolchain: Toolchain) -> list[Variant]:
    """Makes a variant of each table. `shared` holds the choices for what a table leaves open."""
    try:
        tables = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise Refusal(f"cannot read {path}: {getattr(error, 'strerror', error)}") from error
    if not tables:
        raise Refusal(f"{path} names no variant; begin each with a line such as [small]")
    variants = []
    for name, table in tables.items():
        try:
            if not isinstance(table, dict):
                raise Refusal("a choice belongs under a variant's name, such as [small]")
            if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", name) or name in BUILD_FOLDERS:
                raise Refusal("this cannot name a folder under build/")
            own = {choice.replace("_", "-"): value for choice, value in table.items()}
            variants.append(make_variant(name, shared | own, toolchain))
        except Refusal as refusal:
            raise Refusal(f"{path}: {name}: {refusal}") from refusal
    return variants
