"""Joins a variant's sources into one .c and one .h file.

In one translation unit the files' private names would clash, with each other and across widths. So
each gains its file's name and its width, and a file's macros end with it. Tested in
tests/build/amalgamation_test.py.
"""

import json
import re
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from gen import ROOT, VERSION, Refusal
from gen.files import write_if_changed
from gen.scope import Source
from gen.variant import Variant

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include "([^"]+)".*\n', re.M)
# What a file says for its own sake that the amalgamation says once, or not at all.
DROPPED = re.compile(r"^(#line |/\* Generated from \S+ \*/|#define _\w+_SOURCE\b).*\n", re.M)
NO_IMPORTS = """
/* On Windows, the functions are in this program and not in a DLL. */
#ifndef PCRE2_STATIC
#define PCRE2_STATIC
#endif
#ifndef PCRE_STATIC
#define PCRE_STATIC
#endif
"""
PROLOGUE = """
#if !defined(_GNU_SOURCE) && !defined(_WIN32)
#define _GNU_SOURCE
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE
#endif

/* No width uses all that the headers define, and extensions are used only where they exist. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#endif
/* Having inlined across files, gcc takes results that only a success fills in for unset. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
"""


@dataclass(frozen=True)
class File:
    name: str  # as an #include spells it
    width: int
    path: Path

    def text(self) -> str:
        return DROPPED.sub("", self.path.read_text(encoding="utf-8"))


class Amalgamation:
    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self.our_name = re.compile(rf"{variant.symbol_prefix}(trx_|trirex_|pcre)|TRX_|PCRE")
        self.pcre1_name = re.compile(rf"{variant.symbol_prefix}pcre(16|32)?(_|$)")
        self.defined: set[str] = set()
        self.pieces: list[str] = []
        self.visible: dict[File, dict[str, str]] = {}  # the new names that each file brings
        self.width_macros: list[str] = []

    def find(self, name: str, width: int) -> File:
        rendered = Path(self.variant.folder, "gen")
        for file in (
            File(name, width, rendered / str(width) / name),
            File(name, 0, rendered / "0" / name),
            File(name, 0, ROOT / "templates" / name),
        ):
            if file.path.is_file():
                return file
        raise Refusal(f'no file "{name}" under templates/')

    def _new_name(self, name: str, words: list[str], file: File) -> str:
        """Names of ours that files share stay as they are, unless two headers define the same."""
        needs_width = file.width and len(self.variant.widths) > 1
        has_width = name.endswith(f"_{file.width}") or self.pcre1_name.match(name)
        ending = f"_{file.width}" if needs_width and not has_width else ""
        is_shared = file.name.endswith(".h") or not {"static", "typedef", "enum"} & set(words)
        if self.our_name.match(name) and is_shared:
            if "{" not in words or name + ending not in self.defined:
                return name + ending
        return name + "_" + re.sub(r"\W", "_", file.name[:-len(".c")]) + ending

    def _add_names(self, file: File, source: Source, names: dict[str, str]) -> None:
        is_public = "/" not in file.name
        for name, words in source.declared().items():
            if not is_public and "extern" not in words:
                names.setdefault(name, self._new_name(name, words, file))
                if "{" in words:
                    self.defined.add(names[name])
        # A header may name a struct that another file defines.
        for tag in re.findall(r"\bstruct (\w*(?:trx_|pcre)\w*)", source.text):
            names.setdefault(tag, tag if is_public else self._new_name(tag, [], file))

    def add(self, file: File) -> dict[str, str]:
        """Adds a file, once, after those that it includes. Returns the names that it brings."""
        if file in self.visible:
            return self.visible[file]
        names = self.visible[file] = {}
        text = file.text()
        for included in INCLUDE.findall(text):
            names.update(self.add(self.find(included, file.width)))
        source = Source(INCLUDE.sub("", text))
        self._add_names(file, source, names)
        title = f"{file.name}, {file.width}-bit" if file.width else file.name
        self.pieces.append(f"\n/* ======== {title} ======== */\n\n")
        # A name that ## puts together is not in the text, so a macro has to rename it.
        stems = source.pasted_stems()
        pasted = [name for name, new in names.items() if name != new and name.startswith(stems)]
        self.pieces += [f"#define {name} {names[name]}\n" for name in pasted]
        self.pieces.append(source.renamed(names))
        if file.name.endswith(".c"):
            self.pieces += [f"#undef {macro}\n" for macro in source.macros() + pasted]
        elif file.width:
            self.width_macros += source.macros() + pasted
        return names

    def begin_width(self, width: int) -> None:
        self.pieces += [f"#undef {macro}\n" for macro in self.width_macros]
        self.pieces += [f"\n#undef PCRE2_CODE_UNIT_WIDTH\n#define PCRE2_CODE_UNIT_WIDTH {width}\n"]
        self.width_macros = []


def _banner(variant: Variant, what: str) -> str:
    absent = [part for part, present in variant.parts.items() if not present]
    lines = [
        f"trirex {VERSION}: {what}. Generated by `ninja amalgamation`.",
        f"Widths: {', '.join(map(str, variant.widths))}.",
        f"Left out: {', '.join(absent) or 'nothing'}.",
        "",
        *(ROOT / "LICENSE").read_text(encoding="utf-8").splitlines(),
    ]
    return "/*\n" + "".join(f" * {line}".rstrip() + "\n" for line in lines) + " */\n"


def _source(variant: Variant, sources: list[tuple[int, str]]) -> str:
    whole = Amalgamation(variant)
    files = [whole.find(re.sub(r"^templates/|\.(j2|in)$", "", name), at) for at, name in sources]
    # That header makes macros of common words, such as "near", so nothing else may follow it.
    files.sort(key=lambda file: ("<windows.h>" in file.text(), file.width))
    for width, group in groupby(files, key=lambda file: file.width):
        whole.begin_width(width or variant.widths[0])
        for file in group:
            whole.add(file)
    return _banner(variant, "the whole library") + NO_IMPORTS + PROLOGUE + "".join(whole.pieces)


def _header(variant: Variant, headers: list[str]) -> str:
    text = _banner(variant, "the interface") + NO_IMPORTS
    # The other interfaces take common names, such as regex_t, so a caller must ask for them.
    requests = {"pcre2posix.h": "TRIREX_WITH_POSIX", "pcre.h": "TRIREX_WITH_PCRE1"}
    paths = {Path(path).name.removeprefix(variant.symbol_prefix): Path(path) for path in headers}
    own_include = re.compile(rf'^#include "{variant.symbol_prefix}pcre2\.h".*\n', re.M)
    for name in filter(paths.get, ["pcre2.h", "trirex.h", *requests]):
        header = own_include.sub("", paths[name].read_text(encoding="utf-8"))
        if name in requests:
            header = f"#ifdef {requests[name]}\n{header}#endif\n"
        text += "\n" + header
    return text


def run(orders_file: Path) -> None:
    orders = json.loads(orders_file.read_text(encoding="utf-8"))
    variant = Variant(**orders["variant"])
    write_if_changed(Path(orders["stem"] + ".c"), _source(variant, orders["sources"]))
    write_if_changed(Path(orders["stem"] + ".h"), _header(variant, orders["headers"]))
