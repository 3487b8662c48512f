"""Finds the names that a C file declares at file scope, and renames them.

It reads C without a preprocessor, so it does not see a name that a macro declares. Such a name
clashes in the amalgamation, and tests/build/amalgamation_test.py then fails to compile it.
Tested in tests/build/names_test.py.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gen.tokens import TOKEN

TAGGED = ("struct", "union", "enum")
# What may stand before a parenthesis without naming a function: a macro, or a word of the compiler.
NO_FUNCTION = re.compile(r"[A-Z0-9_]+$|_")


@dataclass
class Node:
    """A token. An opening bracket holds everything up to its partner."""

    text: str
    start: int = 0
    is_name: bool = False
    inside: list["Node"] = field(default_factory=list)


NOTHING = Node("")


def _nest(tokens: list[re.Match[str]]) -> list[Node]:
    levels: list[list[Node]] = [[]]
    for token in tokens:
        if token[0] in (")", "]", "}"):
            del levels[max(1, len(levels) - 1):]
            continue
        levels[-1].append(Node(token[0], token.start(), bool(token["name"])))
        if token[0] in ("(", "[", "{"):
            levels.append(levels[-1][-1].inside)
    return levels[0]


def _neighbours(nodes: list[Node]) -> Iterator[tuple[Node, Node, Node]]:
    return zip([NOTHING, *nodes], nodes, [*nodes[1:], NOTHING])


def _statements(nodes: list[Node]) -> Iterator[list[Node]]:
    statement: list[Node] = []
    for before, node, _ in _neighbours(nodes):
        statement.append(node)
        if node.text == ";" or (node.text == "{" and before.text == "("):
            yield statement
            statement = []


def _declarators(statement: list[Node]) -> Iterator[Node]:
    in_value = False
    for before, node, after in _neighbours(statement):
        if node.text in ("=", ":", ","):
            in_value = node.text != ","
        elif in_value or before.text in TAGGED:
            continue
        elif node.text == "(" and node.inside and node.inside[0].text == "*":
            yield from [each for each in node.inside if each.is_name and each.text != "const"][:1]
        elif node.is_name and after.text in (";", ",", "=", "[", ":"):
            yield node
        elif node.is_name and after.text == "(" and not NO_FUNCTION.match(node.text):
            if not after.inside or after.inside[0].text != "*":
                yield node


def _bodies(nodes: list[Node]) -> Iterator[tuple[str, Node, Node]]:
    """The keyword, tag and body of each struct, union and enum that `nodes` spells out."""
    for earlier, (before, node, _) in zip([NOTHING, NOTHING, *nodes], _neighbours(nodes)):
        if node.text == "{" and before.text in TAGGED:
            yield before.text, NOTHING, node
        elif node.text == "{" and earlier.text in TAGGED:
            yield earlier.text, before, node


def _tags_and_enumerators(nodes: list[Node]) -> Iterator[Node]:
    for keyword, tag, body in _bodies(nodes):
        if tag.is_name:
            yield tag
        if keyword == "enum":
            for before, node, after in _neighbours(body.inside):
                if before.text in ("", ",") and after.text != "(":
                    yield node
        else:
            yield from _tags_and_enumerators(body.inside)


def _members(nodes: list[Node]) -> Iterator[Node]:
    """The names that belong to a struct or an attribute, whatever else is called the same."""
    for _, _, body in (each for each in _bodies(nodes) if each[0] != "enum"):
        for statement in _statements(body.inside):
            yield from _declarators(statement)
    for before, node, _ in _neighbours(nodes):
        if before.text in (".", "->"):
            yield node
        elif before.text == "offsetof":
            yield from (name for comma, name, _ in _neighbours(node.inside) if comma.text == ",")
        elif before.text == "__attribute__":
            yield from (name for inner in node.inside for name in inner.inside)
        yield from _members(node.inside)


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        code: list[re.Match[str]] = []
        directives: list[list[re.Match[str]]] = []
        line = code
        for token in TOKEN.finditer(text):
            if token[0] == "\n":
                line = code
            elif token[0] == "#" and line is code:
                line = []
                directives.append(line)
            elif not token["blank"] and not token["include"]:
                line.append(token)
        self.code = _nest(code)
        self.directives = [_nest(directive) for directive in directives if directive]

    def declared(self) -> dict[str, list[str]]:
        """Each name, with the words of the statement that first declares it."""
        names: dict[str, list[str]] = {}
        for statement in _statements(self.code):
            for node in [*_declarators(statement), *_tags_and_enumerators(statement)]:
                names.setdefault(node.text, [each.text for each in statement])
        return names

    def macros(self) -> list[str]:
        return sorted({line[1].text for line in self.directives if line[0].text == "define"})

    def pasted_stems(self) -> tuple[str, ...]:
        """The beginnings, such as do_, to which its macros paste more."""
        return tuple(re.findall(r"\b(\w+_) *##", self.text))

    def renamed(self, names: dict[str, str]) -> str:
        kept = list(_members(self.code))
        for line in self.directives:
            kept += line if line[0].text == "pragma" else [line[0], *_members(line)]
        places = {node.start for node in kept}

        def spell(token: re.Match[str]) -> str:
            return token[0] if token.start() in places else names.get(token[0], token[0])

        return TOKEN.sub(spell, self.text)
