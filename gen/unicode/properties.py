"""The properties that \\p can name, and the classes as PCRE2_UCP reads them.

Each is stored as the general categories that it contains whole, and ranges for the rest.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from .database import CODE_POINTS, Database
from .layout import array, struct

# Stands for every value above U+10FFFF, which the 32-bit library meets outside UTF mode.
BEYOND = CODE_POINTS

HORIZONTAL_SPACE = {0x09, 0x20, 0xA0, 0x1680, 0x180E, *range(0x2000, 0x200B), 0x202F, 0x205F,
                    0x3000}
VERTICAL_SPACE = {0x0A, 0x0B, 0x0C, 0x0D, 0x85, 0x2028, 0x2029}

# PCRE2 has the binary properties of PropList, DerivedCoreProperties and emoji-data, less these.
UNNAMED = ("Other_", "Expands_On_", "Any", "Assigned", "Changes_When_NFKC_Casefolded", "Hyphen",
           "Composition_Exclusion", "Full_Composition_Exclusion", "NFKC_Simple_Casefold")

# The classes of unassigned code points (the @missing lines of DerivedBidiClass.txt); later wins.
BIDI_DEFAULTS = [
    ("L", 0, BEYOND), ("R", 0x590, 0x85F), ("AL", 0x600, 0x7BF), ("AL", 0x860, 0x8FF),
    ("ET", 0x20A0, 0x20CF), ("R", 0xFB1D, 0xFB4F), ("AL", 0xFB50, 0xFDFF), ("AL", 0xFE70, 0xFEFF),
    ("R", 0x10800, 0x10FFF), ("AL", 0x10D00, 0x10D3F), ("AL", 0x10EC0, 0x10EFF),
    ("AL", 0x10F30, 0x10F6F), ("R", 0x1E800, 0x1EFFF), ("AL", 0x1EC70, 0x1ECBF),
    ("AL", 0x1ED00, 0x1ED4F), ("AL", 0x1EE00, 0x1EEFF)]


@dataclass
class Property:
    kind: str  # a trx_property_kind, without its prefix
    names: list[str]
    members: set[int]


def of_categories(data: Database, *prefixes: str) -> set[int]:
    members = {c for name, group in data.categories.items() if name.startswith(prefixes)
               for c in group}
    return members | {BEYOND} if "Cn".startswith(prefixes) else members


def category_properties(data: Database) -> Iterator[Property]:
    yield Property("ANY", ["Any"], set(range(BEYOND + 1)))
    yield Property("CASED_LETTER", ["L&", "Lc"], of_categories(data, "Ll", "Lt", "Lu"))
    for name in sorted({name[0] for name in data.categories}):
        yield Property("MAJOR_CATEGORY", [name], of_categories(data, name))
    for name in data.categories:
        yield Property("CATEGORY", [name], of_categories(data, name))
    yield Property("ALPHANUMERIC", ["Xan"], of_categories(data, "L", "N"))
    yield Property("SPACE", ["Xsp", "Xps"],
                   of_categories(data, "Z") | HORIZONTAL_SPACE | VERTICAL_SPACE)
    yield Property("WORD", ["Xwd"], of_categories(data, "L", "N", "Mn", "Pc"))
    yield Property("UNIVERSAL_NAME", ["Xuc"],
                   {*b"$@`", *range(0xA0, 0xD800), *range(0xE000, BEYOND + 1)})


def script_properties(data: Database) -> Iterator[Property]:
    """A script that has extensions directly follows its plain form, which then has no name."""
    for name, members in data.scripts.items():
        names = [name, *data.aliases[name]]
        if data.extensions[name] <= members:
            yield Property("SCRIPT", names, members | {BEYOND} if name == "Unknown" else members)
        else:
            yield Property("SCRIPT", [], members)
            yield Property("SCRIPT_EXTENSION", names, members | data.extensions[name])


def bidi_properties(data: Database) -> Iterator[Property]:
    class_of = {c: name for name, first, last in BIDI_DEFAULTS for c in range(first, last + 1)}
    for name in ("Noncharacter_Code_Point", "Default_Ignorable_Code_Point"):
        class_of.update(dict.fromkeys(data.binary[name], "BN"))
    for name, members in data.bidi_classes.items():
        class_of.update(dict.fromkeys(members, name))
    for name in data.bidi_classes:
        yield Property("BIDI_CLASS", [f"bidi{name}"],
                       {c for c, value in class_of.items() if value == name})


def binary_properties(data: Database) -> Iterator[Property]:
    # PCRE2 counts as mirrored only the characters that have a mirror image.
    for name, members in {**data.binary, "Bidi_Mirrored": data.mirrored}.items():
        if not name.startswith(UNNAMED):
            yield Property("BINARY", [name, *data.aliases.get(name, [])], members)


def classes(data: Database) -> Iterator[Property]:
    """In the order of trx_named_class."""
    visible = of_categories(data, "L", "M", "N", "P", "S", "Cf") - {0x61C, *range(0x2066, 0x206A)}
    symbols = {c for c in of_categories(data, "S") if c < 128}
    for members in (of_categories(data, "L", "N"), of_categories(data, "L"),
                    data.categories["Cc"], data.categories["Nd"], visible - {0x180E},
                    data.categories["Ll"], visible | data.categories["Zs"],
                    of_categories(data, "P") | symbols,
                    of_categories(data, "Z") | HORIZONTAL_SPACE | VERTICAL_SPACE,
                    data.categories["Lu"], of_categories(data, "L", "N", "Mn", "Pc"),
                    data.binary["Hex_Digit"]):
        yield Property("POSIX", [], members)


def pack_number(number: int) -> list[int]:
    return [number] if number < 128 else [128 | number & 127, *pack_number(number >> 7)]


def pack_ranges(members: set[int]) -> tuple[list[int], int]:
    """Each range as its distance from the one before, then its size less one; and their count."""
    firsts = sorted(c for c in members if c - 1 not in members)
    lasts = sorted(c for c in members if c + 1 not in members)
    packed = []
    for previous, first, last in zip([0, *lasts], firsts, lasts):
        packed += pack_number(first - previous)
        packed += pack_number((0xFFFFFFFF if last == BEYOND else last) - first)
    return packed, len(firsts)


def name_tables(properties: list[Property]) -> list[str]:
    numbers = {name.lower().replace("_", ""): number
               for number, entry in enumerate(properties) for name in entry.names}
    text = ""
    entries = []
    for name, number in sorted(numbers.items()):
        entries.append(struct([len(text), number]))
        text += name + "\0"
    return [array("char trx_property_text[]", (f"'{c}'" if c != "\0" else 0 for c in text)),
            array("trx_property_name trx_property_names[]", entries),
            f"const uint32_t trx_property_name_count = {len(entries)};\n"]


def tables(data: Database) -> list[str]:
    properties = [*classes(data), *category_properties(data), *script_properties(data),
                  *bidi_properties(data), *binary_properties(data)]
    categories = [of_categories(data, name) for name in data.categories]
    entries = []
    packed: list[int] = []
    for entry in properties:
        whole = [n for n, category in enumerate(categories) if category <= entry.members]
        ranges, count = pack_ranges(entry.members.difference(*(categories[n] for n in whole)))
        entries.append(struct([hex(sum(1 << n for n in whole)), len(packed), count,
                               f"TRX_PROPERTY_{entry.kind}"]))
        packed += ranges
    return [array("trx_property trx_properties[]", entries),
            array("uint8_t trx_property_ranges[]", packed), *name_tables(properties)]
