"""A variant: one choice of widths, names, parts and defaults for the libraries.

Tested in tests/build/options_test.py and variant_test.py.
"""

from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import PurePosixPath

from gen import WIDTHS

FILTERS = ("bloom", "confirm", "design_", "frequencies", "needles", "shift_or", "trie")
# Each separable part, and the sources that go with it. When a part is left out, files named
# without_PART.c take their place, and TRX_WITH_PART is 0.
PARTS: dict[str, list[str]] = {
    "jit": ["templates/jit/*.c*"],
    "automaton": ["templates/nfa/*.c*", "templates/dfa/*.c*"],
    "prefilter": ["templates/prefilter/*.c*", *(f"templates/scan/{name}*.c*" for name in FILTERS)],
    "tuning": ["templates/program/first_set.c", "templates/program/trie.c"],
    "memo": ["templates/backtrack/memo.c.j2"],
    "vectors": [],
    "unicode": ["templates/unicode/tables.c"],
    "dfa": ["templates/simulate/*.c*"],
    "substitute": ["templates/pcre2/substitute/*.c*"],
    "convert": ["templates/pcre2/convert/*.c*"],
    "serialize": ["templates/pcre2/serialize.c.j2"],
    "sets": ["templates/regset/*.c*", "templates/pcre2/regset.c.j2"],
    "cursors": ["templates/cursor/*.c*", "templates/pcre2/cursor.c.j2", "*/substitute/cursor.c.j2"],
    "explain": ["templates/pcre2/explain.c.j2", "templates/*/listing.c*"],
    "twins": ["templates/analyse/twin.c"],
    "pcre1": ["templates/pcre1*", "templates/public/pcre.h.in", "templates/public/pcreposix.h.in"],
    "posix": ["templates/*posix/*", "templates/public/*posix.h.in", "tools/pcre2test/posix.c"],
}
# A part goes with the one that it is built on. Those come first here.
NEEDS = {
    "automaton": "memo",
    "prefilter": "memo",
    "tuning": "memo",
    "jit": "tuning",
    "sets": "prefilter",
}
ALWAYS = (
    # These hold their own stand-ins, which processors without a back end need too.
    "templates/jit/jit.c.j2",
    "templates/jit/memory.c",
    # pcre2_dfa_match shares these.
    "templates/nfa/alphabet.c",
    "templates/nfa/sets.c",
    # These say why a pattern has no DFA.
    "templates/nfa/atomic.c",
    "templates/nfa/obstacles.c",
)


@dataclass
class Variant:
    name: str = ""
    widths: list[int] = field(default_factory=lambda: list(WIDTHS))
    unit_types: dict[str, str] = field(default_factory=dict)  # by width, as JSON spells a key
    unit_header: str = ""  # with its quotes or angle brackets
    byte_order: str = "host"
    symbol_prefix: str = ""
    without: list[str] = field(default_factory=list)
    messages_file: str = ""
    message_texts: dict[str, dict[str, str]] = field(default_factory=dict)
    newline: str = "lf"
    bsr: str = "unicode"
    match_limit: int = 10_000_000
    depth_limit: int = 10_000_000
    heap_limit: int = 20_000_000
    parens_limit: int = 250
    max_varlookbehind: int = 255

    @property
    def folder(self) -> str:
        return f"build/{self.name}" if self.name else "build"

    @property
    def package(self) -> str:
        """The name that it is installed under."""
        return f"trirex-{self.name}" if self.name else f"{self.symbol_prefix}trirex"

    @property
    def parts(self) -> dict[str, bool]:
        present = {part: part not in self.without for part in PARTS}
        for part, needed in NEEDS.items():
            present[part] &= present[needed]
        present["posix"] &= 8 in self.widths
        present["pcre1"] &= self.byte_order == "host"  # it has its own ways with byte order
        return present

    def messages(self, interface: str, ours: dict[int, str]) -> dict[int, str]:
        """An interface's error messages by number, with the chosen ones in the place of ours."""
        chosen = self.message_texts.get(interface, {})
        return ours | {int(number): text for number, text in chosen.items()}

    def takes(self, file: PurePosixPath) -> bool:
        for part, present in self.parts.items():
            if file.name.startswith(f"without_{part}."):
                return not present
        absent = [part for part, present in self.parts.items() if not present]
        globs = [glob for part in absent for glob in PARTS[part]]
        return str(file) in ALWAYS or not any(fnmatchcase(str(file), glob) for glob in globs)
