"""Jinja filters that spell things for C, Markdown, the shell and ninja."""

import re
import shlex
import textwrap
from collections.abc import Callable

COLUMNS = 100


def suffixed(c: str, width: int) -> str:
    """Gives each per-width name of pcre2.h and trirex.h its width."""
    c = re.sub(r"\b(?:pcre2|trirex)_\w+", rf"\g<0>_{width}", c)
    return re.sub(r"\bPCRE2_(?:UCHAR|SPTR)\b", rf"\g<0>{width}", c)


def pcre1(c: str, width: int) -> str:
    """Gives each name of pcre.h its width. A function that the width lacks comes out empty."""
    if width == 8:
        c = c.replace("PCRE_UCHAR", "char").replace("PCRE_MARK_UNIT", "unsigned char")
        return "" if c.startswith("pcre_utf_") else c
    if c == "pcre_info":
        return ""
    c = c.replace("PCRE_MARK_UNIT", "PCRE_UCHAR").replace("pcre_utf_", f"pcre_utf{width}_")
    return re.sub(r"\b(?:pcre(?=_|\b)|PCRE_UCHAR\b|PCRE_SPTR\b)", rf"\g<0>{width}", c)


def prototype(c: str, export: str = "", convention: str = "") -> str:
    """Lays out a function's declaration, breaking lines between its parameters only."""
    parts = re.fullmatch(r"([^(]*?)(\w+\()(.*)", c)
    if not parts:
        raise ValueError(f"{c!r} declares no function")
    result, line, parameters = parts.groups()
    lines = [" ".join(filter(None, [export, result.strip(), convention]))]
    if not export:
        line = lines.pop() + " " * (not result.endswith("*")) + line
    for index, parameter in enumerate(re.split(r"(?<=,) (?![^()]*\)[,)])", parameters + ";")):
        if index and len(line) + 1 + len(parameter) > COLUMNS:
            lines.append(line)
            line = "   "
        line += (" " if index else "") + parameter
    return "\n".join([*lines, line])


def comment(text: str) -> str:
    lines = textwrap.wrap(text, COLUMNS - len("/*  */"))
    return "/* " + "\n * ".join(lines) + " */"


def c_string(text: str) -> str:
    """Quotes text as a string literal, a line at a time. "??" would open a trigraph."""
    text = text.replace("\\", "\\\\").replace('"', '\\"').replace("??", "?\\?")
    lines = text.splitlines(keepends=True) or [""]
    return "\n".join('"' + line.replace("\n", "\\n") + '"' for line in lines)


def markdown(text: str) -> str:
    return re.sub(r"[\\`*<\[|$~]", r"\\\g<0>", text)


def shell(word: object) -> str:
    return shlex.quote(str(word))


def ninja(path: object) -> str:
    return re.sub(r"[$ :]", r"$\g<0>", str(path))


FILTERS: dict[str, Callable[..., str]] = {
    "suffixed": suffixed,
    "pcre1": pcre1,
    "prototype": prototype,
    "comment": comment,
    "c_string": c_string,
    "markdown": markdown,
    "shell": shell,
    "ninja": ninja,
}
