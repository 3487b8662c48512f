"""Loads the description of the public interfaces from gen/api/*.toml.

Templates see it as `api.pcre2`, `api.trirex`, `api.posix` and `api.pcre1`. A file names its
`interface`, which a struct may override, and holds any of these tables:

    [constants.GROUP]          title, prefix, and for masks `bits = true` and a `suffix` if not "u"
    [constants.GROUP.values]   NAME = number, or NAME = [number, "message or description"]
    [handles]                  name = "description", for an opaque type
    [fields]                   name = "description", for a field of this file's structs
    [structs.NAME]             doc, and fields: "declaration" or ["declaration", "description"]
    [[functions."Title"]]      c = "declaration", doc = "description"
    [[variables]]              the same, for a global
    [[callbacks]]              the same, for the type of a function

Tested in tests/build/.
"""

import re
import tomllib
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from gen import ROOT


@dataclass(frozen=True)
class Constant:
    name: str  # PCRE2_EXTRA_MATCH_WORD
    word: str  # match_word
    value: int
    literal: str  # the value as C spells it
    text: str


@dataclass(frozen=True)
class Group:
    title: str
    members: list[Constant]

    @property
    def texts(self) -> dict[int, str]:
        return {member.value: member.text for member in self.members}


@dataclass(frozen=True)
class Declaration:
    """A function, a global or a field."""

    name: str
    c: str
    doc: str

    @property
    def parameters(self) -> list[str]:
        """The names of a function's parameters."""
        listed = self.c[self.c.index("(") + 1:-1]
        each = re.split(r",(?![^()]*\))", listed) if listed != "void" else []
        return [_declaration(parameter, "").name for parameter in each]


@dataclass(frozen=True)
class Struct:
    name: str
    doc: str
    fields: list[Declaration]


@dataclass
class Interface:
    constants: dict[str, Group] = field(default_factory=dict)
    handles: dict[str, str] = field(default_factory=dict)
    structs: dict[str, Struct] = field(default_factory=dict)
    sections: dict[str, list[Declaration]] = field(default_factory=dict)
    variables: list[Declaration] = field(default_factory=list)
    callbacks: list[Declaration] = field(default_factory=list)

    @property
    def functions(self) -> list[Declaration]:
        return [function for section in self.sections.values() for function in section]


def _declaration(c: str, doc: str) -> Declaration:
    c = " ".join(c.split())
    # The name is in "(*name)" for a pointer to a function, else last before any "(" or "[".
    name = re.match(r"[^(]*\(\*(\w+)\)", c) or re.search(r"(\w+)(?:[(\[]|$)", c)
    if not name:
        raise ValueError(f"no name in the declaration {c!r}")
    return Declaration(name[1], c, " ".join(doc.split()))


def _group(table: dict[str, Any]) -> Group:
    members = []
    for name, entry in table["values"].items():
        value, text = entry if isinstance(entry, list) else (entry, "")
        if table.get("bits"):
            literal = f"0x{value:08x}" + table.get("suffix", "u")
        else:
            literal = f"({value})" if value < 0 else str(value)
        members.append(Constant(table["prefix"] + name, name.lower(), value, literal, text))
    return Group(table["title"], members)


def _struct(name: str, table: dict[str, Any], meanings: dict[str, str]) -> Struct:
    fields = []
    for entry in table["fields"]:
        if isinstance(entry, str):
            entry = entry, meanings[_declaration(entry, "").name]
        fields.append(_declaration(*entry))
    return Struct(name, table["doc"], fields)


def load() -> dict[str, Interface]:
    api: dict[str, Interface] = defaultdict(Interface)
    for path in sorted((ROOT / "gen/api").glob("*.toml")):
        data = tomllib.loads(path.read_text(encoding="utf-8"))
        interface = api[data["interface"]]
        interface.handles.update(data.get("handles", {}))
        interface.variables += [_declaration(**entry) for entry in data.get("variables", [])]
        interface.callbacks += [_declaration(**entry) for entry in data.get("callbacks", [])]
        for name, table in data.get("constants", {}).items():
            interface.constants[name] = _group(table)
        for title, entries in data.get("functions", {}).items():
            interface.sections[title] = [_declaration(**entry) for entry in entries]
        for name, table in data.get("structs", {}).items():
            owner = api[table.get("interface", data["interface"])]
            owner.structs[name] = _struct(name, table, data.get("fields", {}))
    return dict(api)
